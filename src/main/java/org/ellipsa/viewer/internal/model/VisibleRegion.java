package org.ellipsa.viewer.internal.model;

import java.util.Arrays;
import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import org.ellipsa.render.SliceView;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.VoxelBox;

/** Works out which voxels the panes draw. */
final class VisibleRegion {
  private VisibleRegion() {}

  /** A box for each plane that a pane shows; none while there is no picture. */
  static ObservableValue<List<VoxelBox>> of(DisplayModel display) {
    return Bindings.createObjectBinding(
        () -> boxes(display), display.view(), display.size(), display.style());
  }

  private static List<VoxelBox> boxes(DisplayModel display) {
    SliceView view = display.view().get();
    if (view == null || display.size().get().isEmpty()) {
      return List.of();
    }
    double reach = Math.max(1, display.style().get().glyphSize());
    return view.planes().stream()
        .map(plane -> box(plane, display.width(), display.height(), reach))
        .toList();
  }

  /**
   * The box takes in the cursor, whose numbers are shown even when it is out of sight.
   *
   * @param reach from how many cells beyond the edge a glyph or a smooth map shows in the picture
   */
  private static VoxelBox box(SliceView view, double width, double height, double reach) {
    SliceView.Cell cursor = view.cellOf(view.cursor(), width, height);
    double margin = reach * Math.max(cursor.width(), cursor.height());
    int left = (int) Math.floor((-margin - cursor.x()) / cursor.width());
    int top = (int) Math.floor((-margin - cursor.y()) / cursor.height());
    int right = (int) Math.floor((width + margin - cursor.x()) / cursor.width());
    int bottom = (int) Math.floor((height + margin - cursor.y()) / cursor.height());
    int one = view.withCursorMoved(Math.min(0, left), Math.min(0, top)).cursor();
    int other = view.withCursorMoved(Math.max(0, right), Math.max(0, bottom)).cursor();
    Grid grid = view.grid();
    int[] first = new int[3];
    int[] last = new int[3];
    Arrays.setAll(
        first, axis -> Math.min(grid.coordinate(one, axis), grid.coordinate(other, axis)));
    Arrays.setAll(last, axis -> Math.max(grid.coordinate(one, axis), grid.coordinate(other, axis)));
    return new VoxelBox(first, last);
  }
}
