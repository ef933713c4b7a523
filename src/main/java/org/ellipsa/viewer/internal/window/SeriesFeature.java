package org.ellipsa.viewer.internal.window;

import java.util.stream.Stream;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.MenuButton;
import javafx.scene.control.MenuItem;
import javafx.scene.layout.VBox;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.feature.FeatureHost;
import org.ellipsa.viewer.internal.feature.MenuName;
import org.ellipsa.viewer.internal.model.SeriesChooser;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.scan.ScanModel;
import org.ellipsa.viewer.internal.scan.ScanText;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Adds the commands that make one scan of several series. */
final class SeriesFeature {
  private SeriesFeature() {}

  static void install(FeatureHost host) {
    ScanModel scans = host.model().scans();
    SeriesChooser chooser = new SeriesChooser(host.model());
    BooleanExpression raw = scans.corrections().isRaw();
    ObservableValue<String> further = scans.scan().map(open -> ScanText.further(open.scan()));
    WindowAction reversed =
        new WindowAction("Add a reversed scan…", chooser::addReversed).enabledWhile(raw);
    WindowAction add =
        new WindowAction("Add a further series…", chooser::addFurther).enabledWhile(raw);
    WindowAction inFolder =
        new WindowAction("Choose among the folder's series…", chooser::chooseInFolder)
            .enabledWhile(scans.scan().map(OpenScan::isDicom));
    WindowAction remove =
        new WindowAction("Remove the further series", chooser::removeFurther)
            .enabledWhile(further.map(lines -> !lines.isEmpty()));
    host.addToMenu(MenuName.FILE, reversed, add, inFolder);
    host.addToScanPage(
        () -> {
          MenuButton button =
              new MenuButton(
                  "Series",
                  new FontIcon(Feather.LAYERS),
                  Stream.of(reversed, add, inFolder, remove)
                      .map(WindowAction::menuItem)
                      .toArray(MenuItem[]::new));
          Controls.explained(
              Controls.named(button, "series-menu"),
              "A scan of opposite phase encoding undoes distortion; further series are fitted too.");
          return Controls.styled(
              new VBox(Controls.paragraph(further, "note"), Controls.stretched(button)), "section");
        });
  }
}
