package org.ellipsa.filter.internal.refine;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Arrays;
import org.ellipsa.filter.internal.formula.EigenExpr;
import org.ellipsa.filter.internal.formula.Expr;
import org.ellipsa.filter.internal.formula.Input;
import org.ellipsa.filter.internal.formula.SplitExpr;
import org.ellipsa.filter.internal.formula.Sym3Expr;
import org.ellipsa.filter.internal.kernel.FaceWeights;
import org.ellipsa.filter.internal.kernel.Kernel;
import org.ellipsa.filter.internal.kernel.Neighbours;
import org.ellipsa.filter.internal.kernel.Sweep;
import org.ellipsa.filter.internal.noise.NoiseCorrelation;
import org.ellipsa.filter.internal.noise.ScreenedTensors;
import org.ellipsa.filter.internal.pilot.Pilot;
import org.ellipsa.filter.internal.tissue.EigenvalueLimits;
import org.ellipsa.filter.internal.tissue.Extent;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.volume.Progress;

/**
 * Turns the pilot into the guided filter's automatic result. The pilot blurs edges a little and, as
 * any estimate of least squared error does, understates anisotropy. This gives back the part of
 * what it removed that like neighbours agree on, takes a {@link ShapeStep}, and undoes the
 * shrinkage.
 */
public final class Refinement {
  /** Thresholds, in standard deviations of the noise, for the residual and for the shape step. */
  private static final double RESIDUAL_KAPPA = 2.2;

  public static final double SHAPE_KAPPA = 1.2;

  private static final int RESIDUAL_STEPS = 6;
  private static final int MOST_STEPS = 4;

  /** The shares of the voxel's own residual, and of the agreed one, that go into the shape. */
  private static final double OWN_RESIDUAL = 0.16;

  private static final double AGREED_RESIDUAL = 0.7;

  /** Under this variance of noise the pilot is left nearly as it is; shapes need half as much. */
  private static final double QUIET = 0.01;

  /** Where the pilot's doubt is under this share of the noise, it found no anatomy to give back. */
  private static final double EMPTY = 0.2;

  /** The share of the pilot's doubt that is added to the deviator's squared norm. */
  private static final double DOUBT_SHARE = 0.25;

  /** The deviator's squared norm over MD² at FA 0.4, where tracts fade into their surroundings. */
  private static final double FAINT = 0.4;

  /** Scales the lift that faint tracts get in heavy noise. */
  private static final double LIFT = 80;

  private static final Kernel DIFFERENCE =
      new Kernel(Input.here(0).tensor().minus(Input.here(1).tensor()).parts());
  private static final Kernel DIFFUSION = new Kernel(diffused().parts());
  private static final Kernel START = new Kernel(ShapeStep.parts(start()));
  private static final Kernel FINISH = new Kernel(finish().parts());

  /** A voxel of the pilot's planes. */
  private record Guide(Sym3Expr tensor, Expr doubt, Expr noise) {
    static Guide read(Input input) {
      return new Guide(input.tensor(), input.plane(Pilot.DOUBT).abs(), input.plane(Pilot.NOISE));
    }
  }

  private Refinement() {}

  /** Positive definite tensors, from the planes of a {@link Pilot}. */
  public static float[][] of(Tissue tissue, float[][] pilot, Progress progress) {
    Sweep sweep = tissue.sweep();
    float[][] state = start(tissue, sweep, pilot, progress);
    // Patches that step over voxels leave those between a little out of step with each other.
    int steps = Math.min(MOST_STEPS, NoiseCorrelation.of(tissue).shape().volume());
    float[][] weights =
        Conductances.of(Extent.whole(tissue), pilot, pilot[Pilot.NOISE], SHAPE_KAPPA, 1);
    state = ShapeStep.diffuse(sweep, state, weights, steps, Progress.NONE);
    return FINISH.run(sweep.reading(state, pilot), Arrays.copyOf(state, COMPONENTS));
  }

