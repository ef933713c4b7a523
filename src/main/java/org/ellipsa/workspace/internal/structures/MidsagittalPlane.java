package org.ellipsa.workspace.internal.structures;

import java.util.stream.IntStream;
import org.ellipsa.space.Roi;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.volume.Grid;

/**
 * The plane n·x = d between the hemispheres, in scanner RAS and mm.
 *
 * @param normal of unit length, towards the subject's right
 */
public record MidsagittalPlane(Vec3 normal, double offset) {
  /** In mm; positive on the subject's right. */
  public double distanceTo(Vec3 point) {
    return normal.dot(point) - offset;
  }

  public Vec3 reflect(Vec3 point) {
    return point.minus(normal.times(2 * distanceTo(point)));
  }

  /** The voxels of a region's grid whose centres are mirror images of points in the region. */
  public Roi reflect(Roi region) {
    Grid grid = region.grid();
    VoxelSpace space = VoxelSpace.of(grid);
    return Roi.of(
        grid,
        IntStream.range(0, grid.voxelCount())
            .filter(
                voxel -> {
                  Vec3 image = reflect(space.centreOf(voxel));
                  return region.containsPoint(image.x(), image.y(), image.z());
                }));
  }
}
