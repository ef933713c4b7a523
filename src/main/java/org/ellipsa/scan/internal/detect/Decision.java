package org.ellipsa.scan.internal.detect;

import org.ellipsa.io.Finding;
import org.ellipsa.io.Finding.Basis;
import org.ellipsa.notice.Notice;
import org.jspecify.annotations.Nullable;

/**
 * The outcome of weighing one part of a convention.
 *
 * @param notice what the user must hear about it
 */
record Decision<T>(T value, Basis basis, String evidence, @Nullable Notice notice) {
  static <T> Decision<T> of(T value, Basis basis, String evidence) {
    return new Decision<>(value, basis, evidence, null);
  }

  /** The user's choice, with a warning if the data are clear and say otherwise. */
  Decision<T> overruledBy(T given, boolean agrees, String found) {
    boolean contradicted = !agrees && basis != Basis.UNCONFIRMED;
    return new Decision<>(
        given,
        Basis.GIVEN,
        "Set by the user." + (contradicted ? " The data point to " + found + "." : ""),
        contradicted
            ? ConventionNotice.CONTRADICTED_OPTION.of(
                "The data point to " + found + ", but the given option is followed")
            : null);
  }

  /** The same with a further sentence of evidence. */
  Decision<T> and(String sentence) {
    return new Decision<>(value, basis, evidence + " " + sentence, notice);
  }

  /** The same choice, with no claim that the data confirm it. */
  Decision<T> unconfirmed() {
    return new Decision<>(value, Basis.UNCONFIRMED, evidence, notice);
  }

  Finding finding(String choice) {
    return new Finding(choice, basis, evidence);
  }
}
