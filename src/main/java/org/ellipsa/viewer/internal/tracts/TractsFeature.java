package org.ellipsa.viewer.internal.tracts;

import java.util.HashMap;
import java.util.Map;
import javafx.beans.binding.BooleanExpression;
import javafx.scene.Node;
import org.ellipsa.render.internal.tracts.TractView;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.feature.FeatureHost;
import org.ellipsa.viewer.internal.feature.MenuName;
import org.ellipsa.viewer.internal.region.DrawingModel;
import org.ellipsa.viewer.internal.region.DrawingTool;
import org.ellipsa.viewer.internal.region.RegionFeature;
import org.ellipsa.viewer.internal.region.RegionModels;
import org.ellipsa.workspace.internal.structures.Role;
import org.ellipsa.workspace.internal.structures.Structure;
import org.ellipsa.workspace.internal.structures.StructureSet;

/** Adds named regions and bundles to a window, and draws them in its panes. */
public final class TractsFeature {
  private final RegionFeature regions;
  private final TractsModel tracts;

  public static TractsFeature install(FeatureHost host) {
    return new TractsFeature(host);
  }

  private TractsFeature(FeatureHost host) {
    regions = new RegionFeature(host, this::controls);
    tracts = new TractsModel(host.model(), regions.models(), regions.page().isInFront());
    DrawingModel drawing = regions.models().drawing();
    BooleanExpression isOpen = host.model().scans().isOpen();
    regions.addMenu(
        new WindowAction("Tracts", this::toggle)
            .keys("T")
            .tickedWhile(tracts.layers.revision().map(any -> areTractsShown()))
            .enabledWhile(isOpen),
        new WindowAction("Seed tracts at the cursor", () -> drawing.addAtCursor(Role.SEED))
            .keys("Shift+T")
            .enabledWhile(isOpen),
        new WindowAction("Remove the bundle's last region", drawing::removeLastPart)
            .keys("Backspace")
            .enabledWhile(
                regions
                    .page()
                    .isInFront()
                    .flatMap(inFront -> inFront ? drawing.selectedRecipe() : null)
                    .map(recipe -> !recipe.parts().isEmpty())));
    host.addToMenu(
        MenuName.VIEW,
        new WindowAction("Regions and tracts in 3-D", tracts::toggleThreeD)
            .keys("V")
            .tickedWhile(tracts.view().map(TractView.THREE_D::equals))
            .enabledWhile(isOpen));
  }

  public RegionModels models() {
    return regions.models();
  }

  /** How the regions and bundles are looked at, as a workspace keeps it. */
  public Map<String, String> state() {
    Map<String, String> state = new HashMap<>(regions.state());
    state.putAll(tracts.state());
    return state;
  }

  public void restore(StructureSet structures, Map<String, String> state) {
    regions.restore(structures, state);
    tracts.restore(state);
  }

  /** Shows or hides all bundles. While there is none, it readies the left button to seed one. */
  private void toggle() {
    DrawingModel drawing = regions.models().drawing();
    if (!hasBundles()) {
      drawing.toggle(DrawingTool.SEED);
    } else if (areTractsShown()) {
      drawing.putAway();
      tracts.layers.tractsShown().set(false);
    } else {
      tracts.layers.tractsShown().set(true);
      regions.page().show();
    }
  }

  private boolean areTractsShown() {
    return hasBundles() && tracts.layers.tractsShown().get();
  }

  private boolean hasBundles() {
    return regions.models().structures().all().get().all().stream().anyMatch(Structure::isBundle);
  }

  private Node controls() {
    return new TractViewControls(tracts);
  }
}
