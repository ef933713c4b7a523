package org.ellipsa.space.internal;

import org.ellipsa.volume.Grid;

/**
 * Interpolates an image with the cubic O-MOMS kernel (Blu, Thévenaz and Unser 2001), which costs as
 * much as a cubic B-spline and blurs less. Beyond its edge an image goes on with its last value.
 * One for each thread.
 */
public final class Spline {
  private static final int PAD = 2;

  /** The pole of the filter that turns samples into coefficients. */
  private static final float POLE = (float) ((Math.sqrt(105) - 13) / 8);

  /** Keeps the filter's tails in empty space from becoming subnormal, which is slow. */
  private static final float TINY = 1e-25f;

  private final Grid grid;
  private final int width;
  private final int height;
  private final int depth;
  private final float[] coefficients;
  private final float[] last;

  public Spline(Grid grid) {
    this.grid = grid;
    width = grid.size(0) + 2 * PAD;
    height = grid.size(1) + 2 * PAD;
    depth = grid.size(2) + 2 * PAD;
    coefficients = new float[width * height * depth];
    last = new float[Math.max(width, height) * height];
  }

  /** Takes an image, which must be finite. */
  public void load(float[] image) {
    int slice = width * height;
    for (int z = 0; z < depth; z++) {
      for (int y = 0; y < height; y++) {
        copyRow(image, grid.index(0, inside(y, 1), inside(z, 2)), z * slice + y * width);
      }
      filter(z * slice, 1, width, width, height);
      filter(z * slice, width, height, 1, width);
    }
    for (int y = 0; y < height; y++) {
      filter(y * width, slice, depth, 1, width);
    }
  }

  /** The value at a position in voxels, at most half a voxel off the grid. */
  public float at(float x, float y, float z) {
    int i = (int) (x + PAD);
    int j = (int) (y + PAD);
    int k = (int) (z + PAD);
    float u = x + PAD - i;
    float v = y + PAD - j;
    float w = z + PAD - k;
    float u0 = outer(1 - u);
    float u1 = inner(u);
    float u2 = inner(1 - u);
    float u3 = outer(u);
    float v0 = outer(1 - v);
    float v1 = inner(v);
    float v2 = inner(1 - v);
    float v3 = outer(v);
    float[] c = coefficients;
    float sum = 0;
    for (int tap = 0; tap < 4; tap++) {
      int a = i - 1 + width * (j - 1 + height * (k - 1 + tap));
      int b = a + width;
      int d = b + width;
      int e = d + width;
      float plane =
          v0 * (u0 * c[a] + u1 * c[a + 1] + u2 * c[a + 2] + u3 * c[a + 3])
              + v1 * (u0 * c[b] + u1 * c[b + 1] + u2 * c[b + 2] + u3 * c[b + 3])
              + v2 * (u0 * c[d] + u1 * c[d + 1] + u2 * c[d + 2] + u3 * c[d + 3])
              + v3 * (u0 * c[e] + u1 * c[e + 1] + u2 * c[e + 2] + u3 * c[e + 3]);
      sum += plane * (tap == 0 ? outer(1 - w) : tap == 3 ? outer(w) : inner(tap == 1 ? w : 1 - w));
    }
    return sum;
  }

  /** The kernel at a distance from 0 to 1. */
  private static float inner(float t) {
    return ((0.5f * t - 1) * t + 1f / 14) * t + 13f / 21;
  }

  /** The kernel at a distance of 2 − t. */
  private static float outer(float t) {
    return (t * t * (1f / 6) + 1f / 42) * t;
  }

  private int inside(int padded, int axis) {
    return Math.max(0, Math.min(padded - PAD, grid.size(axis) - 1));
  }

  private void copyRow(float[] image, int from, int to) {
    float gain = (1 - POLE) * (1 - POLE);
    gain *= gain * gain;
    int end = width - 2 * PAD - 1;
    for (int x = 0; x < width; x++) {
      coefficients[to + x] = gain * image[from + Math.max(0, Math.min(x - PAD, end))] + TINY;
    }
  }

  /** Filters several lines forward and back, side by side so that no step waits for the last. */
  private void filter(int start, int step, int length, int across, int lines) {
    float[] c = coefficients;
    int end = start + (length - 1) * step;
    for (int line = 0; line < lines; line++) {
      last[line] = c[end + line * across] / (1 - POLE);
      c[start + line * across] /= 1 - POLE;
    }
    for (int at = start + step; at <= end; at += step) {
      carry(at, -step, across, lines);
    }
    for (int line = 0; line < lines; line++) {
      int at = end + line * across;
      c[at] = last[line] / (1 - POLE) + (c[at] - last[line]) / (1 - POLE * POLE);
    }
    for (int at = end - step; at >= start; at -= step) {
      carry(at, step, across, lines);
    }
  }

  private void carry(int first, int offset, int across, int lines) {
    float[] c = coefficients;
    for (int line = 0, at = first; line < lines; line++, at += across) {
      c[at] += POLE * c[at + offset];
    }
  }
}
