package org.ellipsa.io;

import java.util.Locale;

/** Axes that have changed places, as when voxels are reordered and the tensors are not turned. */
public enum Swap {
  NONE,
  XY,
  XZ,
  YZ,
  /** The stored x, y and z lie along the frame's y, z and x. */
  YZX,
  /** The stored x, y and z lie along the frame's z, x and y. */
  ZXY;

  /** The name that users type. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
