package org.ellipsa.render.internal.scene;

import org.ellipsa.render.GlyphKind;
import org.ellipsa.render.Style;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.slice.SliceLayout;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/** The layers of one picture: first read from the field, then painted from the bottom up. */
final class LayerStack {
  /** The rows of pixels, and of cells, that make one task. */
  private static final int BAND = 64;

  private static final int CELL_ROWS = 8;

  private final SliceScene scene;
  private final SliceLayout layout;
  private final Style style;
  private final Canvas pane;
  private final Workers workers;
  private final Palette palette;
  private final double standIn;
  private final MapLayer map;
  private final @Nullable UnderlayLayer anatomy;
  private final GlyphLayer glyphs;
  private final MarkLayer marks;

  LayerStack(
      SliceScene scene,
      SliceLayout layout,
      Style style,
      double opacity,
      Canvas pane,
      Workers workers) {
    this.scene = scene;
    this.layout = layout;
    this.style = style;
    this.pane = pane;
    this.workers = workers;
    palette = Palette.under(opacity, scene.givesWay(), style);
    standIn = colourShare(style, scene.givesWay(), opacity);
    // Under glyphs, the borders of cells would only add clutter.
    double smoothness = style.smooth() ? 1 : style.background().isDifference() ? 0 : opacity;
    map = new MapLayer(layout, pane.width, smoothness);
    Underlay underlay = scene.underlay();
    anatomy =
        underlay != null && underlay.showsWith(style.background())
            ? new UnderlayLayer(underlay, layout, pane, workers)
            : null;
    glyphs = new GlyphLayer(layout, style, opacity);
    marks = new MarkLayer(layout);
  }

  /** How far, from 0 to 1, colour FA stands in for glyphs that are too small to draw. */
  static double colourShare(Style style, boolean tracts, double glyphOpacity) {
    return style.glyph() == GlyphKind.NONE || tracts ? 0 : 1 - glyphOpacity;
  }

  void paint() {
    int first = layout.rowNear(-margin());
    int last = layout.rowNear(pane.bottom + margin());
    workers.forRanges(last - first + 1, CELL_ROWS, (from, to) -> read(first + from, first + to));
    workers.forRanges(
        pane.bottom, BAND, (from, to) -> paint(new Canvas(pane.pixels, pane.width, from, to)));
  }

  private void paint(Canvas band) {
    map.paint(band);
    if (anatomy != null) {
      anatomy.paint(band);
    }
    glyphs.paint(band);
    marks.paint(band);
  }

  /** How far outside the pane, in pixels, a cell can be and still show in it. */
  private double margin() {
    return Math.max(glyphs.reach(), Math.max(layout.cellWidth(), layout.cellHeight()));
  }

  private void read(int fromRow, int toRow) {
    TensorField field = scene.field();
    Mask marked = scene.marked();
    MapColours colours =
        new MapColours(field, scene.original(), style.background(), palette, standIn);
    Eigensystem tensor = new Eigensystem();
    int last = layout.columnNear(pane.width + margin());
    for (int row = fromRow; row < toRow; row++) {
      for (int column = layout.columnNear(-margin()); column <= last; column++) {
        int voxel = layout.voxel(column, row);
        if (!field.foreground().contains(voxel)) {
          continue;
        }
        map.put(column, row, colours.of(voxel, tensor.of(field, voxel)));
        glyphs.put(column, row, tensor);
        if (marked != null && marked.contains(voxel)) {
          marks.put(column, row);
        }
      }
    }
  }
}
