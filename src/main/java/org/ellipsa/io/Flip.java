package org.ellipsa.io;

import java.util.Locale;

/** A reversed axis of the frame. To a tensor, reversing two axes is reversing the third. */
public enum Flip {
  NONE,
  X,
  Y,
  Z;

  /** The name that users type. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
