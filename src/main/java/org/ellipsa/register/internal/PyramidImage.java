package org.ellipsa.register.internal;

import java.util.Arrays;
import org.ellipsa.space.Affine;
import org.ellipsa.space.internal.Trilinear;

/** An image made for alignment alone: the head is about 1, and what is not known is NaN. */
public final class PyramidImage {
  /** A Gaussian is cut off at this many standard deviations. */
  private static final double REACH = 2.2;

  /** Darker than this, where the head is 1, a voxel is not worth a cubic. */
  private static final float AIR = 0.1f;

  private final Lattice lattice;
  private final float[] values;
  private final int width;
  private final int height;
  private final int depth;

  public PyramidImage(Lattice lattice, float[] values) {
    this.lattice = lattice;
    this.values = values;
    width = lattice.width();
    height = lattice.height();
    depth = lattice.depth();
  }

  public Lattice lattice() {
    return lattice;
  }

  /** Not a copy. */
  public float[] values() {
    return values;
  }

  /**
   * A smoother image with fewer voxels.
   *
   * @param sigmas the Gaussian's standard deviation along each axis, in voxels
   * @param steps along each axis, one in so many voxels is kept
   * @param leastKnown the share of the Gaussian that must fall on known values
   */
  public PyramidImage coarser(double[] sigmas, int[] steps, double leastKnown) {
    float[] result = values;
    for (int axis = 0; axis < 3; axis++) {
      result =
          blurRows(
              result, lattice.size(axis), gaussian(sigmas[axis]), steps[axis], (float) leastKnown);
    }
    return new PyramidImage(lattice.thinned(steps), result);
  }

  /** Blurred by a standard deviation in mm, but at least half a voxel, on the same lattice. */
  PyramidImage smoothed(double millimetres) {
    double[] sigmas = new double[3];
    Arrays.setAll(sigmas, axis -> Math.max(0.5, millimetres / lattice.spacing(axis)));
    return coarser(sigmas, new int[] {1, 1, 1}, 0);
  }

  /** This image, made unknown where another on the same lattice is under a limit. */
  PyramidImage where(PyramidImage other, float least) {
    float[] kept = values.clone();
    for (int voxel = 0; voxel < kept.length; voxel++) {
      kept[voxel] = other.values[voxel] < least ? Float.NaN : kept[voxel];
    }
    return new PyramidImage(lattice, kept);
  }

  /** The box around what is known, with one unknown voxel on every side for the gradient. */
  PyramidImage trimmed() {
    int[] first = {width, height, depth};
    int[] last = new int[3];
    for (int voxel = 0; voxel < values.length; voxel++) {
      if (!Float.isNaN(values[voxel])) {
        int[] place = {voxel % width, voxel / width % height, voxel / width / height};
        for (int axis = 0; axis < 3; axis++) {
          first[axis] = Math.min(first[axis], place[axis]);
          last[axis] = Math.max(last[axis], place[axis]);
        }
      }
    }
    int[] sizes = new int[3];
    Arrays.setAll(sizes, axis -> Math.max(0, last[axis] - first[axis] + 1));
    Affine shift = Affine.shift(new double[] {first[0] - 1, first[1] - 1, first[2] - 1});
    Lattice box =
        new Lattice(sizes[0] + 2, sizes[1] + 2, sizes[2] + 2, lattice.toFrame().after(shift));
    float[] kept = new float[box.count()];
    Arrays.fill(kept, Float.NaN);
    for (int z = 0; z < sizes[2]; z++) {
      for (int y = 0; y < sizes[1]; y++) {
        int from = first[0] + width * (first[1] + y + height * (first[2] + z));
        int to = 1 + box.width() * (1 + y + box.height() * (1 + z));
        System.arraycopy(values, from, kept, to, sizes[0]);
      }
    }
    return new PyramidImage(box, kept);
  }

  /** The value at a place in voxels, by trilinear interpolation. */
  public float at(float x, float y, float z) {
    if (!isInside(x, y, z)) {
      return Float.NaN;
    }
    int i = (int) x;
    int j = (int) y;
    int k = (int) z;
    int at = i + width * (j + height * k);
    return Trilinear.inCell(values, at, 1, width, width * height, x - i, y - j, z - k);
  }

  /** As {@link #at}, and leaves the gradient, per voxel, in {@code gradient}. */
  public float at(float x, float y, float z, float[] gradient) {
    if (!isInside(x, y, z)) {
      return Float.NaN;
    }
    int i = (int) x;
    int j = (int) y;
    int k = (int) z;
    float u = x - i;
    float v = y - j;
    float w = z - k;
    float[] c = values;
    int low = i + width * (j + height * k);
    int high = low + width * height;
    float step00 = c[low + 1] - c[low];
    float step10 = c[low + width + 1] - c[low + width];
    float step01 = c[high + 1] - c[high];
    float step11 = c[high + width + 1] - c[high + width];
    float nearLow = c[low] + u * step00;
    float nearHigh = c[high] + u * step01;
    float aheadLow = c[low + width] + u * step10 - nearLow;
    float aheadHigh = c[high + width] + u * step11 - nearHigh;
    float stepLow = step00 + v * (step10 - step00);
    float below = nearLow + v * aheadLow;
    float up = nearHigh + v * aheadHigh - below;
    gradient[0] = stepLow + w * (step01 + v * (step11 - step01) - stepLow);
    gradient[1] = aheadLow + w * (aheadHigh - aheadLow);
    gradient[2] = up;
    return below + w * up;
  }

