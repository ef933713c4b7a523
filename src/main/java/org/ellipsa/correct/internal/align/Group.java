package org.ellipsa.correct.internal.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ellipsa.correct.internal.signal.Contrasts;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/** Images of like contrast, while they are being aligned with their own mean. */
final class Group {
  /** The share that is believed of a distortion that is not linear in the gradient. */
  private static final double REMAINDER = 0.5;

  /** A harmonic that the directions hardly sample is left to the rest. */
  private static final double WEAKEST_TERM = 0.05;

  private static final int ROWS_PER_TASK = 64;

  private final GradientTable table;
  private final int[] images;
  private final Pyramid pyramid;
  private final HeadFrame frame;
  private final Workers workers;
  private final Pose[] poses;
  private final double[] gains;
  private double[] phase = new double[3];
  private double uncertainty;

  Group(GradientTable table, int[] images, Pyramid pyramid, HeadFrame frame, Workers workers) {
    this.table = table;
    this.images = images;
    this.pyramid = pyramid;
    this.frame = frame;
    this.workers = workers;
    poses = Movement.still(images.length);
    gains = new double[images.length];
    Arrays.fill(gains, 1);
  }

  int size() {
    return images.length;
  }

  /** A member's place in the scan. */
  int image(int member) {
    return images[member];
  }

  Pose pose(int member) {
    return poses[member];
  }

  /** The standard error of the poses, in mm, after the finest level. */
  double uncertainty() {
    return uncertainty;
  }

  boolean canShowEddyCurrents() {
    return !table.isUnweighted(images[0]) && size() >= EddyModel.FEWEST_IMAGES;
  }

  EddyModel eddyModel() {
    return new EddyModel(table, images);
  }

  /** From now on, distortion along this unit vector is measured too. */
  void setPhase(double[] direction) {
    phase = direction.clone();
  }

  /** Moves the head that all poses start from. */
  void rebase(Affine motion) {
    Arrays.setAll(poses, member -> poses[member].after(motion));
  }

  List<Probes> probes(Level level) {
    return Probes.spread(mean(Level.MIDDLE, workers), level.probes, size());
  }

  /** Aligns the images on one level. */
  void align(Level level, List<Probes> parts, Progress progress) {
    for (int round = 0; round < level.mostRounds && size() > 1 && !parts.isEmpty(); round++) {
      progress.report((double) round / level.mostRounds);
      Comparison comparison = compare(level, parts);
      double moved = step(comparison, level);
      if (moved < level.tolerance * frame.radius() || round == level.mostRounds - 1) {
        uncertainty = level == Level.FINE ? comparison.uncertainty(frame) : 0;
        break;
      }
    }
  }

  Comparison compare(Level level, List<Probes> parts) {
    Blurred[] blurred = pyramid.images(images, level);
    Affine toVoxels = blurred[0].lattice().toFrame().inverse();
    Affine[] maps = new Affine[size()];
    Arrays.setAll(maps, member -> toVoxels.after(poses[member].map()));
    float[][] basis = harmonics();
    workers.forEach(parts.size(), i -> parts.get(i).read(blurred, maps, gains, basis));
    return new Comparison(parts, basis, size(), workers);
  }

  /** The mean of the images with their poses undone; NaN where fewer than half show the voxel. */
  Blurred mean(Level level, Workers workers) {
    Blurred[] blurred = pyramid.images(images, level);
    Lattice lattice = blurred[0].lattice();
    Affine[] maps = new Affine[size()];
    Arrays.setAll(maps, member -> lattice.inVoxels(poses[member].map()));
    float[] mean = new float[lattice.count()];
    int width = lattice.width();
    workers.forRanges(
        lattice.height() * lattice.depth(),
        ROWS_PER_TASK,
        (from, to) -> {
          float[] values = new float[(to - from) * width];
          float[] sums = new float[values.length];
          int[] counts = new int[values.length];
          for (int member = 0; member < size(); member++) {
            for (int row = from; row < to; row++) {
              blurred[member].resampleRow(maps[member], row, values, (row - from) * width);
            }
            addKnown(values, (float) (1 / gains[member]), sums, counts);
          }
          for (int i = 0; i < sums.length; i++) {
            mean[from * width + i] = 2 * counts[i] >= size() ? sums[i] / counts[i] : Float.NaN;
          }
        });
    return new Blurred(lattice, mean);
  }

  private static void addKnown(float[] values, float scale, float[] sums, int[] counts) {
    for (int i = 0; i < values.length; i++) {
      if (!Float.isNaN(values[i])) {
        sums[i] += scale * values[i];
        counts[i]++;
      }
    }
  }

  /** Takes the errors off the poses, and returns how far they moved as a root mean square in mm. */
  private double step(Comparison comparison, Level level) {
    Matrix slopes = Matrix.of(3, size(), (axis, member) -> poses[member].slope()[axis]);
    Matrix next = slopes;
    if (Affine.length(phase) > 0) {
      EddyModel model = eddyModel();
      Matrix free = slopes.minus(comparison.slopeErrors(phase));
      next = model.linear(free).plus(model.remainder(free).times(REMAINDER));
    }
    Matrix steps = comparison.rigidErrors(phase, slopes.minus(next)).times(-1);
    double squares = 0;
    for (int member = 0; member < size(); member++) {
      Affine motion = frame.limited(steps, member, 2 * level.blur * frame.radius());
      Pose moved = poses[member].after(motion).withEddy(phase, next.triple(0, member));
      double distance = frame.distance(moved.map(), poses[member].map());
      squares += distance * distance;
      poses[member] = moved;
      gains[member] *= 1 - Math.max(-0.5, Math.min(steps.get(6, member), 0.5));
    }
    return Math.sqrt(squares / size());
  }

  /** The harmonics of order 2 of the gradients that the head felt, made orthonormal. */
  private float[][] harmonics() {
    List<float[]> basis = new ArrayList<>();
    float[] constant = new float[size()];
    Arrays.fill(constant, (float) (1 / Math.sqrt(size())));
    basis.add(constant);
    for (int term = 0;
        term < Contrasts.ANISOTROPY_TERMS && !table.isUnweighted(images[0]);
        term++) {
      float[] values = new float[size()];
      for (int member = 0; member < size(); member++) {
        double[] felt = poses[member].felt(table.direction(images[member]));
        values[member] = (float) Contrasts.anisotropy(felt)[term];
      }
      for (float[] earlier : basis) {
        Rows.addScaled(values, (float) -Rows.dot(values, earlier), earlier);
      }
      double length = Math.sqrt(Rows.dot(values, values));
      if (length > WEAKEST_TERM) {
        float[] unit = new float[size()];
        Rows.addScaled(unit, (float) (1 / length), values);
        basis.add(unit);
      }
    }
    return basis.subList(1, basis.size()).toArray(float[][]::new);
  }
}
