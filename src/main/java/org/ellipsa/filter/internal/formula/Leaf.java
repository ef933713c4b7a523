package org.ellipsa.filter.internal.formula;

import org.jspecify.annotations.Nullable;

/** Where a formula gets a number that it does not compute. */
public final class Leaf {
  /** The side of the voxel itself, beside those of {@code Neighbours}. */
  public static final int HERE = -1;

  /** Whether it is fixed, set for a run, stored for each voxel, or says that a neighbour exists. */
  public enum Kind {
    CONSTANT,
    SETTING,
    PLANE,
    PRESENCE
  }

  public final Kind kind;
  public final int group;
  public final int index;
  public final int side;

  private Leaf(Kind kind, int group, int index, int side) {
    this.kind = kind;
    this.group = group;
    this.index = index;
    this.side = side;
  }

  static Leaf constant(float value) {
    return new Leaf(Kind.CONSTANT, 0, Float.floatToIntBits(value), HERE);
  }

  public static Leaf setting(int index) {
    return new Leaf(Kind.SETTING, 0, index, HERE);
  }

  public static Leaf plane(int group, int index, int side) {
    return new Leaf(Kind.PLANE, group, index, side);
  }

  public static Leaf presence(int side) {
    return new Leaf(Kind.PRESENCE, 0, 0, side);
  }

  /** Whether all voxels share one value. */
  public boolean isUniform() {
    return kind == Kind.CONSTANT || kind == Kind.SETTING;
  }

  /** The side at which the values are read: presence is stored with the voxel itself. */
  public int sideOfValues() {
    return kind == Kind.PRESENCE ? HERE : side;
  }

  // Not a record: the generated equals costs a command tens of milliseconds to link.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Leaf that
        && kind == that.kind
        && group == that.group
        && index == that.index
        && side == that.side;
  }

  @Override
  public int hashCode() {
    return ((kind.hashCode() * 31 + group) * 31 + side) * 61 + index;
  }
}
