package org.ellipsa.viewer.internal.scan;

import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.value.ObservableValue;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.correct.Corrections;
import org.ellipsa.viewer.internal.dialogs.Dialogs;
import org.ellipsa.viewer.internal.task.Activities;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.viewer.internal.task.SharedJob;
import org.ellipsa.viewer.internal.undo.UndoStack;
import org.jspecify.annotations.Nullable;

/**
 * Corrects the open scan in the background, while its plain fit stands in. Only the user's choice
 * ever turns corrections off: a run that is cancelled or fails leaves them wanted, and whatever
 * needs the {@link #finished} scan takes the work up again.
 */
public final class CorrectionModel {
  /** How far the scan is from what is wanted. */
  public enum State {
    /** Nothing is open, or the file holds tensors. */
    NOT_RAW,
    OFF,
    RUNNING,
    /** Cancelled or failed, and still wanted. */
    STOPPED,
    DONE
  }

  private record Run(Corrections corrections, SharedJob<OpenScan> job) {}

  private final LatestService<OpenScan> corrector = new LatestService<>("correcting a scan");
  private final LatestService<Assessment> inspector = new LatestService<>("inspecting the images");
  private final ReadOnlyObjectWrapper<@Nullable OpenScan> scan = new ReadOnlyObjectWrapper<>();
  private final ReadOnlyObjectWrapper<Corrections> wanted =
      new ReadOnlyObjectWrapper<>(Corrections.AUTO);
  private final ReadOnlyObjectWrapper<State> state = new ReadOnlyObjectWrapper<>(State.NOT_RAW);
  private final ReadOnlyObjectWrapper<Assessment> assessment =
      new ReadOnlyObjectWrapper<>(Assessment.NONE);
  private final ObservableValue<@Nullable CorrectionReport> report =
      scan.map(open -> open.scan().correction().orElse(null));
  private final BooleanExpression pending =
      state.isEqualTo(State.RUNNING).or(state.isEqualTo(State.STOPPED));
  private final BooleanExpression isRaw = state.isNotEqualTo(State.NOT_RAW);
  private final BooleanExpression isOn = isRaw.and(wanted.isNotEqualTo(Corrections.NONE));
  private final ReadOnlyBooleanWrapper brainOnly = new ReadOnlyBooleanWrapper(true);
  private final Dialogs dialogs;
  private final UndoStack undo;
  private Corrections lastWanted = Corrections.AUTO;
  private @Nullable OpenScan plain;

  /** The last run. It is kept while corrections are off, so the switch takes no time. */
  private @Nullable Run last;

  CorrectionModel(Dialogs dialogs, Activities activities, UndoStack undo) {
    this.undo = undo;
    this.dialogs = dialogs;
    activities.announce(corrector, () -> "Correcting the images…", this::stop);
    activities.watch(inspector);
  }

  /** The corrected scan if it is wanted and ready, or else the plain one; null if none is open. */
  public ReadOnlyObjectProperty<@Nullable OpenScan> scan() {
    return scan.getReadOnlyProperty();
  }

  public ReadOnlyObjectProperty<Corrections> wanted() {
    return wanted.getReadOnlyProperty();
  }

  public ReadOnlyObjectProperty<State> state() {
    return state.getReadOnlyProperty();
  }

  /** What was found and corrected; null unless the state is {@link State#DONE}. */
  public ObservableValue<@Nullable CorrectionReport> report() {
    return report;
  }

  public ReadOnlyObjectProperty<Assessment> assessment() {
    return assessment.getReadOnlyProperty();
  }

  /** True while the plain fit stands in for a corrected one. */
  public BooleanExpression pending() {
    return pending;
  }

  public BooleanExpression isRaw() {
    return isRaw;
  }

  /** True while the scan is raw and some corrections are wanted. */
  public BooleanExpression isOn() {
    return isOn;
  }

  /** Whether only the brain is shown and measured, where the scan is of a head. */
  public ReadOnlyBooleanProperty brainOnly() {
    return brainOnly.getReadOnlyProperty();
  }

  public void showBrainOnly(boolean only) {
    if (only != brainOnly.get()) {
      undo.push(
          only ? "Show only the brain" : "Show all tissue",
          () -> showBrainOnly(!only),
          () -> showBrainOnly(only));
      brainOnly.set(only);
      OpenScan shown = scan.get();
      scan.set(shown == null ? null : shown.withBrainOnly(only));
    }
  }

