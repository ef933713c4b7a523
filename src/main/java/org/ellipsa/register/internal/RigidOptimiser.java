package org.ellipsa.register.internal;

import static org.ellipsa.register.internal.LocalCorrelation.BLOCKS;
import static org.ellipsa.register.internal.LocalCorrelation.DOF;

import java.util.Arrays;
import org.ellipsa.space.Affine;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/**
 * Finds the rigid motion between two images of unlike contrast. Where just two tissues meet, one
 * image rises or falls with the other, so it seeks the greatest local squared correlation.
 */
public final class RigidOptimiser {
  /** Added before the logarithm, which would otherwise magnify the air. The head's median is 1. */
  static final float LOG_FLOOR = 0.2f;

  /** A patch with less than this share of the median variance counts for little. */
  private static final double FLAT = 0.05;

  /** For images that are flat nearly everywhere. */
  private static final double LEAST_VARIANCE = 1e-5;

  /** Gauss-Newton steps err when much is unexplained; they are scaled by this factor at most. */
  private static final double MOST_STEP_SCALE = 3;

  private static final int MOST_ITERATIONS = 15;
  private static final double DAMPING = 1e-4;
  private static final int ROWS_PER_TASK = 256;

  private final HeadFrame frame;
  private final Workers workers;
  private final Lattice lattice;
  private final float[] fixed;
  private final PyramidImage moving;
  private final boolean sharp;
  private final float[] moved;
  private final LocalMoments patches;
  private double[] floors = {};

  /**
   * A motion, and how well it fits.
   *
   * @param motion from a point of the reference to its place in the image
   * @param correlation the mean squared correlation of the patches
   * @param patches the number of patches that both images show
   * @param uncertainty the standard error in mm, from how the parts of the head disagree
   */
  public record Fit(Affine motion, double correlation, int patches, double uncertainty) {
    public Fit orBetter(Fit other) {
      return other.correlation > correlation ? other : this;
    }
  }

  /** Compares on the reference's lattice; a {@code sharp} image is interpolated by cubics. */
  public RigidOptimiser(
      PyramidImage reference, PyramidImage image, boolean sharp, HeadFrame frame, Workers workers) {
    this.frame = frame;
    this.workers = workers;
    this.sharp = sharp;
    lattice = reference.lattice();
    fixed = logarithm(reference.values());
    moving = new PyramidImage(image.lattice(), logarithm(image.values()));
    moved = new float[fixed.length];
    patches = new LocalMoments(lattice);
  }

  public double correlation(Affine motion) {
    return correlation(layers(motion));
  }

  /** Climbs from a motion to the nearest peak, with the steps and the tolerance of a level. */
  public Fit search(Affine start, Level level, Progress progress) {
    Affine motion = start;
    Matrix lastGradient = Matrix.of(DOF, 1, (i, j) -> 0);
    Matrix lastStep = lastGradient;
    double stepScale = 1;
    for (int iteration = 1; ; iteration++) {
      progress.report((double) iteration / MOST_ITERATIONS);
      LocalCorrelation[] layers = layers(motion);
      Matrix solver = Matrix.of(DOF, DOF, (i, j) -> hessian(layers, i, j)).dampedInverse(DAMPING);
      Matrix gradients = gradients(layers);
      Matrix gradient = gradients.times(Matrix.of(gradients.columns(), 1, (i, j) -> 1));
      if (iteration > 1) {
        // The secant along the last step tells by how much the Hessian is too large.
        double before = lastGradient.dot(lastStep);
        double fall = before - gradient.dot(lastStep);
        stepScale = fall > 0 ? stepScale * before / fall : MOST_STEP_SCALE;
        stepScale = Math.max(1 / MOST_STEP_SCALE, Math.min(stepScale, MOST_STEP_SCALE));
      }
      lastGradient = gradient;
      lastStep = solver.times(gradient).times(stepScale);
      Affine step = frame.limited(lastStep, 0, level.blur * frame.radius());
      motion = motion.after(step);
      if (frame.displacement(step) < level.tolerance * frame.radius()
          || iteration == MOST_ITERATIONS) {
        double error = standardError(solver.times(gradients));
        return new Fit(motion, correlation(layers), count(layers), error);
      }
    }
  }

  /** How far the fine detail of the images agrees at a motion: see {@link DetailAgreement}. */
  double agreement(Affine motion) {
    resample(motion);
    return DetailAgreement.of(
        new PyramidImage(lattice, fixed), new PyramidImage(lattice, moved), frame.radius());
  }

  private void resample(Affine motion) {
    workers.forRanges(
        lattice.rows(),
        ROWS_PER_TASK,
        (from, to) -> {
          float[] rows = new float[(to - from) * lattice.width()];
          moving.resample(lattice, motion, sharp, from, to, rows);
          System.arraycopy(rows, 0, moved, from * lattice.width(), rows.length);
        });
  }

  private LocalCorrelation[] layers(Affine motion) {
    resample(motion);
    patches.load(fixed, moved, workers);
    if (floors.length == 0) {
      floors = patches.medianVariances();
      Arrays.setAll(floors, image -> Math.max(LEAST_VARIANCE, FLAT * floors[image]));
    }
    LocalCorrelation[] layers = new LocalCorrelation[patches.count(2)];
    workers.forEach(
        layers.length, z -> layers[z] = new LocalCorrelation(patches, z, lattice, floors));
    return layers;
  }

  private double standardError(Matrix steps) {
    double squares = 0;
    for (int block = 0; block < steps.columns(); block++) {
      double error =
          frame.displacement(Affine.rigid(steps.triple(0, block), steps.triple(3, block)));
      squares += error * error;
    }
    return Math.sqrt(squares);
  }

  private static double correlation(LocalCorrelation[] layers) {
    double sum = 0;
    for (LocalCorrelation layer : layers) {
      sum += layer.correlations();
    }
    return sum / Math.max(1, count(layers));
  }

  private static int count(LocalCorrelation[] layers) {
    int count = 0;
    for (LocalCorrelation layer : layers) {
      count += layer.count();
    }
    return count;
  }

  private static double hessian(LocalCorrelation[] layers, int one, int other) {
    double sum = 0;
    for (LocalCorrelation layer : layers) {
      sum += layer.hessian(one, other);
    }
    return sum;
  }

  /** By parameter and block of the head. */
  private static Matrix gradients(LocalCorrelation[] layers) {
    int inLayer = BLOCKS * BLOCKS;
    double[][] sums = new double[DOF][BLOCKS * inLayer];
    for (int z = 0; z < layers.length; z++) {
      for (int i = 0; i < DOF * inLayer; i++) {
        sums[i % DOF][BLOCKS * z / layers.length * inLayer + i / DOF] +=
            layers[z].gradient(i / DOF, i % DOF);
      }
    }
    return Matrix.of(DOF, BLOCKS * inLayer, (parameter, block) -> sums[parameter][block]);
  }

  /** Zero stays zero. */
  private static float[] logarithm(float[] values) {
    float[] result = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      result[i] = values[i] > 0 ? (float) Math.log(1 + values[i] / LOG_FLOOR) : 0 * values[i];
    }
    return result;
  }
}
