package org.ellipsa.io;

import org.ellipsa.io.internal.convention.Orientation;

/** All that is needed to turn a file's six numbers into a tensor in scanner RAS and mm²/s. */
public record Convention(Order order, Frame frame, Swap swap, Flip flip, Unit unit) {
  /** The convention in plain words. */
  @Override
  public String toString() {
    return order.components() + ", " + Orientation.of(this) + ", " + unit.symbol();
  }
}
