package org.ellipsa.io.internal.image;

import java.io.IOException;
import java.nio.file.Path;
import org.ellipsa.io.FileException;
import org.ellipsa.volume.Progress;
import org.jspecify.annotations.Nullable;

/** An open container whose header has been read. */
public interface ImageReader {
  Header header();

  /** The file of a detached header's data, or null if they follow the header. */
  @Nullable Path dataFile() throws FileException;

  /** Reads the numbers, once. */
  VoxelData samples(Progress progress) throws IOException;
}
