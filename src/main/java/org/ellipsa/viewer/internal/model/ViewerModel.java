package org.ellipsa.viewer.internal.model;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.ellipsa.correct.Corrections;
import org.ellipsa.internal.fault.Samples;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.viewer.internal.dialogs.BarMessage;
import org.ellipsa.viewer.internal.dialogs.Dialogs;
import org.ellipsa.viewer.internal.display.Arrangement;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.display.ViewState;
import org.ellipsa.viewer.internal.preferences.PreferencesFile;
import org.ellipsa.viewer.internal.preferences.PreferencesModel;
import org.ellipsa.viewer.internal.save.SaveModel;
import org.ellipsa.viewer.internal.save.SaveService;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.scan.Opening;
import org.ellipsa.viewer.internal.scan.Reference;
import org.ellipsa.viewer.internal.scan.ScanModel;
import org.ellipsa.viewer.internal.task.Activities;
import org.ellipsa.viewer.internal.tuning.FiltersModel;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.viewer.internal.tuning.PaneModel;
import org.ellipsa.viewer.internal.tuning.PaneState;
import org.ellipsa.viewer.internal.tuning.Tuning;
import org.ellipsa.viewer.internal.undo.UndoStack;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/** Joins the models of one window, and guards the way from one file to the next. */
public final class ViewerModel {
  private static final String SELECTED_PANE = "selected_pane";
  private static final String BRAIN_ONLY = "brain_only";
  private static final String REFERENCE_ALIGNED = "reference_aligned";

  private record Handler(Predicate<Path> takes, Consumer<Path> open) {}

  private final Workers workers;
  private final Dialogs dialogs;
  private final ReadOnlyStringWrapper status = new ReadOnlyStringWrapper("");
  private final ReadOnlyObjectWrapper<@Nullable BarMessage> notice = new ReadOnlyObjectWrapper<>();
  private final UndoStack undo = new UndoStack(status::set);
  private final StringProperty document = new SimpleStringProperty("");
  private final List<Handler> handlers = new ArrayList<>();
  private final List<Consumer<Runnable>> guards = new ArrayList<>();
  private final FileOpener files;
  private final Activities activities = new Activities();
  private final DisplayModel display = new DisplayModel();
  private final PreferencesModel preferences;
  private final ScanModel scans;
  private final FiltersModel filters;

  private final SaveModel saves;

  public ViewerModel(Dialogs dialogs, PreferencesFile stored, Workers workers) {
    this.dialogs = dialogs;
    this.workers = workers;
    files = new FileOpener(this, dialogs);
    preferences = new PreferencesModel(stored, status::set);
    // In the order in which their work claims the status bar.
    SaveService writes = new SaveService(dialogs, activities, status::set, notice::set);
    scans = new ScanModel(dialogs, activities, undo, workers);
    writes.protect(scans::inputs);
    filters = new FiltersModel(activities, undo, scans.corrections(), VisibleRegion.of(display));
    writes.holdWhile(filters::awaitsCorrections);

    saves = new SaveModel(filters, scans.corrections(), writes, dialogs, undo);

    scans.corrections().assessment().subscribe(assessment -> notice.set(assessment.message()));
    preferences.value().subscribe(now -> display.setRadiological(!now.neurological()));
    scans
        .reference()
        .subscribe(
            truth ->
                filters
                    .panes()
                    .forEach(pane -> pane.setReference(truth == null ? null : truth.field())));
  }

  public Workers workers() {
    return workers;
  }

  public Dialogs dialogs() {
    return dialogs;
  }

  public Activities activities() {
    return activities;
  }

  /** It is emptied when another scan is opened. */
  public UndoStack undo() {
    return undo;
  }

  public FileOpener files() {
    return files;
  }

  /** What the title bar says before the scan's name, such as a workspace's; empty for nothing. */
  public StringProperty document() {
    return document;
  }

  public DisplayModel display() {
    return display;
  }

  public PreferencesModel preferences() {
    return preferences;
  }

  public ScanModel scans() {
    return scans;
  }

  public FiltersModel filters() {
    return filters;
  }

  public SaveModel saves() {
    return saves;
  }

  /** The outcome of the last thing that the user did. */
  public ReadOnlyStringProperty status() {
    return status.getReadOnlyProperty();
  }

  /** The latest thing to tell the user over the panes; null if there is none. */
  public ReadOnlyObjectProperty<@Nullable BarMessage> notice() {
    return notice.getReadOnlyProperty();
  }

  public void dismissNotice() {
    notice.set(null);
  }

  /** Puts an outcome in the status bar. */
  public void say(String outcome) {
    status.set(outcome);
  }

  /** Hands the files of some kind to a feature, however the user opens them. */
  public void openWith(Predicate<Path> takes, Consumer<Path> open) {
    handlers.add(new Handler(takes, open));
  }

