package org.ellipsa.scan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.Series;
import org.ellipsa.dwi.internal.table.Shells;
import org.ellipsa.io.Convention;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Frame;
import org.ellipsa.io.Order;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.Unit;
import org.ellipsa.io.internal.convention.ConventionTransform;
import org.ellipsa.io.internal.convention.Orientation;
import org.ellipsa.io.internal.image.Axes;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.load.InputLoader;
import org.ellipsa.io.internal.load.LoadedSeries;
import org.ellipsa.io.internal.load.Origin;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.internal.detect.ConventionNotice;
import org.ellipsa.scan.internal.history.ScanNotice;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A further series in memory, with its table checked by itself and in scanner RAS.
 *
 * @param series null if its images have joined the first series, or have been corrected
 */
record FurtherInput(FurtherSeries about, Path path, @Nullable Series series, List<Notice> notices) {
  /** Reads a series that a request names, or that was found beside its first. */
  static LoadedSeries load(ScanRequest request, String source, boolean fitted, Workers workers)
      throws FileException {
    Path path = request.pathOf(source).orElse(null);
    ReadOptions options = ReadOptions.automatic().withSeries(path == null ? source : null);
    return InputLoader.loadSeries(path == null ? request.file() : path, options, fitted, workers);
  }

  /** One whose images have joined the first series. */
  static FurtherInput merged(String source, Origin origin) {
    return new FurtherInput(
        new FurtherSeries(source, true, origin.name(), origin.checksum()),
        origin.path(),
        null,
        List.of());
  }

  /**
   * Inspects a series as far as its part calls for. Its files' table is taken on trust only to
   * measure distortion.
   */
  static FurtherInput of(
      String source,
      LoadedSeries loaded,
      boolean fitted,
      Inspection first,
      @Nullable Double maxB,
      Workers workers)
      throws FileException {
    Origin origin = loaded.origin();
    refuseStranger(origin, first.origin());
    List<Notice> notices = new ArrayList<>();
    DiffusionImages images =
        fitted ? tested(loaded, first, maxB, notices, workers) : untested(loaded, first, maxB);
    if (images.count() == 0
        || (!fitted && Shells.weighted(images.table()).length == images.count())) {
      throw new FileException(
          origin.path(),
          fitted
              ? "has no image up to that b-value; leave it out, or raise --max-b."
              : "has no b = 0 image to measure distortion with; give one that has.");
    }
    notices.addAll(loaded.notices());
    return new FurtherInput(
        new FurtherSeries(source, fitted, origin.name(), origin.checksum()),
        origin.path(),
        new Series(origin.name(), images, loaded.protocol()),
        notices.stream()
            .distinct()
            .filter(notice -> !notice.is(ConventionNotice.AUTOMATIC_FOREGROUND))
            .map(notice -> notice.about(origin.name()))
            .toList());
  }

  FurtherInput withoutImages() {
    return new FurtherInput(about, path, null, notices);
  }

  private static void refuseStranger(Origin origin, Origin first) throws FileException {
    Origin.Dicom ours = first.dicom();
    Origin.Dicom theirs = origin.dicom();
    if (ours != null && theirs != null && !ours.patient().equals(theirs.patient())) {
      throw new FileException(
          origin.path(),
          "("
              + origin.name()
              + ") is of another patient than "
              + first.name()
              + "; give series of one person.");
    }
    boolean same =
        (ours == null || theirs == null)
            ? origin.checksum().equals(first.checksum())
            : ours.equals(theirs);
    if (same) {
      throw new FileException(
          origin.path(), "holds the same images as the first series; give another.");
    }
  }

  /** A series without a b = 0 image borrows those of the first for the test. */
  private static DiffusionImages tested(
      LoadedSeries loaded,
      Inspection first,
      @Nullable Double maxB,
      List<Notice> notices,
      Workers workers)
      throws FileException {
    float[][] borrowed =
        loaded.givesTensors() ? new float[0][] : baselines(first, loaded.origin().header().grid());
    LoadedSeries whole = loaded.after(borrowed);
    if (!whole.givesTensors()) {
      if (Shells.weighted(loaded.table().table()).length > 0) {
        notices.add(
            ScanNotice.TABLE_UNTESTED.of(
                "Its table cannot be tested by itself, and is read like that of the first series"));
      }
      return untested(loaded, first, maxB);
    }
    ReadOptions options = ReadOptions.automatic().withMaxB(maxB);
    Inspection own = Inspection.of(whole, options, workers, Progress.NONE);
    Convention likely = like(first, loaded);
    if (!own.reading().frame().confirmed()
        && !own.reading().convention().equals(likely)
        && own.reading().convention().frame() == loaded.frame()) {
      own =
          own.reinterpreted(
              options.withFrame(likely.frame()).withSwap(likely.swap()).withFlip(likely.flip()),
              workers,
              Progress.NONE);
      notices.add(
          ScanNotice.TABLE_UNTESTED.of(
              "Its fibres do not confirm its table's axes, which are read like those of the first series"));
    }
    Inspection.Raw raw = Objects.requireNonNull(own.raw());
    if (raw.check().failed()) {
      throw FileErrors.because(
          loaded.origin().path(),
          "cannot be joined to the first series",
          raw.check().notices().get(0).toString());
    }
    notices.addAll(own.notices());
    DiffusionImages images = raw.series().images();
    return images.only(
        IntStream.range(0, images.count())
            .filter(i -> images.number(i) > borrowed.length)
            .toArray());
  }

  private static DiffusionImages untested(
      LoadedSeries loaded, Inspection first, @Nullable Double maxB) {
    Header header = loaded.origin().header();
    GradientTable table = loaded.table().table();
    DiffusionImages all =
        new DiffusionImages(
            header.grid(), Arrays.copyOf(loaded.images().volumes(), table.size()), table);
    int[] kept =
        IntStream.range(0, table.size())
            .filter(
                image ->
                    !table.isTrace(image) && (maxB == null || Shells.upTo(maxB, table).test(image)))
            .toArray();
    return ConventionTransform.toScanner(all.only(kept), like(first, loaded), header);
  }

  /**
   * The first series' convention if the files are of one form, or else that which the form implies.
   */
  private static Convention like(Inspection first, LoadedSeries loaded) {
    Inspection.Plain plain = first.plain();
    boolean alike =
        plain != null
            && plain.file() instanceof LoadedSeries series
            && series.frame() == loaded.frame()
            && Axes.degrees(
                    Axes.of(Frame.FSL, first.origin().header().grid()),
                    Axes.of(Frame.FSL, loaded.origin().header().grid()))
                < 1;
    return (alike ? Orientation.of(first.reading().convention()) : Orientation.of(loaded.frame()))
        .with(Order.UPPER, Unit.MM2_PER_S);
  }

  private static float[][] baselines(Inspection first, Grid grid) {
    try {
      return ((LoadedSeries) Objects.requireNonNull(first.plain()).file()).unweightedOn(grid);
    } catch (FileException onAnotherGrid) {
      return new float[0][];
    }
  }
}
