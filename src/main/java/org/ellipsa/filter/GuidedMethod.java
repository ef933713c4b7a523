package org.ellipsa.filter;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import org.ellipsa.filter.Parameter.Kind;
import org.ellipsa.filter.Parameter.Range;
import org.ellipsa.filter.internal.FilterNotice;
import org.ellipsa.filter.internal.kernel.WarmUp;
import org.ellipsa.filter.internal.matrix.FloatMatrices;
import org.ellipsa.filter.internal.noise.ImageNoise;
import org.ellipsa.filter.internal.noise.NoiseCorrelation;
import org.ellipsa.filter.internal.noise.ScreenedTensors;
import org.ellipsa.filter.internal.noise.TensorNoise;
import org.ellipsa.filter.internal.pilot.Pilot;
import org.ellipsa.filter.internal.refine.Conductances;
import org.ellipsa.filter.internal.refine.Refinement;
import org.ellipsa.filter.internal.refine.ShapeStep;
import org.ellipsa.filter.internal.tissue.Extent;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.filter.internal.tissue.Tuned;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;

/**
 * The default filter: a Wiener filter on the principal components of 3×3×3 patches, learnt from the
 * volume itself, and then a rank-preserving step. Its stages are these.
 *
 * <ol>
 *   <li><b>Outliers.</b> A voxel unlike all its neighbours is kept out of the statistics ({@link
 *       ScreenedTensors}).
 *   <li><b>Noise.</b> With images, the fit's residuals give its size in each voxel ({@link
 *       ImageNoise}). Without them it is estimated from the tensors' second differences, and cut
 *       where those could be anatomy ({@link TensorNoise}).
 *   <li><b>Classes.</b> k-means sorts the patch round each voxel by its mean tensor. Each class
 *       gets a noise covariance: a spatial one times one between the tensor's coordinates.
 *   <li><b>Pilot.</b> A class's patches are whitened, their principal components above the
 *       Marchenko-Pastur edge are kept and shrunk, and overlapping patches are averaged. Rare
 *       structure that this erased is given back ({@link Pilot}).
 *   <li><b>Refinement.</b> What the pilot removed is smoothed within the pilot's edges and partly
 *       added again. Tensors are split along the pilot's direction, take a Perona-Malik step with
 *       the rank-preserving mean, and have their FA bias corrected ({@link Refinement}).
 * </ol>
 *
 * <p>That is strength 1, which is kept. A lower strength blends it with the input, and a higher one
 * takes further shape steps. {@link Tuned} lists the numbers that no equation gives.
 */
final class GuidedMethod extends Method {
  private static final Parameter STRENGTH =
      new Parameter(
          "strength",
          "Strength",
          "How much to filter. 1 is automatic and suits the noise in this scan, 0 changes nothing,"
              + " and above 1 shapes and directions are smoothed further.",
          Kind.NUMBER,
          new Range(0, 10),
          new Range(0, 2));

  /** Shape steps for each unit of strength above 1. */
  private static final int STEPS_PER_STRENGTH = 2;

  /** The user is told when less than this share of the estimated noise counted as noise. */
  private static final double HELD_BACK = 0.9;