  private static float[][] start(Tissue tissue, Sweep sweep, float[][] pilot, Progress progress) {
    float[][] weights =
        Conductances.of(Extent.whole(tissue), pilot, pilot[Pilot.NOISE], RESIDUAL_KAPPA, 1);
    float[][] residual = ScreenedTensors.of(tissue).planes(tissue.workers());
    DIFFERENCE.run(sweep.reading(residual, pilot), residual);
    float[][] agreed = DIFFUSION.run(sweep.reading(residual, weights));
    float[][] spare = START.newPlanes(sweep);
    for (int step = 1; step < RESIDUAL_STEPS; step++) {
      progress.report((double) step / RESIDUAL_STEPS);
      DIFFUSION.run(sweep.reading(agreed, weights), spare);
      for (int c = 0; c < COMPONENTS; c++) {
        float[] next = spare[c];
        spare[c] = agreed[c];
        agreed[c] = next;
      }
    }
    float independence = (float) NoiseCorrelation.of(tissue).independence();
    return START.run(sweep.withSettings(independence).reading(pilot, residual, agreed), spare);
  }

  /** The residual has no shape of its own, and diffuses as plain numbers. */
  private static Sym3Expr diffused() {
    Sym3Expr own = Input.here(FaceWeights.STATE).tensor();
    Sym3Expr sum = own;
    for (int side = 0; side < Neighbours.SIDES; side++) {
      Sym3Expr other = Input.at(FaceWeights.STATE, side).tensor();
      sum = sum.plus(other.minus(own).times(FaceWeights.weight(side)));
    }
    return sum;
  }

  /** The shape is split along the pilot's direction, which the residual's noise did not choose. */
  private static SplitExpr start() {
    Guide pilot = Guide.read(Input.here(0));
    Sym3Expr own = Input.here(1).tensor();
    // Neighbours that share their noise agree on it too.
    Sym3Expr agreed = Input.here(2).tensor().times(Input.setting(0));
    Expr found = saturated(pilot.doubt, pilot.noise.times(EMPTY));
    Expr toShape = found.times(loudness(pilot, QUIET / 2)).times(AGREED_RESIDUAL);
    Expr toDirection = found.times(loudness(pilot, QUIET));
    Sym3Expr shape =
        pilot.tensor.plus(own.times(found.times(OWN_RESIDUAL))).plus(agreed.times(toShape));
    return ShapeStep.split(
        floored(shape),
        EigenExpr.of(pilot.tensor).dominant(),
        EigenExpr.of(pilot.tensor.plus(agreed.times(toDirection))).dominant());
  }

  /** Near 0 where the noise's variance is well under a knee, and near 1 well over it. */
  private static Expr loudness(Guide pilot, double knee) {
    return saturated(pilot.noise.squared(), Expr.of(knee * knee));
  }

  /**
   * The true deviator's squared norm is, on average, the estimate's plus the doubt. Faint tracts in
   * heavy noise lose more than that, being drawn towards the grey matter that they resemble.
   */
  private static Sym3Expr finish() {
    Guide pilot = Guide.read(Input.here(1));
    Sym3Expr tensor = ShapeStep.joined(Input.here(0), pilot.tensor);
    Expr mean = tensor.trace().times(1.0 / 3);
    Sym3Expr deviator = tensor.plus(mean.negated());
    Expr unit = mean.squared().inverse();
    Expr energy = deviator.squaredNorm().times(unit);
    Expr doubt = pilot.doubt.times(unit);
    Expr added = doubt.times(DOUBT_SHARE);
    Expr restored = added.over(added.times(0.1).plus(energy).plus(1e-20)).plus(1).sqrt();
    Expr lift =
        doubt.times(pilot.noise.times(unit)).times(energy).over(energy.plus(FAINT).squared());
    return floored(deviator.times(restored.plus(lift.times(LIFT).atMost(0.5))).plus(mean));
  }

  /** Rises from 0 to 1, through a half where the value meets the knee. */
  private static Expr saturated(Expr value, Expr knee) {
    return value.over(value.plus(knee).plus(1e-20));
  }

  private static Sym3Expr floored(Sym3Expr tensor) {
    return EigenExpr.of(tensor).map(value -> value.atLeast(EigenvalueLimits.FLOOR));
  }
}
