package org.ellipsa.measure.internal.heldout;

import org.ellipsa.notice.Notice;

/** Why a held-out gain deserves less trust than usual. */
public enum GainNotice implements Notice.Kind {
  DOUBTFUL_GAIN;

  @Override
  public Notice.Severity severity() {
    return Notice.Severity.DOUBT;
  }
}
