package org.ellipsa.io.internal.detect;

import org.ellipsa.io.Finding;
import org.ellipsa.io.Finding.Basis;

/**
 * The outcome of weighing one part of a convention.
 *
 * @param warning what the user must hear about it, or ""
 */
record Verdict<T>(T value, Basis basis, String evidence, String warning) {
  static <T> Verdict<T> of(T value, Basis basis, String evidence) {
    return new Verdict<>(value, basis, evidence, "");
  }

  /** The user's choice, with a warning if the data are clear and say otherwise. */
  Verdict<T> overruledBy(T given, boolean agrees, String found) {
    boolean contradicted = !agrees && basis != Basis.UNCONFIRMED;
    return new Verdict<>(
        given,
        Basis.GIVEN,
        "Set by the user." + (contradicted ? " The data point to " + found + "." : ""),
        contradicted ? "The data point to " + found + ", but the given option is followed." : "");
  }

  /** The same with a further sentence of evidence. */
  Verdict<T> and(String sentence) {
    return new Verdict<>(value, basis, evidence + " " + sentence, warning);
  }

  /** The same choice, with no claim that the data confirm it. */
  Verdict<T> unconfirmed() {
    return new Verdict<>(value, Basis.UNCONFIRMED, evidence, warning);
  }

  Finding finding(String choice) {
    return new Finding(choice, basis, evidence);
  }
}
