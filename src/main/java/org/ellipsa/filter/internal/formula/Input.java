package org.ellipsa.filter.internal.formula;

/** Reads, for a formula, the planes of one input of a {@code Kernel} one after the other. */
public final class Input {
  private final int group;
  private final int side;
  private int plane;

  private Input(int group, int side) {
    this.group = group;
    this.side = side;
  }

  /** The voxel's own values in the kernel's input number {@code group}. */
  public static Input here(int group) {
    return new Input(group, Leaf.HERE);
  }

  /** A neighbour's values. Weigh them by {@link #presence}: the neighbour may not exist. */
  public static Input at(int group, int side) {
    return new Input(group, side);
  }

  /** 1 where there is a neighbour on a side, and otherwise 0. */
  public static Real presence(int side) {
    return new Real(Leaf.presence(side));
  }

  /** A number that all voxels share, and that may change from run to run. */
  public static Real setting(int index) {
    return new Real(Leaf.setting(index));
  }

  public Input skip(int planes) {
    plane += planes;
    return this;
  }

  public Real real() {
    return new Real(Leaf.plane(group, plane++, side));
  }

  public Vector vector() {
    return new Vector(real(), real(), real());
  }

  public Symmetric symmetric() {
    return new Symmetric(real(), real(), real(), real(), real(), real());
  }
}