  /**
   * Writes some rows of the image as it lies on a lattice after a motion is undone.
   *
   * @param sharp whether the head is interpolated by cubics, which blur less and cost more
   * @param into receives the first row at its start
   */
  public void resample(
      Lattice target, Affine motion, boolean sharp, int from, int to, float[] into) {
    float[] m = lattice.toFrame().inverse().after(motion).after(target.toFrame()).floats();
    for (int row = from; row < to; row++) {
      int y = row % target.height();
      int z = row / target.height();
      resampleRow(m, y, z, sharp, into, (row - from) * target.width(), target.width());
    }
  }

  private void resampleRow(
      float[] m, int j, int k, boolean sharp, float[] into, int first, int length) {
    float startX = m[1] * j + m[2] * k + m[3];
    float startY = m[5] * j + m[6] * k + m[7];
    float startZ = m[9] * j + m[10] * k + m[11];
    float least = sharp ? AIR : Float.POSITIVE_INFINITY;
    for (int i = 0; i < length; i++) {
      float x = startX + i * m[0];
      float y = startY + i * m[4];
      float z = startZ + i * m[8];
      float value = at(x, y, z);
      if (value > least) {
        float cubic = cubic(x, y, z);
        value = Float.isNaN(cubic) ? value : cubic;
      }
      into[first + i] = value;
    }
  }

  /** By Catmull-Rom splines, at a place that is inside. */
  private float cubic(float x, float y, float z) {
    int i = (int) x;
    int j = (int) y;
    int k = (int) z;
    float u = x - i;
    float v = y - j;
    float w = z - k;
    float u0 = outer(1 - u);
    float u1 = inner(u);
    float u2 = inner(1 - u);
    float u3 = outer(u);
    float v0 = outer(1 - v);
    float v1 = inner(v);
    float v2 = inner(1 - v);
    float v3 = outer(v);
    int left = Math.max(i - 1, 0) - i;
    int right = Math.min(i + 2, width - 1) - i;
    float[] c = values;
    float sum = 0;
    for (int tap = 0; tap < 4; tap++) {
      int b = i + width * (j + height * Math.max(0, Math.min(k - 1 + tap, depth - 1)));
      int a = b + width * (Math.max(j - 1, 0) - j);
      int d = b + width;
      int e = b + width * (Math.min(j + 2, height - 1) - j);
      float plane =
          v0 * (u0 * c[a + left] + u1 * c[a] + u2 * c[a + 1] + u3 * c[a + right])
              + v1 * (u0 * c[b + left] + u1 * c[b] + u2 * c[b + 1] + u3 * c[b + right])
              + v2 * (u0 * c[d + left] + u1 * c[d] + u2 * c[d + 1] + u3 * c[d + right])
              + v3 * (u0 * c[e + left] + u1 * c[e] + u2 * c[e + 1] + u3 * c[e + right]);
      sum += plane * (tap == 0 ? outer(1 - w) : tap == 3 ? outer(w) : inner(tap == 1 ? w : 1 - w));
    }
    return sum;
  }

  /** The cubic kernel at a distance from 0 to 1. */
  private static float inner(float t) {
    return (1.5f * t - 2.5f) * t * t + 1;
  }

  /** The cubic kernel at a distance of 2 − t. */
  private static float outer(float t) {
    return 0.5f * (t - 1) * t * t;
  }

  private boolean isInside(float x, float y, float z) {
    return x >= 0 && y >= 0 && z >= 0 && x < width - 1 && y < height - 1 && z < depth - 1;
  }

  private static float[] gaussian(double sigma) {
    int radius = (int) Math.round(REACH * sigma);
    float[] kernel = new float[2 * radius + 1];
    float sum = 0;
    for (int i = 0; i < kernel.length; i++) {
      double distance = i == radius ? 0 : (i - radius) / sigma;
      kernel[i] = (float) StrictMath.exp(-distance * distance / 2);
      sum += kernel[i];
    }
    for (int i = 0; i < kernel.length; i++) {
      kernel[i] /= sum;
    }
    return kernel;
  }

  /** Blurs the fastest axis and makes it the slowest, so that three calls do all three. */
  private static float[] blurRows(
      float[] source, int length, float[] kernel, int step, float leastKnown) {
    int rows = source.length / length;
    float[] result = new float[rows * ((length - 1) / step + 1)];
    float[] padded = new float[length + kernel.length - 1];
    Arrays.fill(padded, Float.NaN);
    for (int row = 0; row < rows; row++) {
      System.arraycopy(source, row * length, padded, kernel.length / 2, length);
      blurRow(padded, kernel, step, leastKnown, result, row, rows);
    }
    return result;
  }

  private static void blurRow(
      float[] padded, float[] kernel, int step, float least, float[] into, int first, int stride) {
    int radius = kernel.length / 2;
    int length = padded.length - 2 * radius;
    for (int x = Lattice.firstKept(length, step), at = first; x < length; x += step, at += stride) {
      float sum = kernel[radius] * padded[x + radius];
      if (!Float.isNaN(sum)) {
        for (int tap = 0; tap < radius; tap++) {
          sum += kernel[tap] * (padded[x + tap] + padded[x + 2 * radius - tap]);
        }
        if (Float.isNaN(sum)) {
          sum = blurKnown(padded, x, kernel, least);
        }
      }
      into[at] = sum;
    }
  }

  private static float blurKnown(float[] padded, int first, float[] kernel, float leastKnown) {
    float sum = 0;
    float known = 0;
    for (int tap = 0; tap < kernel.length; tap++) {
      if (!Float.isNaN(padded[first + tap])) {
        sum += kernel[tap] * padded[first + tap];
        known += kernel[tap];
      }
    }
    return known >= leastKnown ? sum / known : Float.NaN;
  }
}
