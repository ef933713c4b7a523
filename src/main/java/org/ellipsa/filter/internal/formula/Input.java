package org.ellipsa.filter.internal.formula;

/** One group of planes that a {@code Kernel} is given, as its formula sees them from a voxel. */
public final class Input {
  private final int group;
  private final int side;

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

  public Expr plane(int plane) {
    return new Expr(Leaf.plane(group, plane, side));
  }

  /** The vector in three planes from this one. */
  public Vec3Expr vector(int first) {
    return new Vec3Expr(plane(first), plane(first + 1), plane(first + 2));
  }

  /** The matrix in six planes from this one, in the order of a tensor field. */
  public Sym3Expr symmetric(int first) {
    return new Sym3Expr(
        plane(first),
        plane(first + 1),
        plane(first + 2),
        plane(first + 3),
        plane(first + 4),
        plane(first + 5));
  }

  /** The matrix of a group whose first six planes are a tensor field's. */
  public Sym3Expr tensor() {
    return symmetric(0);
  }
}
