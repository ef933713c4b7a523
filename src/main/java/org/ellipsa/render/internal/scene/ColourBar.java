package org.ellipsa.render.internal.scene;

import org.ellipsa.render.Background;
import org.ellipsa.render.Style;
import org.ellipsa.render.internal.pixels.Colours;
import org.ellipsa.space.Vec3;
import org.jspecify.annotations.Nullable;

/** What the greys or colours under the glyphs mean, for the window's legend and a figure's key. */
public final class ColourBar {
  private final String title;
  private final Palette colours;
  private final boolean directional;

  private ColourBar(String title, Palette colours, boolean directional) {
    this.title = title;
    this.colours = colours;
    this.directional = directional;
  }

  /**
   * The scale of the map as it is drawn, or that of an underlay which hides the map.
   *
   * @param tracts whether an overlay {@linkplain Overlay#leads leads}
   */
  public static ColourBar of(
      Style style, @Nullable Underlay underlay, boolean tracts, double glyphOpacity) {
    double opacity =
        underlay != null && underlay.showsWith(style.background()) ? underlay.opacity() : 0;
    if (underlay != null && opacity == 1) {
      // An underlay's greys are those of a diffusivity with nothing over it.
      Style greys = style.withBackground(Background.MD).withWindow(underlay.low(), underlay.high());
      return new ColourBar("Underlay", Palette.under(0, greys), false);
    }
    boolean standsIn =
        style.background() == Background.FA
            && LayerStack.colourShare(style, tracts, glyphOpacity) > 0.5;
    Background map = standsIn ? Background.COLOUR_FA : style.background();
    String unit = map.unit().isEmpty() ? "" : " (" + map.unit() + ")";
    String share = opacity > 0 ? " + " + Math.round(100 * opacity) + " % underlay" : "";
    return new ColourBar(
        map.label() + unit + share,
        Palette.under(glyphOpacity, tracts, style),
        map == Background.COLOUR_FA);
  }

  public String title() {
    return title;
  }

  /** Whether the map's hue stands for a direction, and only its brightness for the value. */
  public boolean isDirectional() {
    return directional;
  }

  /** The colour at a share of the way along the bar, from 0 to 1. */
  public int colourAt(double share) {
    return colourAt(share, 0);
  }

  /** The same at a share of the way down: colour FA has a stripe for each of the scanner's axes. */
  public int colourAt(double share, double down) {
    Vec3 axis = Vec3.ZERO.with(Math.min(2, (int) (3 * down)), 1);
    return directional
        ? colours.shade(Colours.ofDirection(axis), colours.valueAt(share))
        : colours.colourAt(share);
  }

  public String labelAt(double share) {
    return colours.labelAt(share);
  }
}
