package org.ellipsa.viewer.internal.task;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.UnaryOperator;
import org.ellipsa.filter.SettingsException;
import org.ellipsa.internal.fault.Faults;
import org.ellipsa.io.FileException;
import org.jspecify.annotations.Nullable;

/**
 * Why some work failed.
 *
 * @param sentence the words for the user
 * @param fault what was thrown, if that was unexpected; null for input that cannot be used
 * @param ofFile the refusal of a file, for a caller that can offer a way out
 */
public record Failure(String sentence, @Nullable Throwable fault, @Nullable FileException ofFile) {

  /** Input that cannot be used. */
  public static Failure refusal(String sentence) {
    return new Failure(sentence, null, null);
  }

  /**
   * Puts what was thrown into words, and logs it unless a file or a setting is to blame.
   *
   * @param activity what the window was doing, as in "filtering"
   */
  public static Failure of(String activity, Throwable thrown) {
    Throwable cause = thrown instanceof UncheckedIOException io ? io.getCause() : thrown;
    if (cause instanceof IOException || cause instanceof SettingsException) {
      return new Failure(
          String.valueOf(cause.getMessage()),
          null,
          cause instanceof FileException file ? file : null);
    }
    return new Failure(
        Faults.report(activity, thrown), thrown instanceof OutOfMemoryError ? null : thrown, null);
  }

  /** The same failure in other words. */
  public Failure reworded(UnaryOperator<String> change) {
    return new Failure(change.apply(sentence), fault, ofFile);
  }
}
