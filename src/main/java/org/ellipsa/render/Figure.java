package org.ellipsa.render;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.List;
import org.ellipsa.render.internal.figure.FigureKey;
import org.ellipsa.render.internal.figure.Lettering;
import org.ellipsa.render.internal.pixels.Png;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** Panes side by side, with titles, anatomical labels, a scale, a colour bar and a legend. */
public final class Figure {
  /** The limits of a pane's width and height, in pixels. */
  public static final int MIN_SIDE = 200;

  public static final int MAX_SIDE = 4000;

  static {
    // Before any AWT class loads, or it looks for a screen and fails on a stale DISPLAY.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
  }

  private static final Color GROUND = new Color(0x15171C);

  private final List<Pane> panes;
  private final SliceView view;
  private final Style style;

  /**
   * One field and its heading.
   *
   * @param subtitle a smaller line, such as the settings; may be empty
   * @param original what difference maps and marks refer to
   */
  public record Pane(String title, String subtitle, TensorField field, TensorField original) {}

  /** A figure of one or more panes, all on the view's grid. */
  public Figure(List<Pane> panes, SliceView view, Style style) {
    if (panes.isEmpty()) {
      throw new IllegalArgumentException("A figure needs at least one pane.");
    }
    this.panes = List.copyOf(panes);
    this.view = view;
    this.style = style;
  }

  /**
   * The figure as a PNG file marked as 300 dots per inch. Lettering grows with the panes, so larger
   * panes give the same figure more finely.
   *
   * @throws IllegalArgumentException if a side of the panes is outside the limits
   * @throws java.io.UncheckedIOException if the computer has no fonts
   */
  public byte[] png(int paneWidth, int paneHeight, Workers workers) {
    if (Math.min(paneWidth, paneHeight) < MIN_SIDE || Math.max(paneWidth, paneHeight) > MAX_SIDE) {
      throw new IllegalArgumentException(
          "A pane's width and height must be from " + MIN_SIDE + " to " + MAX_SIDE + " pixels.");
    }
    // The height of ordinary lettering, which every other length follows.
    int em = Math.max(9, paneWidth / (panes.size() == 1 ? 44 : 32));
    int gap = em / 2;
    boolean subtitled = panes.stream().anyMatch(pane -> !pane.subtitle().isEmpty());
    int header = subtitled ? 4 * em : 11 * em / 4;
    int width = panes.size() * (paneWidth + gap) + gap;
    int footer = FigureKey.HEIGHT * em;
    BufferedImage image =
        new BufferedImage(width, header + paneHeight + footer, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(GROUND);
    graphics.fillRect(0, 0, width, image.getHeight());
    Lettering text = new Lettering(graphics, em);
    SliceRenderer renderer = new SliceRenderer(workers);
    int[] pixels = new int[paneWidth * paneHeight];
    for (int i = 0; i < panes.size(); i++) {
      Pane pane = panes.get(i);
      Rectangle box = new Rectangle(gap + i * (paneWidth + gap), header, paneWidth, paneHeight);
      renderer.render(pane.field(), pane.original(), view, style, pixels, paneWidth, paneHeight);
      image.getRaster().setDataElements(box.x, box.y, paneWidth, paneHeight, pixels);
      text.title(pane.title(), box.getCenterX(), 1.45 * em, paneWidth);
      text.note(pane.subtitle(), box.getCenterX(), 2.9 * em, 0.5, paneWidth);
      labelEdges(text, box, em);
    }
    new FigureKey(graphics, text, em, view, style)
        .draw(new Rectangle(0, header + paneHeight, width, footer), paneWidth, paneHeight);
    graphics.dispose();
    return Png.encode(image);
  }

  private void labelEdges(Lettering text, Rectangle box, int em) {
    SliceView.Edges edges = view.edges();
    text.badge(edges.left(), box.x + em, box.getCenterY());
    text.badge(edges.right(), box.getMaxX() - em, box.getCenterY());
    text.badge(edges.top(), box.getCenterX(), box.y + em);
    text.badge(edges.bottom(), box.getCenterX(), box.getMaxY() - em);
  }
}
