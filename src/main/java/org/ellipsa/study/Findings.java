package org.ellipsa.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.filter.FilterResult;
import org.ellipsa.io.FileException;
import org.ellipsa.io.SafeFile;
import org.ellipsa.pipeline.Evaluation;
import org.ellipsa.pipeline.PreparedScan;
import org.ellipsa.render.Background;
import org.ellipsa.render.Thumbnail;
import org.ellipsa.study.internal.records.Metric;
import org.ellipsa.study.internal.records.Motion;
import org.ellipsa.study.internal.records.Outcome;
import org.ellipsa.study.internal.records.RecordStore;
import org.ellipsa.study.internal.report.Escapes;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/** Gathers what the report and the tables will say of one denoised scan. */
final class Findings {
  private final PreparedScan scan;
  private final FilterResult filtered;
  private final Map<String, Double> measures;
  private final List<String> warnings;
  private final List<String> notices;
  private @Nullable String regions;

  Findings(PreparedScan scan, FilterResult filtered) {
    this.scan = scan;
    this.filtered = filtered;
    measures = Metric.of(scan.field(), filtered, scan.denoiser().noise());
    scan.correction().map(Metric::of).ifPresent(measures::putAll);
    warnings = new ArrayList<>(scan.warnings());
    notices = new ArrayList<>(scan.notices());
    notices.addAll(filtered.notices());
  }

  void notice(List<String> sentences) {
    notices.addAll(sentences);
  }

  void measureGain(Workers workers, Progress progress) {
    Optional<String> obstacle = Evaluation.obstacle(scan);
    if (obstacle.isPresent()) {
      notices.add("There is no held-out gain. " + obstacle.get());
      return;
    }
    Evaluation evaluation = Evaluation.of(scan, workers, progress.stage(0, 0.3));
    double gain = evaluation.gain(filtered.settings(), progress.stage(0.3, 1));
    Metric.HELD_OUT_GAIN.put(measures, gain);
    String verdict =
        "Held-out gain " + Metric.HELD_OUT_GAIN.show(gain) + ". " + Evaluation.describe(gain) + ".";
    (Evaluation.isHarm(gain) ? warnings : notices).add(verdict);
    notices.addAll(evaluation.warnings());
  }

  void add(Labels.Measured labelled) {
    regions = labelled.rows();
    warnings.addAll(labelled.warnings());
  }

  /** Stores the pictures and regions, and returns the outcome that stands for them. */
  Outcome record(Outcome claim, RecordStore store) throws FileException {
    TensorField original = scan.field();
    String result = claim.result();
    Thumbnail before = new Thumbnail(original, original, Background.COLOUR_FA);
    save(before, store.picture(result, RecordStore.Picture.BEFORE));
    save(after(Background.COLOUR_FA), store.picture(result, RecordStore.Picture.AFTER));
    save(after(Background.RESIDUAL), store.picture(result, RecordStore.Picture.RESIDUAL));
    if (regions != null) {
      SafeFile.writeText(store.regions(result), true, regions);
    }
    Optional<CorrectionReport> correction = scan.correction();
    return new Outcome(
        Outcome.VERSION,
        claim.input(),
        result,
        Outcome.Status.DONE,
        claim.request(),
        claim.owner(),
        Escapes.settings(filtered.settings()),
        measures,
        correction.map(Motion::of).orElse(Motion.UNMEASURED),
        warnings,
        notices,
        before.aspect());
  }

  private Thumbnail after(Background background) {
    return new Thumbnail(filtered.field(), scan.field(), background);
  }

  private static void save(Thumbnail picture, Path file) throws FileException {
    SafeFile.write(file, true, out -> out.write(picture.png()));
  }
}
