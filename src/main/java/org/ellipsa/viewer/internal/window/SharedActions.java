package org.ellipsa.viewer.internal.window;

import javafx.beans.binding.BooleanExpression;
import javafx.beans.value.ObservableValue;
import org.ellipsa.internal.fault.Samples;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.model.Exports;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.scan.CorrectionModel;
import org.ellipsa.viewer.internal.scan.OpenScan;

/** The actions that have a button as well as a menu item. */
final class SharedActions {
  private static final double ZOOM_STEP = 1.4;

  /** True while there is something to save . */
  final BooleanExpression canSave;

  /** True while the selected pane holds a filter's settings. */
  final ObservableValue<Boolean> hasSettings;

  final WindowAction open;
  final WindowAction openFolder;
  final WindowAction openSample;
  final WindowAction chooseMask;
  final WindowAction removeMask;
  final WindowAction chooseReference;
  final WindowAction removeReference;
  final WindowAction compareUncorrected;
  final WindowAction brainOnly;
  final WindowAction saveResult;
  final WindowAction saveFigure;
  final WindowAction copyCommand;

  final WindowAction cancel;
  final WindowAction zoomIn;
  final WindowAction zoomOut;
  final WindowAction fit;

  SharedActions(ViewerModel model) {
    BooleanExpression isOpen = model.scans().isOpen();

    DisplayModel display = model.display();

    canSave = isOpen.and(model.scans().loading().not());
    hasSettings = model.filters().settings().flatMap(any -> isOpen);
    open = new WindowAction("Open…", model.files()::chooseAndOpen).keys("Shortcut+O");
    openFolder =
        new WindowAction("Open a DICOM folder…", model.files()::chooseAndOpenFolder)
            .keys("Shortcut+Shift+O");
    openSample = new WindowAction("Open the sample", () -> model.open(Samples.sample()));
    chooseMask = new WindowAction("Choose a mask…", model.files()::chooseMask).enabledWhile(isOpen);
    removeMask =
        new WindowAction("Remove the mask", () -> model.reinterpret(how -> how.withMask(null)))
            .enabledWhile(model.scans().options().map(ReadOptions::mask).map(any -> true));
    chooseReference =
        new WindowAction("Choose a reference…", model.files()::chooseReference)
            .enabledWhile(isOpen);
    removeReference =
        new WindowAction("Remove the reference", model.scans().references()::remove)
            .enabledWhile(model.scans().reference().isNotNull());
    compareUncorrected =
        new WindowAction("Compare with the uncorrected fit", model::compareWithUncorrected)
            .enabledWhile(model.scans().corrections().isRaw());
    brainOnly = brainOnly(model.scans().corrections());
    saveResult =
        new WindowAction("Save the selected pane's tensors…", model.saves()::saveResult)
            .keys("Shortcut+S")
            .enabledWhile(canSave);
    saveFigure =
        new WindowAction("Save a figure…", () -> Exports.saveFigure(model))
            .keys("Shortcut+P")
            .enabledWhile(canSave);
    copyCommand =
        new WindowAction("Copy as command", model.saves()::copyCommand)
            .keys("Shortcut+Shift+C")
            .enabledWhile(hasSettings);

    cancel =
        new WindowAction("Cancel the work", model.activities()::cancel)
            .keys("Esc")
            .enabledWhile(model.activities().busy());
    zoomIn =
        new WindowAction("Zoom in", () -> display.zoomBy(ZOOM_STEP))
            .keys("Shortcut+Equals")
            .enabledWhile(isOpen);
    zoomOut =
        new WindowAction("Zoom out", () -> display.zoomBy(1 / ZOOM_STEP))
            .keys("Shortcut+Minus")
            .enabledWhile(isOpen);
    fit = new WindowAction("Reset to the whole slice", display::fit).keys("R").enabledWhile(isOpen);
  }

  private static WindowAction brainOnly(CorrectionModel corrections) {
    ObservableValue<Boolean> isHead = corrections.scan().map(OpenScan::brain).map(any -> true);
    return new WindowAction(
            "Only the brain", () -> corrections.showBrainOnly(!corrections.brainOnly().get()))
        .keys("Shortcut+B")
        .enabledWhile(isHead)
        .tickedWhile(isHead.flatMap(any -> corrections.brainOnly()));
  }
}
