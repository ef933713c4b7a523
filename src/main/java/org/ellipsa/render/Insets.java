package org.ellipsa.render;

import org.ellipsa.render.internal.glyphs.InsetPictures;
import org.ellipsa.volume.TensorField;

/**
 * Small square pictures that go beside the panes, on a transparent ground.
 *
 * @deprecated a part of the window, public by accident; draw with {@link SliceRenderer}
 */
@Deprecated(since = "1.2.0")
public final class Insets {
  private Insets() {}

  /** Draws the tensor under a view's cursor as one large glyph. */
  public static void glyph(
      TensorField field, SliceView view, GlyphKind kind, int[] pixels, int size) {
    InsetPictures.glyph(field, view, kind, pixels, size);
  }

  /** Draws a ball whose every point has the colour of a fibre through it. */
  public static void directions(SliceView view, int[] pixels, int size) {
    InsetPictures.directions(view, pixels, size);
  }
}
