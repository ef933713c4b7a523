package org.ellipsa.render.internal.scene;

import java.util.List;
import org.ellipsa.render.Background;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.Style;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.slice.SliceLayout;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * All that one pane has to show, in whichever slice and style. Equal scenes give equal pictures.
 *
 * @param original what difference maps refer to; if it is the field itself, there is no difference
 *     to show and FA takes its place
 * @param marked the voxels to frame as repaired; null for none
 * @param overlays from the lowest to the uppermost
 */
public record SliceScene(
    TensorField field,
    TensorField original,
    @Nullable Mask marked,
    @Nullable Underlay underlay,
    List<Overlay> overlays) {

  /** Tensors alone. */
  public static SliceScene of(TensorField field, TensorField original) {
    return new SliceScene(field, original, null, null, List.of());
  }

  public SliceScene withMarked(@Nullable Mask repaired) {
    return new SliceScene(field, original, repaired, underlay, overlays);
  }

  /** Whether the map gives way to any overlay. */
  public boolean givesWay() {
    return overlays.stream().anyMatch(Overlay::leads);
  }

  /** Whether any overlay's colours stand for directions. */
  public boolean hasDirectionsOver() {
    return overlays.stream().anyMatch(Overlay::showsDirections);
  }

  /**
   * Fills a pane with an opaque picture. It reads only the voxels in sight.
   *
   * @throws IllegalArgumentException if a field is not on the view's grid
   */
  public void paint(Canvas pane, SliceView view, Style style, Workers workers) {
    paint(
        pane,
        view,
        style,
        GlyphLayer.opacity(SliceLayout.of(view, pane.width, pane.bottom), style),
        workers);
  }

  /** The same with glyphs as opaque as they are in a picture of another size. */
  public void paint(
      Canvas pane, SliceView view, Style style, double glyphOpacity, Workers workers) {
    if (!field.grid().matches(view.grid()) || !original.grid().matches(view.grid())) {
      throw new IllegalArgumentException("The tensors are on another grid than the view.");
    }
    if (pane.width == 0 || pane.bottom == 0) {
      return;
    }
    boolean nothingToCompare = style.background().isDifference() && field.equals(original);
    Style shown = nothingToCompare ? style.withBackground(Background.FA) : style;
    SliceLayout layout = SliceLayout.of(view, pane.width, pane.bottom);
    new LayerStack(this, layout, shown, glyphOpacity, pane, workers).paint();
    overlays.forEach(overlay -> overlay.paint(pane, layout, workers));
  }
}