  public void want(Corrections corrections) {
    Corrections before = wanted.get();
    if (!corrections.equals(before)) {
      undo.push("Change the corrections", () -> want(before), () -> want(corrections));
      wanted.set(corrections);
      update();
    }
  }

  /** Turns corrections off, or on again as they last were. */
  public void turn(boolean on) {
    if (on != isOn.get()) {
      want(on ? lastWanted : Corrections.NONE);
    }
  }

  /** Goes on after a cancellation or a failure. */
  public void resume() {
    if (state.get() == State.STOPPED) {
      update();
    }
  }

  /** A job that gives the open scan as it is wanted now. It joins a run that is under way. */
  public Job<OpenScan> finished() {
    OpenScan from = Objects.requireNonNull(plain, "No scan is open.");
    boolean only = brainOnly.get();
    Job<OpenScan> job = needsRun(from) ? run(from).job() : screened();
    return progress -> job.run(progress).withBrainOnly(only);
  }

  /** Turns to another scan, which may have these corrections already, or to none. */
  void start(@Nullable OpenScan next, Corrections corrections) {
    plain = next == null ? null : next.uncorrected();
    last = next == null || next.plain() == null ? null : new Run(corrections, SharedJob.done(next));
    lastWanted = Corrections.AUTO;
    wanted.set(corrections);
    update();
  }

  void holdUntil(CompletableFuture<?> signal) {
    corrector.holdUntil(signal);
    inspector.holdUntil(signal);
  }

  /** Several series must be joined even without corrections. */
  private boolean needsRun(OpenScan from) {
    return from.isRaw() && (!wanted.get().equals(Corrections.NONE) || from.hasSeveralSeries());
  }

  private Run run(OpenScan from) {
    Corrections corrections = wanted.get();
    if (last == null || !last.corrections().equals(corrections)) {
      last =
          new Run(corrections, new SharedJob<>(progress -> from.corrected(corrections, progress)));
    }
    return last;
  }

  private void update() {
    corrector.abandon();
    inspector.abandon();
    OpenScan from = plain;
    lastWanted = wanted.get().equals(Corrections.NONE) ? lastWanted : wanted.get();
    if (from == null) {
      show(State.NOT_RAW, null, Assessment.NONE);
    } else if (!needsRun(from)) {
      inspect(from);
    } else {
      SharedJob<OpenScan> job = run(from).job();
      job.result().ifPresentOrElse(this::finish, () -> correct(from, job));
    }
  }

  private void inspect(OpenScan from) {
    Optional<CorrectionReport> known =
        Optional.ofNullable(last)
            .flatMap(run -> run.job().result())
            .flatMap(corrected -> corrected.scan().correction());
    UnaryOperator<Assessment> reminded = plainly -> known.map(plainly::knowing).orElse(plainly);
    show(
        from.isRaw() ? State.OFF : State.NOT_RAW,
        from,
        reminded.apply(Assessment.of(from, !from.isRaw())));
    Job<OpenScan> asked = finished();
    inspector.request(
        progress -> reminded.apply(Assessment.of(asked.run(progress), true)),
        assessment::set,
        failure -> dialogs.showError("The images cannot be inspected", failure));
  }

  /** The plain fit of the first series, with the artefacts that it leaves in among its notices. */
  public Job<OpenScan> screened() {
    OpenScan from = Objects.requireNonNull(plain, "No scan is open.");
    return progress -> from.screened(progress);
  }

  private void correct(OpenScan from, Job<OpenScan> job) {
    show(State.RUNNING, from, Assessment.of(from, false));
    String remedy =
        from.scan().further().isEmpty()
            ? " To go on with the plain fit, turn corrections off."
            : " To go on, change the series on the Scan page.";
    corrector.request(
        job,
        this::finish,
        failure -> {
          state.set(State.STOPPED);
          dialogs.showError(
              "The scan cannot be corrected", failure.reworded(cause -> cause + remedy));
        });
  }

  private void finish(OpenScan corrected) {
    show(State.DONE, corrected, Assessment.of(corrected, true));
  }

  private void stop() {
    corrector.abandon();
    if (state.get() == State.RUNNING) {
      state.set(State.STOPPED);
    }
  }

  /** The scan goes first, so that whoever hears of {@link State#DONE} finds it corrected. */
  private void show(State now, @Nullable OpenScan shown, Assessment said) {
    if (now == State.RUNNING) {
      state.set(now);
    }
    scan.set(shown == null ? null : shown.withBrainOnly(brainOnly.get()));
    state.set(now);
    assessment.set(said);
  }
}
