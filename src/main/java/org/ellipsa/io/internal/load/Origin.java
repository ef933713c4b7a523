package org.ellipsa.io.internal.load;

import java.nio.file.Path;
import java.util.Map;
import org.ellipsa.io.internal.image.Header;
import org.jspecify.annotations.Nullable;

/**
 * Where a scan came from.
 *
 * @param name what results call it. Scanners name DICOM files and their folders after the patient,
 *     so there it is the series
 * @param format the container and its content in plain words
 * @param companions the checksums of the gradient files, by their roles
 */
public record Origin(
    Path path,
    String name,
    String checksum,
    String format,
    Header header,
    Map<String, String> companions,
    @Nullable Dicom dicom) {
  /**
   * A series of a DICOM folder.
   *
   * @param series the word after {@code --series}
   * @param file one of its files, which names the patient and the study
   * @param patient an opaque token, to compare and never to store
   */
  public record Dicom(String series, Path file, String patient) {}
}
