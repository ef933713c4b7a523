package org.ellipsa.io.internal.scalar;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.dicom.ConvertedSeries;
import org.ellipsa.io.internal.dicom.DicomFolder;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.io.internal.image.RawImage;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.notice.Notice;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.Progress;

/**
 * A file with one number for each voxel, in any format, placed by its own header.
 *
 * @param notices doubts about that place
 */
public record ScalarFile(Path path, ScalarImage image, List<Notice> notices) {
  /**
   * Reads a file.
   *
   * @param role what the file should be, as in "an underlay"
   */
  public static ScalarFile read(Path file, String role, Progress progress) throws FileException {
    if (MghFile.recognises(file)) {
      MghFile mgh = MghFile.read(file, role, progress);
      return new ScalarFile(
          file, new ScalarImage(mgh.grid(), mgh.samples().volumes()[0]), List.of());
    }
    checkSingle(file, role, ImageFiles.header(file).storage().volumes());
    RawImage raw = ImageFiles.read(file, progress);
    return new ScalarFile(
        file, new ScalarImage(raw.grid(), raw.samples().volumes()[0]), raw.header().notices());
  }

  /** Reads a series of a DICOM folder, such as a T1. */
  public static ScalarFile readSeries(Path named, String id, String role, Progress progress)
      throws FileException {
    try (DicomFolder folder = DicomFolder.convert(named, progress.stage(0, 0.5))) {
      ConvertedSeries series = folder.get(id, progress.stage(0.5, 0.7));
      try {
        ScalarFile converted = read(series.image(), role, progress.stage(0.7, 1));
        List<Notice> notices = new ArrayList<>(series.notices());
        notices.addAll(converted.notices());
        return new ScalarFile(named, converted.image(), notices);
      } catch (FileException e) {
        throw folder.reworded(e);
      }
    }
  }

  /** The endings of the files that can be read, such as ".nii". */
  public static List<String> extensions() {
    return Stream.concat(ImageNames.extensions().stream(), MghFile.EXTENSIONS.stream()).toList();
  }

  static void checkSingle(Path file, String role, int volumes) throws FileException {
    if (volumes != 1) {
      throw new FileException(
          file, "has " + volumes + " volumes and " + role + " has one; give a single 3-D image.");
    }
  }
}
