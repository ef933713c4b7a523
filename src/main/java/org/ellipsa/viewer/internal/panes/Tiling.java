package org.ellipsa.viewer.internal.panes;

import org.ellipsa.render.SliceView;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.volume.Plane;
import org.jspecify.annotations.Nullable;

/**
 * How the pictures of a pane share it: in a row or in a column, whichever shows them larger.
 *
 * @param width that of one picture, in layout units
 * @param crop as in {@link PictureSize}
 */
record Tiling(int count, boolean row, double width, double height, double crop) {
  private static final double GAP = 3;
  private static final double LOWEST = 0.5;

  /** A cropped picture is drawn at a higher zoom, which must stay within the view's limit. */
  private static final double HIGHEST_ZOOM = SliceView.MAX_ZOOM * LOWEST;

  /** The tiling of a pane of this size for a view's planes. */
  static Tiling of(@Nullable SliceView view, double width, double height) {
    if (view == null || !view.threePlanes()) {
      return new Tiling(1, true, width, height, 0);
    }
    Tiling row = new Tiling(3, true, Math.max(0, Math.floor((width - 2 * GAP) / 3)), height, 0);
    double axial = Math.max(0, Math.floor((height - 2 * GAP) / (1 + 2 * lowness(view))));
    Tiling column = new Tiling(3, false, width, axial, Math.ceil(axial * (1 - lowness(view)) / 2));
    return row.magnification(view) >= column.magnification(view) ? row : column;
  }

  /** The height of the coronal and sagittal pictures, as a share of the axial one's. */
  static double lowness(SliceView view) {
    double lengthOverHeight = view.withThreePlanes(false).withPlane(Plane.SAGITTAL).aspect();
    return view.zoom() > HIGHEST_ZOOM ? 1 : Numbers.clamp(1 / lengthOverHeight, LOWEST, 1);
  }

  double left(int place) {
    return row ? place * (width + GAP) : 0;
  }

  /** Before cropping. */
  double top(int place) {
    return row || place == 0 ? 0 : place * (height + GAP) - (2 * place - 1) * crop;
  }

  private double magnification(SliceView view) {
    return view.fitted().pixelsPerMillimetre(width, height);
  }
}
