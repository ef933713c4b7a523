package org.ellipsa.viewer.internal.tracts;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.scene.Overlay;
import org.ellipsa.render.internal.slice.SliceLayout;
import org.ellipsa.render.internal.tracts.RegionOutline;
import org.ellipsa.render.internal.tracts.SliceTracts;
import org.ellipsa.render.internal.tracts.StreamlineMesh;
import org.ellipsa.render.internal.tracts.TractView;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.display.PaneExtras;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.region.DrawingModel;
import org.ellipsa.viewer.internal.region.DrawingTool;
import org.ellipsa.viewer.internal.region.PaneResult;
import org.ellipsa.viewer.internal.region.PaneResults;
import org.ellipsa.viewer.internal.region.RegionModels;
import org.ellipsa.viewer.internal.region.StructureText;
import org.ellipsa.viewer.internal.region.StructuresModel;
import org.ellipsa.volume.Workers;
import org.ellipsa.workspace.internal.structures.BundleRecipe;
import org.ellipsa.workspace.internal.structures.Structure;
import org.jspecify.annotations.Nullable;

/** Puts the regions and bundles in the panes: over the slices, or in a 3-D view in their place. */
public final class TractsModel {
  private static final String CAPTION_HELP =
      "The selected bundle in this pane: the number of streamlines, their mean length, and the mean"
          + " FA along them.";

  private static final String VIEW = "tract_view";
  private static final String SHOWN = "tracts_shown";
  private static final String BY_DIRECTION = "tracts_by_direction";
  private static final String CONTEXT = "tract_slices";
  private static final String CAMERA = "camera";

  private record Lines(StreamlineMesh mesh, boolean projected, boolean leading) {}

  private record Outlines(List<RegionOutline> all) implements Overlay {
    @Override
    public void paint(Canvas pane, SliceLayout slice, Workers workers) {
      all.forEach(each -> each.paint(pane, slice, workers));
    }
  }

  final StructureLayers layers;
  final OrbitModel orbits;

  private final ObjectProperty<TractView> view = new SimpleObjectProperty<>(TractView.SLICE);
  private final ViewerModel model;
  private final StructuresModel structures;
  private final DrawingModel drawing;

  /** Null until they are first asked for, which keeps them out of the window's start. */
  private @Nullable OrbitPictures pictures;

  private TractView flatView = TractView.SLICE;

  /** {@code editing} is true while the page with the list of regions is in front. */
  public TractsModel(ViewerModel model, RegionModels regions, ObservableValue<Boolean> editing) {
    this.model = model;
    structures = regions.structures();
    drawing = regions.drawing();
    layers = new StructureLayers(model, structures, regions.panes(), editing);
    orbits = new OrbitModel(model, layers);
    PaneExtras extras = model.display().extras();
    for (int pane = 0; pane < regions.panes().size(); pane++) {
      addTo(extras, pane, regions.panes().get(pane));
    }
    ObjectProperty<@Nullable Overlay> outlines = new SimpleObjectProperty<>();
    Controls.onChange(() -> setIfOther(outlines, outlines()), layers.revision());
    extras.addOverlay(outlines);
    model.display().onStop(() -> restore(Map.of()));
    drawing.tool().subscribe((before, tool) -> prepareFor(tool));
    structures
        .selected()
        .subscribe(
            (before, now) -> {
              if (now != null && now.isBundle() && now.shown()) {
                layers.tractsShown().set(true);
              }
            });
  }

  public ReadOnlyObjectProperty<TractView> view() {
    return view;
  }

  void show(TractView chosen) {
    boolean wasInSpace = view.get() == TractView.THREE_D;
    boolean inSpace = chosen == TractView.THREE_D;
    flatView = inSpace ? flatView : chosen;
    view.set(chosen);
    if (inSpace && pictures == null) {
      pictures = new OrbitPictures(model, orbits);
    }
    if (inSpace != wasInSpace) {
      model.display().extras().replacePictures(inSpace ? pictures : null);
    }
    if (inSpace) {
      drawing.putAway();
    }
  }

