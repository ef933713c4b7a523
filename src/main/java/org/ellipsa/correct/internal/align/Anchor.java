package org.ellipsa.correct.internal.align;

import static org.ellipsa.correct.internal.align.Patches.FIXED;
import static org.ellipsa.correct.internal.align.Patches.MOVING;
import static org.ellipsa.correct.internal.align.Patches.SLOPE;
import static org.ellipsa.correct.internal.align.Patches.TERMS;

import java.util.Arrays;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Quantiles;
import org.ellipsa.volume.Workers;

/**
 * The rigid motion between two images of unlike contrast. Where just two tissues meet, one image is
 * a rising or falling function of the other, so it seeks the greatest local squared correlation.
 */
final class Anchor {
  /** Added before the logarithm, which would otherwise magnify the air. The head's median is 1. */
  private static final double LOG_FLOOR = 0.2;

  /** A patch with less than this share of the median variance counts for little. */
  private static final double FLAT = 0.3;

  /** Gauss-Newton steps fall short when much is unexplained; they grow by this factor at most. */
  private static final double MOST_BOOST = 4;

  private static final double DAMPING = 1e-4;
  private static final int CUTS = 4;

  private final HeadFrame frame;
  private final Workers workers;
  private final Lattice lattice;
  private final float[] fixed;
  private final Blurred moving;
  private final Patches patches;
  private final double[] floors = new double[2];
  private Affine motion = Affine.IDENTITY;
  private double uncertainty;
  private double likeness;

  /** Finds the motion on one level; both images lie on its lattice. */
  Anchor(
      Blurred reference,
      Blurred image,
      Level level,
      HeadFrame frame,
      Workers workers,
      Progress progress) {
    this.frame = frame;
    this.workers = workers;
    lattice = image.lattice();
    fixed = logarithm(reference.values());
    moving = new Blurred(lattice, logarithm(image.values()));
    patches = new Patches(lattice);
    search(level, progress);
  }

  /** From a point of the reference to its place in the image. */
  Affine motion() {
    return motion;
  }

  /** The standard error in mm, from how the parts of the head disagree. */
  double uncertainty() {
    return uncertainty;
  }

  /** The mean squared correlation of the patches. */
  double likeness() {
    return likeness;
  }

  private void search(Level level, Progress progress) {
    float[] moved = new float[fixed.length];
    Matrix lastForce = Matrix.of(6, 1, (i, j) -> 0);
    Matrix lastStep = lastForce;
    double boost = 1;
    int rounds = 12;
    for (int round = 0; round < rounds; round++) {
      progress.report((double) round / rounds);
      Affine map = lattice.inVoxels(motion);
      workers.forEach(
          lattice.depth(),
          z -> {
            for (int row = z * lattice.height(); row < (z + 1) * lattice.height(); row++) {
              moving.resampleRow(map, row, moved, row * lattice.width());
            }
          });
      patches.load(fixed, moved, workers);
      if (round == 0) {
        findFloors();
      }
      Layer[] layers = new Layer[patches.count(2)];
      workers.forEach(layers.length, z -> layers[z] = new Layer(z));
      Matrix normal = Matrix.of(6, 6, (i, j) -> sum(layers, 6 * Math.min(i, j) + Math.max(i, j)));
      Matrix solver = normal.dampedInverse(DAMPING);
      Matrix[] forces = forces(layers);
      Matrix force = Arrays.stream(forces).reduce(Matrix::plus).orElseThrow();
      if (round > 0) {
        // The secant along the last step tells how much too stiff the normal equations are.
        double before = lastForce.dot(lastStep);
        double fall = before - force.dot(lastStep);
        boost = fall > 0 ? Math.max(0.5, Math.min(boost * before / fall, MOST_BOOST)) : MOST_BOOST;
      }
      lastForce = force;
      lastStep = solver.times(force).times(boost);
      Affine step = frame.limited(lastStep, 0, level.blur * frame.radius());
      motion = motion.after(step);
      likeness = sum(layers, 36) / Math.max(1, sum(layers, 37));
      uncertainty = scatter(forces, solver);
      if (frame.displacement(step) < level.tolerance * frame.radius()) {
        break;
      }
    }
  }

  private double scatter(Matrix[] forces, Matrix solver) {
    double squares = 0;
    for (Matrix force : forces) {
      double error = frame.displacement(frame.limited(solver.times(force), 0, frame.radius()));
      squares += error * error;
    }
    return Math.sqrt(squares);
  }

  private static double sum(Layer[] layers, int entry) {
    double sum = 0;
    for (Layer layer : layers) {
      sum += layer.sums[entry];
    }
    return sum;
  }

