package org.ellipsa.render.internal.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.ellipsa.render.Figure;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.Style;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.pixels.Png;
import org.ellipsa.render.internal.scene.SliceScene;
import org.ellipsa.volume.Workers;

/**
 * Lays out a figure: a heading for each pane, its pictures, and the key under them all. Panes stand
 * side by side, each with its pictures in a column; those of a lone pane or a wipe make a row.
 */
public final class FigureSheet {
  static {
    // Before any AWT class loads, or it looks for a screen and fails on a stale DISPLAY.
    System.getProperties().putIfAbsent("java.awt.headless", "true");
  }

  /** In heights of lettering: a heading's title, and each line under it. */
  private static final double TITLE = 2.75;

  private static final double LINE = 1.25;

  private final List<Titled<List<Panel>>> panes;
  private final Key key;
  private final Paper paper;
  private final OptionalDouble divider;

  /** Draws the strip under pictures of a size. */
  private interface Key {
    void draw(FigureKey strip, int width, int height);
  }

  /** The size of a picture, how many stand in a pane's row, and the height of lettering. */
  private record Tiles(int width, int height, int across, int em) {
    int gap() {
      return em / 2;
    }

    int paneWidth() {
      return across * (width + gap()) - gap();
    }
  }

  private FigureSheet(
      List<Titled<List<Panel>>> panes, Key key, Paper paper, OptionalDouble divider) {
    this.panes = panes;
    this.key = key;
    this.paper = paper;
    this.divider = divider;
  }

  /** One or more panes that show the planes of a view, with glyphs if they are large enough. */
  public static FigureSheet ofSlices(List<Titled<SliceScene>> panes, SliceView view, Style style) {
    return ofSlices(panes, view, style, OptionalDouble.empty());
  }

  /** The same; glyphs get the opacity, if given, that they have on the screen. */
  public static FigureSheet ofSlices(
      List<Titled<SliceScene>> panes, SliceView view, Style style, OptionalDouble glyphOpacity) {
    Function<SliceScene, List<Panel>> panels =
        scene ->
            view.planes().stream()
                .<Panel>map(plane -> new SlicePanel(scene, plane, style, glyphOpacity))
                .toList();
    SlicePanel first = new SlicePanel(panes.get(0).content(), view, style, glyphOpacity);
    Key key =
        (strip, width, height) ->
            strip.drawForSlices(
                view, style, first.scene(), first.glyphOpacity(width, height), width, height);
    return new FigureSheet(
        panes.stream().map(pane -> pane.map(panels)).toList(),
        key,
        Paper.DARK,
        OptionalDouble.empty());
  }

  /** One or more panes with pictures of another kind, whose colours stand for directions. */
  public static FigureSheet ofPanels(List<Titled<Panel>> panes) {
    return new FigureSheet(
        panes.stream().map(pane -> pane.<List<Panel>>map(List::of)).toList(),
        (strip, width, height) -> strip.drawDirections(),
        Paper.DARK,
        OptionalDouble.empty());
  }

  public FigureSheet withoutKey() {
    return new FigureSheet(panes, (strip, width, height) -> {}, paper, divider);
  }

  public FigureSheet on(Paper other) {
    return new FigureSheet(panes, key, other, divider);
  }

  /** Two panes in one place: the second shows to the right of a share of the width. */
  public FigureSheet wipedAt(double share) {
    return new FigureSheet(panes, key, paper, OptionalDouble.of(share));
  }

