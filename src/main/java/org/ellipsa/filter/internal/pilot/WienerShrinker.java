package org.ellipsa.filter.internal.pilot;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Arrays;
import org.ellipsa.filter.internal.matrix.FloatMatrices;
import org.ellipsa.filter.internal.noise.PatchShape;
import org.ellipsa.filter.internal.noise.Patches;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.filter.internal.tissue.Tuned;

/**
 * Cleans patches with a Wiener filter on their class's modes. Anatomy has heavy tails, so the
 * variance expected of a mode follows the whole patch's power, and leans towards the coefficient's
 * own: that is what spares a lesion or a thin tract that the class has few of. One for each thread.
 */
final class WienerShrinker {
  /** The weight, in modes, of the prior that a patch has the power of its class. */
  private static final float PRIOR_MODES = 2;

  private final float ownShare;
  private final float signalFactor;
  private final float patchShare;
  private final float[][][] coefficients;
  private final float[] relativePower = new float[Patches.CAPACITY];
  private final float[] gain = new float[Patches.CAPACITY];
  private final float[] posteriorVariance = new float[Patches.CAPACITY];

  WienerShrinker(Tissue tissue, PatchShape shape) {
    ownShare = (float) tissue.tuned(Tuned.OWN_SHARE);
    signalFactor = (float) tissue.tuned(Tuned.SIGNAL_FACTOR);
    patchShare = (float) tissue.tuned(Tuned.PATCH_SHARE);
    coefficients = new float[2][COMPONENTS * (shape.pairs() + 1)][Patches.CAPACITY];
  }

  /**
   * Cleans the centre and so many of the nearest pairs of each patch in place, and restores them.
   */
  void clean(Patches patches, PatchPca even, PatchPca odd, int pairs) {
    PatchPca[] halves = {even, odd};
    int length = patches.length();
    for (int half = 0; half < 2; half++) {
      FloatMatrices.multiply(
          halves[half].analysis(), patches.half(half == 0), coefficients[half], length);
    }
    measurePower(halves, length);
    Arrays.fill(posteriorVariance, 0);
    int centre = even.synthesis().length - COMPONENTS;
    for (int half = 0; half < 2; half++) {
      PatchPca modes = halves[half];
      for (int mode = 0; mode < modes.rank(); mode++) {
        shrink(
            coefficients[half][mode], signalFactor * modes.signal(mode), modes.noise(mode), length);
        if (half == 0) {
          FloatMatrices.add(posteriorVariance, deviatoricEnergy(modes, mode, centre), gain, length);
        }
      }
      synthesise(half, modes, patches, 0, COMPONENTS * pairs);
      if (half == 0) {
        synthesise(half, modes, patches, centre, centre + COMPONENTS);
      }
    }
    patches.restore(pairs);
    FloatMatrices.scale(posteriorVariance, patches.scales(), 0, length);
    FloatMatrices.scale(posteriorVariance, patches.scales(), 0, length);
  }

  /** The expected squared error of the deviator at the centre of each patch just cleaned. */
  float[] posteriorVariance() {
    return posteriorVariance;
  }

  /**
   * Sets each patch's power over its class's, on the modes that hold anatomy. It is near 1 in an
   * ordinary patch, small in a plain one and large at an edge.
   */
  private void measurePower(PatchPca[] halves, int length) {
    float total = PRIOR_MODES;
    for (PatchPca modes : halves) {
      for (int mode = 0; mode < modes.rank(); mode++) {
        total += modes.signal(mode) / modes.power(mode);
      }
    }
    Arrays.fill(relativePower, 1 - patchShare + patchShare * PRIOR_MODES / total);
    for (int half = 0; half < 2; half++) {
      PatchPca modes = halves[half];
      for (int mode = 0; mode < modes.rank(); mode++) {
        float weight = patchShare * modes.signal(mode) / modes.power(mode) / modes.power(mode);
        FloatMatrices.addSquares(relativePower, weight / total, coefficients[half][mode], length);
      }
    }
  }

  /** Two loops, since the JIT would not vectorise them as one. */
  private void shrink(float[] row, float signal, float noise, int length) {
    // The posterior power of a coefficient c under the class's own gain k is k²c² + k·noise.
    float usual = signal / (signal + noise);
    float prior = (1 - ownShare) * signal;
    float base = ownShare * usual * noise;
    float[] power = relativePower;
    float slope = ownShare * usual * usual;
    float[] kept = gain;
    for (int t = 0; t < length; t++) {
      kept[t] = base + prior * power[t] + slope * row[t] * row[t];
    }
    for (int t = 0; t < length; t++) {
      kept[t] /= kept[t] + noise;
      row[t] *= kept[t];
    }
  }

  private void synthesise(int half, PatchPca modes, Patches patches, int from, int to) {
    FloatMatrices.multiply(
        Arrays.copyOfRange(modes.synthesis(), from, to),
        coefficients[half],
        Arrays.copyOfRange(patches.half(half == 0), from, to),
        patches.length());
  }

  private static float deviatoricEnergy(PatchPca modes, int mode, int centre) {
    float sum = 0;
    for (int c = 1; c < COMPONENTS; c++) {
      float value = modes.synthesis()[centre + c][mode];
      sum += value * value;
    }
    return sum;
  }
}
