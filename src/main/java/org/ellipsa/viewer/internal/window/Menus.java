package org.ellipsa.viewer.internal.window;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.control.Menu;
import javafx.scene.control.MenuBar;
import javafx.scene.control.SeparatorMenuItem;
import org.ellipsa.io.Installation;
import org.ellipsa.viewer.internal.controls.Command;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Theme;
import org.ellipsa.viewer.internal.dialogs.Dialogs;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.preferences.Preferences;
import org.ellipsa.viewer.internal.tuning.FiltersModel;
import org.ellipsa.viewer.internal.tuning.PaneModel;
import org.ellipsa.volume.Plane;

/** The menu bar, through which the keyboard reaches every command. */
final class Menus extends MenuBar {
  private final ViewerModel model;
  private final Commands commands;
  private final ObservableValue<Boolean> isOpen;
  private final List<ShortcutSheet.Group> shortcuts = new ArrayList<>();

  Menus(ViewerModel model, Commands commands, Dialogs dialogs, Runnable quit) {
    this.model = model;
    this.commands = commands;
    isOpen = model.scans.isOpen;
    setUseSystemMenuBar(true);
    addFile(quit);
    addFilter();
    addView();
    add(
        "_Region",
        List.of(
            commands.drawRegion,
            whileOpen("Add the voxels around the cursor", "Shift+D", this::addToRegion),
            commands.clearRegion),
        List.of(commands.exportRegion));
    add(
        "_Help",
        List.of(
            new Command(
                    "Keyboard and mouse",
                    () -> ShortcutSheet.show(getScene().getWindow(), shortcuts))
                .keys("F1"),
            new Command("About Ellipsa", () -> about(dialogs))));
  }

  private void addFile(Runnable quit) {
    Menu file =
        add(
            "_File",
            List.of(
                commands.open,
                new Command(
                    "Open a raw scan with its gradients…", model::chooseAndOpenWithGradients),
                commands.openSample),
            List.of(commands.chooseMask, commands.chooseReference),
            List.of(
                commands.saveResult,
                new Command("Save its maps…", model.saves::saveMaps)
                    .keys("Shortcut+Shift+S")
                    .enabledWhile(commands.canSave),
                commands.saveFigure),
            List.of(
                whileOpen("Close", "Shortcut+W", model::close),
                new Command("Quit", quit).keys("Shortcut+Q")));
    Menu recent = new Menu("Open recent");
    file.getItems().add(1, recent);
    model
        .preferences
        .value()
        .map(Preferences::recent)
        .subscribe(files -> showRecent(recent, files));
  }

  private void showRecent(Menu menu, List<Path> files) {
    menu.setDisable(files.isEmpty());
    menu.getItems().clear();
    for (Path file : files) {
      menu.getItems().add(new Command(file.toString(), () -> model.open(file)).menuItem());
    }
    Command clear =
        new Command(
            "Clear the list", () -> model.preferences.change(now -> now.withRecent(List.of())));
    menu.getItems().addAll(new SeparatorMenuItem(), clear.menuItem());
  }

  private void addFilter() {
    FiltersModel filters = model.filters;
    List<Command> panes = new ArrayList<>();
    for (String place : List.of("left", "middle", "right")) {
      int index = panes.size();
      panes.add(
          whileOpen(
                  "Select the " + place + " pane",
                  "" + (index + 1),
                  () -> filters.selected.set(index))
              .tickedWhile(filters.selected.isEqualTo(index)));
    }
    add(
        "Fi_lter",
        List.of(
            commands.undo,
            commands.redo,
            new Command("Make all settings automatic", filters::makeAllAutomatic)
                .keys("Shortcut+R")
                .enabledWhile(commands.hasSettings)),
        panes,
        List.of(
            commands.cancel,
            whileOpen(
                "Filter what is out of date",
                "F5",
                () -> filters.panes.forEach(PaneModel::refresh))),
        List.of(
            new Command("Load a preset…", model.saves::loadPreset).enabledWhile(isOpen),
            new Command("Save a preset…", model.saves::savePreset)
                .enabledWhile(model.filters.settings.flatMap(any -> commands.canSave)),
            commands.copyCommand));
  }

  private void addView() {
    DisplayModel display = model.display;
    add(
        "_View",
        Stream.of(Plane.values()).map(this::plane).toList(),
        List.of(
            commands.zoomIn,
            commands.zoomOut,
            whileOpen("Zoom to glyphs at the cursor", "G", display::zoomToGlyphs),
            commands.fit),
        List.of(
            whileOpen("Next arrangement of the panes", "W", display::nextArrangement),
            whileOpen("Next difference map", "M", display::nextDifference),
            whileOpen(
                    "Show the cursor",
                    "X",
                    () -> display.cursorShown.set(!display.cursorShown.get()))
                .tickedWhile(display.cursorShown)),
        Stream.of(Sidebar.Page.values()).map(this::page).toList(),
        List.of(
            new Command(
                    "Light theme",
                    () -> model.preferences.change(now -> now.withTheme(now.theme().other())))
                .keys("Shortcut+T")
                .tickedWhile(model.preferences.value().map(now -> now.theme() == Theme.LIGHT))));
  }

  private Command plane(Plane plane) {
    String title = Controls.capitalised(plane);
    return whileOpen(
            title,
            title.substring(0, 1),
            () -> model.display.navigate(view -> view.withPlane(plane)))
        .tickedWhile(model.display.view.map(view -> view.plane() == plane));
  }

  private Command page(Sidebar.Page page) {
    return whileOpen(page.title + " page", page.keys, () -> commands.page.set(page))
        .tickedWhile(commands.page.isEqualTo(page));
  }

  private void addToRegion() {
    model.region.addAroundCursor();
    commands.page.set(Sidebar.Page.REGION);
  }

  private Command whileOpen(String title, String keys, Runnable action) {
    return new Command(title, action).keys(keys).enabledWhile(isOpen);
  }

  @SafeVarargs
  private Menu add(String title, List<Command>... groups) {
    Menu menu = new Menu(title);
    List<Command> all = new ArrayList<>();
    for (List<Command> group : groups) {
      if (!all.isEmpty()) {
        menu.getItems().add(new SeparatorMenuItem());
      }
      group.forEach(command -> menu.getItems().add(command.menuItem()));
      all.addAll(group);
    }
    shortcuts.add(ShortcutSheet.Group.of(title.replace("_", ""), all));
    getMenus().add(menu);
    return menu;
  }

  private static void about(Dialogs dialogs) {
    dialogs.showNotice(
        "Ellipsa " + Installation.version(),
        "Denoises diffusion tensor images with the rank-preserving geometric means of Bonnabel,"
            + " Collard and Sepulchre (2013).\n\nResearch software, not a medical device. Free"
            + " under the MIT licence.");
  }
}
