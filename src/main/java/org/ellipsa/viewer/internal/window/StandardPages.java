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
import org.ellipsa.viewer.internal.tuning.FilterTab;

/**
 * The pages that the sidebar has without any feature.
 *
 * @param filterAdditions the place for features on the Filter page
 * @param scanAdditions what features put on the Scan page when that is built
 */
record StandardPages(SidebarPage scan, Pane filterAdditions, List<Supplier<Node>> scanAdditions) {
  static StandardPages addTo(Pages pages, ViewerModel model, SharedActions actions) {

    Pane additions = Controls.styled(new VBox(), "section");
    pages.addFixed(
        "Filter",
        "The method and its settings",
        () -> new FilterTab(model.filters(), model.scans().corrections(), additions));
    pages.addFixed(
        "Display",
        "Glyphs, background and difference maps",
        () -> new DisplayTab(model.display(), model.preferences()));

    List<Supplier<Node>> scanAdditions = new ArrayList<>();
    SidebarPage scan =
        pages.addFixed(
            "Scan",
            "The verdict on the scan; corrections, tissue and reference",
            () -> new ScanTab(model, actions, scanAdditions));

    return new StandardPages(scan, additions, scanAdditions);
  }
}
