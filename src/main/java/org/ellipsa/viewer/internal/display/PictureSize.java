package org.ellipsa.viewer.internal.display;

/**
 * The size of a pane's picture, in layout units.
 *
 * @param scale the screen's pixels per layout unit
 */
public record PictureSize(double width, double height, double scale) {
  static final PictureSize NONE = new PictureSize(0, 0, 1);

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
