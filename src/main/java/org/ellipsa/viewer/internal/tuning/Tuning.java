package org.ellipsa.viewer.internal.tuning;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ellipsa.filter.Method;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.jspecify.annotations.Nullable;

/** The settings of all panes: the value that undo and redo step through. */
public record Tuning(List<Slot> slots) {
  public static final int PANES = 3;

  /** The panes' names, from the left. */
  public static final List<String> PLACES = List.of("left", "middle", "right");

  /** The pane that holds the rank-preserving filter at first. */
  public static final int MIDDLE = 1;

  /**
   * One pane.
   *
   * @param method null for the original
   * @param tuned the settings of each method that the user has tuned in this pane
   * @param uncorrected whether the pane starts from the plain fit, whatever is corrected
   */
  record Slot(@Nullable Method method, Map<Method, Settings> tuned, boolean uncorrected) {
    static Slot of(@Nullable Method method) {
      return new Slot(method, Map.of(), false);
    }
  }

  /** The original, the default rank-preserving filter and the full-cone filter. */
  static Tuning initial() {
    return new Tuning(
        List.of(Slot.of(null), Slot.of(Methods.standard()), Slot.of(Methods.named("affine"))));
  }

  /** Panes as they were saved; any that are missing are as at first. */
  static Tuning of(List<PaneState> panes) {
    Tuning tuning = initial();
    for (int i = 0; i < Math.min(PANES, panes.size()); i++) {
      Settings settings = panes.get(i).settings();
      tuning = settings == null ? tuning.withMethod(i, null) : tuning.withSettings(i, settings);
      tuning = tuning.withUncorrected(i, panes.get(i).uncorrected());
    }
    return tuning;
  }

  /** A pane's settings; null if it shows the original. */
  @Nullable Settings of(int pane) {
    Slot slot = slots.get(pane);
    Method method = slot.method();
    return method == null ? null : slot.tuned().getOrDefault(method, Settings.of(method));
  }

  /** Another method in a pane, with the settings that it last had there. */
  Tuning withMethod(int pane, @Nullable Method method) {
    return with(pane, new Slot(method, slots.get(pane).tuned(), isUncorrected(pane)));
  }

  boolean isUncorrected(int pane) {
    return slots.get(pane).uncorrected();
  }

  Tuning withUncorrected(int pane, boolean uncorrected) {
    Slot slot = slots.get(pane);
    return with(pane, new Slot(slot.method(), slot.tuned(), uncorrected));
  }

  /**
   * The plain fit, the corrected fit, and the filter of a pane or else of the first that has one.
   */
  Tuning stepByStep(int pane) {
    Slot filter =
        Stream.concat(Stream.of(slots.get(pane)), slots.stream())
            .filter(slot -> slot.method() != null)
            .findFirst()
            .orElse(Slot.of(Methods.standard()));
    return new Tuning(
        List.of(
            new Slot(null, slots.get(0).tuned(), true),
            new Slot(null, slots.get(MIDDLE).tuned(), false),
            new Slot(filter.method(), filter.tuned(), false)));
  }

  Tuning withSettings(int pane, Settings settings) {
    Map<Method, Settings> tuned = new HashMap<>(slots.get(pane).tuned());
    tuned.put(settings.method(), settings);
    tuned.values().removeIf(each -> each.asMap().isEmpty());
    return with(pane, new Slot(settings.method(), Map.copyOf(tuned), isUncorrected(pane)));
  }

  /** The same methods with every setting automatic, for another volume. */
  Tuning automatic() {
    return new Tuning(slots.stream().map(slot -> Slot.of(slot.method())).toList());
  }

  private Tuning with(int pane, Slot slot) {
    List<Slot> changed = new ArrayList<>(slots);
    changed.set(pane, slot);
    return new Tuning(List.copyOf(changed));
  }
}
