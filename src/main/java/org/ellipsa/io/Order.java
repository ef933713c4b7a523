package org.ellipsa.io;

import java.util.Locale;

/** The sequence in which a file stores a tensor's six values. */
public enum Order {
  /** The upper triangle: FSL, NRRD, Camino. */
  UPPER("xx xy xz yy yz zz"),
  /** The lower triangle: the NIfTI standard, ANTs, DTI-TK, AFNI. */
  LOWER("xx xy yy xz yz zz"),
  /** The diagonal first: MRtrix, TORTOISE. */
  DIAGONAL("xx yy zz xy xz yz");

  private final String components;

  Order(String components) {
    this.components = components;
  }

  /** The sequence, as in "xx xy xz yy yz zz". */
  public String components() {
    return components;
  }

  /** The name that users type. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
