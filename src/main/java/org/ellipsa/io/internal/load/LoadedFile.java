package org.ellipsa.io.internal.load;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ellipsa.io.Frame;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.image.VoxelData;
import org.jspecify.annotations.Nullable;

/**
 * A file's tensors in memory, as six planes whose order, frame and unit are still open.
 *
 * @param format the container and its content in plain words
 * @param original the file's own numbers, if a result can be written back in their form
 * @param fit how the tensors were fitted, if the file holds raw images
 * @param recorded Ellipsa's own sidecar, if it matches the file
 */
public record LoadedFile(
    Path path,
    String checksum,
    String format,
    Header header,
    VoxelData planes,
    @Nullable VoxelData original,
    @Nullable Fit fit,
    @Nullable RecordedConvention recorded) {
  /**
   * A fit to raw images.
   *
   * @param frame the frame that the gradient table's form implies
   * @param checksums of the gradient files, by their roles
   */
  public record Fit(
      Frame frame, Map<String, String> checksums, String notice, List<String> warnings) {}
}
