package org.ellipsa.render.internal.scene;

import org.ellipsa.render.Background;
import org.ellipsa.render.ColourScale;
import org.ellipsa.render.SliceRenderer;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.Style;
import org.jspecify.annotations.Nullable;

/** What the greys or colours under the glyphs mean, for the window's legend and a figure's key. */
public final class ColourBar {
  private final String title;
  private final ColourScale numbers;
  private final Palette colours;

  private ColourBar(String title, ColourScale numbers, Palette colours) {
    this.title = title;
    this.numbers = numbers;
    this.colours = colours;
  }

  /**
   * The map's scale in pictures of a size, or that of an underlay which hides the map.
   *
   * @param covered whether an overlay {@linkplain Overlay#showsDirections shows directions}
   */
  public static ColourBar of(
      SliceView view,
      Style style,
      @Nullable Underlay underlay,
      boolean covered,
      int width,
      int height) {
    double opacity =
        underlay != null && underlay.showsWith(style.background()) ? underlay.opacity() : 0;
    if (underlay != null && opacity == 1) {
      // An underlay's greys are those of a diffusivity with nothing over it.
      Style greys = style.withBackground(Background.MD).withWindow(underlay.low(), underlay.high());
      return new ColourBar(
          "Underlay", SliceRenderer.scale(view, greys, width, height), Palette.under(0, greys));
    }
    ColourScale map = SliceRenderer.scale(view, style, width, height);
    String share = opacity > 0 ? " + " + Math.round(100 * opacity) + " % underlay" : "";
    double cover = covered ? 1 : SliceRenderer.glyphOpacity(view, style, width, height);
    return new ColourBar(map.title() + share, map, Palette.under(cover, style));
  }

  public String title() {
    return title;
  }

  /** The colour at a share of the way along the bar, from 0 to 1. */
  public int colourAt(double share) {
    return colours.colourAt(share);
  }

  public String labelAt(double share) {
    return numbers.labelAt(share);
  }
}
