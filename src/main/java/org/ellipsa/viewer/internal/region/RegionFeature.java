package org.ellipsa.viewer.internal.region;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.binding.BooleanExpression;
import javafx.scene.Node;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.feature.FeatureHost;
import org.ellipsa.viewer.internal.feature.MenuName;
import org.ellipsa.viewer.internal.feature.SidebarPage;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.workspace.internal.structures.Structure;
import org.ellipsa.workspace.internal.structures.StructureSet;
import org.jspecify.annotations.Nullable;

/** Adds the list of regions and bundles to a window, with its page, its table and its menu. */
public final class RegionFeature {
  private static final String TABLE = "table_shown";
  private static final String SELECTED = "selected_structure";

  private final RegionModels regions;
  private final RegionActions actions;
  private final SidebarPage page;
  private final FeatureHost host;

  /** Null until the page has been built. */
  private @Nullable RegionsPage view;

  private boolean styled;

  /** {@code tractControls} makes the page's controls for how bundles are shown. */
  public RegionFeature(FeatureHost host, Supplier<Node> tractControls) {
    this.host = host;
    ViewerModel model = host.model();
    regions = RegionModels.of(model);
    actions = new RegionActions(model, regions);
    page =
        host.addFixedPage(
            "Regions",
            "Named regions and bundles of tracts",
            () -> {
              addStyles();
              view = new RegionsPage(model, regions, actions, tractControls.get());
              return view;
            });
    host.addUnderPanes(
        actions.tableShown,
        () -> {
          addStyles();
          return new TableDrawer(model, regions, actions);
        });
    // Drawing belongs to its page: elsewhere, a drag should move the cursor again.
    regions.drawing().tool().subscribe((before, tool) -> showPageIf(tool != null));
    page.isInFront()
        .subscribe(
            (before, inFront) -> {
              if (!inFront) {
                regions.drawing().putAway();
              }
            });
    regions
        .structures()
        .all()
        .subscribe((before, now) -> showPageIf(now.all().size() > before.all().size()));
  }

  public RegionModels models() {
    return regions;
  }

  public SidebarPage page() {
    return page;
  }

  /** Fills the Region menu, with some actions of the tracts in their place. */
  public void addMenu(WindowAction... tracts) {
    DrawingModel drawing = regions.drawing();
    BooleanExpression isOpen = host.model().scans().isOpen();
    host.addToMenu(
        MenuName.REGION,
        actions.newRegion,
        new WindowAction("Draw a region", () -> drawing.toggle(DrawingTool.REGION))
            .keys("D")
            .tickedWhile(drawing.tool().map(DrawingTool.REGION::equals))
            .enabledWhile(isOpen),
        new WindowAction("Add the voxels around the cursor", drawing::addAroundCursor)
            .keys("Shift+D")
            .enabledWhile(isOpen),
        actions.openRegion);
    host.addToMenu(
        MenuName.REGION,
        Stream.of(List.of(actions.newBundle), List.of(tracts), List.of(actions.openBundle))
            .flatMap(List::stream)
            .toArray(WindowAction[]::new));
    host.addToMenu(
        MenuName.REGION,
        new WindowAction("Rename the selected one", this::rename)
            .keys("F2")
            .enabledWhile(regions.structures().selected().map(any -> true)),
        actions.mirror,
        actions.goTo,
        actions.save,
        actions.delete);
    host.addToMenu(MenuName.REGION, actions.table, actions.saveTable, actions.saveProfiles);
  }

  /** What is selected and shown, as a workspace keeps it. */
  public Map<String, String> state() {
    Structure selected = regions.structures().selected().getValue();
    return Map.of(
        TABLE,
        String.valueOf(actions.tableShown.get()),
        SELECTED,
        selected == null ? "" : selected.name());
  }

  public void restore(StructureSet structures, Map<String, String> state) {
    regions.structures().restore(structures);
    structures.all().stream()
        .filter(each -> each.name().equals(state.get(SELECTED)))
        .forEach(regions.structures()::select);
    actions.tableShown.set(!structures.isEmpty() && "true".equals(state.get(TABLE)));
  }

  private void rename() {
    page.show();
    if (view != null) {
      view.editName();
    }
  }

  private void showPageIf(boolean wanted) {
    if (wanted) {
      page.show();
    }
  }

  private void addStyles() {
    if (!styled) {
      styled = true;
      host.addStylesheet(RegionFeature.class, "regions.css");
    }
  }
}