  /** As {@link Figure#png}, given the size of one picture. */
  public byte[] png(int width, int height, Workers workers) {
    if (Math.min(width, height) < Figure.MIN_SIDE || Math.max(width, height) > Figure.MAX_SIDE) {
      throw new IllegalArgumentException(
          "A pane's width and height must be from "
              + (Figure.MIN_SIDE + " to " + Figure.MAX_SIDE + " pixels."));
    }
    int pictures = panes.get(0).content().size();
    int places = divider.isPresent() ? 1 : panes.size();
    int across = places == 1 ? pictures : 1;
    int em = Math.max(9, width / (places * across == 1 ? 44 : 32));
    Tiles tiles = new Tiles(width, height, across, em);
    int gap = tiles.gap();
    int sheetWidth = places * (tiles.paneWidth() + gap) + gap;
    double column = (double) (sheetWidth - gap) / panes.size();
    List<List<String>> notes = notes(column - gap, em);
    int header = (int) (em * (TITLE + LINE * notes.get(0).size()));
    Rectangle strip =
        new Rectangle(
            0,
            header + pictures / across * (height + gap) - gap,
            sheetWidth,
            FigureKey.HEIGHT * em);

    BufferedImage image =
        new BufferedImage(sheetWidth, strip.y + strip.height, BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.setColor(paper.ground());
    graphics.fillRect(0, 0, image.getWidth(), image.getHeight());
    Lettering text = new Lettering(graphics, em, paper);
    for (int i = 0; i < panes.size(); i++) {
      double middle = gap / 2.0 + (i + 0.5) * column;
      text.title(panes.get(i).title(), middle, 1.45 * em, column - gap);
      for (int row = 0; row < notes.get(i).size(); row++) {
        text.note(notes.get(i).get(row), middle, (2.9 + LINE * row) * em, 0.5, column - gap);
      }
      int left = gap + i % places * (tiles.paneWidth() + gap);
      boolean wiped = i > 0 && divider.isPresent();
      int cut = left + (wiped ? (int) (divider.getAsDouble() * tiles.paneWidth()) : 0);
      graphics.setClip(cut, header, sheetWidth, strip.y - header);
      drawPictures(panes.get(i).content(), tiles, left, header, graphics, text, workers);
      if (wiped) {
        graphics.setColor(Color.WHITE);
        graphics.fillRect(cut, header, Math.max(1, em / 10), strip.y - header);
      }
      graphics.setClip(null);
    }
    key.draw(new FigureKey(graphics, text, em, strip), width, height);
    graphics.dispose();
    return Png.encode(image);
  }

  private static void drawPictures(
      List<Panel> panels,
      Tiles tiles,
      int left,
      int top,
      Graphics2D graphics,
      Lettering text,
      Workers workers) {
    int width = tiles.width();
    int height = tiles.height();
    Canvas canvas = Canvas.of(new int[width * height], width, height);
    BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    for (int place = 0; place < panels.size(); place++) {
      int x = left + place % tiles.across() * (width + tiles.gap());
      int y = top + place / tiles.across() * (height + tiles.gap());
      panels.get(place).paint(canvas, workers);
      picture.getRaster().setDataElements(0, 0, width, height, canvas.pixels);
      graphics.drawImage(picture, x, y, null);
      for (Panel.Letter letter : panels.get(place).letters(width, height, tiles.em())) {
        text.badge(letter.text(), x + letter.x(), y + letter.y());
      }
    }
  }

  /** Each pane's notes as lines of a width, padded so that like notes start on the same line. */
  private List<List<String>> notes(double width, int em) {
    Graphics2D scratch = new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics();
    Lettering ruler = new Lettering(scratch, em, paper);
    List<List<String>> lines = panes.stream().<List<String>>map(pane -> new ArrayList<>()).toList();
    int count = panes.stream().mapToInt(pane -> pane.notes().size()).max().orElse(0);
    for (int note = 0; note < count; note++) {
      for (int i = 0; i < panes.size(); i++) {
        lines.get(i).addAll(ruler.wrapped(panes.get(i).note(note), width));
      }
      int most = lines.stream().mapToInt(List::size).max().orElse(0);
      lines.forEach(each -> each.addAll(Collections.nCopies(most - each.size(), "")));
    }
    scratch.dispose();
    return lines;
  }
}
