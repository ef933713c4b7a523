package org.ellipsa.viewer.internal.window;

import javafx.beans.binding.Bindings;
import javafx.css.PseudoClass;
import javafx.scene.layout.Region;
import org.controlsfx.control.NotificationPane;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.dialogs.BarMessage;
import org.ellipsa.viewer.internal.feature.SidebarPage;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Announces, over the panes, what is doubtful about a file or was done to it unasked. */
final class WarningBar extends NotificationPane {
  /** ControlsFX's least height for the bar, in which two lines fit. */
  private static final double HEIGHT = 40;

  private final FontIcon icon = new FontIcon();

  WarningBar(ViewerModel model, SidebarPage scanPage) {
    setId("warning-bar");
    setFocusTraversable(false);
    setMinWidth(0);
    // The bar slides over its content, so that is a gap: the panes' headings stay in sight.
    Region gap = new Region();
    gap.prefHeightProperty().bind(Bindings.when(showingProperty()).then(HEIGHT).otherwise(0));
    gap.setMinHeight(USE_PREF_SIZE);
    setContent(gap);
    setGraphic(icon);
    getActions().add(new WindowAction("Details", () -> showDetails(model, scanPage)));
    // Without a skin, the pane would miss its first call to show.
    setSkin(createDefaultSkin());
    model.notice().subscribe(this::announce);
  }

  private void announce(@Nullable BarMessage notice) {
    if (notice == null) {
      hide();
      return;
    }
    boolean warning = notice.kind() == BarMessage.Kind.SCAN_WARNING;
    icon.setIconCode(warning ? Feather.ALERT_TRIANGLE : Feather.INFO);
    pseudoClassStateChanged(PseudoClass.getPseudoClass("warning"), warning);
    setText(notice.brief());
    Controls.explained(this, String.join("\n\n", notice.sentences()));
    show();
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
