package org.ellipsa.tract;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ellipsa.volume.internal.OrderStatistics;

/** How far apart many pairs of halves are, in mm. */
final class Distances {
  private final float[] values;

  Distances(List<Half.Pair> pairs, ToDoubleFunction<Half.Pair> measure) {
    values = new float[pairs.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) measure.applyAsDouble(pairs.get(i));
    }
  }

  double quantile(double share) {
    return OrderStatistics.of(values, share);
  }

  double percentWithin(double millimetres) {
    int near = 0;
    for (float value : values) {
      near += value <= millimetres ? 1 : 0;
    }
    return 100.0 * near / values.length;
  }
}
