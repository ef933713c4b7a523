package org.ellipsa.viewer.internal.workspace;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.beans.value.ObservableValue;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.model.WindowState;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.scan.Opening;
import org.ellipsa.viewer.internal.scan.ScanModel;
import org.ellipsa.viewer.internal.tuning.PaneState;
import org.ellipsa.workspace.internal.file.ScanSetup;
import org.ellipsa.workspace.internal.file.Workspace;

/** Between the window's open scan and a workspace's record of it. */
final class ScanSetups {
  private ScanSetups() {}

  static ScanSetup of(OpenScan scan, ScanModel scans) {

    ScanRequest request =
        scan.scan().resolvedRequest().withCorrections(scans.corrections().wanted().get());
    Path reference =
        scan.isSample() ? null : scans.reference().map(truth -> truth.path()).getValue();
    return ScanSetup.of(request, scans.corrections().brainOnly().get(), reference);
  }

  /** What {@link #of} depends on. */
  static ObservableValue<?>[] inputs(ScanModel scans) {
    return new ObservableValue<?>[] {
      scans.scan(), scans.corrections().wanted(), scans.corrections().brainOnly(), scans.reference()
    };
  }

  /** Opens a workspace's scan in its panes, and asks nothing. */
  static void open(ViewerModel model, Workspace workspace, Runnable whenOpened) {
    ScanSetup scan = workspace.scan();
    List<PaneState> panes =
        workspace.panes().stream()
            .map(pane -> new PaneState(pane.settings(), pane.uncorrected()))
            .toList();
    model.restore(
        Opening.of(scan.request(), model.workers()),
        new WindowState(panes, workspace.view()),
        () -> {
          model.scans().corrections().showBrainOnly(scan.withinBrain());
          Optional.ofNullable(scan.reference()).ifPresent(model.scans()::openReference);
          whenOpened.run();
        });
  }
}
