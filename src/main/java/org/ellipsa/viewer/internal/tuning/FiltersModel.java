package org.ellipsa.viewer.internal.tuning;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.ReadOnlyIntegerWrapper;
import javafx.beans.value.ObservableValue;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.FilterResult;
import org.ellipsa.filter.Method;
import org.ellipsa.filter.Parameter;
import org.ellipsa.filter.Settings;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.scan.CorrectionModel;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.Activities;
import org.ellipsa.viewer.internal.undo.UndoStack;
import org.ellipsa.viewer.internal.undo.Undoable;
import org.ellipsa.volume.VoxelBox;
import org.jspecify.annotations.Nullable;

/** The panes' methods and settings, with undo. Changes go to the selected pane. */
public final class FiltersModel {
  private record Outcome(Settings settings, Corrections corrections) {}

  private final List<PaneModel> panes;
  private final UndoStack undo;
  private final Undoable<Tuning> tuning;
  private final ReadOnlyIntegerWrapper selected = new ReadOnlyIntegerWrapper(Tuning.MIDDLE);
  private final ObservableValue<PaneModel> pane;
  private final ObservableValue<@Nullable Settings> settings;

  /** The results that are saved, or come back by merely opening the file. */
  private final Set<Outcome> safe = new HashSet<>();

  private final CorrectionModel corrections;
  private @Nullable OpenScan scan;

  private final Previewer previewer;
  private final PreviewWarmUp warmUp;
  private boolean starting;

  /** {@code visible} gives the voxels that the panes draw, which are filtered first. */
  public FiltersModel(
      Activities activities,
      UndoStack undo,
      CorrectionModel corrections,
      ObservableValue<List<VoxelBox>> visible) {
    this.undo = undo;
    tuning = undo.value(Tuning.initial());
    this.corrections = corrections;
    previewer = new Previewer(activities, visible);
    warmUp = new PreviewWarmUp(activities, previewer);
    panes =
        Stream.generate(() -> new PaneModel(activities, previewer, corrections.state()))
            .limit(Tuning.PANES)
            .toList();
    pane = selected.map(index -> panes.get(index.intValue()));
    settings = pane.flatMap(PaneModel::settings);
    tuning.property().subscribe(this::apply);
    corrections.scan().subscribe(this::follow);
  }

  public List<PaneModel> panes() {
    return panes;
  }

  /** What the user has chosen, from left to right. */
  public List<PaneState> states() {
    return IntStream.range(0, Tuning.PANES)
        .mapToObj(i -> new PaneState(tuning.get().of(i), tuning.get().isUncorrected(i)))
        .toList();
  }

  /** Marks the start and the end of a slider's drag, which is one step to undo. */
  void setDragging(boolean dragging) {
    undo.setDragging(dragging);
  }

  /** The index of the pane that is tuned and saved. */
  public ReadOnlyIntegerProperty selected() {
    return selected.getReadOnlyProperty();
  }

  public void select(int index) {
    selected.set(index);
  }

  /** The selected pane. */
  public ObservableValue<PaneModel> pane() {
    return pane;
  }

  /** The selected pane's settings; null for the original. */
  public ObservableValue<@Nullable Settings> settings() {
    return settings;
  }

  /** Starts on another file, or on none, with saved panes or else with automatic settings. */
  public void start(@Nullable OpenScan next, List<PaneState> saved) {
    starting = true;
    tuning.reset(saved.isEmpty() ? tuning.get().automatic() : Tuning.of(saved));
    starting = false;
    restart(next);
    countAllAsSaved();
  }

  /**
   * No question is asked about the panes' results as they are now, since they can be made again.
   */
  public void countAllAsSaved() {
    panes.forEach(this::countAsSafe);
  }

  /** Filters another reading of the same file, which makes the selected result a new one. */
  public void reinterpreted() {
    restart(corrections.scan().get());
    for (PaneModel each : panes) {
      Settings wanted = each.settings().get();
      if (wanted != null && wanted.asMap().isEmpty() && !each.equals(pane.getValue())) {
        countAsSafe(each);
      }
    }
  }

  /** Puts a method, or with null the original, in the selected pane. */
  public void choose(@Nullable Method method) {
    tuning.set("Choose a method", tuning.get().withMethod(selected.get(), method));
  }

  /** Lets the selected pane start from the plain fit, or follow the corrections again. */
  public void keepUncorrected(boolean uncorrected) {
    tuning.set(
        "Switch a pane's corrections", tuning.get().withUncorrected(selected.get(), uncorrected));
  }

