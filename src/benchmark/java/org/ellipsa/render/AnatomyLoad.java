package org.ellipsa.render;

import javafx.beans.property.ReadOnlyObjectWrapper;
import org.ellipsa.render.internal.scene.Borders;
import org.ellipsa.render.internal.scene.Overlay;
import org.ellipsa.render.internal.scene.Underlay;
import org.ellipsa.space.Grids;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.viewer.internal.display.PaneExtras;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;

/** An underlay and labels that cost as much to draw as a FreeSurfer subject's, for any scan. */
public record AnatomyLoad(Underlay underlay, Overlay outlines) {
  private static final int SIDE = 256;

  /** In voxels; a cortical label is thinner, but has no border with itself. */
  private static final int LABEL_SIDE = 6;

  /** 256³ voxels over the whole scan, tilted and in another voxel order, and a mosaic of labels. */
  public static AnatomyLoad on(TensorField field) {
    Grid grid = field.grid();
    double step = 1.3 * grid.size(1) * grid.spacing(1) / SIDE;
    Grid tilted =
        Grids.stored(Grids.turned(Grid.aligned(SIDE, SIDE, SIDE, step, step, step), 0, 12), 27);
    double[] affine = tilted.affine();
    double[] middle = grid.toScanner(grid.size(0) / 2.0, grid.size(1) / 2.0, grid.size(2) / 2.0);
    float[] values = new float[tilted.voxelCount()];
    for (int voxel = 0; voxel < values.length; voxel++) {
      values[voxel] = voxel % 251;
    }
    int[] labels = new int[grid.voxelCount()];
    for (int axis = 0; axis < 3; axis++) {
      affine[4 * axis + 3] += middle[axis];
      for (int voxel : field.foreground().voxels()) {
        labels[voxel] = 100 * labels[voxel] + 1 + grid.coordinate(voxel, axis) / LABEL_SIDE;
      }
    }
    ScalarImage image = new ScalarImage(new Grid(SIDE, SIDE, SIDE, affine), values);
    return new AnatomyLoad(
        Underlay.of(image), new Borders(voxel -> labels[voxel], label -> 0xFF808080 | label));
  }

  /** Puts both into a window's panes, on JavaFX's thread. */
  public void addTo(PaneExtras panes) {
    panes.setUnderlay(underlay);
    panes.addOverlay(new ReadOnlyObjectWrapper<>(outlines));
  }
}
