package org.ellipsa.viewer.internal.tuning;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.binding.StringExpression;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.value.ObservableValue;
import org.ellipsa.filter.Settings;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.Activities;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.TensorField;
import org.jspecify.annotations.Nullable;

/** Keeps one pane's content up with its settings, and its errors up with its content. */
public final class PaneModel {
  private final LatestService<PaneContent> filter = new LatestService<>("filtering");
  private final LatestService<Errors> scorer = new LatestService<>("comparing with the reference");

  public final ReadOnlyObjectWrapper<@Nullable Settings> settings = new ReadOnlyObjectWrapper<>();
  public final ReadOnlyObjectWrapper<@Nullable PaneContent> content = new ReadOnlyObjectWrapper<>();
  public final ReadOnlyObjectWrapper<@Nullable Errors> errors = new ReadOnlyObjectWrapper<>();
  private final ReadOnlyStringWrapper problem = new ReadOnlyStringWrapper("");
  public final BooleanExpression updating = filter.busyProperty();
  public final ObservableValue<Number> progress = filter.progressProperty();
  public final ObservableValue<String> title =
      Bindings.createStringBinding(() -> PaneContent.titleOf(settings.get()), settings);
  public final BooleanExpression standingIn =
      Bindings.createBooleanBinding(this::isStandingIn, settings, content);
  public final StringExpression staleness =
      Bindings.createStringBinding(this::describeStaleness, settings, content, updating, problem);

  private @Nullable TensorField reference;

  PaneModel(Activities activities) {
    activities.announce(filter, () -> "Filtering…", filter::abandon);
    activities.watch(scorer);
    content.subscribe((before, now) -> score());
  }

  /** What is wanted; null for the original. */
  public ReadOnlyObjectProperty<@Nullable Settings> settings() {
    return settings.getReadOnlyProperty();
  }

  /** The last whole result, which is what to measure; null while nothing is open. */
  public ReadOnlyObjectProperty<@Nullable PaneContent> content() {
    return content.getReadOnlyProperty();
  }

  /** What to draw; null while nothing is open. */
  public ObservableValue<@Nullable PaneContent> drawn() {
    return content();
  }

  /** How far the content is from the reference; null without one. */
  public ReadOnlyObjectProperty<@Nullable Errors> errors() {
    return errors.getReadOnlyProperty();
  }

  /** Why the settings could not be applied; empty if they could. */
  ReadOnlyStringProperty problem() {
    return problem.getReadOnlyProperty();
  }

  public BooleanExpression updating() {
    return updating;
  }

  public ObservableValue<Number> progress() {
    return progress;
  }

  public ObservableValue<String> title() {
    return title;
  }

  /** The values that the user chose, in a line. */
  public ObservableValue<String> summary() {
    return settings.map(PaneContent::summaryOf).orElse(PaneContent.summaryOf(null));
  }

  /** True while the original stands in for a first result. */
  public BooleanExpression standingIn() {
    return standingIn;
  }

  /** Why the picture is not what the settings ask for; empty if it is. */
  public StringExpression staleness() {
    return staleness;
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
          failure -> problem.set(failure.sentence()));
    }
  }

  public void holdUntil(CompletableFuture<?> signal) {
    filter.holdUntil(signal);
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
          progress -> Errors.of(shown.field(), truth),
          errors::set,
          failure -> {
            errors.set(null);
            problem.set(failure.sentence());
          });
    }
  }
}
