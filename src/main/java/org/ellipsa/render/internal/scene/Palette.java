package org.ellipsa.render.internal.scene;

import java.math.BigDecimal;
import java.math.MathContext;
import org.ellipsa.render.Background;
import org.ellipsa.render.Style;
import org.ellipsa.render.internal.pixels.Colours;

/** The colours of a background's values, within its window. */
public final class Palette {
  private static final int[] GREY = {Colours.BLACK, 0xFFFFFFFF};

  /** Dark at no change, so that whatever a filter did stands out; safe for colour-blind eyes. */
  private static final int[] DIVERGING = {
    0xFFC8F0FF, 0xFF4FA8F0, 0xFF27589E, 0xFF1B1C21, 0xFF9A4420, 0xFFEE8C32, 0xFFFFEDB0
  };

  /** Grows steadily lighter, so that it also reads in grey print. */
  private static final int[] HEAT = {
    0xFF14102A, 0xFF45166E, 0xFF8C2670, 0xFFD04648, 0xFFF68C1E, 0xFFF9D050, 0xFFFFFBD0
  };

  /** How much of its brightness a map gives up so that glyphs stand out from it. */
  private static final double DIMMING = 0.7;

  /** Streamlines need less: regions are drawn on the anatomy between them. */
  private static final double DIMMING_UNDER_TRACTS = 0.25;

  private final Style style;
  private final double brightness;
  private final int[] stops;

  private Palette(Style style, double brightness) {
    this.style = style;
    this.brightness = brightness;
    Background map = style.background();
    this.stops = map == Background.FA_CHANGE ? DIVERGING : map.isDifference() ? HEAT : GREY;
  }

  /** A style's colours under glyphs that are this opaque, from 0 to 1. */
  public static Palette under(double glyphOpacity, Style style) {
    return under(glyphOpacity, false, style);
  }

  static Palette under(double glyphOpacity, boolean tracts, Style style) {
    double dimming = Math.max(DIMMING * glyphOpacity, tracts ? DIMMING_UNDER_TRACTS : 0);
    return new Palette(style, style.background().isDifference() ? 1 : 1 - dimming);
  }

  /** The value at a share of the way along the bar, to three figures. */
  public String labelAt(double share) {
    BigDecimal rounded = new BigDecimal(valueAt(share), new MathContext(3));
    return rounded.stripTrailingZeros().toPlainString().replace('-', '−');
  }

  /** The colour at a share of the way along the bar, from 0 to 1. */
  public int colourAt(double share) {
    double position = Colours.clamp(centred(Colours.clamp(share))) * (stops.length - 1);
    int below = Math.min((int) position, stops.length - 2);
    return dimmed(Colours.blend(stops[below], stops[below + 1], position - below));
  }

  /** The colour of a value in the background's unit. */
  int colourOf(double value) {
    return colourAt(share(value));
  }

  /** A hue that is as bright as a value is high. */
  int shade(int hue, double value) {
    return Colours.blend(Colours.BLACK, hue, brightness * Colours.clamp(share(value)));
  }

  /** Keeps no change at the dark middle of the diverging colours, whatever the window. */
  private double centred(double share) {
    return style.background() == Background.FA_CHANGE
        ? 0.5 + valueAt(share) / (2 * Math.max(-style.low(), style.high()))
        : share;
  }

  /** The value at a share of the way through the window. */
  double valueAt(double share) {
    return style.low() * (1 - share) + style.high() * share;
  }

  private double share(double value) {
    return (value - style.low()) / (style.high() - style.low());
  }

  private int dimmed(int colour) {
    return Colours.blend(Colours.BLACK, colour, brightness);
  }
}
