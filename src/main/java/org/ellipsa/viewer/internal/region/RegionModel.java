package org.ellipsa.viewer.internal.region;

import java.util.ArrayList;
import java.util.List;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.ellipsa.measure.RegionStatistics;
import org.ellipsa.measure.internal.regions.RegionCsv;
import org.ellipsa.render.SliceView;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.display.PointerTool;
import org.ellipsa.viewer.internal.display.VoxelSet;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.viewer.internal.tuning.PaneModel;

/** The region that the user has drawn, over any number of slices, and its statistics. */
public final class RegionModel {
  /** True while a drag in a pane outlines voxels. */
  private final BooleanProperty drawing = new SimpleBooleanProperty();

  private final ObjectProperty<VoxelSet> voxels = new SimpleObjectProperty<>(VoxelSet.EMPTY);
  private final ObservableValue<Boolean> exists = voxels.map(region -> !region.isEmpty());

  /** One for each pane, of what it shows; none while there is no region. */
  private final ObjectProperty<List<RegionCsv.Measured>> statistics =
      new SimpleObjectProperty<>(List.of());

  private final PointerTool pencil = this::draw;
  private final DisplayModel display;
  private final List<PaneModel> panes;

  public RegionModel(DisplayModel display, List<PaneModel> panes) {
    this.display = display;
    this.panes = panes;
    display.extras().tool().subscribe(tool -> drawing.set(pencil.equals(tool)));
    voxels.subscribe((before, now) -> measure());
    panes.forEach(pane -> pane.content().subscribe((before, now) -> measure()));
  }

  public ReadOnlyBooleanProperty drawing() {
    return drawing;
  }

  public ReadOnlyObjectProperty<VoxelSet> voxels() {
    return voxels;
  }

  public ObservableValue<Boolean> exists() {
    return exists;
  }

  public ReadOnlyObjectProperty<List<RegionCsv.Measured>> statistics() {
    return statistics;
  }

  public void setDrawing(boolean on) {
    display.extras().useTool(pencil, on);
  }

  void draw(VoxelSet drawn, boolean takingOut) {
    voxels.set(takingOut ? voxels.get().minus(drawn) : voxels.get().plus(drawn));
  }

  public void addAroundCursor() {
    SliceView view = display.view().get();
    if (view != null) {
      voxels.set(voxels.get().plus(VoxelSet.aroundCursor(view)));
    }
  }

  public void clear() {
    voxels.set(VoxelSet.EMPTY);
  }

  /** How a table names what a pane shows. */
  public static RegionCsv.Source sourceOf(PaneContent content) {
    return new RegionCsv.Source(content.scan().name(), content.title(), content.summary());
  }

  private void measure() {
    List<RegionCsv.Measured> rows = new ArrayList<>();
    for (PaneModel pane : panes) {
      PaneContent content = pane.content().get();
      if (content != null && !voxels.get().isEmpty()) {
        RegionStatistics found = new RegionStatistics(content.field(), voxels.get().voxels());
        rows.add(new RegionCsv.Measured(sourceOf(content), found));
      }
    }
    statistics.set(List.copyOf(rows));
  }
}
