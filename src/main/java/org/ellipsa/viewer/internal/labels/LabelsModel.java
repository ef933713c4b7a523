package org.ellipsa.viewer.internal.labels;

import java.util.List;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.internal.scalar.LookUpTable;
import org.ellipsa.io.internal.scalar.ScalarFile;
import org.ellipsa.measure.internal.regions.LabelImage;
import org.ellipsa.measure.internal.regions.LabelStatistics;
import org.ellipsa.measure.internal.regions.RegionCsv;
import org.ellipsa.render.SliceView;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.dialogs.Dialogs;
import org.ellipsa.viewer.internal.model.Exports;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.region.RegionModel;
import org.ellipsa.viewer.internal.save.SaveRequest;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.Failure;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.viewer.internal.tuning.PaneModel;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.TensorField;
import org.jspecify.annotations.Nullable;

/**
 * The open labels, and their statistics, which follow the selected pane. They go with their scan.
 */
final class LabelsModel {
  private static final Dialogs.FileKind IMAGES =
      new Dialogs.FileKind("Images", ScalarFile.extensions().stream().map("*"::concat).toList());
  private static final Dialogs.FileKind TABLES =
      new Dialogs.FileKind(
          "Look-up tables", List.of("*.tsv", "*.txt", "*.csv", "*.lut", "*.ctab", "*.label"));

  private final LatestService<LabelFiles> reader = new LatestService<>("reading labels");
  private final LatestService<LabelComparison> measurer = new LatestService<>("measuring labels");
  private final ObjectProperty<@Nullable LabelFiles> files = new SimpleObjectProperty<>();
  private final ObjectProperty<@Nullable LabelComparison> comparison = new SimpleObjectProperty<>();
  private final BooleanProperty outlined = new SimpleBooleanProperty(true);
  private final ViewerModel model;

  LabelsModel(ViewerModel model) {
    this.model = model;
    model.activities().announce(reader, () -> "Reading the labels…", reader::abandon);
    model.activities().watch(measurer);
    model.display().onStop(this::close);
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
  ReadOnlyObjectProperty<@Nullable LabelFiles> files() {
    return files;
  }

  /** Null until the labels have been measured. */
  ReadOnlyObjectProperty<@Nullable LabelComparison> comparison() {
    return comparison;
  }

  ReadOnlyBooleanProperty outlined() {
    return outlined;
  }

  void outline(boolean on) {
    outlined.set(on);
  }

  /** Asks for a label image and reads it. The last one's names do not carry over. */
  void chooseImage() {
    OpenScan scan = model.scans().scan().get();
    if (scan == null) {
      return;
    }
    Mask tissue = scan.field().foreground();
    model
        .dialogs()
        .chooseToOpen("Choose a label image", IMAGES, scan.path())
        .ifPresent(
            path ->
                read(
                    progress -> {
                      LabelImage image = LabelImage.read(path, progress);
                      // Refused here, labels from elsewhere leave those that are open as they were.
                      image.on(tissue);
                      return new LabelFiles(image, LookUpTable.NONE, null);
                    }));
  }

  void chooseNames() {
    LabelFiles now = files.get();
    if (now != null) {
      model
          .dialogs()
          .chooseToOpen("Choose a FreeSurfer or BIDS look-up table", TABLES, now.image().path())
          .ifPresent(
              path -> read(progress -> new LabelFiles(now.image(), LookUpTable.read(path), path)));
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
    LabelFiles now = files.get();
    if (scan == null || now == null) {
      return;
    }
    List<PaneContent> contents = contents().distinct().toList();
    Exports.saveTable(
        model,
        "Save the labels' statistics",
        SaveRequest.stem(scan, "regions"),
        progress -> {
          StringBuilder table = new StringBuilder(RegionCsv.labelHeader());
          for (PaneContent content : contents) {
            TensorField field = content.field();
            List<LabelStatistics> rows =
                now.image().on(field.foreground()).measure(field, now.names());
            table.append(RegionCsv.labelLines(RegionModel.sourceOf(content), rows));
          }
          return table.toString();
        });
  }

  void close() {
    reader.abandon();
    files.set(null);
  }

  private void read(Job<LabelFiles> job) {
    reader.request(job, files::set, this::refuse);
  }

  private void refuse(Failure failure) {
    model.dialogs().showError("The labels cannot be used", failure);
  }

  private void measure() {
    LabelFiles now = files.get();
    PaneContent content = compared();
    if (now == null || content == null) {
      measurer.abandon();
      comparison.set(null);
      return;
    }
    LabelComparison last = comparison.get();
    measurer.request(
        progress -> LabelComparison.of(now, content, last, progress),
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
