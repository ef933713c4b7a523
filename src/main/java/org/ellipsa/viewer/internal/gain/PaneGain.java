package org.ellipsa.viewer.internal.gain;

import java.util.Objects;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.ellipsa.filter.Method;
import org.ellipsa.viewer.internal.display.PaneExtras;
import org.jspecify.annotations.Nullable;

/** What one pane says of its gain. */
final class PaneGain {
  /**
   * The state of a pane that has something to judge.
   *
   * @param verdict the latest on this method; null before the first
   * @param current whether that is on the settings and the scan that the pane now has
   */
  private record Standing(Method method, @Nullable JudgedGain verdict, boolean current) {
    String line() {
      if (verdict == null) {
        return "Judging the gain…";
      }
      return current ? verdict.line() : verdict.staleLine();
    }

    String tone() {
      return !current || verdict == null ? PaneExtras.STALE : verdict.isHarm() ? "harm" : "";
    }
  }

  private final ObjectProperty<@Nullable Standing> standing = new SimpleObjectProperty<>();

  /** Empty for a pane with nothing to judge. */
  ObservableValue<String> line() {
    return standing.map(Standing::line).orElse("");
  }

  /** The style class of the line: "stale", "harm" or none. */
  ObservableValue<String> tone() {
    return standing.map(Standing::tone).orElse("");
  }

  /** Null unless it is up to date. */
  ObservableValue<@Nullable JudgedGain> verdict() {
    return standing.map(now -> now.current() ? now.verdict() : null);
  }

  void clear() {
    standing.set(null);
  }

  void show(Method method, JudgedGain verdict) {
    set(new Standing(method, verdict, true));
  }

  /** The last verdict stays in sight, marked, so that a slider's effect can be compared with it. */
  void await(Method method) {
    Standing last = standing.get();
    boolean sameMethod = last != null && last.method().equals(method);
    set(new Standing(method, last != null && sameMethod ? last.verdict() : null, false));
  }

  private void set(Standing next) {
    if (!Objects.equals(next, standing.get())) {
      standing.set(next);
    }
  }
}
