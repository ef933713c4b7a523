package org.ellipsa.scan;

import java.util.Comparator;
import java.util.List;
import org.ellipsa.notice.Notice;

/**
 * Whether a scan can be used. It is the same in the commands, a study and the window.
 *
 * @param reasons the notices that decide it, the weightiest first
 */
public record Verdict(Level level, List<Notice> reasons) {
  /** From best to worst. */
  public enum Level {
    USABLE("usable"),
    WITH_CARE("usable with care"),
    NOT_USABLE("not usable");

    private final String words;

    Level(String words) {
      this.words = words;
    }

    @Override
    public String toString() {
      return words;
    }
  }

  /** The verdict that some notices lead to. */
  public static Verdict of(List<Notice> notices) {
    List<Notice> reasons =
        notices.stream()
            .filter(Verdict::isReason)
            .sorted(Comparator.comparing(Notice::severity).reversed())
            .toList();
    if (reasons.isEmpty()) {
      return new Verdict(Level.USABLE, reasons);
    }
    return new Verdict(
        reasons.get(0).severity() == Notice.Severity.SERIOUS ? Level.NOT_USABLE : Level.WITH_CARE,
        reasons);
  }

  static boolean isReason(Notice notice) {
    return notice.severity().compareTo(Notice.Severity.WARNING) >= 0;
  }

  /** As in "The scan is usable with care." */
  @Override
  public String toString() {
    return "The scan is " + level + ".";
  }
}
