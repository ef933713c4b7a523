package org.ellipsa.render.internal.tracts;

import java.util.BitSet;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.scene.Borders;
import org.ellipsa.render.internal.scene.Overlay;
import org.ellipsa.render.internal.slice.SliceLayout;
import org.ellipsa.space.Roi;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Workers;

/** A region's border in the slices of a grid. A slice that misses the region costs nothing. */
public final class RegionOutline implements Overlay {
  private final Borders borders;

  /** Along each voxel axis, the slices that cut the region. */
  private final BitSet[] slices = {new BitSet(), new BitSet(), new BitSet()};

  /** The colour is opaque ARGB. */
  public RegionOutline(Roi region, Grid grid, int colour) {
    Roi here = region.on(grid);
    borders = new Borders(voxel -> here.contains(voxel) ? 1 : 0, any -> colour);
    for (int axis = 0; axis < 3; axis++) {
      int through = axis;
      here.voxels().forEach(voxel -> slices[through].set(grid.coordinate(voxel, through)));
    }
  }

  @Override
  public void paint(Canvas pane, SliceLayout slice, Workers workers) {
    if (slices[slice.axes().through()].get(slice.slice())) {
      borders.paint(pane, slice, workers);
    }
  }
}
