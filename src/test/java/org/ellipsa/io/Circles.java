package org.ellipsa.io;

import java.util.Random;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;

/**
 * A wall whose fibres run round an axis, as in a heart or a wound phantom. Lengths are in voxels of
 * the plane.
 *
 * @param thickness of a slice
 * @param helix in degrees: the fibres climb at this angle inside the wall, and fall at it outside
 * @param excess of the diffusivity along the fibres, as a share of that across them
 * @param noise as a share of the diffusivity across them
 */
record Circles(
    double inner,
    double outer,
    int slices,
    double thickness,
    double helix,
    double excess,
    double noise,
    Body body) {

  enum Body {
    TUBE,
    TUBE_IN_WATER,
    /** Half a hollow ellipsoid, like a ventricle. */
    CUP
  }

  static Circles random(Random random) {
    double outer = random.nextDouble(7, 24);
    return new Circles(
        outer * random.nextDouble(0, 0.8),
        outer,
        random.nextInt(3, 25),
        random.nextBoolean() ? 1 : random.nextDouble(1, 3),
        random.nextBoolean() ? 0 : random.nextDouble(0, 70),
        random.nextDouble(0.8, 4),
        random.nextDouble(0, 0.12),
        Body.values()[random.nextInt(3)]);
  }

  TensorField field() {
    int side = 2 * (int) outer + 4;
    Grid grid = Grid.aligned(side, side + 1, slices, 2, 2, 2 * thickness);
    Random random = new Random(1);
    float[][] planes = new float[TensorField.COMPONENTS][grid.voxelCount()];
    for (int voxel = 0; voxel < grid.voxelCount(); voxel++) {
      double x = grid.coordinate(voxel, 0) - side / 2.0 + 0.4;
      double y = grid.coordinate(voxel, 1) - side / 2.0 + 0.1;
      double z = body == Body.CUP ? outer * grid.coordinate(voxel, 2) / slices : 0;
      double radius = Math.hypot(x, y);
      double depth = (Math.hypot(radius, z) - inner) / (outer - inner);
      boolean wall = depth >= 0 && depth <= 1;
      double climb = Math.toRadians(helix * (1 - 2 * depth));
      double[] fibre = {
        -y / radius * Math.cos(climb), x / radius * Math.cos(climb), Math.sin(climb)
      };
      for (int row = 0, at = 0; row < 3 && (wall || body == Body.TUBE_IN_WATER); row++) {
        for (int column = row; column < 3; column++) {
          double across = row == column ? (wall ? 1 : 3) : 0;
          double along = wall ? excess * fibre[row] * fibre[column] : 0;
          planes[at++][voxel] = (float) (6e-4 * (across + along + noise * random.nextGaussian()));
        }
      }
    }
    return new TensorField(grid, planes);
  }
}
