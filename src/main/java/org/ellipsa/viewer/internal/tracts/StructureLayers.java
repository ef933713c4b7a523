package org.ellipsa.viewer.internal.tracts;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.ellipsa.render.internal.tracts.RegionOutline;
import org.ellipsa.render.internal.tracts.RegionSurface;
import org.ellipsa.render.internal.tracts.StreamlineMesh;
import org.ellipsa.space.Roi;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.region.DrawingTool;
import org.ellipsa.viewer.internal.region.PaneResult;
import org.ellipsa.viewer.internal.region.PaneResults;
import org.ellipsa.viewer.internal.region.StructuresModel;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.workspace.internal.structures.BundleRecipe;
import org.ellipsa.workspace.internal.structures.DrawnRegion;
import org.ellipsa.workspace.internal.structures.Structure;
import org.jspecify.annotations.Nullable;

/** What there is to draw of the shown regions and bundles, in the slices and in 3-D. */
final class StructureLayers {
  /** A bundle's region of more than this share of the tissue would hide it in 3-D. */
  private static final double LARGEST_SURFACE = 0.1;

  /** Of all bundles together, so that turning through slices is as quick as with one bundle. */
  private static final int MOST_OVER_SLICES = 2400;

  /** Of one bundle among many. */
  private static final int FEWEST_LINES = 190;

  private record Outline(Roi roi, int colour) {}

  private final IntegerProperty revision = new SimpleIntegerProperty();
  private final BooleanProperty tractsShown = new SimpleBooleanProperty(true);

  /**
   * Null until the user chooses: then a lone bundle shows its directions, and several their own.
   */
  private final ObjectProperty<@Nullable Boolean> chosenColouring = new SimpleObjectProperty<>();

  private final ViewerModel model;
  private final StructuresModel structures;
  private final List<PaneResults> panes;
  private final ObservableValue<Boolean> editing;
  private Map<Outline, RegionOutline> outlines = Map.of();
  private Map<Outline, RegionSurface> surfaces = Map.of();

  /** The selected bundle's own regions are drawn only while {@code editing}. */
  StructureLayers(
      ViewerModel model,
      StructuresModel structures,
      List<PaneResults> panes,
      ObservableValue<Boolean> editing) {
    this.model = model;
    this.structures = structures;
    this.panes = panes;
    this.editing = editing;
    Runnable revise = () -> revision.set(revision.get() + 1);
    Controls.onChange(
        revise, structures.all(), structures.selected(), editing, tractsShown, chosenColouring);
    panes.forEach(pane -> Controls.onChange(revise, pane.results()));
  }

  /** Takes another value whenever a layer may have changed. */
  ObservableValue<Number> revision() {
    return revision;
  }

  /** While false, no bundle is drawn. */
  BooleanProperty tractsShown() {
    return tractsShown;
  }

  ObjectProperty<@Nullable Boolean> chosenColouring() {
    return chosenColouring;
  }

  boolean isColouredByDirection() {
    return Objects.requireNonNullElse(chosenColouring.get(), bundles().count() <= 1);
  }

  boolean isEditing() {
    return editing.getValue();
  }

  boolean isDrawn(Structure structure) {
    return structure.shown() && (tractsShown.get() || !structure.isBundle());
  }

  /** What a pane draws over its slices. A lone bundle is drawn whole. */
  StreamlineMesh overSlices(int pane) {
    return mesh(
        pane, PaneResult::mesh, bundles().count() > 1 ? MOST_OVER_SLICES : Integer.MAX_VALUE);
  }

  /** What a pane draws in 3-D: every streamline, unless the view is moving. */
  StreamlineMesh inSpace(int pane, boolean moving) {
    return moving
        ? mesh(pane, PaneResult::sketch, StreamlineMesh.SKETCHED)
        : mesh(pane, PaneResult::mesh, Integer.MAX_VALUE);
  }

  /** The bundles share a number of lines equally. */
  private StreamlineMesh mesh(int pane, Function<PaneResult, StreamlineMesh> kind, int lines) {
    boolean byDirection = isColouredByDirection();
    List<Structure> bundles = bundles().toList();
    List<StreamlineMesh> meshes = new ArrayList<>();
    for (Structure bundle : bundles) {
      panes
          .get(pane)
          .latest(bundle)
          .map(
              result ->
                  kind.apply(result).limitedTo(Math.max(FEWEST_LINES, lines / bundles.size())))
          .ifPresent(mesh -> meshes.add(byDirection ? mesh : mesh.tinted(bundle.colour())));
    }
    return StreamlineMesh.joined(meshes);
  }

  List<RegionOutline> outlines(Grid grid) {
    outlines =
        renewed(outlines, regions(), each -> new RegionOutline(each.roi(), grid, each.colour()));
    return List.copyOf(outlines.values());
  }

  List<RegionSurface> surfaces() {
    Mask tissue = Objects.requireNonNull(model.scans().scan().get()).field().foreground();
    double largest = LARGEST_SURFACE * tissue.count() * VoxelSpace.of(tissue.grid()).voxelVolume();
    Stream<Outline> small = parts().filter(part -> part.roi().volume() <= largest);
    surfaces =
        renewed(
            surfaces,
            Stream.concat(named(), small),
            each -> new RegionSurface(each.roi(), each.colour()));
    return List.copyOf(surfaces.values());
  }

  private Stream<Structure> bundles() {
    return structures.all().get().all().stream().filter(Structure::isBundle).filter(this::isDrawn);
  }

  private Stream<Outline> regions() {
    return Stream.concat(named(), parts());
  }

  private Stream<Outline> named() {
    return structures.all().get().all().stream()
        .filter(Structure::shown)
        .flatMap(
            each ->
                each.definition() instanceof DrawnRegion region
                    ? Stream.of(new Outline(region.roi(), each.colour()))
                    : Stream.empty());
  }

  private Stream<Outline> parts() {
    Structure selected = structures.selected().getValue();
    return selected != null
            && editing.getValue()
            && isDrawn(selected)
            && selected.definition() instanceof BundleRecipe recipe
        ? recipe.parts().stream()
            .map(part -> new Outline(part.roi(), DrawingTool.colourOf(part.role())))
        : Stream.empty();
  }

  /** A picture for each outline, in their order, of which those that are known are kept. */
  private static <T> Map<Outline, T> renewed(
      Map<Outline, T> known, Stream<Outline> wanted, Function<Outline, T> make) {
    Map<Outline, T> pictures = new LinkedHashMap<>();
    wanted.forEach(
        each ->
            pictures.put(
                each, Objects.requireNonNullElseGet(known.get(each), () -> make.apply(each))));
    return pictures;
  }
}
