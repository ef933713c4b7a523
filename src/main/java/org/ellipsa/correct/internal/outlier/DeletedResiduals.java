package org.ellipsa.correct.internal.outlier;

import java.util.Arrays;

/**
 * The residuals e = Ry of a {@link ShellModel}, while images are left out of its fit one by one.
 * Leaving out image j is the update e ← e − R·j e_j / R_jj and R ← R − R·j R_j· / R_jj (Cook and
 * Weisberg 1982). One for each thread.
 */
final class DeletedResiduals {
  /** Where R_jj is less, the other images predict image j with over four times its noise. */
  private static final double LEAST_REDUNDANCY = 0.06;

  private static final double SINGULAR = 1e-6;

  /**
   * Crossing fibres and the noise floor make ln S depart from a tensor, by up to this share of the
   * standard deviation that fibres give it.
   */
  private static final double MODEL_ERROR = 0.15;

  private final ShellModel model;

  /** Each by the number of images left out, and by member. They are made when first needed. */
  private final double[][] residuals;

  private final double[][] diagonals;

  /** The columns R·j / √R_jj that were taken off. */
  private final double[][] updates;

  private final int[] leftOut;
  private int depth;
  private double modelVariance;

  DeletedResiduals(ShellModel model) {
    this.model = model;
    int size = model.size();
    residuals = new double[size + 1][0];
    diagonals = new double[size + 1][0];
    updates = new double[size + 1][0];
    leftOut = new int[size];
    residuals[0] = new double[size];
    diagonals[0] = new double[size];
    Arrays.setAll(diagonals[0], member -> model.projector(member)[member]);
  }

  int size() {
    return model.size();
  }

  /** Fits a logarithm for each member, without those that are NaN. */
  void fit(float[] logs, int first) {
    double[] values = residuals[0];
    double sum = 0;
    int known = 0;
    for (int member = 0; member < values.length; member++) {
      values[member] = logs[first + member];
      if (!Double.isNaN(values[member])) {
        sum += values[member];
        known++;
      }
    }
    double mean = sum / Math.max(1, known);
    for (int member = 0; member < values.length; member++) {
      values[member] = Double.isNaN(values[member]) ? 0 : values[member] - mean;
    }
    modelVariance = MODEL_ERROR * MODEL_ERROR * model.project(values) / values.length;
    depth = 0;
    for (int member = 0; member < values.length && known < values.length; member++) {
      if (Float.isNaN(logs[first + member])) {
        leaveOut(member);
      }
    }
  }

  /** The variance that the residuals may have without any noise or artefact. */
  double modelVariance() {
    return modelVariance;
  }

  /** The number of images left out. */
  int depth() {
    return depth;
  }

  /** Takes back the images that were left out last, until so many remain out. */
  void restore(int remaining) {
    depth = remaining;
  }

  void leaveOut(int member) {
    if (residuals[depth + 1].length == 0) {
      residuals[depth + 1] = new double[size()];
      diagonals[depth + 1] = new double[size()];
      updates[depth] = new double[size()];
    }
    double[] update = updates[depth];
    column(member, update);
    double scale = update[member] > SINGULAR ? 1 / Math.sqrt(update[member]) : 0;
    double amount = scale * residuals[depth][member];
    for (int other = 0; other < update.length; other++) {
      update[other] *= scale;
      residuals[depth + 1][other] = residuals[depth][other] - amount * update[other];
      diagonals[depth + 1][other] = diagonals[depth][other] - update[other] * update[other];
    }
    leftOut[depth++] = member;
  }

  /** Writes a column of the present R. */
  private void column(int member, double[] into) {
    System.arraycopy(model.projector(member), 0, into, 0, into.length);
    for (int level = 0; level < depth; level++) {
      double[] update = updates[level];
      for (int other = 0; other < into.length; other++) {
        into[other] -= update[member] * update[other];
      }
    }
  }

  boolean isLeftOut(int member) {
    return Arrays.stream(leftOut, 0, depth).anyMatch(other -> other == member);
  }

  /** Whether an image is in the fit, and the others there predict it. */
  boolean isPredicted(int member) {
    return diagonals[depth][member] > LEAST_REDUNDANCY;
  }

  /** e_j, which is zero for an image that was left out. */
  double residual(int member) {
    return residuals[depth][member];
  }

  /** e_j / R_jj: ln(signal / what the other images predict). */
  double deleted(int member) {
    return residuals[depth][member] / diagonals[depth][member];
  }

  /** e_j² / R_jj: by how much leaving an image out would lower the {@link #squares}. */
  double reduction(int member) {
    return residual(member) * deleted(member);
  }

  /** The residual sum of squares. */
  double squares() {
    double sum = 0;
    for (double residual : residuals[depth]) {
      sum += residual * residual;
    }
    return sum;
  }

  /** Its degrees of freedom, which are the trace of R. */
  int freedom() {
    double trace = 0;
    for (double entry : diagonals[depth]) {
      trace += entry;
    }
    return (int) Math.round(trace);
  }
}
