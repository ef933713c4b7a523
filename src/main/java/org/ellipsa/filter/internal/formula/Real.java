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
public final class Real {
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
  private final List<Real> operands;
  private final @Nullable Leaf leaf;

  private Real(Operation operation, Real... operands) {
    this.operation = operation;
    this.operands = List.of(operands);
    this.leaf = null;
  }

  Real(Leaf leaf) {
    this.operation = Operation.LEAF;
    this.operands = List.of();
    this.leaf = leaf;
  }

  public static Real of(double constant) {
    return new Real(Leaf.constant((float) constant));
  }

  public Operation operation() {
    return operation;
  }

  public List<Real> operands() {
    return operands;
  }

  @Nullable Leaf leaf() {
    return leaf;
  }

  public Real plus(Real other) {
    return new Real(Operation.ADD, this, other);
  }

  public Real plus(double other) {
    return plus(of(other));
  }

  public Real minus(Real other) {
    return new Real(Operation.SUBTRACT, this, other);
  }

  public Real minus(double other) {
    return plus(-other);
  }

  /** {@code other − this}. */
  public Real from(double other) {
    return of(other).minus(this);
  }

  public Real times(Real other) {
    return new Real(Operation.MULTIPLY, this, other);
  }

  public Real times(double other) {
    return times(of(other));
  }

  public Real over(Real other) {
    return new Real(Operation.DIVIDE, this, other);
  }

  public Real inverse() {
    return of(1).over(this);
  }

  public Real negated() {
    return times(-1);
  }

  public Real squared() {
    return times(this);
  }

  public Real sqrt() {
    return new Real(Operation.SQRT, this);
  }

  public Real abs() {
    return new Real(Operation.ABS, this);
  }

  /** −1 below zero, and otherwise 1. */
  public Real sign() {
    return new Real(Operation.SIGN, this);
  }

  public Real min(Real other) {
    return new Real(Operation.MIN, this, other);
  }

  public Real max(Real other) {
    return new Real(Operation.MAX, this, other);
  }

  public Real atMost(double limit) {
    return min(of(limit));
  }

  public Real atLeast(double limit) {
    return max(of(limit));
  }

  /** The sum of one or more terms, from the first to the last. */
  public static Real sum(List<Real> terms) {
    Real sum = terms.get(0);
    for (Real term : terms.subList(1, terms.size())) {
      sum = sum.plus(term);
    }
    return sum;
  }

  /** A choice between two finite values, made voxel by voxel without a branch. */
  record Choice(Real yes, Real no) {
    /** Picks the first where a number is zero or more. */
    static Choice unlessNegative(Real number) {
      Real yes = number.sign().times(0.5).plus(0.5);
      return new Choice(yes, yes.from(1));
    }

    Real pick(Real first, Real second) {
      return yes.times(first).plus(no.times(second));
    }

    Vector pick(Vector first, Vector second) {
      return first.times(yes).plus(second.times(no));
    }
  }
}
