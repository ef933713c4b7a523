package org.ellipsa.viewer.internal.anatomy;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.internal.scalar.ScalarFile;
import org.ellipsa.render.internal.scene.Overlay;
import org.ellipsa.render.internal.scene.Underlay;
import org.ellipsa.render.internal.scene.UnderlayFile;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.viewer.internal.undo.Undoable;
import org.ellipsa.volume.Mask;
import org.ellipsa.workspace.internal.file.UnderlaySetup;
import org.jspecify.annotations.Nullable;

/** The image under the glyphs. It goes with its scan, so it is never seen under another's. */
public final class UnderlayModel {
  /** As multiples of the automatic window. */
  private static final double NARROWEST_WINDOW = 1e-3;

  private static final double WIDEST_WINDOW = 1e3;

  /** How the image lies on the scan's tissue, which takes a pass over both. */
  private record Overlap(List<String> warnings, Overlay outline) {}

  private final LatestService<OpenUnderlay> reader = new LatestService<>("reading an underlay");
  private final LatestService<Overlap> analyser = new LatestService<>("outlining the underlay");
  private final ObjectProperty<@Nullable Overlap> overlap = new SimpleObjectProperty<>();
  private final Undoable<Optional<OpenUnderlay>> state;
  private final ObservableValue<@Nullable OpenUnderlay> opened;
  private final ViewerModel model;

  /** Its slices are remembered until the image moves. */
  private @Nullable Underlay placed;

  public UnderlayModel(ViewerModel model) {
    this.model = model;
    state = model.undo().value(Optional.empty());
    opened = state.property().map(now -> now.orElse(null));
    model.activities().announce(reader, () -> "Reading the underlay…", reader::abandon);
    model.activities().watch(analyser);
    model.display().onStop(() -> restore(null));
    model.saves().writes().protect(this::inputs);
    opened.subscribe(this::show);
    model
        .display()
        .extras()
        .addOverlay(
            opened.flatMap(now -> now.setup().outlined() ? overlap.map(Overlap::outline) : null));
  }

  /** Null while there is none. */
  public ObservableValue<@Nullable OpenUnderlay> opened() {
    return opened;
  }

  /** Doubts about its place, as sentences. */
  ObservableValue<List<String>> warnings() {
    return overlap.map(Overlap::warnings).orElse(List.of());
  }

  /** Takes up an image, or none, with nothing to undo. */
  public void restore(@Nullable OpenUnderlay underlay) {
    reader.abandon();
    state.reset(Optional.ofNullable(underlay));
  }

  /** A failure leaves what is open as it was. {@code series} is null unless the path is DICOM. */
  public void open(Path path, @Nullable String series) {
    reader.request(
        progress -> OpenUnderlay.read(path, series, progress),
        read -> state.set("Open an underlay", Optional.of(read)),
        failure -> model.dialogs().showError("The underlay cannot be opened", failure));
  }

  public void close() {
    reader.abandon();
    state.set("Close the underlay", Optional.empty());
  }

  /** Sets the window by its middle and its width. */
  void setWindow(double level, double width) {
    state.get().map(OpenUnderlay::automatic).ifPresent(usual -> setWindow(usual, level, width));
  }

  void resetWindow() {
    state
        .get()
        .map(OpenUnderlay::automatic)
        .ifPresent(usual -> setLimits(usual.low(), usual.high()));
  }

  void setOpacity(double share) {
    change("Change the underlay's opacity", now -> now.withOpacity(Numbers.clamp(share, 0, 1)));
  }

  void outline(boolean on) {
    change(on ? "Outline the underlay" : "Show the underlay", now -> now.withOutline(on));
  }

  void change(String step, UnaryOperator<UnderlaySetup> change) {
    state.set(step, state.get().map(now -> now.with(change.apply(now.setup()))));
  }

  private void setWindow(Underlay usual, double level, double width) {
    double reach = WIDEST_WINDOW * usual.width();
    double middle = Numbers.clamp(level, usual.level() - reach, usual.level() + reach);
    double half = Numbers.clamp(width, NARROWEST_WINDOW * usual.width(), reach) / 2;
    setLimits(middle - half, middle + half);
  }

  private void setLimits(double black, double white) {
    change("Change the underlay's window", now -> now.withWindow(black, white));
  }

  private void show(@Nullable OpenUnderlay before, @Nullable OpenUnderlay now) {
    if (now == null || before == null || !now.isPlacedAs(before)) {
      analyser.abandon();
      overlap.set(null);
      placed = now == null ? null : place(now);
    }
    model
        .display()
        .extras()
        .setUnderlay(
            now == null || placed == null || now.setup().outlined()
                ? null
                : placed
                    .withWindow(now.setup().low(), now.setup().high())
                    .withOpacity(now.setup().opacity()));
  }

  private Underlay place(OpenUnderlay underlay) {
    ScalarImage image = underlay.placed();
    ScalarFile file = new ScalarFile(underlay.file().path(), image, underlay.file().notices());
    OpenScan scan = Objects.requireNonNull(model.scans().scan().get());
    Mask tissue = scan.field().foreground();
    // The scalp's fat would set the outline's level above that of white matter.
    Mask brain = scan.withBrainOnly(true).field().foreground();
    analyser.request(
        progress ->
            new Overlap(UnderlayFile.of(file, tissue).warnings(), new AnatomyOutline(image, brain)),
        overlap::set,
        failure -> model.say(failure.sentence()));
    return new Underlay(image, 0, 1, 1);
  }

  private InputFiles inputs() {
    return InputFiles.none()
        .andImage(state.get().map(now -> now.setup().file()).orElse(null), "the underlay");
  }
}
