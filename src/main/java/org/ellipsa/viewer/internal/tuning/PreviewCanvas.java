package org.ellipsa.viewer.internal.tuning;

import java.util.Map;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.VoxelBox;

/**
 * Planes of a whole volume into which previews are pasted, so that they are drawn like any result.
 * Allocating such planes for each move of a slider would take longer than filtering what is in
 * sight. The JavaFX thread alone writes and draws them, one field at a time.
 */
final class PreviewCanvas {
  private float[][] planes = new float[TensorField.COMPONENTS][0];

  /** Makes room for a number of voxels; none frees the memory. */
  void resize(int voxels) {
    if (planes[0].length != voxels) {
      planes = new float[TensorField.COMPONENTS][voxels];
    }
  }

  /** A field that is right within the boxes, and only until the next is made. */
  TensorField with(TensorField like, Map<VoxelBox, TensorField> parts) {
    resize(like.grid().voxelCount());
    parts.forEach((box, part) -> paste(part, box, like.grid()));
    return like.withPlanes(planes);
  }

  private void paste(TensorField part, VoxelBox box, Grid whole) {
    for (int z = 0; z < box.size(2); z++) {
      for (int y = 0; y < box.size(1); y++) {
        int from = part.grid().index(0, y, z);
        int to = whole.index(box.first(0), box.first(1) + y, box.first(2) + z);
        for (int component = 0; component < planes.length; component++) {
          System.arraycopy(part.plane(component), from, planes[component], to, box.size(0));
        }
      }
    }
  }
}
