package org.ellipsa.correct.internal.gibbs;

import org.jtransforms.fft.FloatFFT_1D;

/**
 * Unrings a slice. It is split into the parts that ring along each axis, by the filter Gx = (1 +
 * cos ky) / (2 + cos kx + cos ky) and its complement, and each part is unrung along its own axis.
 * One for each thread.
 */
final class SliceUnringing {
  private final int width;
  private final int height;
  private final FloatFFT_1D rowTransform;
  private final FloatFFT_1D columnTransform;
  private final SubvoxelShifts rows;
  private final SubvoxelShifts columns;
  private final float[] filter;
  private final float[] spectrum;
  private final float[] column;
  private final float[] alongRows;
  private final float[] alongColumns;

  /** Takes the slice's size, and that of the matrix that was acquired. */
  SliceUnringing(int width, int height, int acquiredWidth, int acquiredHeight) {
    this.width = width;
    this.height = height;
    rowTransform = new FloatFFT_1D(width);
    columnTransform = new FloatFFT_1D(height);
    rows = new SubvoxelShifts(width, acquiredWidth);
    columns = new SubvoxelShifts(height, acquiredHeight);
    filter = new float[width * height];
    for (int at = 0; at < filter.length; at++) {
      double x = raisedCosine(at % width, width, acquiredWidth);
      double y = raisedCosine(at / width, height, acquiredHeight);
      filter[at] = (float) ((x + y > 0 ? y / (x + y) : 0.5) / filter.length);
    }
    spectrum = new float[2 * filter.length];
    column = new float[2 * height];
    alongRows = new float[filter.length];
    alongColumns = new float[filter.length];
  }

  /** Unrings finite values, row after row, in place. */
  void unring(float[] slice) {
    split(slice);
    for (int y = 0; y < height; y++) {
      rows.addCorrection(alongRows, y * width, 1, slice);
    }
    for (int x = 0; x < width; x++) {
      columns.addCorrection(alongColumns, x, width, slice);
    }
  }

  private void split(float[] slice) {
    for (int at = 0; at < slice.length; at++) {
      spectrum[2 * at] = slice[at];
      spectrum[2 * at + 1] = 0;
    }
    for (int y = 0; y < height; y++) {
      rowTransform.complexForward(spectrum, 2 * y * width);
    }
    for (int x = 0; x < width; x++) {
      filterColumn(x);
    }
    for (int y = 0; y < height; y++) {
      rowTransform.complexInverse(spectrum, 2 * y * width, false);
    }
    for (int at = 0; at < slice.length; at++) {
      alongRows[at] = spectrum[2 * at];
      alongColumns[at] = slice[at] - alongRows[at];
    }
  }

  private void filterColumn(int x) {
    for (int i = 0; i < column.length; i++) {
      column[i] = spectrum[2 * (x + i / 2 * width) + i % 2];
    }
    columnTransform.complexForward(column);
    for (int i = 0; i < column.length; i++) {
      column[i] *= filter[x + i / 2 * width];
    }
    columnTransform.complexInverse(column, false);
    for (int i = 0; i < column.length; i++) {
      spectrum[2 * (x + i / 2 * width) + i % 2] = column[i];
    }
  }

  /** 1 + cos k, which falls to 0 at the edge of the acquired k-space. */
  private static double raisedCosine(int index, int size, int acquired) {
    double frequency = (double) Math.min(index, size - index) / acquired;
    return frequency < 0.5 ? 1 + StrictMath.cos(2 * Math.PI * frequency) : 0;
  }
}