  void toggleThreeD() {
    show(view.get() == TractView.THREE_D ? flatView : TractView.THREE_D);
  }

  /** How tracts are shown, as a workspace keeps it. */
  public Map<String, String> state() {
    return Map.of(
        VIEW, view.get().name(),
        SHOWN, String.valueOf(layers.tractsShown().get()),
        BY_DIRECTION, Objects.toString(layers.chosenColouring().get(), "auto"),
        CONTEXT, orbits.context().get().name(),
        CAMERA, orbits.camera());
  }

  /** Unknown and bad values are ignored. */
  public void restore(Map<String, String> state) {
    layers.tractsShown().set(!"false".equals(state.get(SHOWN)));
    String colouring = state.getOrDefault(BY_DIRECTION, "");
    layers
        .chosenColouring()
        .set(colouring.matches("true|false") ? Boolean.valueOf(colouring) : null);
    orbits.setContext(named(state.get(CONTEXT), OrbitModel.Context.CURRENT));
    orbits.restoreCamera(state.getOrDefault(CAMERA, ""));
    show(named(state.get(VIEW), flatView));
  }

  /** Regions are drawn in slices, so these come back if they were away. */
  private void prepareFor(@Nullable DrawingTool tool) {
    if (tool != null) {
      show(flatView);
      layers.tractsShown().set(layers.tractsShown().get() || tool != DrawingTool.REGION);
    }
  }

  private void addTo(PaneExtras extras, int pane, PaneResults results) {
    ObjectProperty<@Nullable Lines> lines = new SimpleObjectProperty<>();
    Controls.onChange(
        () -> setIfOther(lines, lines(pane)), layers.revision(), view, drawing.tool());
    extras.addOverlay(
        pane, lines.map(now -> new SliceTracts(now.mesh(), now.projected(), now.leading())));
    StringProperty caption = new SimpleStringProperty("");
    Runnable describe = () -> caption.set(caption(results));
    Controls.onChange(describe, results.inputs());
    Controls.onChange(describe, layers.revision());
    extras.addCaption(pane, caption, CAPTION_HELP);
  }

  /** While a tool is in use, the map stays bright enough to draw on. */
  private @Nullable Lines lines(int pane) {
    StreamlineMesh mesh = layers.overSlices(pane);
    return mesh.equals(StreamlineMesh.EMPTY)
        ? null
        : new Lines(mesh, flatView == TractView.PROJECTED, drawing.tool().getValue() == null);
  }

  private @Nullable Overlay outlines() {
    SliceView slices = model.display().view().get();
    List<RegionOutline> all = slices == null ? List.of() : layers.outlines(slices.grid());
    return all.isEmpty() ? null : new Outlines(all);
  }

  private String caption(PaneResults pane) {
    Structure bundle = structures.selected().getValue();
    if (bundle == null
        || !layers.isEditing()
        || !bundle.isBundle()
        || !layers.isDrawn(bundle)
        || (bundle.definition() instanceof BundleRecipe recipe && !recipe.hasSeeds())) {
      return "";
    }
    PaneResult result = pane.latest(bundle).orElse(null);
    if (result == null) {
      return pane.problem().get().isEmpty() ? "Waiting for the tracts…" : pane.problem().get();
    }
    return (pane.current(bundle).isPresent() ? bundle.name() : "Out of date")
        + (": " + StructureText.figures(result.measurement()));
  }

  /** A property tells of any other object, and a picture would then be painted for nothing. */
  private static <T> void setIfOther(ObjectProperty<@Nullable T> property, @Nullable T value) {
    if (!Objects.equals(property.get(), value)) {
      property.set(value);
    }
  }

  private static <E extends Enum<E>> E named(@Nullable String name, E otherwise) {
    return Stream.of(otherwise.getDeclaringClass().getEnumConstants())
        .filter(option -> option.name().equalsIgnoreCase(name))
        .findFirst()
        .orElse(otherwise);
  }
}
