package org.ellipsa.viewer.internal.gain;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import org.ellipsa.filter.Denoiser;
import org.ellipsa.filter.Settings;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.viewer.internal.tuning.PaneModel;
import org.ellipsa.viewer.internal.tuning.Tuning;
import org.jspecify.annotations.Nullable;

/**
 * Measures the gain of the filtered panes of a raw scan, one after another. It works only while the
 * window has nothing else to do, and gives way at once when it has.
 */
final class GainModel {
  /** A hand that rests on a slider for less than this is taken to go on. */
  private static final Duration PAUSE = Duration.ofMillis(400);

  private record Key(Denoiser denoiser, Settings settings) {}

  private final ViewerModel model;
  private final Evaluations evaluations;

  /** Not among the window's activities, so that nothing ever waits for it. */
  private final LatestService<MeasuredGain> meter = new LatestService<>("measuring a filter");

  private final List<PaneGain> gains = Stream.generate(PaneGain::new).limit(Tuning.PANES).toList();
  private final Map<Key, MeasuredGain> measured = new HashMap<>();
  private final BooleanProperty shown = new SimpleBooleanProperty(true);
  private @Nullable Key asked;

  GainModel(ViewerModel model, Evaluations evaluations) {
    this.model = model;
    this.evaluations = evaluations;
    Controls.onChange(this::forget, model.scans().scan().map(open -> open.reading()));
    Controls.onChange(this::update, model.activities().busy(), shown);
    for (PaneModel pane : model.filters().panes()) {
      Controls.onChange(this::update, pane.settings(), pane.content(), pane.staleness());
    }
  }

  PaneGain of(int pane) {
    return gains.get(pane);
  }

  /** Whether gains are worked out and shown at all. */
  ReadOnlyBooleanProperty shown() {
    return shown;
  }

  void toggle() {
    shown.set(!shown.get());
    if (!shown.get()) {
      evaluations.forget();
    }
  }

  private void forget() {
    stop();
    evaluations.forget();
    measured.clear();
    gains.forEach(PaneGain::clear);
    update();
  }

  private void update() {
    PaneContent next = null;
    for (int index = 0; index < Tuning.PANES; index++) {
      PaneContent unmeasured = refresh(index);
      if (unmeasured != null && (next == null || index == model.filters().selected().get())) {
        next = unmeasured;
      }
    }
    Settings settings = next == null ? null : next.asked();
    if (next == null || settings == null || model.activities().busy().get()) {
      stop();
    } else {
      ask(next.scan(), settings);
    }
  }

  /** Brings a pane's line up to date, and gives its content if that is ready to be measured. */
  private @Nullable PaneContent refresh(int index) {
    PaneModel pane = model.filters().panes().get(index);
    PaneContent content = pane.content().get();
    Settings wanted = pane.settings().get();
    if (!shown.get() || content == null || wanted == null || !isOfOpenRawScan(content)) {
      gains.get(index).clear();
      return null;
    }
    boolean ready = wanted.equals(content.asked()) && pane.staleness().get().isEmpty();
    MeasuredGain measurement =
        ready ? measured.get(new Key(content.scan().denoiser(), wanted)) : null;
    if (measurement != null) {
      gains.get(index).show(wanted.method(), measurement);
      return null;
    }
    gains.get(index).await(wanted.method());
    return ready ? content : null;
  }

  /** For a moment after another file is opened, the panes still hold the last one. */
  private boolean isOfOpenRawScan(PaneContent content) {
    OpenScan open = model.scans().scan().get();
    return open != null && open.isRaw() && open.reading().equals(content.scan().reading());
  }

  private void ask(OpenScan scan, Settings settings) {
    Key key = new Key(scan.denoiser(), settings);
    if (!key.equals(asked)) {
      stop();
      asked = key;
      Job<MeasuredGain> job = progress -> evaluations.measure(scan, settings, progress);
      meter.request(
          job.after(PAUSE),
          measurement -> answer(key, measurement),
          failure -> answer(key, MeasuredGain.impossible(failure.sentence())));
    }
  }

  private void answer(Key key, MeasuredGain measurement) {
    asked = null;
    measured.put(key, measurement);
    update();
  }

  private void stop() {
    if (asked != null) {
      asked = null;
      meter.abandon();
    }
  }
}
