package org.ellipsa.viewer.internal.window;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.control.SeparatorMenuItem;
import org.ellipsa.internal.fault.Release;
import org.ellipsa.io.Target;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Theme;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.dialogs.Dialogs;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.feature.MenuName;
import org.ellipsa.viewer.internal.help.ManualWindow;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.preferences.Preferences;
import org.ellipsa.viewer.internal.save.CorrectionExports;
import org.ellipsa.viewer.internal.save.SaveModel;
import org.ellipsa.viewer.internal.scan.CorrectionModel;
import org.ellipsa.viewer.internal.tuning.FiltersModel;
import org.ellipsa.viewer.internal.tuning.Tuning;
import org.ellipsa.viewer.internal.undo.UndoStack;
import org.ellipsa.volume.Plane;

/** The menu bar, through which the keyboard reaches every action. */
final class Menus extends MenuBar {
  private final ViewerModel model;
  private final SharedActions actions;
  private final ObservableValue<Boolean> isOpen;
  private final Map<MenuName, Menu> menus = new EnumMap<>(MenuName.class);
  private final Map<MenuName, List<WindowAction>> listed = new EnumMap<>(MenuName.class);

  Menus(ViewerModel model, SharedActions actions) {
    this.model = model;
    this.actions = actions;
    isOpen = model.scans().isOpen();
    setUseSystemMenuBar(true);
    Stream.of(MenuName.values()).forEach(name -> menus.put(name, new Menu(name.label())));
    getMenus().addAll(menus.values());
    addFile();
    UndoStack steps = model.undo();
    add(
        MenuName.EDIT,
        List.of(
            step("Undo", steps::undo, steps.nextUndo()).keys("Shortcut+Z"),
            step("Redo", steps::redo, steps.nextRedo()).keys("Shortcut+Shift+Z")),
        List.of(actions.copyCommand));
    addFilter();
    addView();

    add(
        MenuName.HELP,
        List.of(
            new WindowAction("Take the tour", () -> ManualWindow.show(getScene(), "docs/tour.md")),
            new WindowAction("Manual", () -> ManualWindow.show(getScene(), ManualWindow.CONTENTS))
                .keys("Shift+F1"),
            new WindowAction("Keyboard and mouse", this::showShortcuts).keys("F1"),
            new WindowAction("About Ellipsa", () -> about(model.dialogs()))));
  }

  /** Adds what belongs at the foot of a menu, below the items of any feature. */
  void finish(Pages pages, Runnable quit) {
    add(
        MenuName.FILE,
        List.of(
            whileOpen("Close", "Shortcut+W", model::close),
            new WindowAction("Quit", quit).keys("Shortcut+Q")));
    add(
        MenuName.VIEW,
        IntStream.range(0, pages.fixed().size())
            .mapToObj(i -> page(pages.fixed().get(i), i + 1))
            .toList(),
        List.of(
            new WindowAction(
                    "Light theme",
                    () -> model.preferences().change(now -> now.withTheme(now.theme().other())))
                .keys("Shortcut+T")
                .tickedWhile(model.preferences().value().map(now -> now.theme() == Theme.LIGHT))));
  }

  private void addFile() {
    add(
        MenuName.FILE,
        List.of(
            actions.open,
            actions.openFolder,
            new WindowAction(
                "Open a raw scan with its gradients…", model.files()::chooseAndOpenWithGradients),
            actions.openSample),
        List.of(actions.chooseMask, actions.chooseReference),
        List.of(
            actions.saveResult,
            new WindowAction("Save its maps…", model.saves()::saveMaps)
                .keys("Shortcut+Shift+S")
                .enabledWhile(actions.canSave),
            actions.saveFigure));
    itemsOf(MenuName.FILE).addAll(List.of(correctionExports(), targets()));
    Menu recent = new Menu("Open recent");
    itemsOf(MenuName.FILE).add(3, recent);
    model
        .preferences()
        .value()
        .map(Preferences::recent)
        .subscribe(files -> showRecent(recent, files));
  }

  private Menu correctionExports() {
    CorrectionExports corrected =
        new CorrectionExports(model.scans().corrections(), model.saves().writes());
    return new Menu(
        "Save the corrections",
        null,
        export("The corrected images…", corrected::saveImages, corrected.hasImages()),
        export("The head's motion…", corrected::saveMotion, corrected.hasMotion()),
        export("The distortion…", corrected::saveDistortion, corrected.hasDistortion()));
  }

  private MenuItem export(String title, Runnable save, ObservableValue<Boolean> exists) {
    return new WindowAction(title, save)
        .enabledWhile(exists.flatMap(has -> has ? actions.canSave : null))
        .menuItem();
  }

  private Menu targets() {
    Menu targets = new Menu("Save tensors for");
    Stream.concat(Stream.of(Optional.<Target>empty()), Stream.of(Target.values()).map(Optional::of))
        .map(
            target ->
                new WindowAction(
                        target
                            .map(SaveModel::title)
                            .orElse("The input's tool (FSL for a raw scan)"),
                        () -> model.saves().target().set(target))
                    .tickedWhile(model.saves().target().isEqualTo(target)))
        .forEach(action -> targets.getItems().add(action.menuItem()));
    BooleanProperty brainOnly = model.saves().brainOnly();
    targets
        .getItems()
        .addAll(
            new SeparatorMenuItem(),
            new WindowAction("With zeros outside the brain", () -> brainOnly.set(!brainOnly.get()))
                .tickedWhile(brainOnly)
                .menuItem());
    return targets;
  }

