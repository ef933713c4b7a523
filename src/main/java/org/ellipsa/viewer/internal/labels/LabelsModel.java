package org.ellipsa.viewer.internal.labels;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.internal.scalar.LookUpTable;
import org.ellipsa.io.internal.scalar.ScalarFile;
import org.ellipsa.measure.internal.regions.LabelImage;
import org.ellipsa.measure.internal.regions.LabelStatistics;
import org.ellipsa.measure.internal.regions.Parcellation;
import org.ellipsa.measure.internal.regions.RegionCsv;
import org.ellipsa.render.SliceView;
import org.ellipsa.space.Affine;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.dialogs.Dialogs;
import org.ellipsa.viewer.internal.model.Exports;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.region.Estimators;
import org.ellipsa.viewer.internal.save.SaveRequest;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.Failure;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.viewer.internal.tuning.PaneModel;
import org.ellipsa.viewer.internal.undo.Undoable;
import org.ellipsa.volume.TensorField;
import org.ellipsa.workspace.internal.file.LabelSetup;
import org.ellipsa.workspace.internal.table.LazyEstimator;
import org.jspecify.annotations.Nullable;

/**
 * The open labels, and their statistics, which follow the selected pane. They go with their scan.
 */
public final class LabelsModel {
  private static final Dialogs.FileKind IMAGES =
      new Dialogs.FileKind("Images", ScalarFile.extensions().stream().map("*"::concat).toList());
  private static final Dialogs.FileKind TABLES =
      new Dialogs.FileKind(
          "Look-up tables",
          List.of("*.tsv", "*.txt", "*.csv", "*.lut", "*.ctab", "*.label", "*.xml"));

  private final LatestService<LabelFiles> reader = new LatestService<>("reading labels");
  private final LatestService<LabelComparison> measurer = new LatestService<>("measuring labels");
  private final ObjectProperty<@Nullable LabelComparison> comparison = new SimpleObjectProperty<>();
  private final Undoable<Optional<LabelFiles>> state;
  private final ObservableValue<@Nullable LabelFiles> files;
  private final ObservableValue<Boolean> outlined;
  private final ObservableValue<@Nullable Affine> alignment;
  private final Estimators estimators;
  private final ViewerModel model;

  /** {@code alignment} is the underlay's transform; null while it has none. */
  public LabelsModel(ViewerModel model, ObservableValue<@Nullable Affine> alignment) {
    this.model = model;
    this.alignment = alignment;
    estimators = new Estimators(model);
    state = model.undo().value(Optional.empty());
    files = state.property().map(now -> now.orElse(null));
    outlined = files.map(now -> now.setup().outlined()).orElse(false);
    model.activities().announce(reader, () -> "Reading the labels…", reader::abandon);
    model.activities().watch(measurer);
    model.display().onStop(() -> restore(null));
    model
        .saves()
        .writes()
        .protect(files.map(LabelFiles::inputs).orElse(InputFiles.none())::getValue);
    model
        .display()
        .extras()
        .addOverlay(outlined.flatMap(on -> on ? comparison.map(LabelComparison::outlines) : null));
    Controls.onChange(this::measure, files, model.filters().selected());
    model.filters().panes().forEach(pane -> Controls.onChange(this::measure, pane.content()));
  }

  /** Null while there are no labels. */
  public ObservableValue<@Nullable LabelFiles> files() {
    return files;
  }

  /** Null until the labels have been measured. */
  ReadOnlyObjectProperty<@Nullable LabelComparison> comparison() {
    return comparison;
  }

  ObservableValue<Boolean> outlined() {
    return outlined;
  }

  void outline(boolean on) {
    change(on ? "Outline the labels" : "Hide the labels' outlines", now -> now.withOutline(on));
  }

  /** True while the labels are, or could be, moved by an alignment. */
  ObservableValue<Boolean> canFollow() {
    return files
        .flatMap(now -> now.setup().transform() == null ? alignment : files)
        .map(any -> true)
        .orElse(false);
  }

  /** Moves the labels with the underlay, or places them by their header. */
  void follow(boolean on) {
    change("Move the labels", now -> now.withTransform(on ? alignment.getValue() : null));
  }

  /** Follows the underlay from one transform to another, if the labels were drawn on it. */
  public void follow(@Nullable Affine before, @Nullable Affine after) {
    LabelFiles now = files.getValue();
    OpenScan scan = model.scans().scan().get();
    if (now != null
        && scan != null
        && Objects.equals(now.setup().transform(), before)
        && (before != null || !isDrawnOn(now.image(), scan))) {
      change("Move the labels", setup -> setup.withTransform(after));
    }
  }

  /** Takes up labels, or none, with nothing to undo. */
  public void restore(@Nullable LabelFiles labels) {
    reader.abandon();
    state.reset(Optional.ofNullable(labels));
  }

