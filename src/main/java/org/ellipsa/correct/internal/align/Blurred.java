package org.ellipsa.correct.internal.align;

import java.util.Arrays;

/** An image made for alignment alone. It is NaN where it is not known. */
final class Blurred {
  /** A Gaussian is cut off at this many standard deviations. */
  private static final double REACH = 2.2;

  private final Lattice lattice;
  private final float[] values;
  private final int width;
  private final int height;
  private final int depth;

  Blurred(Lattice lattice, float[] values) {
    this.lattice = lattice;
    this.values = values;
    width = lattice.width();
    height = lattice.height();
    depth = lattice.depth();
  }

  Lattice lattice() {
    return lattice;
  }

  /** Not a copy. */
  float[] values() {
    return values;
  }

  /**
   * A smoother image with fewer voxels.
   *
   * @param sigmas the Gaussian's standard deviation along each axis, in voxels
   * @param steps along each axis, one in so many voxels is kept
   * @param leastKnown the share of the Gaussian that must fall on known values
   */
  Blurred coarser(double[] sigmas, int[] steps, double leastKnown) {
    float[] result = values;
    for (int axis = 0; axis < 3; axis++) {
      result =
          blurRows(
              result, lattice.size(axis), gaussian(sigmas[axis]), steps[axis], (float) leastKnown);
    }
    return new Blurred(lattice.thinned(steps), result);
  }

  /** The value at a place in voxels, by trilinear interpolation. */
  float at(float x, float y, float z) {
    if (!isInside(x, y, z)) {
      return Float.NaN;
    }
    int i = (int) x;
    int j = (int) y;
    int k = (int) z;
    float u = x - i;
    float v = y - j;
    int at = i + width * (j + height * k);
    float below = bilinear(at, u, v);
    return below + (z - k) * (bilinear(at + width * height, u, v) - below);
  }

  /** As {@link #at}, and leaves the change along each voxel axis in {@code slope}. */
  float at(float x, float y, float z, float[] slope) {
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
    slope[0] = stepLow + w * (step01 + v * (step11 - step01) - stepLow);
    slope[1] = aheadLow + w * (aheadHigh - aheadLow);
    slope[2] = up;
    return below + w * up;
  }

  /** Writes one row of the image as it lies after a map of voxel indices is undone. */
  void resampleRow(Affine map, int row, float[] into, int first) {
    int slice = row / height;
    double[] start = map.apply(new double[] {0, row % height, slice});
    float x = (float) start[0];
    float y = (float) start[1];
    float z = (float) start[2];
    float dx = (float) map.get(0, 0);
    float dy = (float) map.get(1, 0);
    float dz = (float) map.get(2, 0);
    for (int i = 0; i < width; i++) {
      into[first + i] = at(x + i * dx, y + i * dy, z + i * dz);
    }
  }

  private boolean isInside(float x, float y, float z) {
    return x >= 0 && y >= 0 && z >= 0 && x < width - 1 && y < height - 1 && z < depth - 1;
  }

  private float bilinear(int at, float u, float v) {
    float near = values[at] + u * (values[at + 1] - values[at]);
    float far = values[at + width] + u * (values[at + width + 1] - values[at + width]);
    return near + v * (far - near);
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
