package org.ellipsa.viewer.internal.region;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.ellipsa.render.SliceView;
import org.ellipsa.space.Roi;
import org.ellipsa.viewer.internal.display.PointerTool;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.workspace.internal.structures.BundleRecipe;
import org.ellipsa.workspace.internal.structures.DrawnRegion;
import org.ellipsa.workspace.internal.structures.Role;
import org.ellipsa.workspace.internal.structures.Structure;
import org.jspecify.annotations.Nullable;

/**
 * Draws into the selected region or bundle. If that is of the other kind, or there is none, the
 * first stroke starts a new one.
 */
public final class DrawingModel {
  /** A click stands for a ball of this radius, in voxels: one voxel alone is mostly its noise. */
  private static final double BALL = 1.5;

  private final ObjectProperty<DrawingTool> chosen = new SimpleObjectProperty<>(DrawingTool.REGION);
  private final PointerTool pointer = this::stroke;
  private final ObservableValue<@Nullable DrawingTool> inUse;
  private final ViewerModel model;
  private final StructuresModel structures;

  public DrawingModel(ViewerModel model, StructuresModel structures) {
    this.model = model;
    this.structures = structures;
    inUse = model.display().extras().tool().flatMap(tool -> pointer.equals(tool) ? chosen : null);
    model.display().onStop(this::putAway);
    structures
        .selected()
        .subscribe(
            (before, now) -> {
              if (now != null && !chosen.get().edits(now)) {
                putAway();
              }
            });
  }

  /** Null while the left button does something else. */
  public ObservableValue<@Nullable DrawingTool> tool() {
    return inUse;
  }

  public void take(DrawingTool tool) {
    chosen.set(tool);
    model.display().extras().useTool(pointer, true);
  }

  public void putAway() {
    model.display().extras().useTool(pointer, false);
  }

  public void toggle(DrawingTool tool) {
    if (inUse.getValue() == tool) {
      putAway();
    } else {
      take(tool);
    }
  }

  public void newRegion() {
    structures.add("Add a region", "", new DrawnRegion(Roi.empty(tissue().grid())));
    take(DrawingTool.REGION);
  }

  public void newBundle() {
    structures.add("Add a bundle", "", blankRecipe());
    take(DrawingTool.SEED);
  }

  /**
   * A stroke of the chosen tool. In a bundle it is a region of its own, so that each must be
   * passed.
   */
  public void draw(Roi stroke, boolean takingOut) {
    Role role = chosen.get().role;
    if (role == null) {
      drawRegion(stroke, takingOut);
      return;
    }
    Roi voxels = stroke.count() == 1 ? ballAround(stroke.voxels().sum()) : stroke;
    if (!takingOut) {
      addDrawnPart(role, voxels);
    } else if (selectedRecipe().getValue() != null) {
      changeRecipe(
          "Rub out",
          now ->
              now.withEachPart(
                  part -> part.role() == role ? part.withRoi(part.roi().minus(voxels)) : part));
    }
  }

  /** Adds the cursor's voxel and its eight neighbours in the slice to a region. */
  public void addAroundCursor() {
    SliceView view = Objects.requireNonNull(model.display().view().get());
    IntStream square =
        IntStream.range(0, 9).map(i -> view.withCursorMoved(i % 3 - 1, i / 3 - 1).cursor());
    drawRegion(Roi.of(view.grid(), square), false);
  }

  public void addAtCursor(Role role) {
    addDrawnPart(role, ballAround(Objects.requireNonNull(model.display().view().get()).cursor()));
  }

  /** In the brain of a head, unless the window shows all tissue. */
  public void seedEverywhere() {
    OpenScan scan = Objects.requireNonNull(model.scans().scan().get());
    String name =
        scan.brainOnly() && scan.brain() != null ? "The whole brain" : "All of the tissue";
    addPart(new BundleRecipe.Part(Role.SEED, name, Roi.of(tissue())));
  }

  public void addPart(BundleRecipe.Part part) {
    changeRecipe("Add a region to the bundle", now -> now.plus(part));
  }

  /** Removes one of the selected bundle's regions, by its place among them. */
  void removePart(int index) {
    changeRecipe(
        "Remove a region from the bundle",
        now -> {
          List<BundleRecipe.Part> rest = new ArrayList<>(now.parts());
          rest.remove(index);
          return now.withParts(rest);
        });
  }

  public void removeLastPart() {
    BundleRecipe now = selectedRecipe().getValue();
    if (now != null && !now.parts().isEmpty()) {
      removePart(now.parts().size() - 1);
    }
  }

  /** A value that the limits refuse changes nothing, and the status bar says why. */
  public void limit(UnaryOperator<BundleRecipe.Limits> change) {
    try {
      changeRecipe("Change the tracking", now -> now.withLimits(change.apply(now.limits())));
    } catch (IllegalArgumentException e) {
      model.say(String.valueOf(e.getMessage()));
    }
  }

  /** Null unless a tracked bundle is selected. */
  public ObservableValue<@Nullable BundleRecipe> selectedRecipe() {
    return structures
        .selected()
        .map(now -> now.definition() instanceof BundleRecipe recipe ? recipe : null);
  }

  private void stroke(Roi voxels, boolean takingOut) {
    draw(voxels, takingOut);
    if (model.scans().corrections().pending().get()) {
      model.say(
          "The corrections are not finished, and may move the anatomy: check this outline then.");
    }
  }

  private void drawRegion(Roi stroke, boolean takingOut) {
    Structure target = structures.selected().getValue();
    if (target != null && target.definition() instanceof DrawnRegion region) {
      // A mask on a grid of its own is brought to the scan's, where its outline is seen.
      Roi before = region.roi().on(stroke.grid());
      DrawnRegion after = new DrawnRegion(takingOut ? before.minus(stroke) : before.plus(stroke));
      structures.change(
          takingOut ? "Rub out" : "Draw", target, now -> now.withDefinition(after).withShown(true));
    } else if (!takingOut) {
      structures.add("Draw", "", new DrawnRegion(stroke));
    }
  }

  private void addDrawnPart(Role role, Roi voxels) {
    if (voxels.voxels().noneMatch(tissue()::contains)) {
      model.say("There is no tissue there, so no region was added.");
    } else {
      model.say("");
      addPart(new BundleRecipe.Part(role, "", voxels));
    }
  }

  private void changeRecipe(String step, UnaryOperator<BundleRecipe> change) {
    Structure target = structures.selected().getValue();
    if (target != null && target.definition() instanceof BundleRecipe recipe) {
      structures.change(
          step, target, now -> now.withDefinition(change.apply(recipe)).withShown(true));
    } else {
      structures.add(step, "", change.apply(blankRecipe()));
    }
  }

  private BundleRecipe blankRecipe() {
    return new BundleRecipe(List.of(), BundleRecipe.Limits.usual(tissue().grid()));
  }

  private Roi ballAround(int voxel) {
    Grid grid = tissue().grid();
    double side = Math.min(grid.spacing(0), Math.min(grid.spacing(1), grid.spacing(2)));
    return Roi.ball(grid, voxel, BALL * side);
  }

  private Mask tissue() {
    return Objects.requireNonNull(model.scans().scan().get()).field().foreground();
  }
}
