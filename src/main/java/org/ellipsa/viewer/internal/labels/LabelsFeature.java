package org.ellipsa.viewer.internal.labels;

import javafx.beans.value.ObservableValue;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.feature.FeatureHost;
import org.ellipsa.viewer.internal.feature.MenuName;
import org.ellipsa.viewer.internal.feature.SubjectPage;
import org.ellipsa.viewer.internal.model.ViewerModel;

/** Adds labelled regions to a window. */
public final class LabelsFeature {
  private LabelsFeature() {}

  public static void install(FeatureHost host, LabelsModel labels) {
    ViewerModel model = host.model();

    ObservableValue<Boolean> any = labels.files().map(files -> true);
    WindowAction open =
        new WindowAction("Open labels…", labels::chooseImage)
            .keys("L")
            .enabledWhile(model.scans().isOpen());
    WindowAction names =
        new WindowAction("Open the labels' names…", labels::chooseNames).enabledWhile(any);
    WindowAction save =
        new WindowAction("Save the labels' statistics…", labels::save).enabledWhile(any);
    host.addToMenu(MenuName.REGION, open, names, save);
    SubjectPage.tie(
        host.addPage(
            "Labels",
            "Each labelled region before and after filtering",
            () -> {
              host.addStylesheet(LabelsFeature.class, "labels.css");
              return new LabelsTab(labels, model.display(), names, save);
            }),
        labels.files().map(LabelFiles::image),
        labels::close);
  }
}
