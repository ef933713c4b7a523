package org.ellipsa.correct.internal.resample;

import java.util.Arrays;
import java.util.BitSet;
import org.ellipsa.correct.internal.estimate.Artefacts;
import org.ellipsa.correct.internal.signal.Gaps;
import org.ellipsa.space.Affine;
import org.ellipsa.space.internal.Spline;
import org.ellipsa.space.internal.Trilinear;
import org.ellipsa.volume.Grid;
import org.jspecify.annotations.Nullable;

/** Corrects one image. Every voxel gets the best value there is; doubtful ones are marked. */
final class ImageResampler {
  /** Fluid and fat reach some 20 times the median of the head. */
  private static final double WILD = 50;

  /**
   * Under this share of that median, a warped value is zero. In air that the scanner emptied, a
   * spline's tails span twenty orders of magnitude, and their logarithms would give wild tensors.
   */
  private static final double FAINTEST = 0.002;

  /** Within this many voxels of an outlier, more than a tenth of a value comes from it. */
  private static final float OUTLIER_REACH = 0.9f;

  /** Under this Jacobian, one sample stands well for all that a voxel covers. */
  private static final float STRETCHED = 1.1f;

  private final Artefacts artefacts;
  private final Grid grid;
  private final Gaps gaps;
  private final float[] raw;
  private final float[] source;
  private final BitSet outliers = new BitSet();
  private final BitSet doubtful = new BitSet();

  /** One voxel along the phase-encoding axis. */
  private final float[] phase = new float[3];

  private float faintest;

  ImageResampler(Artefacts artefacts, int image) {
    this.artefacts = artefacts;
    grid = artefacts.head().grid();
    raw = artefacts.head().scan().image(image);
    gaps = artefacts.gaps().with(raw);
    source = raw.clone();
    gaps.fill(source);
    if (artefacts.outliers().any(image)) {
      artefacts.outliers().repair(image, source);
      for (int voxel = 0; voxel < source.length; voxel++) {
        if (artefacts.outliers().contains(image, voxel)) {
          outliers.set(voxel);
        }
      }
    }
  }

  /** The voxels of the result whose value was made up from their neighbours. */
  BitSet doubtful() {
    return doubtful;
  }

  /** The image where it lies, times a factor. */
  float[] scaled(float factor) {
    for (int voxel = 0; voxel < source.length; voxel++) {
      source[voxel] = gaps.contains(voxel) ? raw[voxel] : factor * source[voxel];
    }
    outliers.stream().filter(voxel -> !gaps.contains(voxel)).forEach(doubtful::set);
    return source;
  }

  /**
   * The image resampled, once, through a warp and its own motion and eddy currents. A stretch
   * spreads the same signal over more voxels, so values are multiplied by the Jacobian.
   *
   * @param pose the image's motion and eddy currents, in its voxels
   * @param gain the values are divided by it
   * @param spline if null, all is interpolated linearly
   */
  float[] resampled(
      Warp warp, Coverage coverage, Affine pose, double gain, @Nullable Spline spline) {
    double median = artefacts.head().median(raw);
    clip((float) (WILD * median));
    if (spline != null) {
      spline.load(source);
    }
    boolean unmoved = warp.leaves(grid);
    faintest = unmoved ? 0 : (float) (FAINTEST * median);
    double[] direction = warp.directionIn(grid);
    Arrays.fill(phase, 0);
    for (int axis = 0; axis < 3 && warp.hasField(); axis++) {
      phase[axis] = (float) (direction[axis] / Affine.length(direction));
    }
    Places places =
        new Places(grid, warp, unmoved ? pose : pose.after(warp.inVoxels(grid)), direction);
    float factor = (float) (pose.determinant() / gain);
    float[] result = unmoved ? raw.clone() : new float[coverage.empty.length];
    int width = warp.target().size(0);
    for (int row = 0; row < result.length / width; row++) {
      // Most of a masked scan is empty, and stays as it is.
      int from = 0;
      int to = width;
      while (from < to && coverage.empty[row * width + from]) {
        from++;
      }
      while (from < to && coverage.empty[row * width + to - 1]) {
        to--;
      }
      places.find(row, from, to, 0, doubtful);
      interpolate(places, row * width + from, to - from, factor, coverage, spline, result);
      if (!outliers.isEmpty()) {
        markOutliers(places, row * width + from, to - from);
      }
    }
    return result;
  }

  /** Cuts off wild values, which a spline would spread far. */
  private void clip(float most) {
    for (int voxel = 0; voxel < source.length; voxel++) {
      source[voxel] = source[voxel] > most ? most : source[voxel] < -most ? -most : source[voxel];
    }
  }

  private void interpolate(
      Places places,
      int first,
      int count,
      float factor,
      Coverage coverage,
      @Nullable Spline spline,
      float[] result) {
    boolean anyGaps = !gaps.isEmpty();
    for (int i = 0, voxel = first; i < count; i++, voxel++) {
      if (coverage.empty[voxel]) {
        continue;
      }
      float x = places.along[0][i];
      float y = places.along[1][i];
      float z = places.along[2][i];
      float jacobian = coverage.jacobian.length > 0 ? coverage.jacobian[voxel] : 1;
      float value;
      if (spline == null || !coverage.tissue[voxel]) {
        value = Trilinear.at(source, grid.size(0), grid.size(1), grid.size(2), x, y, z);
      } else {
        value = jacobian > STRETCHED ? averaged(spline, x, y, z, jacobian) : spline.at(x, y, z);
      }
      if (anyGaps && gaps.contains(places.nearest(i))) {
        doubtful.set(voxel);
        float filled = source[places.nearest(i)];
        value = filled > 0 ? filled : result[voxel];
      }
      result[voxel] = value < faintest ? 0 : factor * jacobian * value;
    }
  }

  /**
   * A voxel that was stretched J-fold covers J of the image's. Two samples at ±√((J² − 1)/12) have
   * the variance of that box, so none of its signal is wasted and no detail aliases.
   */
  private float averaged(Spline spline, float x, float y, float z, float jacobian) {
    float reach = (float) Math.sqrt((jacobian * jacobian - 1) / 12);
    float sum = 0;
    for (int side = -1; side <= 1; side += 2) {
      float step = side * reach;
      sum +=
          spline.at(
              inside(x + step * phase[0], 0),
              inside(y + step * phase[1], 1),
              inside(z + step * phase[2], 2));
    }
    return sum / 2;
  }

  private float inside(float place, int axis) {
    return place < -0.5f ? -0.5f : Math.min(place, grid.size(axis) - 0.5f);
  }

  private void markOutliers(Places places, int first, int count) {
    for (int i = 0; i < count; i++) {
      for (int corner = 0; corner < 8; corner++) {
        int x = beside(places, i, 0, corner & 1);
        int y = beside(places, i, 1, corner & 2);
        int z = beside(places, i, 2, corner & 4);
        if (outliers.get(grid.index(x, y, z))) {
          doubtful.set(first + i);
          break;
        }
      }
    }
  }

  private int beside(Places places, int i, int axis, int above) {
    float place = places.along[axis][i];
    int voxel = (int) (above == 0 ? place + 1 - OUTLIER_REACH : place + OUTLIER_REACH);
    return Math.min(voxel, grid.size(axis) - 1);
  }
}
