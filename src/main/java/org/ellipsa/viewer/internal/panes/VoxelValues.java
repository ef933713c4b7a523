package org.ellipsa.viewer.internal.panes;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ellipsa.render.SliceView;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;

/** One voxel's tensor in words. Diffusivities are in µm²/ms, and the direction in scanner axes. */
public record VoxelValues(String fa, String md, String eigenvalues, String direction) {
  public static final VoxelValues NONE = new VoxelValues("–", "–", "–", "–");

  public static VoxelValues of(TensorField field, int voxel) {
    if (!field.foreground().contains(voxel)) {
      return NONE;
    }
    Eigensystem tensor = new Eigensystem().of(field, voxel);
    return new VoxelValues(
        Numbers.fixed(tensor.fractionalAnisotropy(), 2),
        Numbers.fixed(Numbers.shown(ScalarMap.MD, tensor), 2),
        IntStream.range(0, 3)
            .mapToObj(rank -> Numbers.fixed(Numbers.DIFFUSIVITY_SCALE * tensor.value(rank), 2))
            .collect(Collectors.joining("  ")),
        Numbers.anatomical(direction(tensor), 2));
  }

  /** The cursor's place in the scanner, as in "R 12.0 P 3.5 S 20.0 mm", and its indices. */
  public static String position(SliceView view) {
    Grid grid = view.grid();
    int x = grid.coordinate(view.cursor(), 0);
    int y = grid.coordinate(view.cursor(), 1);
    int z = grid.coordinate(view.cursor(), 2);
    return Numbers.anatomical(grid.toScanner(x, y, z), 1)
        + (" mm  ·  voxel " + x + ", " + y + ", " + z);
  }

  /** Its sign is arbitrary; a positive largest coordinate lets panes be compared. */
  private static double[] direction(Eigensystem tensor) {
    double largest = 0;
    for (int axis = 0; axis < 3; axis++) {
      if (Math.abs(tensor.vector(0, axis)) > Math.abs(largest)) {
        largest = tensor.vector(0, axis);
      }
    }
    double sign = Math.signum(largest);
    return IntStream.range(0, 3).mapToDouble(axis -> sign * tensor.vector(0, axis)).toArray();
  }
}
