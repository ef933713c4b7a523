package org.ellipsa.viewer.internal.tracts;

import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.ToggleButton;
import org.ellipsa.render.internal.tracts.TractView;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.feature.FeatureHost;
import org.ellipsa.viewer.internal.feature.MenuName;
import org.ellipsa.viewer.internal.feature.SidebarPage;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.jspecify.annotations.Nullable;

/** Puts tracts in a window. They are shown for as long as their page has a tab. */
public final class TractsFeature {
  private static final String HELP = "Draw tracts from the same seeds in every pane";

  private final ViewerModel model;
  private final SidebarPage page;

  /** Null until tracts are first asked for, which keeps them out of the window's start. */
  private final ObjectProperty<@Nullable TractsModel> tracts = new SimpleObjectProperty<>();

  private final WindowAction save;

  public static void install(FeatureHost host) {
    new TractsFeature(host).addActions(host);
  }

  private TractsFeature(FeatureHost host) {
    model = host.model();
    save =
        new WindowAction("Save the selected pane's bundle…", () -> tracts().files.saveBundle())
            .enabledWhile(tracts.flatMap(made -> made.files.canSaveBundle()));
    page = host.addPage("Tracts", HELP, () -> new TractsTab(model, tracts(), save));
  }

  private void addActions(FeatureHost host) {
    BooleanExpression isOpen = model.scans().isOpen();
    WindowAction show =
        new WindowAction("Tracts", this::toggle)
            .keys("T")
            .tickedWhile(page.isOpen())
            .enabledWhile(isOpen);
    host.addToMenu(
        MenuName.REGION,
        show,
        new WindowAction("Seed tracts at the cursor", () -> shown().recipes.addAtCursor(Role.SEED))
            .keys("Shift+T")
            .enabledWhile(isOpen),
        new WindowAction("Remove the tracts' last region", () -> tracts().recipes.removeLast())
            .keys("Backspace")
            .enabledWhile(page.isOpen().flatMap(open -> open ? hasRegions() : null)));
    host.addToMenu(
        MenuName.VIEW,
        new WindowAction("Tracts in 3-D", () -> shown().toggleThreeD())
            .keys("V")
            .tickedWhile(tracts.flatMap(TractsModel::view).map(TractView.THREE_D::equals))
            .enabledWhile(isOpen));
    host.addToMenu(MenuName.FILE, save);
    ToggleButton button = Controls.toggle("Tracts", page.isOpen(), show::run);
    host.addToToolbar(Controls.explained(Controls.named(button, "tracts"), HELP + " (T)"));
    // On another page, a click must move the cursor again.
    page.isInFront()
        .subscribe(
            (before, inFront) -> {
              if (!inFront) {
                tracts().recipes.usePen(false);
              }
            });
  }

  /** The first time, the left button is ready to seed. */
  private void toggle() {
    if (page.isInFront().get()) {
      page.close();
      return;
    }
    TractsModel shown = shown();
    if (shown.recipes.regions().getValue().isEmpty()) {
      shown.togglePen(Role.SEED);
    }
  }

  private ObservableValue<Boolean> hasRegions() {
    return tracts.flatMap(made -> made.recipes.regions()).map(all -> !all.isEmpty());
  }

  private TractsModel shown() {
    page.show();
    return tracts();
  }

  private TractsModel tracts() {
    TractsModel made = tracts.get();
    if (made == null) {
      made = new TractsModel(model, page.isOpen());
      tracts.set(made);
    }
    return made;
  }
}
