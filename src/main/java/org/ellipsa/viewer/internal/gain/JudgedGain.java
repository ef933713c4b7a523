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
record JudgedGain(double gain, List<String> remarks) {
  static JudgedGain impossible(String reason) {
    return new JudgedGain(Double.NaN, List.of(reason));
  }

  boolean isHarm() {
    return Evaluation.isHarm(gain);
  }

  /** As in "Gain 2.08 · Worth a scan 2.1× as long", which must fit over a narrow pane. */
  String line() {
    if (Double.isNaN(gain)) {
      return "The gain cannot be judged";
    }
    // A scan that cannot be trusted gets no praise.
    return remarks.isEmpty() || isHarm()
        ? figure() + Evaluation.describe(gain).replace(" times ", "× ")
        : figure() + "Doubtful: see the Filter page";
  }

  /** The line once the settings or the scan have changed. */
  String staleLine() {
    return Double.isNaN(gain) ? line() : figure() + "Out of date";
  }

  private String figure() {
    return "Gain " + Numbers.fixed(gain, 2) + " · ";
  }
}
