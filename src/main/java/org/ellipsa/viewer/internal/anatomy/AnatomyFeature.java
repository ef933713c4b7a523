package org.ellipsa.viewer.internal.anatomy;

import atlantafx.base.theme.Styles;
import javafx.beans.binding.BooleanExpression;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.feature.FeatureHost;
import org.ellipsa.viewer.internal.feature.MenuName;
import org.ellipsa.viewer.internal.feature.SubjectPage;
import org.kordamp.ikonli.feather.Feather;

/** Adds three planes and the underlay to a window. */
public final class AnatomyFeature {
  private AnatomyFeature() {}

  public static void install(FeatureHost host) {
    DisplayModel display = host.model().display();
    BooleanExpression scanOpen = host.model().scans().isOpen();
    WindowAction planes =
        new WindowAction(
                "Three planes", () -> display.showThreePlanes(!display.threePlanes().get()))
            .keys("P")
            .enabledWhile(scanOpen)
            .tickedWhile(display.threePlanes());
    host.addBesidePlanes(
        Controls.styled(
            planes.toggleButton("", Feather.GRID), Styles.BUTTON_ICON, Styles.FLAT, "quiet"));
    UnderlayModel underlay = new UnderlayModel(host.model());
    WindowAction open =
        new WindowAction("Open an underlay…", underlay::chooseAndOpen)
            .keys("U")
            .enabledWhile(scanOpen);
    host.addToMenu(MenuName.VIEW, planes, open);
    SubjectPage.tie(
        host.addPage(
            "Underlay",
            "An image of the anatomy under the glyphs",
            () -> new UnderlayTab(underlay, display, open)),
        underlay.opened(),
        underlay::close);
  }
}
