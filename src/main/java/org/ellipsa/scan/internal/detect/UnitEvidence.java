package org.ellipsa.scan.internal.detect;

import java.math.BigDecimal;
import java.math.MathContext;
import org.ellipsa.io.Finding.Basis;
import org.ellipsa.io.Order;
import org.ellipsa.io.Unit;
import org.ellipsa.io.internal.convention.StoredValues;
import org.ellipsa.scan.internal.inspect.TableCheck;
import org.ellipsa.volume.internal.OrderStatistics;

/** Finds the unit from the median diffusivity. Units lie a thousandfold apart. */
final class UnitEvidence {
  /** In mm²/s: from cold fixed tissue, at about 0.0001, to warm free water, at 0.003. */
  private static final double LOWEST = 4e-5;

  private static final double HIGHEST = 5e-3;

  private UnitEvidence() {}

  /** Weighs tensors whose planes are in the field's order. */
  static Decision<Unit> weigh(StoredTensors tissue, Order order, HeaderPrior expected) {
    double median = median(tissue);
    Unit best = Unit.MM2_PER_S;
    for (Unit unit : Unit.values()) {
      best = distance(median, unit) < distance(median, best) ? unit : best;
    }
    String evidence = "The median mean diffusivity is " + rounded(median) + " " + best.symbol();
    if (median * StoredValues.size(best) < LOWEST || median * StoredValues.size(best) > HIGHEST) {
      return new Decision<>(
          best,
          Basis.UNCONFIRMED,
          evidence + ", which no tissue has in any known unit.",
          ConventionNotice.UNCONFIRMED_CONVENTION.of(
              evidence + ", so the unit is unconfirmed", "check the b-values, or set --unit"));
    }
    evidence += ", which only in this unit lies between fixed tissue and free water.";
    return expected.isUsual(order, best)
        ? Decision.of(best, Basis.CONFIRMED, evidence)
        : new Decision<>(
            best,
            Basis.CORRECTED,
            evidence,
            ConventionNotice.UNUSUAL_UNIT.of(
                "The values are in " + best.symbol() + ", not the usual mm²/s, and are read so"));
  }

  /** The b-values fix the unit of a fit, however slowly the sample diffuses. */
  static Decision<Unit> ofFit(StoredTensors tissue, TableCheck check) {
    double median = median(tissue);
    String size =
        " The median mean diffusivity is "
            + rounded(median)
            + " mm²/s"
            + (median < LOWEST ? ", which is slower than any tissue." : ".");
    return check.weightingHolds()
        ? Decision.of(Unit.MM2_PER_S, Basis.RECORDED, "The b-values fix the unit." + size)
        : Decision.of(
            Unit.MM2_PER_S, Basis.UNCONFIRMED, "The images contradict the b-values." + size);
  }

  private static double median(StoredTensors tissue) {
    int[] voxels = tissue.shortSample();
    float[] diffusivities = new float[voxels.length];
    for (int i = 0; i < voxels.length; i++) {
      diffusivities[i] =
          Math.min(Math.abs(tissue.field().meanDiffusivity(voxels[i])), Float.MAX_VALUE);
    }
    return OrderStatistics.median(diffusivities);
  }

  private static String rounded(double value) {
    return new BigDecimal(value).round(new MathContext(2)).stripTrailingZeros().toPlainString();
  }

  private static double distance(double median, Unit unit) {
    return Math.abs(Math.log(median * StoredValues.size(unit) / Math.sqrt(LOWEST * HIGHEST)));
  }
}
