package org.ellipsa.viewer.internal.window;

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
  private final Label headline = Controls.styled(new Label(), "strong");
  private final Hyperlink details = new Hyperlink();
  private final Label text = new Label();

  WarningBar(ViewerModel model, SidebarPage scanPage) {
    setId("warning-bar");
    setMinWidth(0);
    headline.setMinWidth(USE_PREF_SIZE);
    details.setMinWidth(USE_PREF_SIZE);
    details.setOnAction(event -> showDetails(model, scanPage));
    getChildren()
        .addAll(
            icon,
            Controls.shownWhile(headline, headline.textProperty().isNotEmpty()),
            Controls.stretched(text),
            details,
            new WindowAction("Close this message", model::dismissNotice).iconButton(Feather.X));
    model.notice().subscribe(this::announce);
  }

  private void announce(@Nullable BarMessage notice) {
    if (notice != null) {
      Controls.tone(this, notice.severity());
      icon.setIconCode(
          switch (notice.severity()) {
            case NOTE, DOUBT -> Feather.INFO;
            case WARNING -> Feather.ALERT_TRIANGLE;
            case SERIOUS -> Feather.ALERT_OCTAGON;
          });
      headline.setText(notice.headline());
      text.setText(notice.sentences().get(0));
      int more = notice.sentences().size() - 1;
      details.setText(more == 0 ? "Details" : more + " more");
      Controls.explained(text, String.join("\n\n", notice.sentences()));
    }
  }

  private static void showDetails(ViewerModel model, SidebarPage scanPage) {
    BarMessage notice = model.notice().get();
    if (notice != null && !notice.isOfScan()) {
      model.dialogs().showNotice("About what was saved", String.join("\n\n", notice.sentences()));
    } else {
      scanPage.show();
    }
  }
}
