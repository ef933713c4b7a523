package org.ellipsa.render.internal.figure;

import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import org.ellipsa.render.Background;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.Style;
import org.ellipsa.render.internal.pixels.Png;
import org.ellipsa.render.internal.scene.ColourBar;
import org.ellipsa.render.internal.scene.MapColours;
import org.ellipsa.render.internal.scene.Palette;
import org.ellipsa.render.internal.slice.SliceLayout;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.TensorField;

/** One slice, cropped to its tissue, with one pixel a voxel. It needs no fonts. */
public final class SliceThumbnail {
  private final BufferedImage image;
  private final double aspect;

  /**
   * Draws a map of a field in a view's slice; {@code original}, on the same grid, sets the crop.
   */
  public SliceThumbnail(TensorField field, TensorField original, Background map, SliceView view) {
    SliceLayout layout = SliceLayout.of(view, 1, 1);
    MapColours colours =
        new MapColours(
            field, original, map, Palette.under(0, Style.DEFAULT.withBackground(map)), 0);
    Eigensystem tensor = new Eigensystem();
    BufferedImage slice =
        new BufferedImage(layout.columns(), layout.rows(), BufferedImage.TYPE_INT_RGB);
    Rectangle crop = new Rectangle(-1, -1);
    for (int row = 0; row < layout.rows(); row++) {
      for (int column = 0; column < layout.columns(); column++) {
        int voxel = layout.voxel(column, row);
        if (original.foreground().contains(voxel)) {
          slice.setRGB(column, row, colours.of(voxel, tensor.of(field, voxel)));
          crop.add(new Rectangle(column, row, 1, 1));
        }
      }
    }
    image = crop.isEmpty() ? slice : slice.getSubimage(crop.x, crop.y, crop.width, crop.height);
    aspect = image.getWidth() * layout.cellWidth() / (image.getHeight() * layout.cellHeight());
  }

  /** What the colours of a map mean. */
  public static ColourBar scale(Background map) {
    return ColourBar.of(Style.DEFAULT.withBackground(map), null, false, 0);
  }

  public byte[] png() {
    return Png.encode(image);
  }

  /** The width over the height at which the picture has true proportions. */
  public double aspect() {
    return aspect;
  }
}