  /**
   * The result at strength 1.
   *
   * @param noise the variance of the noise in one coordinate, and 0 where nothing is to flow
   * @param outliers the packed voxels whose tensors were replaced
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Automatic(
      float[][] tensors, float[] noise, int[] outliers, Mask repaired, List<Notice> notices) {}

  GuidedMethod() {
    super(
        "guided",
        "Guided (rank-preserving)",
        "Learns this scan's noise and anatomy, removes the noise, and smooths fibre direction and"
            + " cross-section apart. It needs no tuning.",
        List.of(STRENGTH));
  }

  @Override
  Settings resolve(Tissue tissue, Settings settings) {
    return settings.withDefault(STRENGTH, 1);
  }

  @Override
  FilterResult run(Tissue tissue, Settings settings, Progress progress) {
    TensorField field = tissue.unpacked(filter(Extent.whole(tissue), settings, progress));
    Automatic automatic = kept(tissue, progress);
    return new FilterResult(field, settings, automatic.repaired, automatic.notices);
  }

  @Override
  OptionalInt steps(Settings settings) {
    double strength = settings.number(STRENGTH);
    return strength == 0 ? OptionalInt.empty() : OptionalInt.of(furtherSteps(strength));
  }

  @Override
  float[][] filter(Extent extent, Settings settings, Progress progress) {
    double strength = settings.number(STRENGTH);
    double share = strength > 1 ? 0.9 : 1;
    Automatic automatic = kept(extent.tissue(), progress.stage(0, share));
    if (strength < 1) {
      return weaker(extent, automatic, (float) strength);
    }
    return strength > 1
        ? stronger(extent, automatic, strength, progress.stage(share, 1))
        : extent.take(automatic.tensors);
  }

  private static Automatic kept(Tissue tissue, Progress progress) {
    return tissue.keep(Automatic.class, () -> automatic(tissue, progress));
  }

  private static Automatic automatic(Tissue tissue, Progress progress) {
    ImageNoise measured = NoiseLevel.measured(tissue).orElse(null);
    NoiseCorrelation correlation =
        measured == null ? TensorNoise.of(tissue).correlation() : measured.correlation();
    float[][] pilot =
        Pilot.of(tissue, correlation, measured, progress.stage(0, 0.8), WarmUp::round);
    float[][] tensors = Refinement.of(tissue, correlation, pilot, progress.stage(0.8, 1));
    ScreenedTensors samples = ScreenedTensors.of(tissue);
    int[] isolated = samples.voxelsThatAre(ScreenedTensors.Kind.ISOLATED);
    copy(tissue.floored(), isolated, tensors);
    float[] noise = pilot[Pilot.NOISE].clone();
    for (int voxel : isolated) {
      noise[voxel] = 0;
    }
    int[] outliers = samples.voxelsThatAre(ScreenedTensors.Kind.OUTLIER);
    boolean[] replaced = new boolean[tissue.grid().voxelCount()];
    for (int voxel : outliers) {
      replaced[tissue.voxels()[voxel]] = true;
    }
    Mask floored = tissue.repaired();
    Mask repaired = Mask.where(tissue.grid(), voxel -> replaced[voxel] || floored.contains(voxel));
    return new Automatic(
        tensors, noise, outliers, repaired, notices(tissue, correlation, measured != null));
  }

  /** A blend with the input. Part of an outlier is still one, so those stay replaced. */
  private static float[][] weaker(Extent extent, Automatic automatic, float strength) {
    float[][] input = extent.take(extent.tissue().floored());
    float[][] tensors = extent.take(automatic.tensors);
    float[][] blend = new float[COMPONENTS][];
    extent
        .sweep()
        .workers()
        .forEach(
            COMPONENTS,
            c -> {
              blend[c] = new float[extent.count()];
              FloatMatrices.add(blend[c], 1 - strength, input[c], extent.count());
              FloatMatrices.add(blend[c], strength, tensors[c], extent.count());
            });
    copy(tensors, extent.take(automatic.outliers), blend);
    return blend;
  }

  /** Further shape steps. Their total length grows evenly with the strength, as does κ. */
  private static float[][] stronger(
      Extent extent, Automatic automatic, double strength, Progress progress) {
    int steps = furtherSteps(strength);
    double pace = STEPS_PER_STRENGTH * (strength - 1) / steps;
    double kappa = extent.tissue().tuned(Tuned.SHAPE_KAPPA) * strength;
    float[][] tensors = extent.take(automatic.tensors);
    float[][] weights = Conductances.of(extent, tensors, extent.take(automatic.noise), kappa, pace);
    return ShapeStep.smooth(extent, tensors, weights, steps, progress);
  }

  private static int furtherSteps(double strength) {
    return (int) Math.max(0, Math.ceil(STEPS_PER_STRENGTH * (strength - 1)));
  }

  private static void copy(float[][] from, int[] voxels, float[][] to) {
    for (int c = 0; c < COMPONENTS; c++) {
      for (int voxel : voxels) {
        to[c][voxel] = from[c][voxel];
      }
    }
  }

  private static List<Notice> notices(
      Tissue tissue, NoiseCorrelation correlation, boolean measured) {
    boolean raw = tissue.find(MeasuredNoise.class).isPresent();
    if (!correlation.isMeasurable()) {
      return List.of(
          FilterNotice.TOO_LITTLE_TISSUE.of(
              "There is too little tissue to learn the noise from, so the guided filter fell back to one light smoothing step",
              "filter the whole volume and crop it afterwards"));
    }
    List<Notice> notices = new ArrayList<>();
    if (raw && !measured) {
      notices.add(
          FilterNotice.NOISE_FROM_TENSORS.of(
              "With fewer than nine directions the images cannot show their own noise, so the guided filter estimated it from the tensors"));
    }
    if (correlation.shape().isFlat()) {
      notices.add(
          FilterNotice.THIN_TISSUE.of(
              "The tissue is too thin for 3-D patches, so the guided filter learnt within slices, which removes less noise"));
    }
    if (!measured && TensorNoise.of(tissue).isTooSmooth()) {
      notices.add(
          FilterNotice.SMOOTH_NOISE.of(
              "The image is so smooth from voxel to voxel that its noise could not be told from anatomy, and may remain",
              "if it was interpolated or denoised, filter the original"));
    } else if (!measured && TensorNoise.of(tissue).noiseShare() < HELD_BACK) {
      notices.add(
          FilterNotice.HELD_BACK.of(
              "Fine anatomy could explain much of what varies from voxel to voxel, so the guided filter held back",
              raw ? "" : "give it the diffusion images, in which it can measure the noise"));
    }
    return notices;
  }
}
