package org.ellipsa.viewer.internal.tracts;

import java.util.List;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.internal.scene.Overlay;
import org.ellipsa.render.internal.tracts.SliceTracts;
import org.ellipsa.render.internal.tracts.TractView;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.display.PaneExtras;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.jspecify.annotations.Nullable;

/** Joins the recipe, the panes' bundles and the 3-D view, and puts them in the panes. */
final class TractsModel {
  private static final String CAPTION_HELP =
      "This pane's own streamlines from the seeds that all panes share: their number, their mean"
          + " length, and the mean FA along them.";

  final RecipeModel recipes;
  final List<PaneTracts> panes;
  final OrbitModel orbits;
  final TractFiles files;

  private final ObjectProperty<TractView> view = new SimpleObjectProperty<>(TractView.SLICE);
  private final ViewerModel model;
  private final OrbitPictures pictures;
  private TractView flatView = TractView.SLICE;

  /** Nothing is tracked or drawn while {@code wanted} is false, but the regions are kept. */
  TractsModel(ViewerModel model, ObservableValue<Boolean> wanted) {
    this.model = model;
    recipes = new RecipeModel(model);
    ObservableValue<@Nullable BundleRecipe> shown =
        wanted.flatMap(on -> on ? recipes.recipe() : null);
    ObservableValue<@Nullable BundleRecipe> seeded = shown.map(now -> now.hasSeeds() ? now : null);
    panes =
        model.filters().panes().stream().map(pane -> new PaneTracts(model, pane, seeded)).toList();
    orbits = new OrbitModel(model, panes);
    pictures = new OrbitPictures(model, orbits);
    files = new TractFiles(model, recipes, panes);

    PaneExtras extras = model.display().extras();
    for (int i = 0; i < panes.size(); i++) {
      PaneTracts pane = panes.get(i);
      extras.addOverlay(i, Bindings.createObjectBinding(() -> lines(pane), pane.bundle(), view));
      extras.addCaption(i, pane.caption(), CAPTION_HELP);
    }
    extras.addOverlay(shown.map(BundleRecipe::regions).map(this::outlines));
    Controls.onChange(
        () -> {
          if (shown.getValue() == null) {
            show(flatView);
          }
        },
        shown);
  }

  ReadOnlyObjectProperty<TractView> view() {
    return view;
  }

  void show(TractView chosen) {
    boolean wasInSpace = view.get() == TractView.THREE_D;
    boolean inSpace = chosen == TractView.THREE_D;
    flatView = inSpace ? flatView : chosen;
    view.set(chosen);
    if (inSpace != wasInSpace) {
      model.display().extras().replacePictures(inSpace ? pictures : null);
    }
    if (inSpace) {
      recipes.usePen(false);
    }
  }

  void toggleThreeD() {
    show(view.get() == TractView.THREE_D ? flatView : TractView.THREE_D);
  }

  /** Regions are drawn in slices, so these come back if they were away. */
  void togglePen(Role role) {
    show(flatView);
    recipes.togglePen(role);
  }

  private @Nullable Overlay lines(PaneTracts pane) {
    Bundle bundle = pane.bundle().get();
    return bundle == null ? null : new SliceTracts(bundle.mesh(), flatView == TractView.PROJECTED);
  }

  private @Nullable Overlay outlines(List<TractRegion> regions) {
    SliceView slices = model.display().view().get();
    if (slices == null || regions.isEmpty()) {
      return null;
    }
    List<? extends Overlay> all =
        regions.stream().map(each -> each.outlineOn(slices.grid())).toList();
    return (pane, slice, workers) -> all.forEach(each -> each.paint(pane, slice, workers));
  }
}
