package org.ellipsa.viewer.internal.gain;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.value.ObservableValue;
import org.ellipsa.filter.Settings;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.viewer.internal.tuning.PaneModel;
import org.ellipsa.viewer.internal.tuning.Tuning;
import org.ellipsa.volume.Progress;

/** Gives panes the settings with the best gain. A change by the user ends the search. */
final class Tuner {
  private record Task(int pane, Settings start, boolean uncorrected) {}

  private record Outcome(Task task, MeasuredGain before, Settings best, MeasuredGain after) {
    String sentence() {
      String name = PaneContent.brief(PaneContent.titleOf(best));
      String gain = Numbers.fixed(after.gain(), 2);
      return best.equals(task.start)
          ? name + " is at its best already, with a gain of " + gain + "."
          : "Tuned "
              + name
              + " from a gain of "
              + Numbers.fixed(before.gain(), 2)
              + " to "
              + gain
              + ".";
    }
  }

  private final ViewerModel model;
  private final Evaluations evaluations;
  private final LatestService<List<Outcome>> search = new LatestService<>("tuning a filter");
  private boolean searching;

  Tuner(ViewerModel model, Evaluations evaluations) {
    this.model = model;
    this.evaluations = evaluations;
    model.activities().announce(search, () -> "Tuning…", this::cancel);
    Controls.onChange(
        this::cancel,
        model.scans().scan().map(open -> open.reading()),
        model.scans().corrections().wanted());
    for (PaneModel pane : model.filters().panes()) {
      Controls.onChange(this::cancel, pane.settings(), pane.keptUncorrected());
    }
  }

  ReadOnlyBooleanProperty busy() {
    return search.busyProperty();
  }

  /** Never indeterminate, since that animation would take a core from the search. */
  ObservableValue<Number> progress() {
    return search.progressProperty().map(share -> Math.max(0, share.doubleValue()));
  }

  void tuneSelected() {
    tune(IntStream.of(model.filters().selected().get()));
  }

  void tuneAll() {
    tune(IntStream.range(0, Tuning.PANES));
  }

  void cancel() {
    if (searching) {
      searching = false;
      search.abandon();
      model.say("Tuning was stopped.");
    }
  }

  private void tune(IntStream panes) {
    List<Task> tasks = new ArrayList<>();
    for (int index : panes.toArray()) {
      PaneModel pane = model.filters().panes().get(index);
      Settings start = pane.settings().get();
      if (start != null) {
        tasks.add(new Task(index, start, pane.keptUncorrected().get()));
      }
    }
    if (tasks.isEmpty()) {
      model.say("No pane is filtered, so there is nothing to tune.");
      return;
    }
    model.scans().corrections().resume();
    Job<OpenScan> corrected = model.scans().corrections().finished();
    searching = true;
    search.request(
        progress -> run(tasks, corrected.run(progress.stage(0, 0)), progress),
        this::apply,
        failure -> {
          searching = false;
          model.dialogs().showError("The filter cannot be tuned", failure);
        });
  }

  private List<Outcome> run(List<Task> tasks, OpenScan corrected, Progress progress)
      throws IOException {
    List<Outcome> outcomes = new ArrayList<>();
    for (Task task : tasks) {
      double from = (double) outcomes.size() / tasks.size();
      Progress stage = progress.stage(from, from + 1.0 / tasks.size());
      OpenScan scan = task.uncorrected ? corrected.uncorrected() : corrected;
      Settings best = evaluations.tune(scan, task.start, stage);
      MeasuredGain before = evaluations.measure(scan, task.start, stage.stage(1, 1));
      outcomes.add(
          new Outcome(task, before, best, evaluations.measure(scan, best, stage.stage(1, 1))));
    }
    return outcomes;
  }

  private void apply(List<Outcome> outcomes) {
    searching = false;
    for (Outcome outcome : outcomes) {
      if (Double.isNaN(outcome.after.gain())) {
        String reason = String.join(" ", outcome.after.remarks());
        model.dialogs().showNotice("This scan cannot tell which settings are best", reason);
        return;
      }
    }
    int selected = model.filters().selected().get();
    model
        .undo()
        .asOneStep(
            "Tune",
            () -> {
              for (Outcome outcome : outcomes) {
                model.filters().select(outcome.task.pane);
                model.filters().use(outcome.best);
              }
            });
    model.filters().select(selected);
    model.say(outcomes.stream().map(Outcome::sentence).collect(Collectors.joining(" ")));
  }
}
