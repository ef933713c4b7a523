package org.ellipsa.io.internal.convention;

import org.ellipsa.io.Order;
import org.ellipsa.io.Unit;

/** Where an {@link Order} puts each component, and how large a {@link Unit} is. */
public final class StoredValues {
  private static final int[] LOWER = {0, 1, 3, 2, 4, 5};
  private static final int[] DIAGONAL = {0, 3, 4, 1, 5, 2};

  private StoredValues() {}

  /** Where a field's component stands among the six stored values. */
  public static int position(Order order, int component) {
    return switch (order) {
      case UPPER -> component;
      case LOWER -> LOWER[component];
      case DIAGONAL -> DIAGONAL[component];
    };
  }

  /** One of a unit, in mm²/s. */
  public static double size(Unit unit) {
    return switch (unit) {
      case MM2_PER_S -> 1;
      case UM2_PER_MS -> 1e-3;
      case UM2_PER_S -> 1e-6;
      case MM2_PER_MS -> 1e3;
      case M2_PER_S -> 1e6;
    };
  }
}
