package org.ellipsa.viewer.internal.gain;

import java.util.List;
import org.ellipsa.measure.internal.heldout.HeldOutGain;
import org.ellipsa.viewer.internal.controls.Numbers;

/**
 * What is known of some settings on a scan.
 *
 * @param gain NaN if it cannot be measured
 * @param remarks why it cannot, or why the gain deserves less trust than usual
 */
record MeasuredGain(double gain, List<String> remarks) {
  static MeasuredGain impossible(String reason) {
    return new MeasuredGain(Double.NaN, List.of(reason));
  }

  boolean isHarm() {
    return HeldOutGain.isHarm(gain);
  }

  /** As in "Gain 2.08", which must fit over a narrow pane beside the FA that is kept. */
  String line() {
    if (Double.isNaN(gain)) {
      return "Gain unknown";
    }
    return "Gain "
        + Numbers.fixed(gain, 2)
        + (isHarm() ? ", does harm" : remarks.isEmpty() ? "" : ", doubtful");
  }

  /** The line once the settings or the scan have changed. */
  String staleLine() {
    return Double.isNaN(gain) ? line() : "Gain was " + Numbers.fixed(gain, 2);
  }
}