  /** The pull of each part of the head. */
  private static Matrix[] forces(Layer[] layers) {
    double[][] parts = new double[CUTS * CUTS * CUTS][6];
    for (int z = 0; z < layers.length; z++) {
      for (int i = 0; i < 6 * CUTS * CUTS; i++) {
        parts[CUTS * z / layers.length * CUTS * CUTS + i / 6][i % 6] += layers[z].forces[i];
      }
    }
    return Arrays.stream(parts)
        .map(part -> Matrix.of(6, 1, (i, j) -> part[i]))
        .toArray(Matrix[]::new);
  }

  private void findFloors() {
    int all = patches.count(0) * patches.count(1) * patches.count(2);
    float[][] variances = new float[2][all];
    double[] covariances = new double[TERMS * TERMS];
    float[] scratch = Patches.scratch();
    int count = 0;
    for (int i = 0; i < all; i += 1 + all / 10_000) {
      int row = i / patches.count(0);
      if (patches.measure(
          i % patches.count(0),
          row % patches.count(1),
          row / patches.count(1),
          covariances,
          scratch)) {
        variances[FIXED][count] = (float) covariances[(TERMS + 1) * FIXED];
        variances[MOVING][count++] = (float) covariances[(TERMS + 1) * MOVING];
      }
    }
    for (int image = 0; image < 2; image++) {
      double median = count == 0 ? 0 : Quantiles.median(Arrays.copyOf(variances[image], count));
      floors[image] = Math.max(1e-5, FLAT * median);
    }
  }

  private static float[] logarithm(float[] values) {
    float[] result = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      result[i] = (float) Math.log(values[i] + LOG_FLOOR);
    }
    return result;
  }

  /** The normal equations of one layer of patches. */
  private final class Layer {
    /**
     * The upper half of the 6×6 matrix, then the sum of the squared correlations and their count.
     */
    final double[] sums = new double[38];

    final double[] forces = new double[6 * CUTS * CUTS];

    /** By change, how far a patch moves along each voxel axis. */
    private final double[] moves = new double[6 * 3];

    private final double[] c = new double[TERMS * TERMS];

    Layer(int z) {
      float[] scratch = Patches.scratch();
      float[] toFrame = lattice.toFrame().floats();
      float[] toVoxels = lattice.toFrame().inverse().floats();
      for (int y = 0; y < patches.count(1); y++) {
        for (int x = 0; x < patches.count(0); x++) {
          if (patches.measure(x, y, z, c, scratch)) {
            place(
                patches.middle(0, x),
                patches.middle(1, y),
                patches.middle(2, z),
                toFrame,
                toVoxels);
            add(6 * (CUTS * x / patches.count(0) + CUTS * (CUTS * y / patches.count(1))));
          }
        }
      }
    }

    private void place(double i, double j, double k, float[] m, float[] back) {
      double x = m[0] * i + m[1] * j + m[2] * k + m[3];
      double y = m[4] * i + m[5] * j + m[6] * k + m[7];
      double z = m[8] * i + m[9] * j + m[10] * k + m[11];
      for (int axis = 0; axis < 3; axis++) {
        double alongX = back[4 * axis];
        double alongY = back[4 * axis + 1];
        double alongZ = back[4 * axis + 2];
        moves[axis] = y * alongZ - z * alongY;
        moves[3 + axis] = z * alongX - x * alongZ;
        moves[6 + axis] = x * alongY - y * alongX;
        moves[9 + axis] = alongX;
        moves[12 + axis] = alongY;
        moves[15 + axis] = alongZ;
      }
    }

    private void add(int part) {
      double variance = c[(TERMS + 1) * MOVING] + floors[MOVING];
      double gain = c[TERMS * FIXED + MOVING] / variance;
      double perFixed = 1 / (c[(TERMS + 1) * FIXED] + floors[FIXED]);
      double correlation = gain * gain * variance * perFixed;
      double weight = perFixed * gain;
      sums[36] += correlation;
      sums[37]++;
      for (int a = 0; a < 6; a++) {
        double withMoving = along(a, MOVING);
        forces[part + a] += weight * (along(a, FIXED) - gain * withMoving);
        double u = along(a, SLOPE) - withMoving * c[TERMS * MOVING + SLOPE] / variance;
        double v = along(a, SLOPE + 1) - withMoving * c[TERMS * MOVING + SLOPE + 1] / variance;
        double w = along(a, SLOPE + 2) - withMoving * c[TERMS * MOVING + SLOPE + 2] / variance;
        for (int b = a; b < 6; b++) {
          sums[6 * a + b] +=
              weight * gain * (u * moves[3 * b] + v * moves[3 * b + 1] + w * moves[3 * b + 2]);
        }
      }
    }

    /** The covariance of a term with what a change does to the moving image. */
    private double along(int change, int term) {
      int at = TERMS * term + SLOPE;
      return c[at] * moves[3 * change]
          + c[at + 1] * moves[3 * change + 1]
          + c[at + 2] * moves[3 * change + 2];
    }
  }
}
