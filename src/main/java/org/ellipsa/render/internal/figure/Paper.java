package org.ellipsa.render.internal.figure;

import java.awt.Color;

/** The colours of a figure around its pictures, which are always on black. */
public enum Paper {
  DARK(0x15171C, 0xF0F2F5, 0xB0B6C0),
  LIGHT(0xFFFFFF, 0x1F2328, 0x57606A);

  private final int ground;
  private final int strong;
  private final int muted;

  Paper(int ground, int strong, int muted) {
    this.ground = ground;
    this.strong = strong;
    this.muted = muted;
  }

  Color ground() {
    return new Color(ground);
  }

  Color strong() {
    return new Color(strong);
  }

  Color muted() {
    return new Color(muted);
  }
}
