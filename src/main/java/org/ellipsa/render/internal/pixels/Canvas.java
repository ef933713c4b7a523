package org.ellipsa.render.internal.pixels;

/** A band of rows of a pixel buffer, which one thread paints. */
public final class Canvas {
  public final int[] pixels;
  public final int width;
  public final int top;
  public final int bottom;

  /** The rows from {@code top} up to, but not including, {@code bottom}. */
  public Canvas(int[] pixels, int width, int top, int bottom) {
    this.pixels = pixels;
    this.width = width;
    this.top = top;
    this.bottom = bottom;
  }

  /** A whole buffer. */
  public static Canvas of(int[] pixels, int width, int height) {
    if (width < 0 || height < 0 || (long) width * height > pixels.length) {
      throw new IllegalArgumentException(
          "A buffer of " + pixels.length + " pixels cannot hold " + width + "×" + height + ".");
    }
    return new Canvas(pixels, width, 0, height);
  }

  /** The first row of the band whose centre is at or below a position. */
  public int rowFrom(double y) {
    return Math.max(top, (int) Math.ceil(y - 0.5));
  }

  /** One past the last row of the band whose centre is above a position. */
  public int rowTo(double y) {
    return Math.min(bottom, (int) Math.ceil(y - 0.5));
  }

  public int columnFrom(double x) {
    return Math.max(0, (int) Math.ceil(x - 0.5));
  }

  public int columnTo(double x) {
    return Math.min(width, (int) Math.ceil(x - 0.5));
  }

  /** Lays an opaque colour over a share of a pixel, from 0 to 1. */
  public void cover(int column, int row, int colour, float share) {
    int at = row * width + column;
    pixels[at] = Colours.mix(pixels[at], colour, (int) (share * Colours.FULL));
  }

  /** Colours what the band has of a rectangle, up to but not including its right and lower ends. */
  public void set(int left, int right, int upper, int lower, int colour) {
    for (int row = Math.max(top, upper); row < Math.min(bottom, lower); row++) {
      for (int column = Math.max(0, left); column < Math.min(width, right); column++) {
        pixels[row * width + column] = colour;
      }
    }
  }

  /** As {@link #cover}, for every pixel of the band whose centre is in a rectangle. */
  public void fill(double left, double right, double upper, double lower, int colour, float share) {
    for (int row = rowFrom(upper); row < rowTo(lower); row++) {
      for (int column = columnFrom(left); column < columnTo(right); column++) {
        cover(column, row, colour, share);
      }
    }
  }
}
