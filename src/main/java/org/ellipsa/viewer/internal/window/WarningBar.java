package org.ellipsa.viewer.internal.window;

import java.util.List;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.feature.SidebarPage;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.scan.ScanModel;
import org.ellipsa.viewer.internal.scan.ScanText;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Announces, over the panes, what was doubtful about a file or was done to it unasked. */
final class WarningBar extends HBox {
  private final BooleanProperty shown = new SimpleBooleanProperty();
  private final FontIcon icon = new FontIcon();
  private final Label text = Controls.stretched(new Label());

  WarningBar(ScanModel scans, SidebarPage scanPage) {
    setId("warning-bar");
    Hyperlink details = new Hyperlink("Details");
    details.setOnAction(event -> scanPage.show());
    details.setMinWidth(USE_PREF_SIZE);
    text.setPrefWidth(0);
    WindowAction dismiss = new WindowAction("Hide this", () -> shown.set(false));
    getChildren().addAll(icon, text, details, dismiss.iconButton(Feather.X));
    Controls.shownWhile(this, shown);
    scans.scan().subscribe(this::show);
  }

  private void show(@Nullable OpenScan scan) {
    List<String> warnings = scan == null ? List.of() : scan.image().warnings();
    List<String> notices = scan == null ? List.of() : scan.image().notices();
    List<String> all = Stream.concat(warnings.stream(), notices.stream()).toList();
    shown.set(!all.isEmpty());
    if (!all.isEmpty()) {
      text.setText(ScanText.paragraphs(all).replace("\n\n", " "));
      Controls.explained(text, ScanText.paragraphs(all));

      icon.setIconCode(warnings.isEmpty() ? Feather.INFO : Feather.ALERT_TRIANGLE);
      getStyleClass().setAll(warnings.isEmpty() ? "informing" : "cautioning");
    }
  }
}
