package org.ellipsa.io.internal.load;

import java.nio.file.Path;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.image.VoxelData;
import org.ellipsa.io.internal.scan.RawScan;
import org.ellipsa.io.internal.text.ImagePaths;
import org.jspecify.annotations.Nullable;

/**
 * A file's tensors in memory, as six planes whose order, frame and unit are still open.
 *
 * @param format the container and its content in plain words
 * @param original the file's own numbers, if a result can be written back in their form
 * @param scan the raw images that the tensors were fitted to, if the file holds such
 * @param recorded Ellipsa's own sidecar, if it matches the file
 */
public record LoadedFile(
    Path path,
    String checksum,
    String format,
    Header header,
    VoxelData planes,
    @Nullable VoxelData original,
    @Nullable RawScan scan,
    @Nullable RecordedConvention recorded) {

  /** The name for a sidecar. Scanners name DICOM files and their folders after the patient. */
  public String name() {
    return format.startsWith(DicomInput.FORMAT)
        ? format.substring(0, format.indexOf(','))
        : ImagePaths.name(path);
  }

  /** The same file with the fit of other images, which lets go of its own. */
  public LoadedFile refitted(RawScan other, float[][] fitted) {
    return new LoadedFile(path, checksum, format, header, new VoxelData(fitted), null, other, null);
  }
}
