package org.ellipsa.space.internal;

/** Trilinear interpolation of an array whose first axis is the fastest. It allocates nothing. */
public final class Trilinear {
  private Trilinear() {}

  /**
   * The value at a position in voxels, at most half a voxel off the grid. In the outer half of an
   * edge voxel, both neighbours are that voxel.
   */
  public static float at(float[] values, int nx, int ny, int nz, float x, float y, float z) {
    int i = (int) x;
    int j = (int) y;
    int k = (int) z;
    int stepX = x > 0 && i + 1 < nx ? 1 : 0;
    int stepY = y > 0 && j + 1 < ny ? nx : 0;
    int stepZ = z > 0 && k + 1 < nz ? nx * ny : 0;
    return inCell(values, i + nx * (j + ny * k), stepX, stepY, stepZ, x - i, y - j, z - k);
  }

  /**
   * The value between eight entries: one corner, and those that the steps lead to. The shares u, v
   * and w of each step are from 0 to 1.
   */
  public static float inCell(
      float[] values, int corner, int stepX, int stepY, int stepZ, float u, float v, float w) {
    float below = bilinear(values, corner, stepX, stepY, u, v);
    return below + w * (bilinear(values, corner + stepZ, stepX, stepY, u, v) - below);
  }

  private static float bilinear(float[] values, int at, int stepX, int stepY, float u, float v) {
    float near = values[at] + u * (values[at + stepX] - values[at]);
    float far = values[at + stepY] + u * (values[at + stepY + stepX] - values[at + stepY]);
    return near + v * (far - near);
  }
}
