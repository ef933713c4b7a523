package org.ellipsa.register.internal;

import static org.ellipsa.register.internal.LocalCorrelation.CHANGES;
import static org.ellipsa.register.internal.LocalCorrelation.CUTS;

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
  private static final float LOG_FLOOR = 0.2f;

  /** A patch with less than this share of the median variance counts for little. */
  private static final double FLAT = 0.05;

  /** For images that are flat nearly everywhere. */
  private static final double LEAST_VARIANCE = 1e-5;

  /** Gauss-Newton steps err when much is unexplained; they are scaled by this factor at most. */
  private static final double MOST_BOOST = 3;

  private static final int MOST_ROUNDS = 15;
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
   * @param uncertainty the standard error in mm, from how the parts of the head disagree
   */
  public record Fit(Affine motion, double correlation, double uncertainty) {
    public Fit orBetter(Fit other) {
      return other.correlation > correlation ? other : this;
    }
  }

  /** Takes two images on one lattice; {@code sharp} ones are interpolated by cubics. */
  public RigidOptimiser(
      PyramidImage reference, PyramidImage image, boolean sharp, HeadFrame frame, Workers workers) {
    this.frame = frame;
    this.workers = workers;
    this.sharp = sharp;
    lattice = image.lattice();
    fixed = logarithm(reference.values());
    moving = new PyramidImage(lattice, logarithm(image.values()));
    moved = new float[fixed.length];
    patches = new LocalMoments(lattice);
  }

  public double correlation(Affine motion) {
    return correlation(pulls(motion));
  }

  /** Climbs from a motion to the nearest peak, with the steps and the tolerance of a level. */
  public Fit search(Affine start, Level level, Progress progress) {
    Affine motion = start;
    Matrix lastForce = Matrix.of(CHANGES, 1, (i, j) -> 0);
    Matrix lastStep = lastForce;
    double boost = 1;
    for (int round = 1; ; round++) {
      progress.report((double) round / MOST_ROUNDS);
      LocalCorrelation[] layers = pulls(motion);
      Matrix solver =
          Matrix.of(CHANGES, CHANGES, (i, j) -> stiffness(layers, i, j)).dampedInverse(DAMPING);
      Matrix forces = forces(layers);
      Matrix force = forces.times(Matrix.of(forces.columns(), 1, (i, j) -> 1));
      if (round > 1) {
        // The secant along the last step tells how much too stiff the normal equations are.
        double before = lastForce.dot(lastStep);
        double fall = before - force.dot(lastStep);
        boost = fall > 0 ? boost * before / fall : MOST_BOOST;
        boost = Math.max(1 / MOST_BOOST, Math.min(boost, MOST_BOOST));
      }
      lastForce = force;
      lastStep = solver.times(force).times(boost);
      Affine step = frame.limited(lastStep, 0, level.blur * frame.radius());
      motion = motion.after(step);
      if (frame.displacement(step) < level.tolerance * frame.radius() || round == MOST_ROUNDS) {
        return new Fit(motion, correlation(layers), scatter(solver.times(forces)));
      }
    }
  }

  private LocalCorrelation[] pulls(Affine motion) {
    workers.forRanges(
        lattice.rows(),
        ROWS_PER_TASK,
        (from, to) -> {
          float[] rows = new float[(to - from) * lattice.width()];
          moving.resample(lattice, motion, sharp, from, to, rows);
          System.arraycopy(rows, 0, moved, from * lattice.width(), rows.length);
        });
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

  private double scatter(Matrix steps) {
    double squares = 0;
    for (int part = 0; part < steps.columns(); part++) {
      double error = frame.displacement(Affine.rigid(steps.triple(0, part), steps.triple(3, part)));
      squares += error * error;
    }
    return Math.sqrt(squares);
  }

  private static double correlation(LocalCorrelation[] layers) {
    double sum = 0;
    int count = 0;
    for (LocalCorrelation layer : layers) {
      sum += layer.correlations();
      count += layer.count();
    }
    return sum / Math.max(1, count);
  }

  private static double stiffness(LocalCorrelation[] layers, int one, int other) {
    double sum = 0;
    for (LocalCorrelation layer : layers) {
      sum += layer.stiffness(one, other);
    }
    return sum;
  }

  /** By change and part of the head. */
  private static Matrix forces(LocalCorrelation[] layers) {
    int inLayer = CUTS * CUTS;
    double[][] sums = new double[CHANGES][CUTS * inLayer];
    for (int z = 0; z < layers.length; z++) {
      for (int i = 0; i < CHANGES * inLayer; i++) {
        sums[i % CHANGES][CUTS * z / layers.length * inLayer + i / CHANGES] +=
            layers[z].force(i / CHANGES, i % CHANGES);
      }
    }
    return Matrix.of(CHANGES, CUTS * inLayer, (change, part) -> sums[change][part]);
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
