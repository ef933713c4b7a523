package org.ellipsa.viewer.internal.tuning;

import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.binding.StringExpression;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.ellipsa.filter.FilterResult;
import org.ellipsa.filter.Settings;
import org.ellipsa.viewer.internal.scan.CorrectionModel;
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
  private final ReadOnlyBooleanWrapper keptUncorrected = new ReadOnlyBooleanWrapper();

  /** What the pane is to start from. Its content lags behind when corrections come or go. */
  private final ObjectProperty<@Nullable OpenScan> source = new SimpleObjectProperty<>();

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
  private final ObservableValue<Boolean> uncorrected =
      drawn.map(shown -> shown.scan().isPlainFit()).orElse(false);
  private final ObservableValue<CorrectionModel.State> corrections;
  private final StringExpression staleness;

  private @Nullable TensorField reference;

  PaneModel(
      Activities activities,
      Previewer previewer,
      ObservableValue<CorrectionModel.State> corrections) {
    this.previewer = previewer;
    this.corrections = corrections;
    staleness =
        Bindings.createStringBinding(
            this::describeStaleness,
            settings,
            source,
            keptUncorrected,
            corrections,
            content,
            preview,
            updating,
            problem);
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

  /** Whether the user wants this pane without the corrections that the others get. */
  public ReadOnlyBooleanProperty keptUncorrected() {
    return keptUncorrected.getReadOnlyProperty();
  }

  /** True while the picture comes from the plain fit of a raw scan, for whatever reason. */
  public ObservableValue<Boolean> uncorrected() {
    return uncorrected;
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
  void start(@Nullable OpenScan scan, @Nullable Settings wanted, boolean plain) {
    stop();
    scorer.abandon();
    errors.set(null);
    settings.set(wanted);
    keptUncorrected.set(plain);
    OpenScan from = scan != null && plain ? scan.uncorrected() : scan;
    source.set(from);
    content.set(from == null ? null : PaneContent.original(from));
    refresh();
  }

  /** Goes on with the same file. The last picture stays until the next is ready. */
  void apply(@Nullable OpenScan scan, @Nullable Settings wanted, boolean plain) {
    keptUncorrected.set(plain);
    OpenScan from = scan != null && plain ? scan.uncorrected() : scan;
    boolean sameSource = Objects.equals(from, source.get());
    if (!sameSource) {
      stop();
    }
    if (!sameSource || !Objects.equals(wanted, settings.get())) {
      source.set(from);
      settings.set(wanted);
      update(sameSource);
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
    return shown == null || (Objects.equals(shown.asked(), settings.get()) && !lagsBehindScan());
  }

  /** Whether the content comes from other corrections than those that the scan now has. */
  boolean lagsBehindScan() {
    PaneContent shown = content.get();
    return shown != null && !shown.scan().equals(source.get());
  }

  private void update(boolean live) {
    PaneContent shown = content.get();
    Settings wanted = settings.get();
    OpenScan scan = source.get();
    problem.set("");
    if (shown == null || scan == null || isCurrent()) {
      stop();
    } else if (wanted == null || shown.isOf(scan, wanted)) {
      FilterResult known = shown.result();
      show(
          wanted == null || known == null
              ? PaneContent.original(scan)
              : PaneContent.filtered(scan, wanted, known));
      stop();
    } else {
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
      return keptUncorrected.get() ? "" : describeCorrections();
    }
    if (busy) {
      return previewed
          ? "Filtering the other slices…"
          : lacksResult(content.get()) ? "Filtering…" : "Updating…";
    }
    return failed ? "Out of date: these settings failed" : "Out of date: press F5 to filter";
  }

  private String describeCorrections() {
    return switch (corrections.getValue()) {
      case RUNNING -> "Correcting…";
      case STOPPED -> "Not corrected yet: press F5";
      case NOT_RAW, OFF, DONE -> "";
    };
  }

  private void score() {
    PaneContent shown = content.get();
    TensorField truth = reference;
    if (shown == null || truth == null || lacksResult(shown)) {
      errors.set(null);
    } else {
      scorer.request(
          progress ->
              Errors.of(
                  shown.whole().field(),
                  shown.scan().isSample() ? truth : shown.scan().shown(truth)),
          errors::set,
          failure -> {
            errors.set(null);
            problem.set(failure.sentence());
          });
    }
  }
}
