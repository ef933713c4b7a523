package org.ellipsa.filter.internal.refine;

import static org.ellipsa.filter.internal.kernel.FaceWeights.STATE;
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
import org.ellipsa.filter.internal.tissue.Tuned;
import org.ellipsa.volume.Progress;

/**
 * Turns the pilot into the guided filter's automatic result. The pilot blurs edges a little and, as
 * any estimate of least squared error does, understates anisotropy. So what it removed is smoothed
 * within its edges and partly given back, a {@link ShapeStep} follows, and the FA bias is
 * corrected.
 */
public final class Refinement {
  /** Four steps join the voxels of a patch that takes every second one on two axes. */
  private static final int MOST_STEPS = 4;

  /** The deviator's squared norm over MD² at FA 0.4, where tracts fade into their surroundings. */
  private static final double WEAK_TRACT = 0.4;

  /** The inputs of the kernels, after {@link FaceWeights#STATE}. */
  private static final int PILOT = 1;

  private static final int DIFFUSED = 2;

  private static final Kernel DIFFERENCE =
      new Kernel(Input.here(STATE).tensor().minus(Input.here(PILOT).tensor()).parts());
  private static final Kernel DIFFUSION = new Kernel(diffused().parts());

  private final Tissue tissue;
  private final NoiseCorrelation correlation;
  private final Sym3Expr pilot = Input.here(PILOT).tensor();
  private final Expr posterior = Input.here(PILOT).plane(Pilot.POSTERIOR_VARIANCE).abs();
  private final Expr noise = Input.here(PILOT).plane(Pilot.NOISE);

  private Refinement(Tissue tissue, NoiseCorrelation correlation) {
    this.correlation = correlation;
    this.tissue = tissue;
  }

  /** Positive definite tensors, from the planes of a {@link Pilot}. */
  public static float[][] of(
      Tissue tissue, NoiseCorrelation correlation, float[][] pilot, Progress progress) {
    return new Refinement(tissue, correlation).run(pilot, progress);
  }

  private float[][] run(float[][] planes, Progress progress) {
    Sweep sweep = tissue.sweep();
    float[][] state = withResidual(planes, progress);
    // Patches that step over voxels leave those between a little out of step with each other.
    int steps = Math.min(MOST_STEPS, correlation.shape().volume());
    state =
        ShapeStep.diffuse(
            Extent.whole(tissue), state, weights(planes, Tuned.SHAPE_KAPPA), steps, Progress.NONE);
    return new Kernel(finish().parts())
        .run(sweep.reading(state, planes), Arrays.copyOf(state, COMPONENTS));
  }

  private float[][] weights(float[][] planes, Tuned kappa) {
    return Conductances.of(
        Extent.whole(tissue), planes, planes[Pilot.NOISE], tissue.tuned(kappa), 1);
  }

  private float[][] withResidual(float[][] planes, Progress progress) {
    Sweep sweep = tissue.sweep();
    float[][] weights = weights(planes, Tuned.RESIDUAL_KAPPA);
    float[][] residual = ScreenedTensors.of(tissue).planes(tissue.workers());
    DIFFERENCE.run(sweep.reading(residual, planes), residual);
    float[][] diffused = DIFFUSION.run(sweep.reading(residual, weights));
    Kernel start = new Kernel(ShapeStep.parts(start()));
    float[][] spare = start.newPlanes(sweep);
    long steps = Math.round(tissue.tuned(Tuned.RESIDUAL_STEPS));
    for (int step = 1; step < steps; step++) {
      progress.report((double) step / steps);
      DIFFUSION.run(sweep.reading(diffused, weights), spare);
      for (int c = 0; c < COMPONENTS; c++) {
        float[] next = spare[c];
        spare[c] = diffused[c];
        diffused[c] = next;
      }
    }
    return start.run(sweep.reading(residual, planes, diffused), spare);
  }

  /** The residual has no shape of its own, and diffuses as plain numbers. */
  private static Sym3Expr diffused() {
    Sym3Expr own = Input.here(STATE).tensor();
    Sym3Expr sum = own;
    for (int side = 0; side < Neighbours.SIDES; side++) {
      sum = sum.plus(Input.at(STATE, side).tensor().minus(own).times(FaceWeights.weight(side)));
    }
    return sum;
  }

  /** The shape is split along the pilot's direction, which the residual's noise did not choose. */
  private SplitExpr start() {
    Sym3Expr own = Input.here(STATE).tensor();
    // Neighbours that share their noise agree on it too.
    Sym3Expr shared = Input.here(DIFFUSED).tensor().times(Expr.of(correlation.independence()));
    Expr found = saturated(posterior, noise.times(tissue.tuned(Tuned.LOW_POSTERIOR)));
    double low = tissue.tuned(Tuned.LOW_NOISE);
    // Shapes gain from half the noise that directions need.
    Expr toShape = found.times(noiseWeight(low / 2)).times(tissue.tuned(Tuned.SHARED_RESIDUAL));
    Expr toDirection = found.times(noiseWeight(low));
    Sym3Expr shape =
        pilot
            .plus(own.times(found.times(tissue.tuned(Tuned.OWN_RESIDUAL))))
            .plus(shared.times(toShape));
    return ShapeStep.split(
        positive(shape),
        EigenExpr.of(pilot).dominant(),
        EigenExpr.of(pilot.plus(shared.times(toDirection))).dominant());
  }

  /** Near 0 where the noise's variance is well under a knee, and near 1 well over it. */
  private Expr noiseWeight(double knee) {
    return saturated(noise.squared(), Expr.of(knee * knee));
  }

  /**
   * Corrects the FA bias of weak tracts, which shrink towards the grey matter that they resemble.
   * The deviator grows by k v σ² e / (e + e₀)², where the posterior variance v, the noise σ² and
   * its own squared norm e are all over MD².
   */
  private Sym3Expr finish() {
    Sym3Expr tensor = ShapeStep.joined(Input.here(STATE), positive(pilot));
    Expr mean = tensor.trace().times(1.0 / 3);
    Sym3Expr deviator = tensor.plus(mean.negated());
    Expr unit = mean.squared().inverse();
    Expr energy = deviator.squaredNorm().times(unit);
    Expr variance = posterior.times(unit);

    Expr excess =
        variance
            .times(noise.times(unit))
            .times(energy)
            .over(energy.plus(WEAK_TRACT).squared())
            .times(tissue.tuned(Tuned.FA_CORRECTION));
    return positive(
        deviator.times(excess.atMost(tissue.tuned(Tuned.MOST_FA_CORRECTION)).plus(1)).plus(mean));
  }

  /** Rises from 0 to 1, through a half where the value meets the knee. */
  private static Expr saturated(Expr value, Expr knee) {
    return value.over(value.plus(knee).plus(1e-20));
  }

  /**
   * D + max(0, floor − λ₃) I. A negative eigenvalue that outlasts denoising comes from a b = 0
   * signal that is too low, as with Gibbs ringing. That spoils the trace alone, so the deviator is
   * kept.
   */
  private static Sym3Expr positive(Sym3Expr tensor) {
    EigenExpr eigen = EigenExpr.of(tensor);
    Expr least = eigen.apart().value().min(eigen.lower().value());
    return tensor.plus(least.from(EigenvalueLimits.FLOOR).atLeast(0));
  }
}
