package org.ellipsa.correct.internal.resample;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.volume.TensorField;

/** Tells whether a fit can spare some images. It remembers its answers: one for each thread. */
final class Sufficiency {
  /** Leaving images out may raise the variance of the tensor by this factor at most. */
  private static final double MOST_VARIANCE = 4;

  /** In mm²/s. It sets the weight of each image, as the signal does in the fit. */
  private static final double TYPICAL_DIFFUSIVITY = 0.7e-3;

  private static final int UNKNOWNS = TensorField.COMPONENTS + 1;

  private final double[][] rows;
  private final double fullVariance;
  private final Map<BitSet, Boolean> answers = new HashMap<>();

  Sufficiency(GradientTable table) {
    rows = new double[table.size()][UNKNOWNS];
    for (int image = 0; image < rows.length; image++) {
      if (isFitted(table, image)) {
        double signal = Math.exp(-table.bValue(image) * TYPICAL_DIFFUSIVITY);
        double[] weighting = weighting(table, image);
        Arrays.setAll(
            rows[image],
            i -> signal * (i < weighting.length ? weighting[i] * TYPICAL_DIFFUSIVITY : 1));
      }
    }
    fullVariance = variance(new BitSet());
  }

  /** False for a trace image, which the scanner computed from the others. */
  static boolean isFitted(GradientTable table, int image) {
    return table.isUnweighted(image) || Arrays.stream(table.direction(image)).anyMatch(x -> x != 0);
  }

  /** The factor of each component of the tensor in b gᵀDg. */
  static double[] weighting(GradientTable table, int image) {
    double b = table.bValue(image);
    double[] g = table.direction(image);
    return new double[] {
      b * g[0] * g[0], 2 * b * g[0] * g[1], 2 * b * g[0] * g[2],
      b * g[1] * g[1], 2 * b * g[1] * g[2], b * g[2] * g[2]
    };
  }

  boolean canSpare(BitSet images) {
    Boolean answer = answers.get(images);
    if (answer == null) {
      answer = variance(images) <= MOST_VARIANCE * fullVariance;
      answers.put((BitSet) images.clone(), answer);
    }
    return answer;
  }

  private double variance(BitSet without) {
    DMatrixRMaj normal = CommonOps_DDRM.identity(UNKNOWNS);
    // So that too few images give a huge variance, not a singular matrix.
    CommonOps_DDRM.scale(1e-9, normal);
    for (int i = without.nextClearBit(0); i < rows.length; i = without.nextClearBit(i + 1)) {
      for (int entry = 0; entry < UNKNOWNS * UNKNOWNS; entry++) {
        normal.data[entry] += rows[i][entry / UNKNOWNS] * rows[i][entry % UNKNOWNS];
      }
    }
    CommonOps_DDRM.invert(normal);
    return CommonOps_DDRM.trace(normal) - normal.get(UNKNOWNS - 1, UNKNOWNS - 1);
  }
}
