package org.ellipsa.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ellipsa.correct.Correction;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.correct.JoinedSeries;
import org.ellipsa.filter.FilterResult;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.FileException;
import org.ellipsa.measure.internal.heldout.HeldOutGain;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.FurtherSeries;
import org.ellipsa.scan.Result;
import org.ellipsa.study.internal.records.Metric;
import org.ellipsa.study.internal.records.Motion;
import org.ellipsa.study.internal.records.Outcome;
import org.ellipsa.study.internal.records.Quality;
import org.ellipsa.study.internal.records.Quality.ImageMotion;
import org.ellipsa.study.internal.records.RecordStore;
import org.ellipsa.study.internal.records.StudyNotice;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.internal.OrderStatistics;
import org.jspecify.annotations.Nullable;

/** Gathers what the report and the summary will say of one denoised scan. */
final class QualityControl {
  private final Result result;
  private final FilterResult filtering;
  private final TensorField before;
  private final TensorField after;
  private final List<CorrectionReport> corrections;
  private final boolean overBrain;
  private final Map<String, Double> metrics = new LinkedHashMap<>();
  private final List<Notice> notices;

  /** Measures over the brain, or with null over all tissue. */
  QualityControl(Result result, @Nullable Mask brain) {
    this.result = result;
    filtering = result.filtering().orElseThrow();
    corrections = result.scan().joined().map(JoinedSeries::reports).orElse(List.of());
    overBrain = brain != null;
    TensorField fit = result.original().field();
    before = brain == null ? fit : fit.within(brain);
    after = filtering.field().within(before.foreground());
    notices = new ArrayList<>(result.notices());
    measureTensors();
    measureMotion();
    result
        .scan()
        .distortion()
        .ifPresent(found -> Metric.DISTORTION_MM.put(metrics, found.percentile95()));
  }

  void add(List<Notice> more) {
    notices.addAll(more);
  }

  void measureGain(Progress progress) {
    Optional<String> obstacle = HeldOutGain.obstacle(result.original());
    if (obstacle.isPresent()) {
      notices.add(StudyNotice.HELD_OUT_GAIN.saying("There is no held-out gain. " + obstacle.get()));
      return;
    }
    HeldOutGain evaluation =
        HeldOutGain.of(result.original(), result.scan().workers(), progress.stage(0, 0.3));
    double gain = evaluation.gain(filtering.settings(), progress.stage(0.3, 1));
    Metric.HELD_OUT_GAIN.put(metrics, gain);
    StudyNotice kind =
        HeldOutGain.isHarm(gain) ? StudyNotice.FILTER_DOES_HARM : StudyNotice.HELD_OUT_GAIN;
    notices.add(
        kind.of(
            "Held-out gain "
                + Metric.HELD_OUT_GAIN.show(gain)
                + ". "
                + HeldOutGain.describe(gain)));
    notices.addAll(evaluation.notices());
  }

  /** Stores the pictures, and returns the outcome that stands for them. */
  Outcome record(Outcome claim, RecordStore store) throws FileException {

    Settings settings = filtering.settings();
    String values = settings.asMap().isEmpty() ? "" : ", " + settings.summary();
    return claim.done(
        notices,
        new Quality(
            settings.method().name() + values,
            result.history().verdict().level(),
            corrections.stream()
                .map(Motion::of)
                .max(Comparator.naturalOrder())
                .orElse(Motion.UNMEASURED),
            overBrain,
            metrics,
            corrections.stream().flatMap(series -> images(series).stream()).toList(),
            new ScanPictures(before, after).saveFor(claim.result(), store),
            result.scan().further().stream().map(FurtherSeries::name).toList(),
            result.history().methods().toString()));
  }

  /** A value that cannot be had, for want of white matter, is left out. */
  private void measureTensors() {
    int[] voxels = before.foreground().voxels();
    float[] diffusivities = new float[voxels.length];
    for (int i = 0; i < voxels.length; i++) {
      diffusivities[i] = after.meanDiffusivity(voxels[i]);
    }
    long repaired = Arrays.stream(voxels).filter(filtering.repaired()::contains).count();
    Grid grid = before.grid();
    double voxelMillilitres = grid.spacing(0) * grid.spacing(1) * grid.spacing(2) / 1e3;
    Metric.NOISE_PERCENT.put(metrics, 100 * result.original().denoiser().noise().relative());
    Metric.REPAIRED_VOXELS.put(metrics, (double) repaired);
    Metric.REPAIRED_PERCENT.put(metrics, 100.0 * repaired / voxels.length);
    Metric.MEAN_FA_BEFORE.put(metrics, meanFa(before, voxels));
    Metric.MEAN_FA_AFTER.put(metrics, meanFa(after, voxels));
    Metric.DIRECTION_CHANGE_DEGREES.put(metrics, Errors.of(before, after).angleDegrees());
    Metric.MEDIAN_MD_UM2_PER_MS.put(metrics, 1e3 * OrderStatistics.median(diffusivities));
    Metric.TISSUE_ML.put(metrics, voxels.length * voxelMillilitres);
  }

  /** What was not looked for is left out, lest it pass for zero. */
  private void measureMotion() {
    Predicate<CorrectionReport> moved = CorrectionReport::isMotionMeasured;
    Metric.MEAN_DISPLACEMENT_MM.put(metrics, mean(moved, CorrectionReport::meanDisplacement));
    Metric.LARGEST_DISPLACEMENT_MM.put(
        metrics,
        corrections.stream()
            .filter(moved)
            .mapToDouble(CorrectionReport::largestDisplacement)
            .max()
            .orElse(Double.NaN));
    Metric.SLICES_LEFT_OUT_PERCENT.put(
        metrics, 100 * mean(asked(Correction.SLICES), CorrectionReport::shareLeftOut));
    Metric.SIGNALS_LEFT_OUT_PERCENT.put(
        metrics, 100 * mean(asked(Correction.OUTLIERS), CorrectionReport::shareOfSignalsLeftOut));
  }

  /** Over the images of some series; NaN if there are none. */
  private double mean(Predicate<CorrectionReport> which, ToDoubleFunction<CorrectionReport> value) {
    List<CorrectionReport> series = corrections.stream().filter(which).toList();
    return series.stream().mapToDouble(each -> each.imageCount() * value.applyAsDouble(each)).sum()
        / series.stream().mapToInt(CorrectionReport::imageCount).sum();
  }

  private static Predicate<CorrectionReport> asked(Correction kind) {
    return report -> report.requested().includes(kind);
  }

  private static List<ImageMotion> images(CorrectionReport report) {
    List<ImageMotion> images = new ArrayList<>();
    for (int i = 0; report.isMotionMeasured() && i < report.imageCount(); i++) {
      int image = i;
      long leftOut =
          IntStream.range(0, report.sliceCount()).filter(z -> report.isLeftOut(image, z)).count();
      images.add(new ImageMotion(Math.rint(1e3 * report.displacement(image)) / 1e3, (int) leftOut));
    }
    return images;
  }

  private static double meanFa(TensorField field, int[] voxels) {
    Eigensystem tensor = new Eigensystem();
    return Arrays.stream(voxels)
        .mapToDouble(voxel -> tensor.of(field, voxel).fractionalAnisotropy())
        .average()
        .orElse(Double.NaN);
  }
}
