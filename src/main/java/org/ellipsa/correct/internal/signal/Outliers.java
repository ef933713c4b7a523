package org.ellipsa.correct.internal.signal;

import org.ellipsa.volume.Grid;

/** The signals of a raw scan that are not to be used, and stand-ins for them. Immutable. */
public final class Outliers {
  private final Grid grid;
  private final DarkSlices dropout;

  public Outliers(Grid grid, DarkSlices dropout) {
    this.grid = grid;
    this.dropout = dropout;
  }

  public DarkSlices dropout() {
    return dropout;
  }

  /** Whether an image has any outlier. */
  public boolean any(int image) {
    return dropout.count(image) > 0;
  }

  /** Whether the signal of a voxel of a raw image is an outlier. */
  public boolean contains(int image, int voxel) {
    return dropout.isDark(image, grid.coordinate(voxel, dropout.axis()));
  }

  /** Replaces the outliers in a copy of a raw image, so that interpolation does not spread them. */
  public void repair(int image, float[] values) {
    dropout.bridge(image, values);
  }
}
