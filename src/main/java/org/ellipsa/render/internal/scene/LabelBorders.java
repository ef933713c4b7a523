package org.ellipsa.render.internal.scene;

import org.ellipsa.io.internal.scalar.LookUpTable;
import org.ellipsa.measure.internal.regions.Parcellation;
import org.ellipsa.render.internal.pixels.Colours;

/** The outlines of labels, in their table's colours or else in hues that tell neighbours apart. */
public final class LabelBorders {
  /** The golden angle, in turns: no two of any run of labels get a like hue. */
  private static final double HUE_STEP = 0.381966;

  /** Pale, so that an outline is not taken for a fibre's direction. */
  private static final double PALEST_CHANNEL = 0.4;

  private LabelBorders() {}

  public static Overlay of(Parcellation labels, LookUpTable table) {
    return new Borders(labels::labelOf, label -> colourOf(label, labels, table));
  }

  /**
   * Opaque. Hues go by the order of the labels, so that a few are far apart whatever their numbers.
   */
  public static int colourOf(int label, Parcellation labels, LookUpTable table) {
    double hue = 0.15 + labels.placeOf(label) * HUE_STEP;
    return table
        .colourOf(label)
        .orElseGet(() -> Colours.of(channel(hue), channel(hue - 1 / 3.0), channel(hue + 1 / 3.0)));
  }

  /** A primary colour's share in a hue that is so many turns away from it. */
  private static double channel(double turns) {
    double share = Colours.clamp(2 - 6 * Math.abs(turns - Math.rint(turns)));
    return PALEST_CHANNEL + (1 - PALEST_CHANNEL) * share;
  }
}
