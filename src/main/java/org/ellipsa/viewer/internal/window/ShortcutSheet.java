package org.ellipsa.viewer.internal.window;

import atlantafx.base.controls.Spacer;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Region;
import javafx.scene.layout.VBox;
import javafx.stage.Window;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.WindowAction;

/** Lists every key and gesture. Those of the menus come from the menus' own actions. */
final class ShortcutSheet {
  /** What some keys or a gesture do. */
  record Entry(String name, String keys) {}

  /** Entries under a heading. */
  record Group(String title, List<Entry> entries) {
    static Group of(String title, List<WindowAction> actions) {
      return new Group(
          title,
          actions.stream()
              .filter(action -> !action.shortcut().isEmpty())
              .map(action -> new Entry(action.name(), action.shortcut()))
              .toList());
    }
  }

  private static final int LINES_PER_COLUMN = 26;

  private static final List<Group> PICTURES =
      List.of(
          new Group(
              "Mouse",
              List.of(
                  new Entry("Place the cursor", "Click"),
                  new Entry("Change the slice", "Wheel"),
                  new Entry("Zoom about the pointer", "Ctrl+Wheel"),
                  new Entry("Pan", "Middle or Shift drag"),
                  new Entry("Window and level", "Right drag"),
                  new Entry("Take voxels out of a region", "Ctrl drag"))),
          new Group(
              "Pictures",
              List.of(
                  new Entry("Flick to the original", "Hold O"),
                  new Entry("Next or previous slice", "Up, Down"),
                  new Entry("Five slices", "Page Up, Page Down"),
                  new Entry("Move the cursor", "Shift+Arrows"),
                  new Entry("Pan", "Ctrl+Arrows"),
                  new Entry("Zoom", "+, −"),
                  new Entry("Move the wipe's divider", "Left, Right"))));

  private ShortcutSheet() {}

  static void show(Window owner, List<Group> menus) {
    HBox columns = Controls.named(new HBox(), "shortcuts");
    VBox column = new VBox();
    int lines = LINES_PER_COLUMN;
    for (Group group : Stream.concat(PICTURES.stream(), menus.stream()).toList()) {
      lines += group.entries().size() + 1;
      if (lines > LINES_PER_COLUMN) {
        column = Controls.styled(new VBox(), "column");
        columns.getChildren().add(column);
        lines = group.entries().size() + 1;
      }
      VBox section = Controls.section(group.title());
      group.entries().forEach(entry -> section.getChildren().add(line(entry)));
      column.getChildren().add(section);
    }
    Dialog<ButtonType> dialog = new Dialog<>();
    dialog.initOwner(owner);
    dialog.setTitle("Keyboard and mouse");
    dialog.getDialogPane().setContent(columns);
    dialog.getDialogPane().getStyleClass().add("wide");
    dialog.getDialogPane().getButtonTypes().add(ButtonType.CLOSE);
    dialog.show();
  }

  private static HBox line(Entry entry) {
    Label keys = Controls.styled(new Label(entry.keys()), "keys");
    keys.setMinWidth(Region.USE_PREF_SIZE);
    return Controls.styled(new HBox(new Label(entry.name()), new Spacer(), keys), "row");
  }
}
