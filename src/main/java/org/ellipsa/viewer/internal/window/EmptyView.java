package org.ellipsa.viewer.internal.window;

import atlantafx.base.theme.Styles;
import java.nio.file.Path;
import java.util.List;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.image.ImageView;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Theme;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.preferences.Preferences;
import org.kordamp.ikonli.feather.Feather;

/** What the window shows while nothing is open: how to begin. */
final class EmptyView extends VBox {
  private static final int RECENT_SHOWN = 5;
  private static final double ICON = 88;

  private final ViewerModel model;
  private final VBox recent = Controls.named(new VBox(), "recent");

  EmptyView(ViewerModel model, SharedActions actions) {
    this.model = model;
    setId("empty");
    ImageView icon = new ImageView(Theme.icon());
    icon.setFitWidth(ICON);
    icon.setFitHeight(ICON);
    Label opening =
        Controls.label(model.scans().reading().map(name -> "Opening " + name + "…"), "headline");
    getChildren()
        .addAll(
            icon,
            Controls.madeWhenShown(
                () -> begin(actions), model.scans().loading().or(model.scans().isOpen()).not()),
            Controls.shownWhile(opening, model.scans().loading()));
  }

  private Node begin(SharedActions actions) {
    HBox buttons =
        new HBox(
            Controls.styled(actions.open.button("Open a file…", Feather.FOLDER), Styles.ACCENT),
            actions.openFolder.button("Open a DICOM folder…", Feather.HARD_DRIVE),
            actions.openSample.button("Try the sample", Feather.PLAY));
    VBox begin =
        new VBox(
            Controls.styled(
                new Label("Drop a DICOM folder, a raw diffusion scan or tensors here"), "headline"),
            Controls.note(
                "NIfTI, NRRD and MRtrix files from FSL, MRtrix, ANTs, DIPY, 3D Slicer and others.\n"
                    + "Ellipsa works out their order, axes and unit, and never changes your file."),
            Controls.styled(buttons, "choices"),
            recent);
    model.preferences().value().map(Preferences::recent).subscribe(this::showRecent);
    return Controls.styled(begin, "begin");
  }

  private void showRecent(List<Path> files) {
    recent.getChildren().clear();
    if (!files.isEmpty()) {
      recent.getChildren().add(Controls.styled(new Label("Recent"), "section-title"));
    }
    for (Path file : files.subList(0, Math.min(RECENT_SHOWN, files.size()))) {
      int names = file.getNameCount();
      Hyperlink link =
          new Hyperlink((names < 2 ? file : file.subpath(names - 2, names)).toString());
      link.setOnAction(event -> model.open(file));
      recent.getChildren().add(Controls.explained(link, file.toString()));
    }
  }
}
