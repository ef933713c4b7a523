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
import org.ellipsa.filter.FilterResult;
import org.ellipsa.filter.Method;
import org.ellipsa.filter.Parameter;
import org.ellipsa.filter.Settings;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.Activities;
import org.ellipsa.volume.VoxelBox;
import org.jspecify.annotations.Nullable;

/** The panes' methods and settings, with undo. Changes go to the selected pane. */
public final class FiltersModel {
  private final List<PaneModel> panes;
  private final History<Tuning> history = new History<>(Tuning.initial());
  private final ReadOnlyIntegerWrapper selected = new ReadOnlyIntegerWrapper(Tuning.MIDDLE);
  private final ObservableValue<PaneModel> pane;
  private final ObservableValue<@Nullable Settings> settings;

  /** Settings whose result is saved, or comes back by merely opening the file. */
  private final Set<Settings> safe = new HashSet<>();

  private final Previewer previewer;
  private final Rehearsal rehearsal;
  private boolean starting;

  /** {@code sight} gives the voxels that the panes draw, which are filtered first. */
  public FiltersModel(Activities activities, ObservableValue<List<VoxelBox>> sight) {
    previewer = new Previewer(activities, sight);
    rehearsal = new Rehearsal(activities, previewer);
    panes =
        Stream.generate(() -> new PaneModel(activities, previewer)).limit(Tuning.PANES).toList();
    pane = selected.map(index -> panes.get(index.intValue()));
    settings = pane.flatMap(PaneModel::settings);
    history.valueProperty().subscribe(this::apply);
  }

  public List<PaneModel> panes() {
    return panes;
  }

  public History<Tuning> history() {
    return history;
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

  /** Starts on another file, or on none, with automatic settings. */
  public void start(@Nullable OpenScan scan) {
    starting = true;
    history.restart(history.get().automatic());
    starting = false;
    restart(scan);
    panes.forEach(each -> Optional.ofNullable(each.settings().get()).ifPresent(safe::add));
  }

  /** Filters another reading of the same file, which makes the selected result a new one. */
  public void reinterpreted(OpenScan scan) {
    restart(scan);
    for (PaneModel each : panes) {
      Settings wanted = each.settings().get();
      if (wanted != null && wanted.asMap().isEmpty() && !each.equals(pane.getValue())) {
        safe.add(wanted);
      }
    }
  }

  /** Puts a method, or with null the original, in the selected pane. */
  public void choose(@Nullable Method method) {
    history.set(history.get().withMethod(selected.get(), method));
  }

  public void use(Settings chosen) {
    history.set(history.get().withSettings(selected.get(), chosen));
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

  public void markSaved(Settings saved) {
    safe.add(saved);
  }

  /** A pane whose result would be lost with the file, the selected one first. */
  public OptionalInt unsaved() {
    return IntStream.concat(IntStream.of(selected.get()), IntStream.range(0, Tuning.PANES))
        .filter(
            index -> {
              PaneModel each = panes.get(index);
              Settings wanted = each.settings().get();
              return each.content().get() != null && wanted != null && !safe.contains(wanted);
            })
        .findFirst();
  }

  private void restart(@Nullable OpenScan scan) {
    safe.clear();
    for (int i = 0; i < Tuning.PANES; i++) {
      panes.get(i).start(scan, history.get().of(i));
    }
    previewer.reserve(null);
    rehearsal.start(scan);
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
        panes.get(i).apply(now.of(i));
      }
    }
  }
}
