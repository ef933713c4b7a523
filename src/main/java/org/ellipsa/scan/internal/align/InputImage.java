package org.ellipsa.scan.internal.align;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ellipsa.io.Contents;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.dicom.DicomFiles;
import org.ellipsa.io.internal.dicom.DicomFolder;
import org.ellipsa.io.internal.dicom.DicomSeries;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.image.RawImage;
import org.ellipsa.io.internal.load.InputLoader;
import org.ellipsa.io.internal.scalar.ScalarFile;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.notice.Notice;
import org.ellipsa.register.RegistrationImage;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A file that may hold tensors, a raw scan or a scalar image.
 *
 * @param image the scalar image, or the one that stands for the tensors in a registration
 * @param tensors null for a scalar image
 * @param header of a scalar image, whose geometry a result on its grid can copy
 * @param volumes how many a file of scalar images has; only the first is read
 */
public record InputImage(
    Path path,
    ScalarImage image,
    @Nullable Result tensors,
    @Nullable Header header,
    int volumes,
    List<Notice> notices) {
  private static final String ROLE = "an image to align";

  /** Reads whatever a file or a series of a DICOM folder holds. A raw scan is fitted. */
  public static InputImage read(ScanRequest request, Workers workers, Progress progress)
      throws FileException {
    Path file = request.file();
    if (DicomFiles.isDicom(file)) {
      try (DicomFolder folder = DicomFolder.convert(file, progress.stage(0, 0.4))) {
        String anatomy = anatomy(folder, request.options().series());
        Progress rest = progress.stage(0.4, 1);
        return anatomy == null
            ? of(Scan.open(request, workers, rest))
            : of(ScalarFile.readSeries(file, anatomy, ROLE, rest));
      }
    }
    return holdsTensors(request)
        ? of(Scan.open(request, workers, progress))
        : firstVolume(file, progress);
  }

  /** Reads a file for its grid and a look at its anatomy, and so fits nothing if it can help it. */
  public static InputImage glance(Path file, Workers workers, Progress progress)
      throws FileException {
    return Files.isDirectory(file) || DicomFiles.isDicom(file)
        ? read(ScanRequest.of(file), workers, progress)
        : firstVolume(file, progress);
  }

  public static InputImage of(Result result) {
    ScalarImage image = RegistrationImage.of(result.field());
    return new InputImage(result.scan().path(), image, result, null, 1, result.notices());
  }

  public static InputImage of(ScalarFile file) {
    return new InputImage(file.path(), file.image(), null, null, 1, file.notices());
  }

  /** The tensors, of which there must be some. */
  public Result result() {
    return Objects.requireNonNull(tensors);
  }

  public Grid grid() {
    return image.grid();
  }

  /** The {@link #notices}, and that only the first of several volumes is registered. */
  public List<Notice> registrationNotices() {
    List<Notice> all = new ArrayList<>(notices.stream().filter(Notice::isWarning).toList());
    if (volumes > 1) {
      all.add(
          AlignmentNotice.FIRST_VOLUME.of(
              "Its " + volumes + " volumes have no gradient table, so the first is registered"));
    }
    return all;
  }

  /** The series of one image that is asked for, or that is all the folder holds; else null. */
  private static @Nullable String anatomy(DicomFolder folder, @Nullable String asked)
      throws FileException {
    List<String> ids = folder.anatomy().stream().map(DicomSeries::id).toList();
    if (asked != null) {
      return ids.contains(asked) ? asked : null;
    }
    return ids.size() == 1 && folder.offered().isEmpty() ? ids.get(0) : null;
  }

  private static boolean holdsTensors(ScanRequest request) throws FileException {
    ReadOptions options = request.options();
    if (Files.isDirectory(request.file()) || options.bval() != null || options.grad() != null) {
      return true;
    }
    if (isMgh(request.file())) {
      return false;
    }
    Contents contents = InputLoader.contents(request.file());
    // One member of a dtifit set may be meant as the map that it is.
    return contents == Contents.TENSORS
        || contents == Contents.DIFFUSION_IMAGES
        || (contents == Contents.EIGEN_SET
            && ImageFiles.header(request.file()).storage().volumes() > 1);
  }

  private static InputImage firstVolume(Path file, Progress progress) throws FileException {
    if (isMgh(file)) {
      return of(ScalarFile.read(file, ROLE, progress));
    }
    RawImage raw = ImageFiles.read(file, progress);
    ScalarImage first = new ScalarImage(raw.grid(), raw.samples().volumes()[0]);
    return new InputImage(
        file, first, null, raw.header(), raw.samples().count(), raw.header().notices());
  }

  static boolean isMgh(Path file) {
    return ImagePaths.hasExtension(file, ".mgz", ".mgh");
  }
}
