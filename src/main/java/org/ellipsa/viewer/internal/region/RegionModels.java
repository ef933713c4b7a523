package org.ellipsa.viewer.internal.region;

import java.util.List;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.workspace.internal.structures.Structure;
import org.ellipsa.workspace.internal.table.StructureTable;

/**
 * The models behind a window's named regions and bundles.
 *
 * @param panes from left to right
 */
public record RegionModels(
    StructuresModel structures,
    DrawingModel drawing,
    List<PaneResults> panes,
    StructureFiles files,
    Estimators estimators) {

  public static RegionModels of(ViewerModel model) {
    StructuresModel structures = new StructuresModel(model);
    DrawingModel drawing = new DrawingModel(model, structures);
    Estimators estimators = new Estimators(model);
    List<PaneResults> panes =
        model.filters().panes().stream()
            .map(pane -> new PaneResults(model, pane, structures, estimators))
            .toList();
    return new RegionModels(
        structures,
        drawing,
        panes,
        new StructureFiles(model, structures, drawing, panes, estimators),
        estimators);
  }

  /** The numbers that are up to date. */
  public StructureTable table() {
    return new StructureTable(structures.all().get().all().stream().map(this::rowOf).toList());
  }

  StructureTable.Row rowOf(Structure structure) {
    return new StructureTable.Row(
        structure,
        panes.stream().map(pane -> pane.current(structure).map(PaneResult::measurement)).toList());
  }

  /** Runs an update now, and whenever the table or the selection may have changed. */
  void watch(Runnable update) {
    Controls.onChange(update, structures.all(), structures.selected());
    for (PaneResults pane : panes) {
      Controls.onChange(update, pane.inputs());
      Controls.onChange(update, pane.pane().title());
    }
    update.run();
  }
}
