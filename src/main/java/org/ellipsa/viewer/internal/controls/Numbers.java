package org.ellipsa.viewer.internal.controls;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.ScalarMap;

/** Numbers as the window shows and reads them. */
public final class Numbers {
  /** Diffusivities are shown in this unit, in which a brain's are near 1. */
  public static final String DIFFUSIVITY_UNIT = "µm²/ms";

  /** From mm²/s to {@link #DIFFUSIVITY_UNIT}. */
  public static final double DIFFUSIVITY_SCALE = 1e3;

  private static final Pattern DECIMAL =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private Numbers() {}

  /** A scalar in the unit in which it is shown. */
  public static double shown(ScalarMap map, Eigensystem tensor) {
    return map.of(tensor) * (map == ScalarMap.FA ? 1 : DIFFUSIVITY_SCALE);
  }

  /** A fixed number of decimals with a true minus sign; a dash if there is no value. */
  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return "–";
    }
    String digits = String.format(Locale.ROOT, "%." + decimals + "f", Math.abs(value));
    return value < 0 && Double.parseDouble(digits) != 0 ? "−" + digits : digits;
  }

  /** A vector in scanner axes with letters for signs, as in "R 12.0 P 3.5 S 20.0". */
  public static String anatomical(double[] vector, int decimals) {
    StringJoiner text = new StringJoiner("  ");
    for (int axis = 0; axis < 3; axis++) {
      char side = (fixed(vector[axis], decimals).startsWith("−") ? "LPI" : "RAS").charAt(axis);
      text.add(side + " " + fixed(Math.abs(vector[axis]), decimals));
    }
    return text.toString();
  }

  public static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }

  public static String count(int value) {
    return String.format(Locale.ROOT, "%,d", value);
  }

  /** The value rounded to three significant digits. */
  static double rounded(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(3)).doubleValue();
  }

  /** Three significant digits, with no exponent and no trailing zeros. */
  public static String brief(double value) {
    return BigDecimal.valueOf(rounded(value)).stripTrailingZeros().toPlainString();
  }

  /** Reads a typed number, with a decimal point or a decimal comma. */
  public static OptionalDouble parse(String typed) {
    String text = typed.replace('\u00a0', ' ').strip().replace(',', '.').replace('−', '-');
    double value = DECIMAL.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }
}
