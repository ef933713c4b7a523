package org.ellipsa.render;

import java.util.Collections;
import java.util.Map;
import java.util.WeakHashMap;
import org.ellipsa.filter.Denoiser;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.scene.GlyphLayer;
import org.ellipsa.render.internal.scene.MapColours;
import org.ellipsa.render.internal.scene.MapLayer;
import org.ellipsa.render.internal.scene.MarkLayer;
import org.ellipsa.render.internal.scene.Palette;
import org.ellipsa.render.internal.slice.SliceLayout;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Draws one slice of a field. Any thread may call it. It reads only the voxels in sight, so a new
 * field costs no more than an old one.
 */
public final class SliceRenderer {
  /** The rows of pixels, and of cells, that make one task. */
  private static final int BAND = 64;

  private static final int CELL_ROWS = 8;

  /** How much of its brightness a map gives up so that glyphs stand out from it. */
  private static final double DIMMING = 0.7;

  /** Finding repairs takes a pass over the volume, so they are kept as long as their field. */
  private static final Map<TensorField, Mask> REPAIRED =
      Collections.synchronizedMap(new WeakHashMap<>());

  private final Workers workers;

  public SliceRenderer(Workers workers) {
    this.workers = workers;
  }

  /** How opaque glyphs are in a pane of this size: 0 when zoomed out, 1 when zoomed in. */
  public static double glyphOpacity(SliceView view, Style style, int width, int height) {
    return GlyphLayer.opacity(view.layout(width, height), style);
  }

  /** The background's colours in a pane of this size; they are dimmer under glyphs. */
  public static ColourScale scale(SliceView view, Style style, int width, int height) {
    double dimming = style.background().isDifference() ? 0 : DIMMING;
    return new ColourScale(style, 1 - dimming * glyphOpacity(view, style, width, height));
  }

  /**
   * Fills the first {@code width × height} pixels with an opaque picture.
   *
   * @param original what difference maps and marks refer to; if it is the field itself, there is no
   *     difference to show and FA takes its place
   * @throws IllegalArgumentException if a field is not on the view's grid
   */
  public void render(
      TensorField field,
      TensorField original,
      SliceView view,
      Style style,
      int[] pixels,
      int width,
      int height) {
    if (!field.grid().matches(view.grid()) || !original.grid().matches(view.grid())) {
      throw new IllegalArgumentException("The tensors are on another grid than the view.");
    }
    Canvas pane = Canvas.of(pixels, width, height);
    if (width == 0 || height == 0) {
      return;
    }
    boolean nothingToCompare = style.background().isDifference() && field.equals(original);
    Style shown = nothingToCompare ? style.withBackground(Background.FA) : style;
    Scene scene =
        new Scene(
            field, original, view, shown, pane, style.markRepaired() ? repaired(original) : null);
    int first = scene.layout.rowNear(-scene.margin());
    int last = scene.layout.rowNear(height + scene.margin());
    workers.forRanges(
        last - first + 1, CELL_ROWS, (from, to) -> scene.read(first + from, first + to));
    workers.forRanges(height, BAND, (from, to) -> scene.paint(new Canvas(pixels, width, from, to)));
  }

  private Mask repaired(TensorField original) {
    return REPAIRED.computeIfAbsent(original, field -> new Denoiser(field, workers).repaired());
  }

  /** The layers of one picture: first read from the field, then painted. */
  private static final class Scene {
    private final TensorField field;
    private final TensorField original;
    private final Style style;
    private final int width;
    private final SliceLayout layout;
    private final Palette scale;
    private final double standIn;
    private final MapLayer map;
    private final GlyphLayer glyphs;
    private final MarkLayer marks;
    private final @Nullable Mask repaired;

    Scene(
        TensorField field,
        TensorField original,
        SliceView view,
        Style style,
        Canvas pane,
        @Nullable Mask repaired) {
      this.repaired = repaired;
      this.field = field;
      this.original = original;
      this.style = style;
      width = pane.width;
      layout = view.layout(width, pane.bottom);
      scale =
          new Palette(
              style,
              1
                  - (style.background().isDifference() ? 0 : DIMMING)
                      * GlyphLayer.opacity(layout, style));
      double opacity = GlyphLayer.opacity(layout, style);
      standIn = style.glyph() == GlyphKind.NONE ? 0 : 1 - opacity;
      // Under glyphs, the borders of cells would only add clutter.
      double smoothness = style.smooth() ? 1 : style.background().isDifference() ? 0 : opacity;
      map = new MapLayer(layout, width, smoothness);
      glyphs = new GlyphLayer(layout, style);
      marks = new MarkLayer(layout);
    }

    /** How far outside the pane, in pixels, a cell can be and still show in it. */
    double margin() {
      return Math.max(glyphs.reach(), Math.max(layout.cellWidth(), layout.cellHeight()));
    }

    void read(int fromRow, int toRow) {
      MapColours colours = new MapColours(field, original, style.background(), scale, standIn);
      Eigensystem tensor = new Eigensystem();
      int last = layout.columnNear(width + margin());
      for (int row = fromRow; row < toRow; row++) {
        for (int column = layout.columnNear(-margin()); column <= last; column++) {
          int voxel = layout.voxel(column, row);
          if (!field.foreground().contains(voxel)) {
            continue;
          }
          map.put(column, row, colours.of(voxel, tensor.of(field, voxel)));
          glyphs.put(column, row, tensor);
          if (repaired != null && repaired.contains(voxel)) {
            marks.put(column, row);
          }
        }
      }
    }

    void paint(Canvas band) {
      map.paint(band);
      glyphs.paint(band);
      marks.paint(band);
    }
  }
}
