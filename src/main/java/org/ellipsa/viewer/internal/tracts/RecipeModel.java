package org.ellipsa.viewer.internal.tracts;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.ellipsa.render.SliceView;
import org.ellipsa.tract.TrackingRules;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.display.PointerTool;
import org.ellipsa.viewer.internal.display.VoxelSet;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.volume.Mask;
import org.jspecify.annotations.Nullable;

/**
 * The regions and limits that the user has chosen for the open scan, and the pen that draws them.
 */
final class RecipeModel {
  private final ObjectProperty<@Nullable BundleRecipe> recipe = new SimpleObjectProperty<>();
  private final ObjectProperty<Role> role = new SimpleObjectProperty<>(Role.SEED);
  private final ObservableValue<List<TractRegion>> regions =
      recipe.map(BundleRecipe::regions).orElse(List.of());
  private final PointerTool pen = this::draw;
  private final ViewerModel model;

  RecipeModel(ViewerModel model) {
    this.model = model;
    // The view ends between any two scans, also two on one grid, and regions belong to one head.
    model
        .display()
        .view()
        .map(SliceView::grid)
        .subscribe(grid -> recipe.set(grid == null ? null : BundleRecipe.blank(grid)));
  }

  /** Null while nothing is open. */
  ReadOnlyObjectProperty<@Nullable BundleRecipe> recipe() {
    return recipe;
  }

  ObservableValue<List<TractRegion>> regions() {
    return regions;
  }

  /** What the next region will do. */
  ReadOnlyObjectProperty<Role> role() {
    return role;
  }

  /** The role that the left button draws; null while it does something else. */
  ObservableValue<@Nullable Role> drawing() {
    return model.display().extras().tool().flatMap(tool -> pen.equals(tool) ? role : null);
  }

  /** Takes up the pen for a role, or puts it away if it has that role already. */
  void togglePen(Role chosen) {
    boolean again = drawing().getValue() == chosen;
    role.set(chosen);
    usePen(!again);
  }

  void usePen(boolean on) {
    model.display().extras().useTool(pen, on);
  }

  /** A stroke is a region of its own, so that two to include must both be passed. */
  void draw(VoxelSet stroke, boolean takingOut) {
    OpenScan scan = model.scans().scan().get();
    if (scan == null) {
      return;
    }
    int[] first = stroke.voxels().limit(2).toArray();
    VoxelSet voxels =
        first.length == 1 ? TractRegion.ballAround(scan.field().grid(), first[0]) : stroke;
    if (takingOut) {
      setRegions(
          regions.getValue().stream()
              .map(region -> region.role() == role.get() ? region.minus(voxels) : region)
              .filter(region -> region.mask().count() > 0)
              .toList());
    } else {
      addVoxels(role.get(), voxels);
    }
  }

  void addAtCursor(Role chosen) {
    SliceView view = model.display().view().get();
    if (view != null) {
      addVoxels(chosen, TractRegion.ballAround(view.grid(), view.cursor()));
    }
  }

  /** Adds the region whose statistics the window shows. */
  void addMeasuredRegion(Role chosen) {
    addVoxels(chosen, model.region().voxels().get());
  }

  void seedEverywhere() {
    OpenScan scan = model.scans().scan().get();
    if (scan != null) {
      add(new TractRegion(Role.SEED, "All of the tissue", scan.field().foreground(), null));
    }
  }

  void add(TractRegion region) {
    List<TractRegion> more = new ArrayList<>(regions.getValue());
    more.add(region);
    setRegions(more);
  }

  void remove(TractRegion region) {
    setRegions(regions.getValue().stream().filter(each -> !each.equals(region)).toList());
  }

  void removeLast() {
    List<TractRegion> all = regions.getValue();
    setRegions(all.subList(0, Math.max(0, all.size() - 1)));
  }

  void clear() {
    setRegions(List.of());
  }

  void setSeedCount(double count) {
    change(now -> now.withSeedCount((int) Numbers.clamp(count, 1, BundleRecipe.MOST_SEEDS)));
  }

  /** A value that the rules refuse changes nothing, and the status bar says why. */
  void limit(UnaryOperator<TrackingRules> change) {
    change(
        now -> {
          try {
            return now.withLimits(change.apply(now.limits()));
          } catch (IllegalArgumentException e) {
            model.say(String.valueOf(e.getMessage()));
            return now;
          }
        });
  }

  private void addVoxels(Role chosen, VoxelSet voxels) {
    OpenScan scan = model.scans().scan().get();
    if (scan == null) {
      return;
    }
    Mask tissue = scan.field().foreground();
    if (voxels.voxels().noneMatch(tissue::contains)) {
      model.say("There is no tissue there, so no region was added.");
    } else {
      model.say("");
      add(TractRegion.drawn(chosen, tissue.grid(), voxels));
    }
  }

  private void setRegions(List<TractRegion> others) {
    change(now -> now.withRegions(others));
  }

  private void change(UnaryOperator<BundleRecipe> change) {
    BundleRecipe now = recipe.get();
    if (now != null) {
      recipe.set(change.apply(now));
    }
  }
}
