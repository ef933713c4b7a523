package org.ellipsa.workspace.internal.structures;

import java.nio.file.Path;
import java.util.List;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.streamlines.StreamlineFile;
import org.ellipsa.tract.Streamline;
import org.ellipsa.volume.Mask;

/**
 * The streamlines of a .tck or .trk file, which are the same in every pane.
 *
 * @param streamlines empty until the file has been read
 */
public record ImportedBundle(Path file, List<Streamline> streamlines) implements Definition {
  /** Refuses a file without streamlines, and one whose streamlines miss the tissue. */
  public static ImportedBundle read(Path file, Mask tissue) throws FileException {
    List<Streamline> streamlines = StreamlineFile.readWithin(file, tissue);
    if (streamlines.isEmpty()) {
      throw new FileException(file, "holds no streamlines; give a file with at least one.");
    }
    return new ImportedBundle(file.toAbsolutePath(), streamlines);
  }
}
