package org.ellipsa.scan.internal.align;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * How labels or an underlay are brought to a scan: by their headers, by registering the image that
 * they were drawn on, or by a transform that takes that image as moving and the scan as fixed.
 *
 * @param drawnOn a file, or the number of a series in the scan's DICOM folder
 * @param transform if given, nothing is registered; {@code drawnOn} then serves to check it
 */
public record Placement(@Nullable Path drawnOn, @Nullable GivenTransform transform) {
  public static final Placement BY_HEADERS = new Placement(null, null);

  /** Adds the files that no result may replace. */
  public InputFiles addTo(InputFiles files) {
    return files
        .andImage(drawnOn, "the image that the labels were drawn on")
        .and(transform == null ? null : transform.file(), "the transform");
  }

  /** The flags that ask for the same. */
  public List<String> words() {
    List<String> words = new ArrayList<>();
    if (drawnOn != null) {
      words.addAll(List.of("--drawn-on", drawnOn.toString()));
    }
    if (transform != null) {
      words.addAll(transform.words());
    }
    return words;
  }

  /**
   * Finds the transform; {@link ScalarImage#moved} then places each image that shares the space.
   *
   * @param image the labels or the underlay, whose grid FLIRT's matrix needs if nothing is drawn on
   * @throws FileException if the image that was drawn on shows another head
   */
  public Aligned find(ScalarImage image, Result scan, Progress progress) throws FileException {
    if (equals(BY_HEADERS)) {
      return Aligned.BY_HEADERS;
    }
    Workers workers = scan.scan().workers();
    InputImage fixed = InputImage.of(scan.original());
    InputImage anatomy =
        drawnOn == null
            ? null
            : InputImage.read(request(drawnOn, scan), workers, progress.stage(0, 0.3));
    List<Notice> notices = new ArrayList<>();
    Aligned found = Aligned.BY_HEADERS;
    if (transform != null) {
      found = transform.between(anatomy == null ? image : anatomy.image(), fixed.image(), workers);
    } else if (anatomy != null) {
      notices.addAll(anatomy.registrationNotices());
      found = Aligned.register(anatomy, fixed, false, workers, progress.stage(0.3, 1));
    }
    notices.addAll(found.notices());
    return new Aligned(found.transform(), notices);
  }

  private static ScanRequest request(Path named, Result scan) {
    boolean series =
        scan.scan().dicomSeries().isPresent()
            && !Files.exists(named)
            && named.toString().matches("\\d[\\w-]*");
    return series
        ? ScanRequest.of(scan.scan().path())
            .withOptions(ReadOptions.automatic().withSeries(named.toString()))
        : ScanRequest.of(named);
  }
}
