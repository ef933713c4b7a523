package org.ellipsa.render.internal.scene;

import org.ellipsa.render.Background;
import org.ellipsa.render.ColourScale;
import org.ellipsa.render.GlyphKind;
import org.ellipsa.render.SliceRenderer;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.Style;
import org.jspecify.annotations.Nullable;

/** What the greys or colours under the glyphs mean, for the window's legend and a figure's key. */
public record ColourBar(String title, ColourScale scale) {
  /** The map's scale in pictures of a size, or that of an underlay which hides the map. */
  public static ColourBar of(
      SliceView view, Style style, @Nullable Underlay underlay, int width, int height) {
    ColourScale map = SliceRenderer.scale(view, style, width, height);
    if (underlay == null || !underlay.showsWith(style.background())) {
      return new ColourBar(map.title(), map);
    }
    if (underlay.opacity() < 1) {
      long percent = Math.round(100 * underlay.opacity());
      return new ColourBar(map.title() + " + " + percent + " % underlay", map);
    }
    // An underlay's greys are those of a diffusivity with no glyphs to dim it.
    Style greys =
        style
            .withGlyph(GlyphKind.NONE)
            .withBackground(Background.MD)
            .withWindow(underlay.low(), underlay.high());
    return new ColourBar("Underlay", SliceRenderer.scale(view, greys, width, height));
  }
}
