package org.ellipsa.filter.internal.formula;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A number in a per-voxel formula. Arithmetic on it computes nothing: it records the formula, which
 * a {@code Kernel} then runs over many voxels at once. Keep a value in a variable to compute it
 * once; what no output needs is dropped.
 *
 * <p>Every operation is correctly rounded in single precision, so a formula gives the same bits on
 * any processor and any engine.
 */
public final class Expr {
  /** An operation, and its sign in the patterns of {@code Loop}. */
  public enum Operation {
    LEAF('.'),
    ADD('+'),
    SUBTRACT('-'),
    MULTIPLY('*'),
    DIVIDE('/'),
    MIN('<'),
    MAX('>'),
    SQRT('r'),
    ABS('a'),
    SIGN('s');

    public final char symbol;

    Operation(char symbol) {
      this.symbol = symbol;
    }
  }

  private final Operation operation;
  private final List<Expr> operands;
  private final @Nullable Leaf leaf;

  private Expr(Operation operation, Expr... operands) {
    this.operation = operation;
    this.operands = List.of(operands);
    this.leaf = null;
  }

  Expr(Leaf leaf) {
    this.operation = Operation.LEAF;
    this.operands = List.of();
    this.leaf = leaf;
  }

  public static Expr of(double constant) {
    return new Expr(Leaf.constant((float) constant));
  }

  public Operation operation() {
    return operation;
  }

  public List<Expr> operands() {
    return operands;
  }

  @Nullable Leaf leaf() {
    return leaf;
  }

  public Expr plus(Expr other) {
    return new Expr(Operation.ADD, this, other);
  }

  public Expr plus(double other) {
    return plus(of(other));
  }

  public Expr minus(Expr other) {
    return new Expr(Operation.SUBTRACT, this, other);
  }

  public Expr minus(double other) {
    return plus(-other);
  }

  /** {@code other − this}. */
  public Expr from(double other) {
    return of(other).minus(this);
  }

  public Expr times(Expr other) {
    return new Expr(Operation.MULTIPLY, this, other);
  }

  public Expr times(double other) {
    return times(of(other));
  }

  public Expr over(Expr other) {
    return new Expr(Operation.DIVIDE, this, other);
  }

  public Expr inverse() {
    return of(1).over(this);
  }

  public Expr negated() {
    return times(-1);
  }

  public Expr squared() {
    return times(this);
  }

  public Expr sqrt() {
    return new Expr(Operation.SQRT, this);
  }

  public Expr abs() {
    return new Expr(Operation.ABS, this);
  }

  /** −1 below zero, and otherwise 1. */
  public Expr sign() {
    return new Expr(Operation.SIGN, this);
  }

  public Expr min(Expr other) {
    return new Expr(Operation.MIN, this, other);
  }

  public Expr max(Expr other) {
    return new Expr(Operation.MAX, this, other);
  }

  public Expr atMost(double limit) {
    return min(of(limit));
  }

  public Expr atLeast(double limit) {
    return max(of(limit));
  }

  /** The sum of one or more terms, from the first to the last. */
  public static Expr sum(List<Expr> terms) {
    Expr sum = terms.get(0);
    for (Expr term : terms.subList(1, terms.size())) {
      sum = sum.plus(term);
    }
    return sum;
  }

  /** A choice between two finite values, made voxel by voxel without a branch. */
  record Choice(Expr yes, Expr no) {
    /** Picks the first where a number is zero or more. */
    static Choice unlessNegative(Expr number) {
      Expr yes = number.sign().times(0.5).plus(0.5);
      return new Choice(yes, yes.from(1));
    }

    Expr pick(Expr first, Expr second) {
      return yes.times(first).plus(no.times(second));
    }

    Vec3Expr pick(Vec3Expr first, Vec3Expr second) {
      return first.times(yes).plus(second.times(no));
    }
  }
}
