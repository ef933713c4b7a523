package org.ellipsa.io;

/** The unit of a file's diffusivities. */
public enum Unit {
  /** Most tools; brain tissue is near 0.0007. */
  MM2_PER_S("mm2/s", "mm²/s"),
  /** DTI-TK; near 0.7. */
  UM2_PER_MS("um2/ms", "µm²/ms"),
  /** TORTOISE; near 700. */
  UM2_PER_S("um2/s", "µm²/s"),
  /** A fit to b-values in ms/mm²; near 7e-7. */
  MM2_PER_MS("mm2/ms", "mm²/ms"),
  /** Camino; near 7e-10. */
  M2_PER_S("m2/s", "m²/s");

  private final String word;
  private final String symbol;

  Unit(String word, String symbol) {
    this.word = word;
    this.symbol = symbol;
  }

  /** The unit as it is printed, as in "mm²/s". */
  public String symbol() {
    return symbol;
  }

  /** The name that users type. */
  @Override
  public String toString() {
    return word;
  }
}
