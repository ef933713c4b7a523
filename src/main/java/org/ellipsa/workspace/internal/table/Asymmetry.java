package org.ellipsa.workspace.internal.table;

/**
 * One measure on the subject's left and right. What is not known is NaN.
 *
 * @param standardError of the difference, from noise alone; NaN unless both are estimates
 */
public record Asymmetry(double left, double right, double standardError) {
  public double difference() {
    return left - right;
  }

  /** The asymmetry index in per cent, 200 (L − R) / (L + R). */
  public double index() {
    return 200 * (left - right) / (left + right);
  }
}
