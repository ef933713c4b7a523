package org.ellipsa.viewer.internal.window;

import javafx.css.PseudoClass;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.dialogs.BarMessage;
import org.ellipsa.viewer.internal.feature.SidebarPage;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Says in a line over the panes whether the scan can be used, or what to know of a saved file. */
final class WarningBar extends HBox {
  private final FontIcon icon = new FontIcon();
  private final Label text = new Label();

  WarningBar(ViewerModel model, SidebarPage scanPage) {
    setId("warning-bar");
    setMinWidth(0);
    Hyperlink details = new Hyperlink("Details");
    details.setMinWidth(USE_PREF_SIZE);
    details.setOnAction(event -> showDetails(model, scanPage));
    getChildren()
        .addAll(
            icon,
            Controls.stretched(text),
            details,
            new WindowAction("Close this message", model::dismissNotice).iconButton(Feather.X));
    model.notice().subscribe(this::announce);
  }

  private void announce(@Nullable BarMessage notice) {
    if (notice != null) {
      boolean warning = notice.kind() == BarMessage.Kind.SCAN_WARNING;
      icon.setIconCode(warning ? Feather.ALERT_TRIANGLE : Feather.INFO);
      pseudoClassStateChanged(PseudoClass.getPseudoClass("warning"), warning);
      text.setText(notice.brief());
      Controls.explained(text, String.join("\n\n", notice.sentences()));
    }
  }

  private static void showDetails(ViewerModel model, SidebarPage scanPage) {
    BarMessage notice = model.notice().get();
    if (notice != null && notice.kind() == BarMessage.Kind.SAVED) {
      model.dialogs().showNotice("About what was saved", String.join("\n\n", notice.sentences()));
    } else {
      scanPage.show();
    }
  }
}
