package org.ellipsa.workspace.internal.table;

import java.util.Locale;
import org.ellipsa.measure.RegionEstimate;
import org.ellipsa.volume.ScalarMap;

/** The cells of a table of regions and bundles, as the window and the report print them. */
public final class TableCells {
  private static final String UNKNOWN = "–";
  private static final int DECIMALS = 3;

  private TableCells() {}

  /** The mean with the standard deviation over the voxels, as in "0.512 (0.084)". */
  public static String mean(StructureTable.Row row, int pane, ScalarMap measure) {
    return row.panes()
        .get(pane)
        .map(found -> found.statistics().of(measure))
        .filter(spread -> Double.isFinite(spread.mean()))
        .map(
            spread ->
                fixed(spread.mean(), DECIMALS) + " (" + fixed(spread.deviation(), DECIMALS) + ")")
        .orElse(UNKNOWN);
  }

  /** With its standard error, as in "0.512 ± 0.004". */
  public static String estimate(RegionEstimate.Value value) {
    return Double.isFinite(value.mean())
        ? fixed(value.mean(), DECIMALS) + plusOrMinus(value.standardError())
        : UNKNOWN;
  }

  /**
   * Left minus right: with its standard error if that is known, or else with the asymmetry index.
   */
  public static String difference(Asymmetry sides) {
    if (!Double.isFinite(sides.difference())) {
      return UNKNOWN;
    }
    return signed(sides.difference(), DECIMALS)
        + (Double.isFinite(sides.standardError())
            ? plusOrMinus(sides.standardError())
            : " (" + signed(sides.index(), 0) + " %)");
  }

  /** The name of a pair's line. */
  public static String title(StructureTable.Pair pair) {
    return "Left − right" + (pair.name().isEmpty() ? "" : ": " + pair.name());
  }

  /** With its sign, unless it rounds to zero. */
  public static String signed(double value, int decimals) {
    String digits = fixed(Math.abs(value), decimals);
    return digits.matches("[0.]+|" + UNKNOWN) ? digits : (value < 0 ? "−" : "+") + digits;
  }

  /** An error that would round to zero gets another decimal. */
  private static String plusOrMinus(double error) {
    return " ± " + fixed(error, error < 0.001 ? DECIMALS + 1 : DECIMALS);
  }

  private static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? String.format(Locale.ROOT, "%." + decimals + "f", value)
        : UNKNOWN;
  }
}