  /** Asks for a label image and reads it. The last one's names do not carry over. */
  public void chooseImage() {
    OpenScan scan = model.scans().scan().get();
    if (scan != null) {
      model.files().choose("Choose a label image", IMAGES).ifPresent(path -> open(path, scan));
    }
  }

  void chooseNames() {
    LabelFiles now = files.getValue();
    if (now != null) {
      model
          .dialogs()
          .chooseToOpen("Choose a FreeSurfer or BIDS look-up table", TABLES, now.image().path())
          .ifPresent(
              path ->
                  read(
                      "Name the labels",
                      progress ->
                          new LabelFiles(
                              now.setup().withNames(path.toAbsolutePath()),
                              now.image(),
                              LookUpTable.read(path))));
    }
  }

  /** Puts the cursor in the middle of a label, unless it is in that label already. */
  void goTo(int label) {
    LabelComparison now = comparison.get();
    SliceView view = model.display().view().get();
    if (now != null && view != null && now.labels().labelOf(view.cursor()) != label) {
      now.labels()
          .middleOf(label)
          .ifPresent(voxel -> model.display().navigate(at -> at.withCursor(voxel)));
      model.display().revealCursor();
    }
  }

  /** Saves a row for each label in each pane. */
  void save() {
    OpenScan scan = model.scans().scan().get();
    LabelFiles now = files.getValue();
    if (scan == null || now == null) {
      return;
    }
    List<PaneContent> contents = contents().distinct().toList();
    List<LazyEstimator> ofPanes =
        contents.stream().map(content -> estimators.of(content.scan())).toList();
    Exports.saveTable(
        model,
        "Save the labels' statistics",
        SaveRequest.stem(scan, "regions"),
        progress -> {
          boolean raw = ofPanes.stream().anyMatch(estimator -> estimator.get().isPresent());
          StringBuilder table = new StringBuilder(RegionCsv.labelHeader(raw));
          for (int pane = 0; pane < contents.size(); pane++) {
            TensorField field = contents.get(pane).field();
            Parcellation labels = now.on(field.foreground());
            RegionCsv.Source source = RegionCsv.Source.of(contents.get(pane).whole());
            List<LabelStatistics> rows = labels.measure(field, now.allNames());
            table.append(
                raw
                    ? RegionCsv.labelLines(
                        source,
                        rows,
                        LabelComparison.estimatesOf(labels, ofPanes.get(pane), progress))
                    : RegionCsv.labelLines(source, rows));
          }
          return table.toString();
        });
  }

  void close() {
    reader.abandon();
    state.set("Close the labels", Optional.empty());
  }

  private void open(Path path, OpenScan scan) {
    Affine transform = alignment.getValue();
    read(
        "Open labels",
        progress -> {
          LabelFiles read =
              LabelFiles.read(new LabelSetup(path.toAbsolutePath(), null, true, null), progress);
          LabelFiles placed =
              isDrawnOn(read.image(), scan)
                  ? read
                  : read.with(read.setup().withTransform(transform));
          // Refused here, labels from elsewhere leave those that are open as they were.
          placed.on(scan.field().foreground());
          return placed;
        });
  }

  /**
   * Labels on the scan's own grid are in its space already, and no alignment moves them unasked.
   */
  private static boolean isDrawnOn(LabelImage labels, OpenScan scan) {
    return labels.grid().matches(scan.field().grid());
  }

  private void change(String step, UnaryOperator<LabelSetup> change) {
    state.set(step, state.get().map(now -> now.with(change.apply(now.setup()))));
  }

  private void read(String step, Job<LabelFiles> job) {
    reader.request(job, read -> state.set(step, Optional.of(read)), this::refuse);
  }

  private void refuse(Failure failure) {
    model.dialogs().showError("The labels cannot be used", failure);
  }

  private void measure() {
    LabelFiles now = files.getValue();
    PaneContent content = compared();
    if (now == null || content == null) {
      measurer.abandon();
      comparison.set(null);
      return;
    }
    LabelComparison last = comparison.get();
    LazyEstimator estimator = estimators.of(content.scan());
    measurer.request(
        progress -> LabelComparison.of(now, content, estimator, last, progress),
        comparison::set,
        failure -> {
          close();
          refuse(failure);
        });
  }

  /** The selected pane's content, or while the original is selected, the first result. */
  private @Nullable PaneContent compared() {
    PaneModel selected = model.filters().pane().getValue();
    PaneContent own = selected.content().get();
    return selected.settings().get() != null
        ? own
        : contents().filter(content -> content.result() != null).findFirst().orElse(own);
  }

  private Stream<PaneContent> contents() {
    return model.filters().panes().stream()
        .flatMap(pane -> Stream.ofNullable(pane.content().get()));
  }
}
