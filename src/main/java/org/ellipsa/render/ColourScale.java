package org.ellipsa.render;

import org.ellipsa.render.internal.scene.Palette;

/** What the colours of a background mean: everything that a colour bar shows. */
public final class ColourScale {
  private final Background map;
  private final Palette palette;

  ColourScale(Style style, double glyphOpacity) {
    map = style.background();
    palette = Palette.under(glyphOpacity, style);
  }

  /** The quantity and its unit, as in "Mean diffusivity (µm²/ms)". */
  public String title() {
    String name = map == Background.COLOUR_FA ? Background.FA.label() : map.label();
    return map.unit().isEmpty() ? name : name + " (" + map.unit() + ")";
  }

  /** The colour at a share of the way along the bar, from 0 to 1. */
  public int colourAt(double share) {
    return palette.colourAt(share);
  }

  /** The value at a share of the way along the bar, to three figures. */
  public String labelAt(double share) {
    return palette.labelAt(share);
  }
}
