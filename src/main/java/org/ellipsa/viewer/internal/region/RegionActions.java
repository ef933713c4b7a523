package org.ellipsa.viewer.internal.region;

import java.util.Optional;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.BooleanProperty;
import javafx.beans.value.ObservableValue;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.workspace.internal.structures.Structure;

/** What the user can do with the list of regions and bundles, for the menu and the page alike. */
final class RegionActions {
  final BooleanProperty tableShown;

  final WindowAction newRegion;
  final WindowAction newBundle;
  final WindowAction openRegion;
  final WindowAction openBundle;
  final WindowAction mirror;
  final WindowAction goTo;
  final WindowAction delete;
  final WindowAction save;
  final WindowAction table;
  final WindowAction saveTable;
  final WindowAction saveProfiles;

  RegionActions(ViewerModel model, RegionModels regions) {
    StructuresModel structures = regions.structures();
    tableShown = structures.tableShown();
    StructureFiles files = regions.files();
    BooleanExpression isOpen = model.scans().isOpen();
    ObservableValue<Boolean> any = structures.all().map(all -> !all.isEmpty());
    newRegion =
        new WindowAction("New region", regions.drawing()::newRegion).keys("N").enabledWhile(isOpen);
    newBundle =
        new WindowAction("New bundle", regions.drawing()::newBundle)
            .keys("Shift+N")
            .enabledWhile(isOpen);
    openRegion =
        new WindowAction("Open a mask as a region…", files::chooseRegion).enabledWhile(isOpen);
    openBundle = new WindowAction("Open a .tck or .trk…", files::chooseBundle).enabledWhile(isOpen);
    mirror =
        new WindowAction("Mirror it across the midline", structures::mirrorSelected)
            .keys("Shift+M")
            .enabledWhile(structures.canMirror());
    goTo =
        new WindowAction("Go to it", () -> goTo(model, regions)).keys("Shift+G").enabledWhile(any);
    delete =
        new WindowAction("Delete it", structures::deleteSelected).keys("Delete").enabledWhile(any);
    save =
        new WindowAction("Save it as a mask or as streamlines…", files::saveSelected)
            .enabledWhile(files.canSaveSelected());
    table =
        new WindowAction("Table and profiles", () -> tableShown.set(!tableShown.get()))
            .keys("B")
            .tickedWhile(tableShown)
            .enabledWhile(any);
    saveTable = new WindowAction("Save the table…", files::saveTable).enabledWhile(any);
    saveProfiles =
        new WindowAction("Save the profiles…", files::saveProfiles)
            .enabledWhile(
                structures.all().map(all -> all.all().stream().anyMatch(Structure::isBundle)));
    any.subscribe(some -> tableShown.set(tableShown.get() && some));
  }

  private static void goTo(ViewerModel model, RegionModels regions) {
    Optional.ofNullable(regions.structures().selected().getValue())
        .flatMap(regions.panes().get(model.filters().selected().get())::latest)
        .ifPresent(result -> regions.structures().goTo(result.measurement().voxels()));
  }
}
