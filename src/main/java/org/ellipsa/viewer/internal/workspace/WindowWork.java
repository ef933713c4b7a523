package org.ellipsa.viewer.internal.workspace;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.ReadOnlyObjectProperty;
import org.ellipsa.io.FileException;
import org.ellipsa.viewer.internal.anatomy.OpenUnderlay;
import org.ellipsa.viewer.internal.anatomy.UnderlayModel;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.labels.LabelFiles;
import org.ellipsa.viewer.internal.labels.LabelsModel;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.model.WindowState;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.tracts.TractsFeature;
import org.ellipsa.volume.Progress;
import org.ellipsa.workspace.internal.file.LabelSetup;
import org.ellipsa.workspace.internal.file.PaneSetup;
import org.ellipsa.workspace.internal.file.UnderlaySetup;
import org.ellipsa.workspace.internal.file.Workspace;
import org.ellipsa.workspace.internal.structures.ImportedBundle;
import org.ellipsa.workspace.internal.structures.Structure;
import org.ellipsa.workspace.internal.structures.StructureSet;
import org.jspecify.annotations.Nullable;

/** The features of a window whose state a workspace holds. */
record WindowWork(
    ViewerModel model, TractsFeature tracts, UnderlayModel underlay, LabelsModel labels) {
  /** A workspace with everything but its scan read. */
  record Loaded(Workspace workspace, @Nullable OpenUnderlay underlay, @Nullable LabelFiles labels) {
    static Loaded read(Workspace stored, Progress progress) throws FileException {
      UnderlaySetup underlay = stored.underlay();
      LabelSetup labels = stored.labels();
      return new Loaded(
          stored.withBundlesRead(),
          underlay == null ? null : OpenUnderlay.read(underlay, progress),
          labels == null ? null : LabelFiles.read(labels, progress));
    }
  }

  /** Empty while no scan is open. */
  Optional<Workspace> now() {
    OpenScan scan = model.scans().scan().get();
    if (scan == null || model.display().view().get() == null) {
      return Optional.empty();
    }
    WindowState state = model.state();
    Map<String, String> view = new HashMap<>(state.view());
    view.putAll(tracts.state());
    return Optional.of(
        new Workspace(
            ScanSetups.of(scan, model.scans()),
            state.panes().stream()
                .map(pane -> new PaneSetup(pane.settings(), pane.uncorrected()))
                .toList(),
            view,
            structures().get(),
            underlay.opened().map(OpenUnderlay::setup).getValue(),
            labels.files().map(LabelFiles::setup).getValue()));
  }

  /** Takes the place of all that is open, unless the scan cannot be read. */
  void restore(Loaded loaded, Runnable whenOpened) {
    Workspace workspace = loaded.workspace();
    ScanSetups.open(
        model,
        workspace,
        () -> {
          underlay.restore(loaded.underlay());
          labels.restore(loaded.labels());
          tracts.restore(workspace.structures(), workspace.view());
          whenOpened.run();
        });
  }

  /** Runs something at each change of what {@link #now} gives, but for the view. */
  void onChange(Runnable update) {
    Controls.onChange(update, ScanSetups.inputs(model.scans()));
    Controls.onChange(update, structures(), underlay.opened(), labels.files());
    model.display().onStop(update);
    model
        .filters()
        .panes()
        .forEach(pane -> Controls.onChange(update, pane.settings(), pane.keptUncorrected()));
  }

  /** Tells of each file that is read for the open scan, even one that was read before. */
  void onReading(Consumer<Path> listener) {
    underlay
        .opened()
        .subscribe(
            (before, now) -> {
              if (now != null && (before == null || !before.file().equals(now.file()))) {
                listener.accept(now.setup().file());
              }
            });
    labels
        .files()
        .subscribe(
            (before, now) -> {
              if (now != null && (before == null || !before.image().equals(now.image()))) {
                listener.accept(now.setup().file());
              }
              if (now != null && (before == null || !before.names().equals(now.names()))) {
                Optional.ofNullable(now.setup().names()).ifPresent(listener);
              }
            });
    structures()
        .subscribe(
            (before, now) -> {
              for (Structure each : now.all()) {
                if (each.definition() instanceof ImportedBundle bundle
                    && before.find(each.id()).isEmpty()) {
                  listener.accept(bundle.file());
                }
              }
            });
  }

  private ReadOnlyObjectProperty<StructureSet> structures() {
    return tracts.models().structures().all();
  }
}
