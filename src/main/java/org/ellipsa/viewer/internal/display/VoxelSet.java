package org.ellipsa.viewer.internal.display;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import javafx.geometry.Point2D;
import org.ellipsa.render.SliceView;

/** An immutable set of voxels that is small beside its grid, such as a drawn region. */
public final class VoxelSet {
  public static final VoxelSet EMPTY = new VoxelSet(IntStream.empty());

  private final int[] ascending;

  public VoxelSet(IntStream voxels) {
    ascending = voxels.sorted().distinct().toArray();
  }

  /** The voxels of a view's slice whose centres lie inside an outline, or else under its start. */
  public static VoxelSet inside(
      List<Point2D> outline, SliceView view, double width, double height) {
    return new VoxelSet(Lasso.inside(outline, view, width, height).voxels());
  }

  /** The cursor's voxel and its eight neighbours in the slice. */
  public static VoxelSet aroundCursor(SliceView view) {
    return new VoxelSet(
        IntStream.range(0, 9).map(i -> view.withCursorMoved(i % 3 - 1, i / 3 - 1).cursor()));
  }

  public VoxelSet plus(VoxelSet others) {
    return new VoxelSet(IntStream.concat(voxels(), others.voxels()));
  }

  public VoxelSet minus(VoxelSet others) {
    return new VoxelSet(voxels().filter(voxel -> !others.contains(voxel)));
  }

  public boolean contains(int voxel) {
    return Arrays.binarySearch(ascending, voxel) >= 0;
  }

  public boolean isEmpty() {
    return ascending.length == 0;
  }

  public IntStream voxels() {
    return Arrays.stream(ascending);
  }

  /** Those of the voxels that are in a view's slice. */
  public IntStream within(SliceView view) {
    int through = view.grid().voxelAxis(view.plane().normal());
    return voxels().filter(voxel -> view.grid().coordinate(voxel, through) == view.slice());
  }
}
