package org.ellipsa.study.internal.records;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.ellipsa.scan.Verdict;
import org.jspecify.annotations.Nullable;

/**
 * What the report and the summary show of a finished scan. It is stored under these names.
 *
 * @param settings those that were used, with nothing left automatic
 * @param verdict null if there is none, as for most results of Ellipsa 1.1.0
 * @param overBrain whether the metrics and pictures are of the brain, and not of all tissue
 * @param metrics by {@link Metric#key}
 * @param images the motion in each, if it was measured
 * @param partners the other series that were joined to it, or that measured its distortion
 * @param methods a paragraph for a paper, or nothing
 */
public record Quality(
    String settings,
    Verdict.@Nullable Level verdict,
    Motion motion,
    boolean overBrain,
    Map<String, Double> metrics,
    List<ImageMotion> images,
    List<Picture> pictures,
    List<String> partners,
    String methods) {
  static final Quality NONE =
      new Quality(
          "", null, Motion.UNMEASURED, false, Map.of(), List.of(), List.of(), List.of(), "");

  /**
   * One image of a raw scan.
   *
   * @param displacement in mm
   * @param slicesLeftOut how many of its slices the fit did without
   */
  public record ImageMotion(double displacement, int slicesLeftOut) {}

  /**
   * A picture in the study's store.
   *
   * @param aspect its width over its height
   */
  public record Picture(View view, double aspect) {
    /** A damaged record must fail here, when it is read. */
    public Picture {
      Objects.requireNonNull(view);
    }
  }

  /** What a picture shows: the middle slice in three ways, and further slices of the result. */
  public enum View {
    BEFORE,
    AFTER,
    RESIDUAL,
    LOWEST,
    LOWER,
    UPPER,
    TOP,
    CORONAL,
    SAGITTAL
  }

  // A damaged record must fail here, when it is read.
  public Quality {
    Stream.of(settings, motion, methods).forEach(Objects::requireNonNull);
    metrics = Map.copyOf(metrics);
    images = List.copyOf(images);
    pictures = List.copyOf(pictures);
    partners = List.copyOf(partners);
  }
}
