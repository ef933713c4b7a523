package org.ellipsa.viewer.internal.region;

import java.util.Locale;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.ColorPicker;
import javafx.scene.control.Label;
import javafx.scene.control.MenuButton;
import javafx.scene.control.TextField;
import javafx.scene.control.ToggleButton;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import javafx.scene.paint.Color;
import org.ellipsa.render.internal.pixels.Colours;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.workspace.internal.structures.Structure;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The list of regions and bundles, and under it the controls of the selected one. */
final class RegionsPage extends VBox {
  private final TextField name = Controls.named(new TextField(), "structure-name");
  private final ColorPicker colour = Controls.named(new ColorPicker(), "structure-colour");
  private final StructuresModel structures;
  private final StructureList list;

  /** The one whose name is in the field, which keeps what was typed when another is selected. */
  private @Nullable Structure named;

  RegionsPage(ViewerModel model, RegionModels regions, RegionActions actions, Node tractControls) {
    structures = regions.structures();
    list = new StructureList(structures, actions.goTo::run);
    ObservableValue<Boolean> any = structures.all().map(all -> !all.isEmpty());
    MenuButton open =
        Controls.named(new MenuButton("", new FontIcon(Feather.FOLDER)), "open-structure");
    open.getItems().addAll(actions.openRegion.menuItem(), actions.openBundle.menuItem());
    open.setAccessibleText("Open a region or a bundle");
    Node adding =
        row(
            Controls.stretched(
                Controls.named(actions.newRegion.button("Region", Feather.PLUS), "new-region")),
            Controls.stretched(
                Controls.named(actions.newBundle.button("Bundle", Feather.PLUS), "new-bundle")),
            Controls.explained(open, open.getAccessibleText()));
    Label help =
        Controls.note(
            "A region is voxels that you outline. A bundle is tracts, from seeds that you place."
                + " Each is measured in every pane.");
    Node using =
        row(
            Controls.stretched(
                Controls.named(actions.mirror.button("Mirror", Feather.COLUMNS), "mirror")),
            Controls.stretched(
                Controls.named(actions.table.toggleButton("Table", Feather.BAR_CHART_2), "table")),
            Controls.named(actions.save.iconButton(Feather.DOWNLOAD), "save-structure"),
            Controls.named(actions.delete.iconButton(Feather.TRASH_2), "delete-structure"));
    Node selected =
        section(
            naming(),
            forKind(false, () -> regionEditor(regions.drawing())),
            Controls.madeWhenShown(
                () -> new BundleEditor(model, regions),
                regions.drawing().selectedRecipe().map(recipe -> true).orElse(false)),
            new SelectedFigures(model, regions),
            forKind(true, () -> tractControls));
    getChildren()
        .addAll(
            section(
                adding,
                Controls.shownWhile(help, any.map(some -> !some)),
                Controls.paragraph(
                    regions
                        .drawing()
                        .tool()
                        .flatMap(tool -> any.map(some -> some ? "" : advice(tool))),
                    "value"),
                Controls.shownWhile(section(list, using), any)),
            Controls.shownWhile(selected, any));
    setId("regions");
  }

  /** Puts the keyboard in the selected structure's name. */
  void editName() {
    applyCss();
    name.requestFocus();
    name.selectAll();
  }

  static HBox row(Node... children) {
    return Controls.styled(new HBox(children), "row");
  }

  static VBox section(Node... children) {
    return Controls.styled(new VBox(children), "section");
  }

  /** A button that takes up a tool, or puts it away. */
  static ToggleButton button(DrawingModel drawing, DrawingTool tool) {
    ToggleButton button =
        Controls.toggle(tool.title, drawing.tool().map(tool::equals), () -> drawing.toggle(tool));
    button.setId("pen-" + tool.title.toLowerCase(Locale.ROOT));
    return Controls.explained(button, tool.help);
  }

  private static String advice(DrawingTool tool) {
    return tool == DrawingTool.REGION
        ? "Outline a structure in any pane."
        : "Click in a tract or outline it, in any pane.";
  }

  private Node forKind(boolean bundle, Supplier<Node> node) {
    return Controls.madeWhenShown(
        node, structures.selected().map(now -> now.isBundle() == bundle).orElse(false));
  }

  private static Node regionEditor(DrawingModel drawing) {
    ToggleButton draw = button(drawing, DrawingTool.REGION);
    draw.setGraphic(new FontIcon(Feather.EDIT_2));
    return row(draw, Controls.note("Outline it on one slice or several. Hold Ctrl to rub out."));
  }

  private Node naming() {
    name.setAccessibleText("Name");
    Controls.explained(
        name, "The name (F2). Names that differ only in Left and Right are compared.");
    // Moving on gives the letter keys back to the pictures.
    name.setOnAction(event -> list.requestFocus());
    name.focusedProperty().subscribe((before, focused) -> commitName());
    colour.setAccessibleText("Colour");
    colour.setOnAction(event -> commitColour());
    structures.selected().subscribe(this::show);
    return row(colour, Controls.stretched(name));
  }

  private void show(@Nullable Structure now) {
    Structure before = named;
    String typed = name.getText();
    named = now;
    name.setText(now == null ? "" : now.name());
    if (now != null) {
      colour.setValue(StructureText.colourOf(now.colour()));
    }
    if (before != null && !typed.equals(before.name())) {
      // Later, since this may be a part of another change.
      Platform.runLater(() -> structures.rename(before, typed));
    }
  }

  private void commitName() {
    Structure now = named;
    if (now != null && !name.getText().equals(now.name())) {
      String typed = name.getText();
      name.setText(now.name());
      structures.rename(now, typed);
    }
  }

  private void commitColour() {
    Color chosen = colour.getValue();
    if (named != null && !chosen.equals(StructureText.colourOf(named.colour()))) {
      structures.recolour(named, Colours.of(chosen.getRed(), chosen.getGreen(), chosen.getBlue()));
    }
  }
}
