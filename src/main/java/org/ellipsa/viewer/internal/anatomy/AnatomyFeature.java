package org.ellipsa.viewer.internal.anatomy;

import atlantafx.base.theme.Styles;
import javafx.beans.binding.BooleanExpression;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.feature.FeatureHost;
import org.ellipsa.viewer.internal.feature.MenuName;
import org.ellipsa.viewer.internal.feature.SubjectPage;
import org.ellipsa.viewer.internal.labels.LabelsModel;
import org.kordamp.ikonli.feather.Feather;

/** Adds three planes and the underlay to a window. */
public final class AnatomyFeature {
  private AnatomyFeature() {}

  public static void install(FeatureHost host, UnderlayModel underlay, LabelsModel labels) {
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
    UnderlayChooser chooser = new UnderlayChooser(host.model(), underlay);
    AlignmentModel alignment = new AlignmentModel(host.model(), underlay, labels);
    WindowAction align =
        new WindowAction("Align the underlay with the scan", alignment::align)
            .keys("Shift+U")
            .enabledWhile(alignment.canAlign());
    WindowAction open =
        new WindowAction("Open an underlay…", chooser::choose).keys("U").enabledWhile(scanOpen);
    host.addToMenu(MenuName.VIEW, planes, open, align);
    SubjectPage.tie(
        host.addPage(
            "Underlay",
            "An image of the anatomy under the glyphs",
            () -> new UnderlayTab(host.model(), underlay, alignment, open, align)),
        underlay.opened().map(OpenUnderlay::file),
        underlay::close);
  }
}
