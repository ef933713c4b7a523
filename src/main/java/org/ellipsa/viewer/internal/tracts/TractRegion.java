package org.ellipsa.viewer.internal.tracts;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.ellipsa.render.internal.scene.Borders;
import org.ellipsa.space.PlacedMask;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.display.VoxelSet;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.jspecify.annotations.Nullable;

/**
 * A region that seeds or selects streamlines.
 *
 * @param mask on the scan's grid, unless it comes from a file
 * @param file null unless it was read from one
 */
record TractRegion(Role role, String name, Mask mask, @Nullable Path file) {
  /** A click stands for a ball of this radius, in voxels: one voxel alone is mostly its noise. */
  private static final double BALL = 1.5;

  /** A drawn region, named by the place of its middle. */
  static TractRegion drawn(Role role, Grid grid, VoxelSet voxels) {
    double[] middle = new double[3];
    Arrays.setAll(
        middle,
        axis -> voxels.voxels().map(voxel -> grid.coordinate(voxel, axis)).average().orElseThrow());
    String place = Numbers.anatomical(grid.toScanner(middle[0], middle[1], middle[2]), 0);
    return new TractRegion(role, place + " mm", Mask.where(grid, voxels::contains), null);
  }

  /** A voxel and those of its 26 neighbours that are near enough. */
  static VoxelSet ballAround(Grid grid, int centre) {
    VoxelSpace space = VoxelSpace.of(grid);
    double radius = BALL * Math.min(grid.spacing(0), Math.min(grid.spacing(1), grid.spacing(2)));
    IntStream.Builder neighbours = IntStream.builder();
    for (int i = 0; i < 27; i++) {
      int x = grid.coordinate(centre, 0) + i % 3 - 1;
      int y = grid.coordinate(centre, 1) + i / 3 % 3 - 1;
      int z = grid.coordinate(centre, 2) + i / 9 - 1;
      if (grid.contains(x, y, z)) {
        neighbours.add(grid.index(x, y, z));
      }
    }
    return new VoxelSet(
        neighbours
            .build()
            .filter(
                voxel -> space.centreOf(voxel).minus(space.centreOf(centre)).length() < radius));
  }

  /** What is left when voxels of the scan are rubbed out. A file's region stays as it is. */
  TractRegion minus(VoxelSet voxels) {
    if (file != null || voxels.voxels().noneMatch(mask::contains)) {
      return this;
    }
    Mask rest = Mask.where(mask.grid(), voxel -> mask.contains(voxel) && !voxels.contains(voxel));
    return new TractRegion(role, name, rest, null);
  }

  /** Its border in the slices of a grid. */
  Borders outlineOn(Grid grid) {
    PlacedMask placed = new PlacedMask(mask);
    VoxelSpace space = VoxelSpace.of(grid);
    IntPredicate inside =
        mask.grid().matches(grid)
            ? mask::contains
            : voxel -> placed.contains(space.centreOf(voxel));
    return new Borders(voxel -> inside.test(voxel) ? 1 : 0, region -> role.colour);
  }
}