  /** Shows the plain fit, the corrected fit and its filtered form, from left to right. */
  public void compareWithUncorrected() {
    String name = "Compare with the uncorrected fit";
    undo.asOneStep(
        name,
        () -> {
          corrections.turn(true);
          tuning.set(name, tuning.get().stepByStep(selected.get()));
        });
    select(Tuning.PANES - 1);
  }

  /** The corrections that a pane's result has once it is up to date. */
  public Corrections correctionsOf(PaneModel of) {
    return of.keptUncorrected().get() ? Corrections.NONE : corrections.wanted().get();
  }

  /** Whether some pane shows other corrections than those that the user has asked for. */
  public boolean awaitsCorrections() {
    return corrections.pending().get() || panes.stream().anyMatch(PaneModel::lagsBehindScan);
  }

  public void use(Settings chosen) {
    tuning.set("Change the settings", tuning.get().withSettings(selected.get(), chosen));
  }

  /**
   * Gives the selected pane some settings, and lets it follow the corrections unless they are none.
   */
  public void use(Settings chosen, Corrections with) {
    int index = selected.get();
    boolean kept = tuning.get().isUncorrected(index) && with.equals(Corrections.NONE);
    tuning.set(
        "Change the settings",
        tuning.get().withSettings(index, chosen).withUncorrected(index, kept));
  }

  /** Sets a number, or the nearest that the parameter allows. */
  void setNumber(Parameter parameter, double value) {
    double allowed = Numbers.clamp(value, parameter.allowed().min(), parameter.allowed().max());
    boolean whole = parameter.kind() == Parameter.Kind.COUNT;
    change(now -> now.with(parameter, whole ? Math.rint(allowed) : allowed));
  }

  void setChoice(Parameter parameter, String word) {
    boolean usual = word.equals(parameter.choices().get(0));
    change(now -> usual ? now.without(parameter) : now.with(parameter, word));
  }

  void makeAutomatic(Parameter parameter) {
    change(now -> now.without(parameter));
  }

  public void makeAllAutomatic() {
    change(now -> Settings.of(now.method()));
  }

  /** A parameter's chosen value in the selected pane, or else the automatic one once known. */
  Optional<Object> valueOf(Parameter parameter) {
    Settings wanted = settings.getValue();
    if (wanted == null) {
      return Optional.empty();
    }
    return wanted
        .get(parameter)
        .or(
            () ->
                Optional.ofNullable(pane.getValue().content().get())
                    .map(PaneContent::result)
                    .map(FilterResult::settings)
                    .filter(used -> used.method().equals(wanted.method()))
                    .flatMap(used -> used.get(parameter)));
  }

  public void markSaved(Settings saved, Corrections with) {
    safe.add(new Outcome(saved, with));
  }

  /** A pane whose result would be lost with the file, the selected one first. */
  public OptionalInt unsaved() {
    return IntStream.concat(IntStream.of(selected.get()), IntStream.range(0, Tuning.PANES))
        .filter(
            index -> {
              PaneModel each = panes.get(index);
              Settings wanted = each.settings().get();
              return each.content().get() != null
                  && wanted != null
                  && !safe.contains(new Outcome(wanted, correctionsOf(each)));
            })
        .findFirst();
  }

  /** With or without corrections, since one click brings either back. */
  private void countAsSafe(PaneModel each) {
    Settings wanted = each.settings().get();
    if (wanted != null) {
      Stream.of(corrections.wanted().get(), Corrections.AUTO, Corrections.NONE)
          .forEach(with -> markSaved(wanted, with));
    }
  }

  /** Turns to the same reading with other corrections. Another reading comes by a restart. */
  private void follow(@Nullable OpenScan next) {
    if (next != null && scan != null && next.reading().equals(scan.reading())) {
      scan = next;
      for (int i = 0; i < Tuning.PANES; i++) {
        panes.get(i).apply(next, tuning.get().of(i), tuning.get().isUncorrected(i));
      }
      warmUp.start(next);
    }
  }

  private void restart(@Nullable OpenScan next) {
    scan = next;
    safe.clear();
    for (int i = 0; i < Tuning.PANES; i++) {
      panes.get(i).start(scan, tuning.get().of(i), tuning.get().isUncorrected(i));
    }
    previewer.reserve(null);
    warmUp.start(scan);
  }

  private void change(UnaryOperator<Settings> change) {
    Settings now = settings.getValue();
    if (now != null) {
      use(change.apply(now));
    }
  }

  /** Also selects the pane that changes, so that an undo is seen. */
  private void apply(Tuning before, Tuning now) {
    for (int i = 0; i < Tuning.PANES && !starting; i++) {
      if (!now.slots().get(i).equals(before.slots().get(i))) {
        selected.set(i);
        panes.get(i).apply(scan, now.of(i), now.isUncorrected(i));
      }
    }
  }
}
