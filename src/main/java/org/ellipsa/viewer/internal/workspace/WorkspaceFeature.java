package org.ellipsa.viewer.internal.workspace;

import javafx.beans.binding.BooleanExpression;
import org.ellipsa.viewer.internal.anatomy.AnatomyFeature;
import org.ellipsa.viewer.internal.anatomy.UnderlayModel;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.feature.FeatureHost;
import org.ellipsa.viewer.internal.feature.MenuName;
import org.ellipsa.viewer.internal.labels.LabelsFeature;
import org.ellipsa.viewer.internal.labels.LabelsModel;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.tracts.TractsFeature;

/** Adds workspaces to a window, with the features whose state they hold. */
public final class WorkspaceFeature {
  private WorkspaceFeature() {}

  public static void install(FeatureHost host) {
    addTo(host);
  }

  static WorkspaceModel addTo(FeatureHost host) {
    ViewerModel model = host.model();
    UnderlayModel underlay = new UnderlayModel(model);
    LabelsModel labels =
        new LabelsModel(model, underlay.opened().map(now -> now.setup().transform()));
    AnatomyFeature.install(host, underlay, labels);
    TractsFeature tracts = TractsFeature.install(host);
    LabelsFeature.install(host, labels);
    WindowWork work = new WindowWork(model, tracts, underlay, labels);
    WorkspaceModel workspace = new WorkspaceModel(work);
    ReportExport report = new ReportExport(work);
    BooleanExpression ready = model.scans().isOpen().and(model.scans().loading().not());
    host.addToMenu(
        MenuName.FILE,
        new WindowAction("Open a workspace…", workspace::chooseAndOpen),
        new WindowAction("Save the workspace", workspace::save)
            .keys("Shortcut+Alt+S")
            .enabledWhile(ready),
        new WindowAction("Save the workspace as…", workspace::saveAs).enabledWhile(ready),
        new WindowAction("Write a report…", () -> report.write(false))
            .keys("Shortcut+Shift+P")
            .enabledWhile(ready),
        new WindowAction("Write a report, also as DICOM…", () -> report.write(true))
            .enabledWhile(model.scans().scan().flatMap(scan -> scan.isDicom() ? ready : null)));
    workspace.offerRecovery();
    return workspace;
  }
}