  private void showRecent(Menu menu, List<Path> files) {
    menu.setDisable(files.isEmpty());
    menu.getItems().clear();
    for (Path file : files) {
      menu.getItems().add(new WindowAction(file.toString(), () -> model.open(file)).menuItem());
    }
    WindowAction clear =
        new WindowAction(
            "Clear the list", () -> model.preferences().change(now -> now.withRecent(List.of())));
    menu.getItems().addAll(new SeparatorMenuItem(), clear.menuItem());
  }

  private void addFilter() {
    FiltersModel filters = model.filters();
    CorrectionModel corrections = model.scans().corrections();
    List<WindowAction> panes = new ArrayList<>();
    for (String place : Tuning.PLACES) {
      int index = panes.size();
      panes.add(
          whileOpen("Select the " + place + " pane", "" + (index + 1), () -> filters.select(index))
              .tickedWhile(filters.selected().isEqualTo(index)));
    }
    add(
        MenuName.FILTER,
        List.of(
            new WindowAction("Make all settings automatic", filters::makeAllAutomatic)
                .keys("Shortcut+R")
                .enabledWhile(actions.hasSettings)),
        panes,
        List.of(
            new WindowAction(
                    "Correct before the fit", () -> corrections.turn(!corrections.isOn().get()))
                .keys("Shortcut+K")
                .tickedWhile(corrections.isOn())
                .enabledWhile(corrections.isRaw()),
            actions.compareUncorrected),
        List.of(actions.cancel, whileOpen("Finish what is out of date", "F5", model::refresh)),
        List.of(
            new WindowAction("Load a preset…", model.saves()::loadPreset).enabledWhile(isOpen),
            new WindowAction("Save a preset…", model.saves()::savePreset)
                .enabledWhile(model.filters().settings().flatMap(any -> actions.canSave))));
  }

  private void addView() {
    DisplayModel display = model.display();
    add(
        MenuName.VIEW,
        Stream.of(Plane.values()).map(this::plane).toList(),
        List.of(
            actions.zoomIn,
            actions.zoomOut,
            whileOpen("Zoom to glyphs at the cursor", "G", display::zoomToGlyphs),
            actions.fit),
        List.of(
            actions.brainOnly,
            whileOpen("Next arrangement of the panes", "W", display::nextArrangement),
            whileOpen("Next difference map", "M", display::nextDifference),
            whileOpen("Subtract the selected pane", "Shortcut+D", this::toggleBaseline)
                .tickedWhile(
                    display
                        .baseline()
                        .flatMap(
                            pane ->
                                display
                                    .difference()
                                    .map(map -> pane.isPresent() && map.isPresent()))),
            whileOpen(
                    "Show the cursor", "X", () -> display.showCursor(!display.cursorShown().get()))
                .tickedWhile(display.cursorShown())));
  }

  private static WindowAction step(String title, Runnable work, ObservableValue<String> next) {
    WindowAction action = new WindowAction(title, work).enabledWhile(next.map(any -> true));
    action.textProperty().bind(next.map(name -> title + ": " + name).orElse(title));
    return action;
  }

  private void toggleBaseline() {
    DisplayModel display = model.display();
    Optional<Integer> selected = Optional.of(model.filters().selected().get());
    if (display.baseline().get().equals(selected) && display.difference().getValue().isPresent()) {
      display.subtract(Optional.empty());
      display.showDifference(Optional.empty());
    } else {
      display.subtract(selected);
    }
  }

  private WindowAction plane(Plane plane) {
    String title = Controls.capitalised(plane);
    return whileOpen(
            title,
            title.substring(0, 1),
            () -> model.display().navigate(view -> view.withPlane(plane)))
        .tickedWhile(model.display().view().map(view -> view.plane() == plane));
  }

  private WindowAction page(Pages.Page page, int number) {
    return whileOpen(page.title() + " page", "Shortcut+" + number, page::show)
        .tickedWhile(page.isInFront());
  }

  private WindowAction whileOpen(String title, String keys, Runnable action) {
    return new WindowAction(title, action).keys(keys).enabledWhile(isOpen);
  }

  /** Adds groups of items at the foot of a menu, with a line above each. */
  @SafeVarargs
  final void add(MenuName menu, List<WindowAction>... groups) {
    List<MenuItem> items = itemsOf(menu);
    for (List<WindowAction> group : groups) {
      if (!items.isEmpty()) {
        items.add(new SeparatorMenuItem());
      }
      group.forEach(action -> items.add(action.menuItem()));
      listed.computeIfAbsent(menu, key -> new ArrayList<>()).addAll(group);
    }
  }

  private List<MenuItem> itemsOf(MenuName menu) {
    return Objects.requireNonNull(menus.get(menu)).getItems();
  }

  private void showShortcuts() {
    List<ShortcutSheet.Group> groups = new ArrayList<>();
    listed.forEach(
        (menu, all) -> groups.add(ShortcutSheet.Group.of(menu.label().replace("_", ""), all)));
    ShortcutSheet.show(getScene().getWindow(), groups);
  }

  private static void about(Dialogs dialogs) {
    dialogs.showNotice(
        "Ellipsa " + Release.version(),
        "Denoises diffusion tensor images with the rank-preserving geometric means of Bonnabel,"
            + " Collard and Sepulchre (2013).\n\nResearch software, not a medical device. Free"
            + " under the MIT licence.");
  }
}
