package org.ellipsa.correct.internal.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ellipsa.correct.internal.signal.Contrasts;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.register.internal.HeadFrame;
import org.ellipsa.register.internal.Level;
import org.ellipsa.register.internal.Matrix;
import org.ellipsa.register.internal.PyramidImage;
import org.ellipsa.space.Affine;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/** Images of like contrast, while they are being aligned with their own mean. */
final class GroupwiseRegistration {
  /** The share that is believed of a distortion that is not linear in the gradient. */
  private static final double REMAINDER = 0.7;

  /** A harmonic that the directions hardly sample is left to the rest. */
  private static final double WEAKEST_TERM = 0.05;

  private final GradientTable table;
  private final int[] images;
  private final Pyramid pyramid;
  private final HeadFrame frame;
  private final Workers workers;
  private final Pose[] poses;
  private final double[] scales;
  private double[] phase = new double[3];
  private AlignmentQuality quality = AlignmentQuality.NONE;

  GroupwiseRegistration(
      GradientTable table, int[] images, Pyramid pyramid, HeadFrame frame, Workers workers) {
    this.table = table;
    this.images = images;
    this.pyramid = pyramid;
    this.frame = frame;
    this.workers = workers;
    poses = Movement.still(images.length);
    scales = new double[images.length];
    Arrays.fill(scales, 1);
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

  /** What the finest level showed. */
  AlignmentQuality quality() {
    return quality;
  }

  boolean isWeighted() {
    return !table.isUnweighted(images[0]);
  }

  boolean canShowEddyCurrents() {
    return isWeighted() && size() >= EddyModel.FEWEST_IMAGES;
  }

  EddyModel eddyModel() {
    return new EddyModel(table, images, Matrix.ofRows(harmonics(poses), size()));
  }

  /** From now on, distortion along this unit vector is measured too. */
  void setPhase(double[] direction) {
    phase = direction.clone();
  }

  /** Moves the head that all poses start from. */
  void rebase(Affine motion) {
    Arrays.setAll(poses, member -> poses[member].after(motion));
  }

  /**
   * The poses without the head's motion: the distortion, and the shift that follows the gradient.
   */
  Pose[] eddyAlone() {
    Pose[] result = Movement.still(size());
    if (Affine.length(phase) > 0) {
      Matrix shifts =
          eddyModel()
              .linear(
                  Matrix.of(1, size(), (i, j) -> Affine.dot(phase, poses[j].rigid().column(3))));
      for (int member = 0; member < size(); member++) {
        double by = shifts.get(0, member);
        result[member] =
            poses[member].withRigid(
                Affine.shift(new double[] {by * phase[0], by * phase[1], by * phase[2]}));
      }
    }
    return result;
  }

  List<SamplePoints> finePoints() {
    return SamplePoints.spread(mean(Level.MIDDLE), Level.FINE.probes, size());
  }

  /**
   * Brings the images within reach of the finest level. Blur can leave nothing of a head but its
   * fibres, above all inside a mask, so a level's result stands only if the finest one confirms it.
   */
  void alignRoughly(Progress progress) {
    for (Level level : List.of(Level.COARSE, Level.MIDDLE)) {
      PyramidImage head = mean(Level.MIDDLE);
      List<SamplePoints> parts = SamplePoints.spread(head, level.probes, size());
      if (parts.isEmpty()) {
        return;
      }
      Pose[] start = poses.clone();
      double[] startScales = scales.clone();
      for (int round = 0; round < level.mostRounds; round++) {
        progress.report(0);
        Matrix errors = compare(level, parts).clearErrors(frame);
        double moved = step(errors, slopes(), level);
        if (moved < level.tolerance * frame.radius()) {
          break;
        }
      }
      if (hasMovedFrom(start, level)
          && !(improvement(parts, read(Level.FINE, parts, poses).length, start, false) > 0)) {
        System.arraycopy(start, 0, poses, 0, size());
        System.arraycopy(startScales, 0, scales, 0, size());
      }
    }
  }

  private boolean hasMovedFrom(Pose[] start, Level level) {
    for (int member = 0; member < size(); member++) {
      if (frame.distance(poses[member].map(), start[member].map())
          > level.tolerance * frame.radius()) {
        return true;
      }
    }
    return false;
  }

  /** One round on the finest level. */
  void alignOnce(List<SamplePoints> parts) {
    step(compare(Level.FINE, parts));
  }

  /**
   * Aligns the images on the finest level, and weighs the result.
   *
   * @param first the comparison in the present poses, if one has been made
   */
  void alignFinely(List<SamplePoints> parts, @Nullable GaussNewtonStep first, Progress progress) {
    quality = AlignmentQuality.UNKNOWN;
    for (int round = 1; round <= Level.FINE.mostRounds && !parts.isEmpty(); round++) {
      progress.report((round - 1.0) / Level.FINE.mostRounds);
      GaussNewtonStep equations = round == 1 && first != null ? first : compare(Level.FINE, parts);
      double moved = step(equations);
      if (moved < Level.FINE.tolerance * frame.radius() || round == Level.FINE.mostRounds) {
        double improvement =
            improvement(
                parts, equations.terms(), Movement.still(size()), equations.canRemoveTensor());
        quality = equations.quality(poses, improvement, frame);
        return;
      }
    }
  }

  GaussNewtonStep compare(Level level, List<SamplePoints> parts) {
    return new GaussNewtonStep(parts, read(level, parts, poses), size(), workers);
  }

  /** Reads the images in some poses, and returns the harmonics that it used. */
  private float[][] read(Level level, List<SamplePoints> parts, Pose[] assumed) {
    PyramidImage[] blurred = pyramid.images(images, level);
    Affine toVoxels = blurred[0].lattice().toFrame().inverse();
    Affine[] maps = new Affine[size()];
    Arrays.setAll(maps, member -> toVoxels.after(assumed[member].map()));
    float[][] basis = harmonics(assumed);
    workers.forEach(parts.size(), i -> parts.get(i).read(blurred, maps, scales, basis));
    return basis;
  }

  /** ln(variance between the images in some other poses / variance as they were last read). */
  private double improvement(
      List<SamplePoints> parts, int terms, Pose[] others, boolean tensorRemoved) {
    ResidualVariance now = new ResidualVariance(parts, tensorRemoved ? terms : 0, workers);
    read(Level.FINE, parts, others);
    return now.improvementOver(new ResidualVariance(parts, tensorRemoved ? terms : 0, workers));
  }

  /** The mean of the images with their poses undone. */
  PyramidImage mean(Level level) {
    PyramidImage[] blurred = pyramid.images(images, level);
    MeanImage mean = new MeanImage(blurred[0].lattice(), false, workers);
    for (int member = 0; member < size(); member++) {
      mean.add(blurred[member], poses[member].map(), scales[member]);
    }
    return mean.result();
  }

  /** The same with no blur, on the finest level's lattice. */
  PyramidImage sharpMean(Progress progress) {
    MeanImage mean = new MeanImage(pyramid.images(images, Level.FINE)[0].lattice(), true, workers);
    float[] scratch = pyramid.scratch();
    for (int member = 0; member < size(); member++) {
      progress.report((double) member / size());
      mean.add(
          pyramid.sharp(images[member], scratch, workers), poses[member].map(), scales[member]);
    }
    return mean.result();
  }

  /** By axis and image. */
  private Matrix slopes() {
    return Matrix.of(3, size(), (axis, member) -> poses[member].slope()[axis]);
  }

  private double step(GaussNewtonStep equations) {
    Matrix next = slopes();
    if (Affine.length(phase) > 0) {
      EddyModel model = eddyModel();
      Matrix free = slopes().minus(equations.slopeErrors(phase));
      next = model.linear(free).plus(model.remainder(free).times(REMAINDER));
    }
    return step(equations.rigidErrors(phase, slopes().minus(next)), next, Level.FINE);
  }

  /** Takes errors off the poses, and returns how far they moved as a root mean square in mm. */
  private double step(Matrix errors, Matrix slopes, Level level) {
    Matrix steps = errors.times(-1);
    double squares = 0;
    for (int member = 0; member < size(); member++) {
      Affine motion = frame.limited(steps, member, 2 * level.blur * frame.radius());
      Pose moved = poses[member].after(motion).withEddy(phase, slopes.triple(0, member));
      double distance = frame.distance(moved.map(), poses[member].map());
      squares += distance * distance;
      poses[member] = moved;
      scales[member] *=
          1 + Math.max(-0.5, Math.min(errors.get(GaussNewtonStep.SCALE, member), 0.5));
    }
    return Math.sqrt(squares / size());
  }

  /** The harmonics of order 2 of the rotated b-vectors, made orthonormal. */
  private float[][] harmonics(Pose[] assumed) {
    List<float[]> basis = new ArrayList<>();
    float[] constant = new float[size()];
    Arrays.fill(constant, (float) (1 / Math.sqrt(size())));
    basis.add(constant);
    for (int term = 0; term < Contrasts.ANISOTROPY_TERMS && isWeighted(); term++) {
      float[] values = new float[size()];
      for (int member = 0; member < size(); member++) {
        double[] rotated = assumed[member].rotated(table.direction(images[member]));
        values[member] = (float) Contrasts.anisotropy(rotated)[term];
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
