package org.ellipsa.viewer.internal.tuning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ellipsa.filter.Method;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.jspecify.annotations.Nullable;

/** The settings of all panes: the value that undo and redo step through. */
public record Tuning(List<Slot> slots) {
  public static final int PANES = 3;

  /** The pane that holds the rank-preserving filter at first. */
  public static final int MIDDLE = 1;

  /**
   * One pane.
   *
   * @param method null for the original
   * @param tuned the settings of each method that the user has tuned in this pane
   */
  record Slot(@Nullable Method method, Map<Method, Settings> tuned) {}

  /** The original, the default rank-preserving filter and the full-cone filter. */
  static Tuning initial() {
    return new Tuning(
        List.of(
            new Slot(null, Map.of()),
            new Slot(Methods.standard(), Map.of()),
            new Slot(Methods.named("affine"), Map.of())));
  }

  /** A pane's settings; null if it shows the original. */
  @Nullable Settings of(int pane) {
    Slot slot = slots.get(pane);
    Method method = slot.method();
    return method == null ? null : slot.tuned().getOrDefault(method, Settings.of(method));
  }

  /** Another method in a pane, with the settings that it last had there. */
  Tuning withMethod(int pane, @Nullable Method method) {
    return with(pane, new Slot(method, slots.get(pane).tuned()));
  }

  Tuning withSettings(int pane, Settings settings) {
    Map<Method, Settings> tuned = new HashMap<>(slots.get(pane).tuned());
    tuned.put(settings.method(), settings);
    tuned.values().removeIf(each -> each.asMap().isEmpty());
    return with(pane, new Slot(settings.method(), Map.copyOf(tuned)));
  }

  /** The same methods with every setting automatic, for another volume. */
  Tuning automatic() {
    return new Tuning(slots.stream().map(slot -> new Slot(slot.method(), Map.of())).toList());
  }

  private Tuning with(int pane, Slot slot) {
    List<Slot> changed = new ArrayList<>(slots);
    changed.set(pane, slot);
    return new Tuning(List.copyOf(changed));
  }
}
