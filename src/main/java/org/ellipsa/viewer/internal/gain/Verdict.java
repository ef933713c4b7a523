package org.ellipsa.viewer.internal.gain;

import java.util.List;
import org.ellipsa.pipeline.Evaluation;
import org.ellipsa.viewer.internal.controls.Numbers;

/**
 * What is known of some settings on a scan.
 *
 * @param gain NaN if it cannot be judged
 * @param remarks why it cannot, or why the gain deserves less trust than usual
 */
record Verdict(double gain, List<String> remarks) {
  static Verdict impossible(String reason) {
    return new Verdict(Double.NaN, List.of(reason));
  }

  boolean isHarm() {
    return Evaluation.isHarm(gain);
  }

  /** As in "Worth a scan 2.1 times as long (gain 2.08)". */
  String line() {
    return Double.isNaN(gain)
        ? "The gain cannot be judged"
        : words() + " (gain " + Numbers.fixed(gain, 2) + ")";
  }

  /** A scan that cannot be trusted gets no praise. */
  private String words() {
    return remarks.isEmpty() || isHarm()
        ? Evaluation.describe(gain)
        : "Doubtful: see the Filter page";
  }
}
