package org.ellipsa.internal.fault;

import java.nio.file.Path;
import java.util.Optional;

/** Failures that are not the user's mistake, for the commands, studies and the window alike. */
public final class Faults {
  private Faults() {}

  /**
   * Logs a failure, and returns the one sentence to show for it.
   *
   * @param activity what Ellipsa was doing, as in "filtering"; it goes to the log alone
   */
  public static String report(String activity, Throwable failure) {
    if (failure instanceof OutOfMemoryError) {
      return "Ellipsa " + outOfMemory();
    }
    Optional<Path> log = FaultLog.ofThisUser().append(activity, failure);
    String fault = "Ellipsa met a fault (" + failure.getClass().getSimpleName() + ")";
    return log.map(file -> fault + "; please report it with the details in " + file + ".")
        .orElse(
            fault
                + " and could not write its log; set ELLIPSA_OPTS=-Dellipsa.logs=FOLDER to a"
                + " folder that you can write, try again, and please report it.");
  }

  /** Logs a failure that Ellipsa can carry on past, and that the user need not hear of. */
  public static void note(String activity, Throwable failure) {
    FaultLog.ofThisUser().append(activity, failure);
  }

  /** The end of a sentence whose subject ran out of memory, with the remedy. */
  public static String outOfMemory() {
    long megabytes = Runtime.getRuntime().maxMemory() >> 20;
    return "needs more than the "
        + megabytes
        + " MB of memory at hand; crop or mask the volume, or allow more with ELLIPSA_OPTS=-Xmx"
        + 2 * megabytes
        + "m.";
  }
}
