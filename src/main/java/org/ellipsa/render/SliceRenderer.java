package org.ellipsa.render;

import org.ellipsa.filter.Denoiser;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.scene.GlyphLayer;
import org.ellipsa.render.internal.scene.SliceScene;
import org.ellipsa.render.internal.slice.SliceLayout;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * Draws one slice of a field. Any thread may call it. It reads only the voxels in sight, so a new
 * field costs no more than an old one.
 */
public final class SliceRenderer {
  private final Workers workers;

  public SliceRenderer(Workers workers) {
    this.workers = workers;
  }

  /** How opaque glyphs are in a pane of this size: 0 when zoomed out, 1 when zoomed in. */
  public static double glyphOpacity(SliceView view, Style style, int width, int height) {
    return GlyphLayer.opacity(SliceLayout.of(view, width, height), style);
  }

  /** The background's colours in a pane of this size; they are dimmer under glyphs. */
  public static ColourScale scale(SliceView view, Style style, int width, int height) {
    return new ColourScale(style, glyphOpacity(view, style, width, height));
  }

  /**
   * Fills the first {@code width × height} pixels with an opaque picture. Marks take a pass over
   * the whole original, to find its impossible tensors.
   *
   * @param original what difference maps and marks refer to; if it is the field itself, there is no
   *     difference to show and FA takes its place
   * @throws IllegalArgumentException if a field is not on the view's grid
   */
  public void render(
      TensorField field,
      TensorField original,
      SliceView view,
      Style style,
      int[] pixels,
      int width,
      int height) {
    scene(field, original, style).paint(Canvas.of(pixels, width, height), view, style, workers);
  }

  SliceScene scene(TensorField field, TensorField original, Style style) {
    return SliceScene.of(field, original)
        .withMarked(style.markRepaired() ? new Denoiser(original, workers).repaired() : null);
  }
}
