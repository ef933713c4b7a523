package org.ellipsa.viewer.internal.window;

import org.ellipsa.viewer.internal.display.DisplayTab;
import org.ellipsa.viewer.internal.feature.SidebarPage;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.region.RegionModel;
import org.ellipsa.viewer.internal.tuning.FilterTab;

/** The four pages that the sidebar always has. */
record StandardPages(SidebarPage region, SidebarPage scan) {
  static StandardPages addTo(Pages pages, ViewerModel model, SharedActions actions) {
    RegionModel drawn = model.region();
    pages.addFixed("Filter", "The method and its settings", () -> new FilterTab(model.filters()));
    pages.addFixed(
        "Display",
        "Glyphs, background and difference maps",
        () -> new DisplayTab(model.display(), model.preferences()));
    SidebarPage region =
        pages.addFixed(
            "Region", "Statistics of a region that you draw", () -> new RegionTab(drawn, actions));
    SidebarPage scan =
        pages.addFixed(
            "Scan",
            "How the file was understood; corrections, mask and reference",
            () -> new ScanTab(model, actions));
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
    return new StandardPages(region, scan);
  }
}
