package org.ellipsa.render.internal.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.render.Figure;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.Style;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.pixels.Png;
import org.ellipsa.render.internal.scene.SliceScene;
import org.ellipsa.volume.Workers;

/**
 * Lays out a figure: a heading for each pane, its pictures, and the key under them all. Panes stand
 * side by side, each with its pictures in a column; those of a lone pane make a row.
 */
public final class FigureSheet {
  static {
    // Before any AWT class loads, or it looks for a screen and fails on a stale DISPLAY.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
  }

  private static final Color GROUND = new Color(0x15171C);

  private final List<Titled<List<Panel>>> panes;
  private final Key key;

  /** Draws the strip under pictures of a size. */
  private interface Key {
    void draw(FigureKey strip, int width, int height);
  }

  private FigureSheet(List<Titled<List<Panel>>> panes, Key key) {
    this.panes = panes;
    this.key = key;
  }

  /** One or more panes that show the planes of a view. */
  public static FigureSheet ofSlices(List<Titled<SliceScene>> panes, SliceView view, Style style) {
    SliceScene first = panes.get(0).content();
    return new FigureSheet(
        panes.stream().map(pane -> pane.map(scene -> panels(scene, view, style))).toList(),
        (strip, width, height) -> strip.drawForSlices(view, style, first, width, height));
  }

  /** One or more panes with pictures of another kind, whose colours stand for directions. */
  public static FigureSheet ofPanels(List<Titled<Panel>> panes) {
    return new FigureSheet(
        panes.stream().map(pane -> pane.<List<Panel>>map(List::of)).toList(),
        (strip, width, height) -> strip.drawDirections());
  }

  /** As {@link Figure#png}, given the size of one picture. */
  public byte[] png(int width, int height, Workers workers) {
    if (Math.min(width, height) < Figure.MIN_SIDE || Math.max(width, height) > Figure.MAX_SIDE) {
      throw new IllegalArgumentException(
          "A pane's width and height must be from "
              + (Figure.MIN_SIDE + " to " + Figure.MAX_SIDE + " pixels."));
    }
    int pictures = panes.get(0).content().size();
    int across = panes.size() == 1 ? pictures : 1;
    int columns = panes.size() * across;
    // The height of ordinary lettering, which every other length follows.
    int em = Math.max(9, width / (columns == 1 ? 44 : 32));
    int gap = em / 2;
    int[] lines = linesOfNotes();
    int header = 11 * em / 4 + lines.length * (4 * em - 11 * em / 4);
    Rectangle strip =
        new Rectangle(
            0,
            header + pictures / across * (height + gap) - gap,
            columns * (width + gap) + gap,
            FigureKey.HEIGHT * em);
    BufferedImage image =
        new BufferedImage(strip.width, strip.y + strip.height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(GROUND);
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    Lettering text = new Lettering(graphics, em);
    Canvas canvas = Canvas.of(new int[width * height], width, height);
    int room = across * (width + gap) - gap;
    for (int i = 0; i < panes.size(); i++) {
      Titled<List<Panel>> pane = panes.get(i);
      int left = gap + i * (room + gap);
      text.title(pane.title(), left + room / 2.0, 1.45 * em, room);
      for (int row = 0; row < lines.length; row++) {
        text.note(pane.note(lines[row]), left + room / 2.0, (2.9 + 1.25 * row) * em, 0.5, room);
      }
      for (int place = 0; place < pictures; place++) {
        Panel panel = pane.content().get(place);
        int x = left + place % across * (width + gap);
        int y = header + place / across * (height + gap);
        panel.paint(canvas, workers);
        image.getRaster().setDataElements(x, y, width, height, canvas.pixels);
        for (Panel.Letter letter : panel.letters(width, height, em)) {
          text.badge(letter.text(), x + letter.x(), y + letter.y());
        }
      }
    }
    key.draw(new FigureKey(graphics, text, em, strip), width, height);
    graphics.dispose();
    return Png.encode(image);
  }

  /** Those on which any pane has something to say. */
  private int[] linesOfNotes() {
    int most = panes.stream().mapToInt(pane -> pane.notes().size()).max().orElse(0);
    return IntStream.range(0, most)
        .filter(line -> panes.stream().anyMatch(pane -> !pane.note(line).isEmpty()))
        .toArray();
  }

  private static List<Panel> panels(SliceScene scene, SliceView view, Style style) {
    return view.planes().stream().<Panel>map(plane -> new SlicePanel(scene, plane, style)).toList();
  }
}
