package org.ellipsa.render;

import org.ellipsa.render.internal.figure.SliceThumbnail;
import org.ellipsa.volume.TensorField;

/**
 * The slice that {@link SliceView#of} opens at, cropped to its tissue, with one pixel a voxel.
 *
 * @deprecated a part of a study's report, public by accident; draw with {@link SliceRenderer}
 */
@Deprecated(since = "1.2.0")
public final class Thumbnail {
  private final SliceThumbnail picture;

  /** Draws a map of a field; {@code original}, on the same grid, sets the slice and the crop. */
  public Thumbnail(TensorField field, TensorField original, Background map) {
    picture = new SliceThumbnail(field, original, map, SliceView.of(original));
  }

  /** What the colours of a map mean. */
  public static ColourScale scale(Background map) {
    return new ColourScale(Style.DEFAULT.withBackground(map), 0);
  }

  public byte[] png() {
    return picture.png();
  }

  /** The width over the height at which the picture has true proportions. */
  public double aspect() {
    return picture.aspect();
  }
}
