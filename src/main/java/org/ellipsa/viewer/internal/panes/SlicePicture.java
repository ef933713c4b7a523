package org.ellipsa.viewer.internal.panes;

import org.ellipsa.render.SliceRenderer;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.Style;
import org.ellipsa.viewer.internal.controls.PixelView;
import org.ellipsa.viewer.internal.display.PictureSize;
import org.ellipsa.volume.Plane;
import org.ellipsa.volume.TensorField;
import org.jspecify.annotations.Nullable;

/** A rendered slice that is drawn again only when its pixels would change. */
final class SlicePicture extends PixelView {
  private final SliceRenderer renderer;
  private int[] scratch = new int[0];
  private @Nullable Key drawn;

  /** All that the pixels depend on, which the cursor's place within the slice is not. */
  private record Key(
      TensorField field,
      TensorField original,
      Plane plane,
      int slice,
      boolean radiological,
      SliceView.Cell corner,
      Style style,
      PictureSize size) {}

  SlicePicture(SliceRenderer renderer) {
    this.renderer = renderer;
  }

  void draw(
      TensorField field, TensorField original, SliceView view, Style style, PictureSize size) {
    int width = size.pixelWidth();
    int height = size.pixelHeight();
    SliceView.Cell corner = view.cellOf(0, width, height);
    Key key =
        new Key(
            field, original, view.plane(), view.slice(), view.radiological(), corner, style, size);
    if (key.equals(drawn)) {
      return;
    }
    if (scratch.length < width * height) {
      scratch = new int[width * height];
    }
    // Not straight into the image, which JavaFX may still be painting on another thread.
    renderer.render(field, original, view, style, scratch, width, height);
    show(scratch, width, height, size.scale());
    drawn = key;
  }

  @Override
  public void clear() {
    drawn = null;
    super.clear();
  }
}
