package org.ellipsa.benchmark;

import java.util.Arrays;
import java.util.Locale;

/** Medians of repeated measurements, and the rows of their tables. */
public final class Timing {
  /** One run of some work. */
  public interface Measurement {
    double seconds() throws InterruptedException;
  }

  private Timing() {}

  public static double time(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }

  public static double median(int rounds, Measurement measurement) throws InterruptedException {
    return inTurn(rounds, measurement)[0];
  }

  public static double median(double[] values) {
    Arrays.sort(values);
    return values[values.length / 2];
  }

  /** The median of each measurement. Taking turns spreads the machine's drift over all of them. */
  public static double[] inTurn(int rounds, Measurement... measurements)
      throws InterruptedException {
    double[][] seconds = new double[measurements.length][rounds];
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < measurements.length; i++) {
        seconds[i][round] = measurements[i].seconds();
      }
    }
    return Arrays.stream(seconds).mapToDouble(Timing::median).toArray();
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation's library is not ours to depend on.
  public static void print(String format, Object... values) {
    System.out.printf(Locale.ROOT, format, values);
    System.out.println();
  }
}
