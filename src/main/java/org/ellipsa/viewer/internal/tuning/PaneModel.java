package org.ellipsa.viewer.internal.tuning;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.binding.StringExpression;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.ellipsa.filter.Settings;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.TensorField;
import org.jspecify.annotations.Nullable;

/** Keeps one pane's content up with its settings, and its errors up with its content. */
public final class PaneModel {
  private final LatestService<PaneContent> filter = new LatestService<>();
  private final LatestService<Errors> scorer = new LatestService<>();

  /** What is wanted; null for the original. */
  public final ObjectProperty<@Nullable Settings> settings = new SimpleObjectProperty<>();

  /** What is shown; null while nothing is open. */
  public final ObjectProperty<@Nullable PaneContent> content = new SimpleObjectProperty<>();

  /** How far the content is from the reference; null without one. */
  public final ObjectProperty<@Nullable Errors> errors = new SimpleObjectProperty<>();

  /** Why the settings could not be applied; empty if they could. */
  final StringProperty problem = new SimpleStringProperty("");

  public final BooleanExpression updating = filter.busyProperty();
  public final BooleanExpression working = updating.or(scorer.busyProperty());
  public final ObservableValue<Number> progress = filter.progressProperty();

  public final ObservableValue<String> title =
      Bindings.createStringBinding(() -> PaneContent.titleOf(settings.get()), settings);

  /** True while the original stands in for a first result. */
  public final BooleanExpression standingIn =
      Bindings.createBooleanBinding(this::isStandingIn, settings, content);

  /** Why the content is not what the settings ask for; empty if it is. */
  public final StringExpression staleness =
      Bindings.createStringBinding(this::describeStaleness, settings, content, updating, problem);

  private @Nullable TensorField reference;

  PaneModel() {
    content.subscribe((before, now) -> score());
  }

  /** Drops all that belongs to the last scan and starts on another, or on none. */
  void start(@Nullable OpenScan scan, @Nullable Settings wanted) {
    filter.abandon();
    scorer.abandon();
    errors.set(null);
    settings.set(wanted);
    content.set(scan == null ? null : PaneContent.original(scan));
    refresh();
  }

  void apply(@Nullable Settings wanted) {
    if (!Objects.equals(wanted, settings.get())) {
      settings.set(wanted);
      refresh();
    }
  }

  /** Filters unless the content is current already. */
  public void refresh() {
    PaneContent shown = content.get();
    Settings wanted = settings.get();
    problem.set("");
    if (shown == null || isCurrent()) {
      filter.abandon();
    } else if (wanted == null) {
      filter.abandon();
      content.set(PaneContent.original(shown.scan()));
    } else {
      OpenScan scan = shown.scan();
      filter.request(
          progress -> new PaneContent(scan, wanted, scan.denoiser().run(wanted, progress)),
          content::set,
          problem::set);
    }
  }

  public void holdUntil(CompletableFuture<?> signal) {
    filter.holdUntil(signal);
  }

  public void cancel() {
    filter.abandon();
  }

  public void setReference(@Nullable TensorField truth) {
    reference = truth;
    scorer.abandon();
    score();
  }

  boolean isCurrent() {
    PaneContent shown = content.get();
    return shown == null || Objects.equals(shown.asked(), settings.get());
  }

  private boolean isStandingIn() {
    PaneContent shown = content.get();
    return shown != null && shown.result() == null && settings.get() != null;
  }

  private String describeStaleness() {
    boolean busy = updating.get();
    boolean failed = !problem.get().isEmpty();
    if (isCurrent()) {
      return "";
    }
    if (busy) {
      return isStandingIn() ? "Filtering…" : "Updating…";
    }
    return failed ? "Out of date: these settings failed" : "Out of date: press F5 to filter";
  }

  private void score() {
    PaneContent shown = content.get();
    TensorField truth = reference;
    if (shown == null || truth == null || isStandingIn()) {
      errors.set(null);
    } else {
      scorer.request(
          progress -> Errors.of(shown.field(), truth), errors::set, cause -> errors.set(null));
    }
  }
}
