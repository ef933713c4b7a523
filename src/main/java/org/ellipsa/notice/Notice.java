package org.ellipsa.notice;

import java.util.Collection;
import java.util.List;
import java.util.Locale;

/**
 * One thing that the user is told about a scan. Programs go by its code and severity, never by its
 * words.
 *
 * @param code a name that stays the same in later releases, such as "slice-dropout"
 * @param finding what was found or done: a sentence without its full stop
 * @param remedy what the user can do about it, in lower case and without a full stop; empty if
 *     nothing is asked. It may name a flag, and the window then words it anew, by the code
 */
public record Notice(String code, Severity severity, String finding, String remedy) {
  /** How far a notice bears on the trust in a scan, from least to most. */
  public enum Severity {
    /** Something was done unasked, or is worth knowing. */
    NOTE,
    /** Something could not be tested, or an option had no effect. It is told as a warning. */
    DOUBT,
    /** The scan is usable with care. */
    WARNING,
    /** The scan is not usable as it is. */
    SERIOUS;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A kind of notice. Each layer lists its own in an enum, whose names give the codes. */
  public interface Kind {
    String name();

    Severity severity();

    default String code() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /** A notice that asks nothing of the user. */
    default Notice of(String finding) {
      return of(finding, "");
    }

    default Notice of(String finding, String remedy) {
      return new Notice(code(), severity(), finding, remedy);
    }
  }

  /** The sentences of the notices that are warnings. */
  public static List<String> warnings(Collection<Notice> notices) {
    return notices.stream().filter(Notice::isWarning).map(Notice::toString).toList();
  }

  /** The sentences of the notices that are no warnings. */
  public static List<String> notes(Collection<Notice> notices) {
    return notices.stream().filter(notice -> !notice.isWarning()).map(Notice::toString).toList();
  }

  public boolean is(Kind kind) {
    return code.equals(kind.code());
  }

  public boolean isWarning() {
    return severity != Severity.NOTE;
  }

  /** The same finding with a remedy in a front end's own words. */
  public Notice withRemedy(String other) {
    return new Notice(code, severity, finding, other);
  }

  /** The same notice about one of several series, as in "Series 9". */
  public Notice about(String subject) {
    return new Notice(code, severity, subject + ": " + finding, remedy);
  }

  /** The whole sentence. */
  @Override
  public String toString() {
    return finding + (remedy.isEmpty() ? "" : "; " + remedy) + ".";
  }
}
