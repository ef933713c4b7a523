package org.ellipsa.viewer.internal.display;

import org.ellipsa.volume.Plane;

/**
 * The size of a pane's picture, in layout units.
 *
 * @param scale the screen's pixels per layout unit
 * @param crop what coronal and sagittal pictures lose at the top, and again at the foot, among
 *     three planes: a head is lower than it is long
 */
public record PictureSize(double width, double height, double scale, double crop) {
  static final PictureSize NONE = new PictureSize(0, 0, 1);

  public PictureSize(double width, double height, double scale) {
    this(width, height, scale, 0);
  }

  public double crop(Plane plane) {
    return plane == Plane.AXIAL ? 0 : crop;
  }

  public int pixelWidth() {
    return (int) Math.round(width * scale);
  }

  public int pixelHeight() {
    return (int) Math.round(height * scale);
  }

  public boolean isEmpty() {
    return pixelWidth() < 1 || pixelHeight() < 1;
  }
}
