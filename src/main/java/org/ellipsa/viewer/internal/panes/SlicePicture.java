package org.ellipsa.viewer.internal.panes;

import org.ellipsa.render.SliceView;
import org.ellipsa.render.Style;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.scene.SliceScene;
import org.ellipsa.viewer.internal.controls.PixelView;
import org.ellipsa.viewer.internal.display.PictureSize;
import org.ellipsa.volume.Plane;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/** A rendered slice that is drawn again only when its pixels would change. */
final class SlicePicture extends PixelView {
  private final Workers workers;
  private int[] scratch = new int[0];
  private @Nullable Key drawn;

  /** All that the pixels depend on, which the cursor's place within the slice is not. */
  private record Key(
      SliceScene scene,
      Plane plane,
      int slice,
      boolean radiological,
      SliceView.Cell corner,
      Style style,
      PictureSize size) {}

  SlicePicture(Workers workers) {
    this.workers = workers;
  }

  void draw(SliceScene scene, SliceView view, Style style, PictureSize size) {
    int width = size.pixelWidth();
    int height = size.pixelHeight();
    SliceView.Cell corner = view.cellOf(0, width, height);
    Key key = new Key(scene, view.plane(), view.slice(), view.radiological(), corner, style, size);
    if (key.equals(drawn)) {
      return;
    }
    if (scratch.length < width * height) {
      scratch = new int[width * height];
    }
    // Not straight into the image, which JavaFX may still be painting on another thread.
    scene.paint(Canvas.of(scratch, width, height), view, style, workers);
    show(scratch, width, height, size.scale());
    drawn = key;
  }

  @Override
  public void clear() {
    drawn = null;
    super.clear();
  }
}
