package org.ellipsa.render.internal.scene;

import org.ellipsa.render.GlyphKind;
import org.ellipsa.render.Style;
import org.ellipsa.render.internal.glyphs.GlyphBody;
import org.ellipsa.render.internal.glyphs.Glyphs;
import org.ellipsa.render.internal.glyphs.Solid;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.pixels.Colours;
import org.ellipsa.render.internal.slice.SliceLayout;
import org.ellipsa.volume.Eigensystem;
import org.jspecify.annotations.Nullable;

/** The glyphs of one slice, each at the centre of its cell. */
public final class GlyphLayer {
  /** Cell sizes, in pixels, between which glyphs fade in. Smaller ones would be mere specks. */
  private static final double HIDDEN_BELOW = 7.5;

  private static final double OPAQUE_FROM = 10;

  /** The longest radius, in cells, of an isotropic tensor and of dense white matter. */
  private static final double SMALLEST = 0.27;

  private static final double LARGEST = 0.64;

  /** Over a difference map, glyphs are small and grey, so that its colours can be read. */
  private static final double MUTED_SIZE = 0.65;

  private static final int MUTED = 0xFFB8BCC4;

  private final SliceLayout layout;
  private final Style style;
  private final float opacity;
  private final @Nullable Solid[] solids;

  GlyphLayer(SliceLayout layout, Style style, double opacity) {
    this.layout = layout;
    this.style = style;
    this.opacity = (float) opacity;
    this.solids = new Solid[layout.columns() * layout.rows()];
  }

  public static double opacity(SliceLayout layout, Style style) {
    double cell = Math.sqrt(layout.cellWidth() * layout.cellHeight());
    return style.glyph() == GlyphKind.NONE ? 0 : Colours.ease(cell, HIDDEN_BELOW, OPAQUE_FROM);
  }

  /** How far from its centre, in pixels, a glyph may paint; a superquadric has corners. */
  double reach() {
    return 1.4 * LARGEST * style.glyphSize() * Math.max(layout.cellWidth(), layout.cellHeight())
        + 2;
  }

  void put(int column, int row, Eigensystem tensor) {
    double fa = tensor.fractionalAnisotropy();
    if (opacity == 0 || fa < style.faThreshold() || !(tensor.value(0) > 0)) {
      return;
    }
    GlyphBody body = Glyphs.body(tensor, layout.axes());
    // Small isotropic glyphs leave the eye to the tracts.
    double size = SMALLEST + (LARGEST - SMALLEST) * Colours.ease(fa, -0.1, 0.75);
    boolean muted = style.background().isDifference();
    size *= style.glyphSize() * room(body) * (muted ? MUTED_SIZE : 1);
    solids[row * layout.columns() + column] =
        Glyphs.solid(style.glyph(), body.scaled(size), muted ? MUTED : Glyphs.colour(tensor));
  }

  void paint(Canvas canvas) {
    if (opacity == 0) {
      return;
    }
    int last = layout.rowNear(canvas.bottom + reach());
    for (int row = layout.rowNear(canvas.top - reach()); row <= last; row++) {
      for (int column = 0; column < layout.columns(); column++) {
        Solid solid = solids[row * layout.columns() + column];
        if (solid != null) {
          solid.paint(canvas, layout.centreX(column), layout.centreY(row), opacity);
        }
      }
    }
  }

  /**
   * The cell's size as a glyph meets it. One that lies along a long cell has more room, and so has
   * one seen end on, or a tract through the slice would be mere specks.
   */
  private double room(GlyphBody body) {
    double width = layout.cellWidth();
    double height = layout.cellHeight();
    double xx = body.moment(0, 0);
    double yy = body.moment(1, 1);
    double endOn = Math.max(1, Math.min(1.7, 1 / Math.sqrt(Math.sqrt(xx + yy))));
    double touching = 0.5 / LARGEST * Math.min(width / Math.sqrt(xx), height / Math.sqrt(yy));
    return Math.max(endOn * Math.min(width, height), Math.min(Math.max(width, height), touching));
  }
}
