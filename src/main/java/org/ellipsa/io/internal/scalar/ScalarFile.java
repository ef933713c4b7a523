package org.ellipsa.io.internal.scalar;

import java.nio.file.Path;
import java.util.List;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.io.internal.image.RawImage;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.internal.space.ScalarImage;

/**
 * A file with one number for each voxel, in any format, placed by its own header.
 *
 * @param warnings doubts about that place, as sentences
 */
public record ScalarFile(Path path, ScalarImage image, List<String> warnings) {
  /**
   * Reads a file.
   *
   * @param role what the file should be, as in "an underlay"
   */
  public static ScalarFile read(Path file, String role, Progress progress) throws FileException {
    int volumes = ImageFiles.header(file).storage().volumes();
    if (volumes != 1) {
      throw new FileException(
          file, "has " + volumes + " volumes and " + role + " has one; give a single 3-D image.");
    }
    RawImage raw = ImageFiles.read(file, progress);
    return new ScalarFile(
        file, new ScalarImage(raw.grid(), raw.samples().volumes()[0]), raw.header().warnings());
  }
}
