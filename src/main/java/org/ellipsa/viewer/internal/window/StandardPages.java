package org.ellipsa.viewer.internal.window;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import javafx.scene.Node;
import javafx.scene.layout.Pane;
import javafx.scene.layout.VBox;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.display.DisplayTab;
import org.ellipsa.viewer.internal.feature.SidebarPage;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.region.RegionModel;
import org.ellipsa.viewer.internal.tuning.FilterTab;

/**
 * The four pages that the sidebar always has.
 *
 * @param filterAdditions the place for features on the Filter page
 * @param scanAdditions what features put on the Scan page when that is built
 */
record StandardPages(
    SidebarPage region,
    SidebarPage scan,
    Pane filterAdditions,
    List<Supplier<Node>> scanAdditions) {
  static StandardPages addTo(Pages pages, ViewerModel model, SharedActions actions) {
    RegionModel drawn = model.region();
    Pane additions = Controls.styled(new VBox(), "section");
    pages.addFixed(
        "Filter",
        "The method and its settings",
        () -> new FilterTab(model.filters(), model.scans().corrections(), additions));
    pages.addFixed(
        "Display",
        "Glyphs, background and difference maps",
        () -> new DisplayTab(model.display(), model.preferences()));
    SidebarPage region =
        pages.addFixed(
            "Region", "Statistics of a region that you draw", () -> new RegionTab(drawn, actions));
    List<Supplier<Node>> scanAdditions = new ArrayList<>();
    SidebarPage scan =
        pages.addFixed(
            "Scan",
            "How the file was understood; corrections, mask and reference",
            () -> new ScanTab(model, actions, scanAdditions));
    // Drawing belongs to its page: elsewhere, a drag should move the cursor again.
    drawn
        .drawing()
        .subscribe(
            on -> {
              if (on) {
                region.show();
              }
            });
    region.isInFront().subscribe(inFront -> drawn.setDrawing(drawn.drawing().get() && inFront));
    return new StandardPages(region, scan, additions, scanAdditions);
  }
}