  public void open(Path file) {
    handlers.stream()
        .filter(handler -> handler.takes().test(file))
        .findFirst()
        .ifPresentOrElse(
            handler -> handler.open().accept(file), () -> open(file, ReadOptions.automatic()));
  }

  public void open(Path file, ReadOptions how) {
    open(Opening.of(file, how, Corrections.AUTO, workers));
  }

  public void open(Opening opening) {
    leave(() -> restore(opening, WindowState.FRESH, () -> {}));
  }

  /**
   * Opens a scan as it was saved, and asks nothing: call it from {@link #leave}.
   *
   * @param whenOpened runs once the plain fit is shown, and leaves nothing to undo
   */
  public void restore(Opening opening, WindowState state, Runnable whenOpened) {
    scans.open(
        opening,
        () -> {
          opened(state);
          whenOpened.run();
          undo.clear();
        });
  }

  public WindowState state() {
    Map<String, String> view = ViewState.of(display);
    view.put(SELECTED_PANE, String.valueOf(filters.selected().get()));
    view.put(BRAIN_ONLY, String.valueOf(scans.corrections().brainOnly().get()));
    view.put(
        REFERENCE_ALIGNED,
        String.valueOf(scans.reference().map(Reference::aligned).orElse(false).getValue()));
    return new WindowState(filters.states(), view);
  }

  /** Shows the plain fit, the corrected fit and its filtered form side by side. */
  public void compareWithUncorrected() {
    filters.compareWithUncorrected();
    display.arrange(Arrangement.SIDE_BY_SIDE);
  }

  /** Takes up the corrections and the filters that were cancelled. */
  public void refresh() {
    scans.corrections().resume();
    filters.panes().forEach(PaneModel::refresh);
  }

  /** Overrules what was detected, or changes the foreground, and filters again. */
  public void reinterpret(UnaryOperator<ReadOptions> change) {
    ReadOptions before = scans.options().get();
    scans.reinterpret(
        change,
        () -> {
          filters.reinterpreted();
          ReadOptions after = scans.options().get();
          undo.push(
              "Read the scan another way",
              () -> scans.reinterpret(now -> before, filters::reinterpreted),
              () -> scans.reinterpret(now -> after, filters::reinterpreted));
        });
  }

  public void close() {
    leave(
        () -> {
          forget(null, List.of());
          scans.close();
        });
  }

  /** Lets nothing but reading run until a signal. */
  public void holdUntil(CompletableFuture<?> signal) {
    scans.holdUntil(signal);
    filters.panes().forEach(pane -> pane.holdUntil(signal));
  }

  /**
   * Adds a question that is asked before the scan is closed or replaced, and before quitting.
   *
   * @param askThenRun runs what it is given, at once or later, unless the user wants to stay
   */
  public void guardLeaving(Consumer<Runnable> askThenRun) {
    guards.add(askThenRun);
  }

  /** Goes on once no work can be lost: it is saved, or the user lets it go. */
  public void leave(Runnable next) {
    pass(0, next);
  }

  private void pass(int guard, Runnable next) {
    saves
        .writes()
        .whenWritten(
            () -> {
              if (guard < guards.size()) {
                guards.get(guard).accept(() -> pass(guard + 1, next));
              } else {
                askToSave(next);
              }
            });
  }

  private void askToSave(Runnable next) {
    OptionalInt unsaved = filters.unsaved();
    if (unsaved.isEmpty()) {
      next.run();
      return;
    }
    filters.select(unsaved.getAsInt());
    switch (dialogs.askAboutUnsaved(
        PaneContent.brief(filters.pane().getValue().title().getValue()))) {
      case DISCARD -> next.run();
      case SAVE -> {
        saves.saveResult();
        if (saves.writes().busy().get()) {
          pass(guards.size(), next);
        }
      }
      case CANCEL -> {}
    }
  }

  private void opened(WindowState state) {
    scans.corrections().showBrainOnly(!"false".equals(state.view().get(BRAIN_ONLY)));
    scans.expectAligned("true".equals(state.view().get(REFERENCE_ALIGNED)));
    OpenScan scan = Objects.requireNonNull(scans.scan().get());
    forget(scan, state.panes());
    display.start(scan.field(), scan.landmark());
    ViewState.restore(display, state.view());
    IntStream.range(0, Tuning.PANES)
        .filter(pane -> String.valueOf(pane).equals(state.view().get(SELECTED_PANE)))
        .forEach(filters::select);
    if (scan.isSample()) {
      scans.openReference(Samples.sampleTruth());
    } else if (!scan.isDicom()) {
      // Scanners name their files and folders after the patient.
      preferences.change(now -> now.withOpened(scan.path()));
    }
  }

  /** The view goes first, so that no pane is ever asked for a voxel of another grid. */
  private void forget(@Nullable OpenScan next, List<PaneState> panes) {
    display.stop();

    status.set("");
    saves.restart();
    filters.start(next, panes);
    undo.clear();
  }
}
