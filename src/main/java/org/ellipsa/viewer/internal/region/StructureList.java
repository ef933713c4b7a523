package org.ellipsa.viewer.internal.region;

import atlantafx.base.theme.Styles;
import java.util.List;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.control.OverrunStyle;
import javafx.scene.layout.HBox;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.workspace.internal.structures.Structure;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** The one list of regions and bundles. A double click puts the cursor in a row's structure. */
final class StructureList extends ListView<Structure> {
  private static final double ROW_HEIGHT = 26;
  private static final int MOST_ROWS = 6;

  private final StructuresModel structures;
  private boolean updating;

  StructureList(StructuresModel structures, Runnable goToSelected) {
    this.structures = structures;
    setId("structures");
    setAccessibleText("Regions and bundles");
    setFixedCellSize(ROW_HEIGHT);
    setMinHeight(USE_PREF_SIZE);
    setCellFactory(list -> new Row(goToSelected));
    getSelectionModel()
        .selectedItemProperty()
        .subscribe(
            (before, now) -> {
              if (now != null && !updating) {
                structures.select(now);
              }
            });
    Controls.onChange(this::update, structures.all(), structures.selected());
    update();
  }

  private void update() {
    updating = true;
    List<Structure> all = structures.all().get().all();
    boolean grown = all.size() != getItems().size();
    if (!all.equals(getItems())) {
      getItems().setAll(all);
    }
    setPrefHeight(2 + ROW_HEIGHT * Math.min(all.size(), MOST_ROWS));
    int index = getItems().indexOf(structures.selected().getValue());
    getSelectionModel().select(index);
    if (grown) {
      scrollTo(Math.max(0, index - MOST_ROWS + 1));
    }
    updating = false;
  }

  private final class Row extends ListCell<Structure> {
    private final FontIcon eye = new FontIcon();
    private final Button toggle = new Button("", eye);
    private final Label name = new Label();
    private final HBox content = Controls.styled(new HBox(Controls.stretched(name), toggle), "row");

    Row(Runnable goToSelected) {
      // The row takes the list's width, and a long name is cut short.
      setPrefWidth(0);
      name.setMnemonicParsing(false);
      name.setTextOverrun(OverrunStyle.CENTER_ELLIPSIS);
      Controls.styled(toggle, Styles.BUTTON_ICON, Styles.FLAT, "quiet", "eye");
      toggle.setOnAction(event -> structures.show(getItem(), !getItem().shown()));
      setOnMouseClicked(
          event -> {
            if (event.getClickCount() == 2 && !isEmpty()) {
              goToSelected.run();
            }
          });
    }

    @Override
    protected void updateItem(@Nullable Structure structure, boolean empty) {
      super.updateItem(structure, empty);
      setGraphic(empty || structure == null ? null : content);
      if (!empty && structure != null) {
        name.setText(structure.name());
        name.setGraphic(StructureText.swatch(structure));
        name.setOpacity(structure.shown() ? 1 : 0.55);
        eye.setIconCode(structure.shown() ? Feather.EYE : Feather.EYE_OFF);
        toggle.setAccessibleText((structure.shown() ? "Hide " : "Show ") + structure.name());
        Controls.explained(toggle, toggle.getAccessibleText());
        setAccessibleText(structure.name() + ", a " + structure.kind());
      }
    }
  }
}
