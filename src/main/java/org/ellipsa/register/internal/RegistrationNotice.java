package org.ellipsa.register.internal;

import org.ellipsa.notice.Notice;
import org.ellipsa.notice.Notice.Severity;

/** What can be wrong with a registration. */
public enum RegistrationNotice implements Notice.Kind {
  /** An image is blank, or too thin to be registered. */
  NOTHING_TO_REGISTER(Severity.SERIOUS),
  NO_OVERLAP(Severity.SERIOUS),
  ANOTHER_HEAD(Severity.SERIOUS),
  MIRRORED_HEAD(Severity.SERIOUS),
  DOUBTFUL_REGISTRATION(Severity.WARNING);

  private final Severity severity;

  RegistrationNotice(Severity severity) {
    this.severity = severity;
  }

  @Override
  public Severity severity() {
    return severity;
  }
}
