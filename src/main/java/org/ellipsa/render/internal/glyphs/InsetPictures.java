package org.ellipsa.render.internal.glyphs;

import java.util.Arrays;
import org.ellipsa.render.GlyphKind;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.pixels.Colours;
import org.ellipsa.render.internal.slice.SliceAxes;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.TensorField;

/** Small square pictures that go beside the panes, on a transparent ground. */
public final class InsetPictures {
  private InsetPictures() {}

  /**
   * Draws the tensor under a view's cursor as one large glyph, turned as it is in the slice. A
   * background voxel leaves the picture empty; {@link GlyphKind#NONE} gives an ellipsoid.
   */
  public static void glyph(
      TensorField field, SliceView view, GlyphKind kind, int[] pixels, int size) {
    Canvas canvas = cleared(pixels, size);
    if (field.foreground().contains(view.cursor())) {
      Eigensystem tensor = new Eigensystem().of(field, view.cursor());
      GlyphBody body = Glyphs.body(tensor, axes(view)).scaled(0.44 * size);
      Glyphs.solid(kind, body, Glyphs.colour(tensor)).paint(canvas, size / 2.0, size / 2.0, 1);
    }
  }

  /** Draws the direction legend: a ball whose every point has the colour of a fibre through it. */
  public static void directions(SliceView view, int[] pixels, int size) {
    Canvas canvas = cleared(pixels, size);
    double radius = size / 2.0;
    for (int row = 0; row < size; row++) {
      for (int column = 0; column < size; column++) {
        double x = (column + 0.5) / radius - 1;
        double y = (row + 0.5) / radius - 1;
        double distance = Math.sqrt(x * x + y * y);
        Vec3 normal = new Vec3(x, y, Math.sqrt(Math.max(0, 1 - distance * distance)));
        int colour = Colours.ofDirection(axes(view).toScanner(normal));
        canvas.cover(column, row, colour, (float) Colours.clamp((1 - distance) * radius));
      }
    }
  }

  private static Canvas cleared(int[] pixels, int size) {
    Canvas canvas = Canvas.of(pixels, size, size);
    Arrays.fill(pixels, 0, size * size, 0);
    return canvas;
  }

  private static SliceAxes axes(SliceView view) {
    return SliceAxes.of(view.grid(), view.plane(), view.radiological());
  }
}
