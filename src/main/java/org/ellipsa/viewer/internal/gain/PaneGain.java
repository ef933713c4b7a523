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
   * The state of a pane that has something to measure.
   *
   * @param measurement the latest on this method; null before the first
   * @param current whether that is on the settings and the scan that the pane now has
   */
  private record State(Method method, @Nullable MeasuredGain measurement, boolean current) {
    String line() {
      if (measurement == null) {
        return "Measuring the gain…";
      }
      return current ? measurement.line() : measurement.staleLine();
    }

    String tone() {
      return !current || measurement == null
          ? PaneExtras.STALE
          : measurement.isHarm() ? "harm" : "";
    }
  }

  private final ObjectProperty<@Nullable State> state = new SimpleObjectProperty<>();

  /** Empty for a pane with nothing to measure. */
  ObservableValue<String> line() {
    return state.map(State::line).orElse("");
  }

  /** The style class of the line: "stale", "harm" or none. */
  ObservableValue<String> tone() {
    return state.map(State::tone).orElse("");
  }

  /** Null unless it is up to date. */
  ObservableValue<@Nullable MeasuredGain> measurement() {
    return state.map(now -> now.current() ? now.measurement() : null);
  }

  void clear() {
    state.set(null);
  }

  void show(Method method, MeasuredGain measurement) {
    set(new State(method, measurement, true));
  }

  /**
   * The last measurement stays in sight, marked, so that a slider's effect can be compared with it.
   */
  void await(Method method) {
    State last = state.get();
    boolean sameMethod = last != null && last.method().equals(method);
    set(new State(method, last != null && sameMethod ? last.measurement() : null, false));
  }

  private void set(State next) {
    if (!Objects.equals(next, state.get())) {
      state.set(next);
    }
  }
}
