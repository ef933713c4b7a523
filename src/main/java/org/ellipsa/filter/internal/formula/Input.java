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
  public static Expr presence(int side) {
    return new Expr(Leaf.presence(side));
  }

  /** A number that all voxels share, and that may change from run to run. */
  public static Expr setting(int index) {
    return new Expr(Leaf.setting(index));
  }

  public Input skip(int planes) {
    plane += planes;
    return this;
  }

  public Expr real() {
    return new Expr(Leaf.plane(group, plane++, side));
  }

  public Vec3Expr vector() {
    return new Vec3Expr(real(), real(), real());
  }

  public Sym3Expr symmetric() {
    return new Sym3Expr(real(), real(), real(), real(), real(), real());
  }
}
