package org.ellipsa.render.internal.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import org.ellipsa.render.GlyphKind;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.Style;
import org.ellipsa.render.internal.glyphs.InsetPictures;
import org.ellipsa.render.internal.pixels.Colours;
import org.ellipsa.render.internal.scene.ColourBar;
import org.ellipsa.render.internal.scene.MarkLayer;
import org.ellipsa.render.internal.scene.SliceScene;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Plane;

/** The strip under a figure: which slice and how large, the colour bar and the direction legend. */
final class FigureKey {
  /** In heights of lettering. */
  static final int HEIGHT = 5;

  private static final int LEGEND_WIDTH = 11;

  /** The tilt, in degrees, from which a slice is called oblique. */
  private static final double OBLIQUE = 5;

  private static final List<String> AXES = List.of("left–right", "front–back", "up–down");

  private final Graphics2D graphics;
  private final Lettering text;
  private final int em;
  private final Rectangle strip;
  private final double middle;

  FigureKey(Graphics2D graphics, Lettering text, int em, Rectangle strip) {
    this.graphics = graphics;
    this.text = text;
    this.em = em;
    this.strip = strip;
    middle = strip.getCenterY();
  }

  /** The whole key, for slices in pictures of a size. */
  void drawForSlices(
      SliceView view,
      Style style,
      SliceScene scene,
      double glyphOpacity,
      int paneWidth,
      int paneHeight) {
    double third = strip.width / 3.0 - em;
    place(view, style, third, view.pixelsPerMillimetre(paneWidth, paneHeight));
    int barWidth = (int) Math.min(18 * em, third - 2 * em);
    ColourBar bar = ColourBar.of(style, scene.underlay(), scene.givesWay(), glyphOpacity);
    colourBar(
        bar, new Rectangle((strip.width - barWidth) / 2, (int) middle - em / 2, barWidth, em));
    boolean directional =
        glyphOpacity > 0
            || scene.hasDirectionsOver()
            || bar.isDirectional()
            || (style.glyph() != GlyphKind.NONE && style.background().isDifference());
    if (directional) {
      ball(view);
      drawDirections();
    }
  }

  private void place(SliceView view, Style style, double width, double pixelsPerMillimetre) {
    double left = em;
    String slices =
        view.threePlanes()
            ? view.planes().stream()
                .map(each -> each.plane() + " " + each.slice())
                .collect(Collectors.joining(", "))
            : view.plane() + " slice " + view.slice();
    String convention = view.radiological() ? ", radiological" : ", neurological";
    boolean sideless = view.plane() == Plane.SAGITTAL && !view.threePlanes();
    text.note(slices + (sideless ? "" : convention), left, middle - 1.3 * em, 0, width);
    BigDecimal millimetres = roundDown(Math.min(width / 2, 8 * em) / pixelsPerMillimetre);
    double length = millimetres.doubleValue() * pixelsPerMillimetre;
    graphics.setColor(text.paper.strong());
    graphics.fill(new Rectangle2D.Double(left, middle - 0.1 * em, length, 0.2 * em));
    text.note(millimetres.toPlainString() + " mm", left + length + 0.5 * em, middle, 0, width);
    double degrees = view.planes().stream().mapToDouble(SliceView::tilt).max().orElseThrow();
    String tilt = degrees < OBLIQUE ? "" : "oblique by " + Math.round(degrees) + "°";
    if (style.markRepaired()) {
      graphics.setColor(new Color(MarkLayer.COLOUR));
      graphics.setStroke(new BasicStroke(em / 10f));
      graphics.draw(new Rectangle2D.Double(left, middle + 0.95 * em, 0.7 * em, 0.7 * em));
      String words = tilt.isEmpty() ? "repaired tensor" : "repaired; " + tilt;
      text.note(words, left + 1.2 * em, middle + 1.3 * em, 0, width - 1.2 * em);
    } else {
      text.note(tilt, left, middle + 1.3 * em, 0, width);
    }
  }

  private void colourBar(ColourBar scale, Rectangle bar) {
    for (int x = 0; x < bar.width; x++) {
      for (int y = 0; y < bar.height; y++) {
        graphics.setColor(new Color(scale.colourAt((x + 0.5) / bar.width, (y + 0.5) / bar.height)));
        graphics.fillRect(bar.x + x, bar.y + y, 1, 1);
      }
    }
    graphics.setColor(text.paper.muted());
    graphics.setStroke(new BasicStroke(Math.max(1, em / 20f)));
    graphics.draw(bar);
    text.note(scale.title(), bar.getCenterX(), bar.getCenterY() - 1.3 * em, 0.5, strip.width / 3.0);
    for (int tick = 0; tick <= 2; tick++) {
      double x = bar.x + bar.width * tick / 2.0;
      text.note(scale.labelAt(tick / 2.0), x, bar.getCenterY() + 1.3 * em, 0.5, bar.width / 2.0);
    }
  }

  private void ball(SliceView view) {
    int size = 7 * em / 2;
    int[] pixels = new int[size * size];
    InsetPictures.directions(view, pixels, size);
    BufferedImage ball = new BufferedImage(size, size, BufferedImage.TYPE_INT_ARGB_PRE);
    ball.getRaster().setDataElements(0, 0, size, size, pixels);
    graphics.drawImage(ball, strip.width - LEGEND_WIDTH * em, (int) middle - size / 2, null);
  }

  /** Names the colour of each scanner axis. */
  void drawDirections() {
    int left = strip.width - LEGEND_WIDTH * em;
    for (int axis = 0; axis < 3; axis++) {
      double y = middle + 1.2 * em * (axis - 1);
      graphics.setColor(new Color(Colours.ofDirection(Vec3.ZERO.with(axis, 1))));
      graphics.fill(new Rectangle2D.Double(left + 4.2 * em, y - 0.3 * em, 0.6 * em, 0.6 * em));
      text.note(AXES.get(axis), left + 5.2 * em, y, 0, 6 * em);
    }
  }

  /** The largest of 1, 2 or 5 times a power of ten that is no more than a length. */
  private static BigDecimal roundDown(double length) {
    int exponent = (int) Math.floor(Math.log10(length));
    double leading = length / Math.pow(10, exponent);
    return BigDecimal.valueOf(leading >= 5 ? 5 : leading >= 2 ? 2 : 1).scaleByPowerOfTen(exponent);
  }
}
