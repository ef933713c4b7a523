package org.ellipsa.viewer.internal.window;

import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.ellipsa.io.Installation;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.render.SliceView;
import org.ellipsa.viewer.internal.controls.Command;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.model.Exports;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.region.RegionModel;
import org.ellipsa.viewer.internal.tuning.History;
import org.ellipsa.viewer.internal.tuning.Tuning;

/** The commands that have a button as well as a menu item, and the page that they may turn to. */
final class Commands {
  private static final double ZOOM_STEP = 1.4;

  final ObjectProperty<Sidebar.Page> page = new SimpleObjectProperty<>(Sidebar.Page.FILTER);

  /** True while there is something to save and nothing is being saved. */
  final BooleanExpression canSave;

  /** True while the selected pane holds a filter's settings. */
  final ObservableValue<Boolean> hasSettings;

  final Command open;
  final Command openSample;
  final Command chooseMask;
  final Command removeMask;
  final Command chooseReference;
  final Command removeReference;
  final Command saveResult;
  final Command saveFigure;
  final Command copyCommand;
  final Command undo;
  final Command redo;
  final Command cancel;
  final Command zoomIn;
  final Command zoomOut;
  final Command fit;
  final Command drawRegion;
  final Command clearRegion;
  final Command exportRegion;

  Commands(ViewerModel model) {
    BooleanExpression isOpen = model.scans.isOpen;
    History<Tuning> history = model.filters.history;
    DisplayModel display = model.display;
    RegionModel region = model.region;
    canSave = isOpen.and(model.saves.writes.busy.not()).and(model.scans.loading.not());
    hasSettings = model.filters.settings.flatMap(any -> isOpen);

    open = new Command("Open…", model::chooseAndOpen).keys("Shortcut+O");
    openSample = new Command("Open the sample", () -> model.open(Installation.sample()));
    chooseMask = new Command("Choose a mask…", model::chooseMask).enabledWhile(isOpen);
    removeMask =
        new Command("Remove the mask", () -> model.reinterpret(how -> how.withMask(null)))
            .enabledWhile(model.scans.options.map(ReadOptions::mask).map(any -> true));
    chooseReference =
        new Command("Choose a reference…", model::chooseReference).enabledWhile(isOpen);
    removeReference =
        new Command("Remove the reference", model.scans::closeReference)
            .enabledWhile(model.scans.reference.isNotNull());
    saveResult =
        new Command("Save the selected pane's tensors…", model.saves::saveResult)
            .keys("Shortcut+S")
            .enabledWhile(canSave);
    saveFigure =
        new Command("Save a figure…", () -> Exports.saveFigure(model))
            .keys("Shortcut+P")
            .enabledWhile(canSave);
    copyCommand =
        new Command("Copy as command", model.saves::copyCommand)
            .keys("Shortcut+Shift+C")
            .enabledWhile(hasSettings);
    undo =
        new Command("Undo", history::undo)
            .keys("Shortcut+Z")
            .enabledWhile(history.canUndoProperty());
    redo =
        new Command("Redo", history::redo)
            .keys("Shortcut+Shift+Z")
            .enabledWhile(history.canRedoProperty());
    cancel = new Command("Cancel the work", model::cancel).keys("Esc").enabledWhile(model.busy);
    zoomIn =
        new Command("Zoom in", () -> display.zoomBy(ZOOM_STEP))
            .keys("Shortcut+Equals")
            .enabledWhile(isOpen);
    zoomOut =
        new Command("Zoom out", () -> display.zoomBy(1 / ZOOM_STEP))
            .keys("Shortcut+Minus")
            .enabledWhile(isOpen);
    fit =
        new Command("Reset to the whole slice", () -> display.navigate(SliceView::fitted))
            .keys("R")
            .enabledWhile(isOpen);
    drawRegion =
        new Command("Draw a region", () -> region.drawing.set(!region.drawing.get()))
            .keys("D")
            .tickedWhile(region.drawing)
            .enabledWhile(isOpen);
    clearRegion =
        new Command("Clear the region", region::clear).keys("Delete").enabledWhile(region.exists);
    exportRegion =
        new Command("Save the region's statistics…", () -> Exports.saveRegion(model))
            .enabledWhile(region.exists.flatMap(exists -> exists ? canSave : null));

    // Drawing belongs to its page: elsewhere, a drag should move the cursor again.
    region.drawing.subscribe(on -> page.set(on ? Sidebar.Page.REGION : page.get()));
    page.subscribe(now -> region.drawing.set(region.drawing.get() && now == Sidebar.Page.REGION));
  }
}
