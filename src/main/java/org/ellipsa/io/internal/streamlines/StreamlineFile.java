package org.ellipsa.io.internal.streamlines;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.image.ByteSource;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.tract.Streamline;

/** Reads a .tck or a .trk file, which it tells apart by their first bytes. */
public final class StreamlineFile {
  private StreamlineFile() {}

  /** All of a file's streamlines, in scanner RAS. */
  public static List<Streamline> read(Path file) throws FileException {
    if (Files.isDirectory(file)) {
      throw new FileException(file, "is a folder; give a .tck or .trk file.");
    }
    List<Streamline> streamlines = new ArrayList<>();
    try (ByteSource source = ByteSource.open(file)) {
      String start = new String(source.peek(TckFormat.MAGIC.length()), US_ASCII);
      if (start.equals(TckFormat.MAGIC)) {
        TckReader.read(source, streamlines::add);
      } else if (start.startsWith(TrkFormat.MAGIC)) {
        TrkReader.read(source, streamlines::add);
      } else {
        throw new FileException(file, "does not hold streamlines; give a .tck or .trk file.");
      }
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    }
    return streamlines;
  }
}
