package org.ellipsa.viewer.internal.tuning;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.binding.StringExpression;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.ellipsa.filter.Settings;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.Activities;
import org.ellipsa.viewer.internal.task.Failure;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.TensorField;
import org.jspecify.annotations.Nullable;

/** Keeps one pane's content up with its settings, and its errors up with its content. */
public final class PaneModel {
  /** While a slider moves, previews have all cores; the whole volume waits for such a pause. */
  private static final Duration PAUSE = Duration.ofMillis(150);

  private final LatestService<PaneContent> filter = new LatestService<>("filtering");
  private final LatestService<Errors> scorer = new LatestService<>("comparing with the reference");
  private final Previewer previewer;

  private final ReadOnlyObjectWrapper<@Nullable Settings> settings = new ReadOnlyObjectWrapper<>();
  private final ReadOnlyObjectWrapper<@Nullable PaneContent> content =
      new ReadOnlyObjectWrapper<>();
  private final ReadOnlyObjectWrapper<@Nullable Errors> errors = new ReadOnlyObjectWrapper<>();
  private final ObjectProperty<@Nullable PaneContent> preview = new SimpleObjectProperty<>();
  private final ReadOnlyStringWrapper problem = new ReadOnlyStringWrapper("");
  private final ObservableValue<@Nullable PaneContent> drawn =
      Bindings.when(preview.isNull()).then(content).otherwise(preview);

  private final BooleanExpression updating = filter.busyProperty();
  private final ObservableValue<Number> progress = filter.progressProperty();
  private final ObservableValue<String> title =
      Bindings.createStringBinding(() -> PaneContent.titleOf(settings.get()), settings);
  private final BooleanExpression standingIn =
      Bindings.createBooleanBinding(() -> lacksResult(drawn.getValue()), settings, drawn);
  private final StringExpression staleness =
      Bindings.createStringBinding(
          this::describeStaleness, settings, content, preview, updating, problem);

  private @Nullable TensorField reference;

  PaneModel(Activities activities, Previewer previewer) {
    this.previewer = previewer;
    preview.bind(
        previewer.shown().map(shown -> shown.pane().equals(this) ? shown.content() : null));
    activities.announce(filter, () -> "Filtering…", this::stop);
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

  /** What to draw: the content, or a preview of what is to come. Null while nothing is open. */
  public ObservableValue<@Nullable PaneContent> drawn() {
    return drawn;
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
    stop();
    scorer.abandon();
    errors.set(null);
    settings.set(wanted);
    content.set(scan == null ? null : PaneContent.original(scan));
    refresh();
  }

  void apply(@Nullable Settings wanted) {
    if (!Objects.equals(wanted, settings.get())) {
      settings.set(wanted);
      update(true);
    }
  }

  /** Filters unless the content is current already. */
  public void refresh() {
    update(false);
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

  private void update(boolean live) {
    PaneContent shown = content.get();
    Settings wanted = settings.get();
    problem.set("");
    if (shown == null || isCurrent()) {
      stop();
    } else if (wanted == null) {
      show(PaneContent.original(shown.scan()));
      stop();
    } else {
      OpenScan scan = shown.scan();
      Job<PaneContent> whole =
          progress -> PaneContent.filtered(scan, wanted, scan.denoiser().run(wanted, progress));
      if (live && previewer.suits(scan)) {
        previewer.request(this, scan, wanted);
        filter.replace(whole.after(PAUSE), this::show, this::fail);
      } else {
        filter.request(whole, this::show, this::fail);
      }
    }
  }

  private void show(PaneContent next) {
    content.set(next);
    if (isCurrent()) {
      previewer.drop(this);
    }
  }

  private void fail(Failure failure) {
    previewer.drop(this);
    problem.set(failure.sentence());
  }

  private void stop() {
    filter.abandon();
    previewer.drop(this);
  }

  private boolean lacksResult(@Nullable PaneContent shown) {
    return shown != null && shown.asked() == null && settings.get() != null;
  }

  private String describeStaleness() {
    boolean busy = updating.get();
    boolean failed = !problem.get().isEmpty();
    boolean previewed = preview.get() != null;
    if (isCurrent()) {
      return "";
    }
    if (busy) {
      return previewed
          ? "Filtering the other slices…"
          : lacksResult(content.get()) ? "Filtering…" : "Updating…";
    }
    return failed ? "Out of date: these settings failed" : "Out of date: press F5 to filter";
  }

  private void score() {
    PaneContent shown = content.get();
    TensorField truth = reference;
    if (shown == null || truth == null || lacksResult(shown)) {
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
