package org.ellipsa.viewer.internal.region;

import java.util.function.BiConsumer;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.scene.control.TableCell;
import javafx.scene.control.TableColumn;
import org.jspecify.annotations.Nullable;

/** Columns of tables whose cells are filled from the whole row. */
public final class Columns {
  private Columns() {}

  /** {@code show} gets a cleared cell. */
  public static <R> TableColumn<R, R> of(String title, BiConsumer<TableCell<R, R>, R> show) {
    TableColumn<R, R> column = new TableColumn<>(title);
    column.setReorderable(false);
    column.setCellValueFactory(cell -> new ReadOnlyObjectWrapper<>(cell.getValue()));
    column.setCellFactory(
        owner ->
            new TableCell<>() {
              @Override
              protected void updateItem(@Nullable R row, boolean empty) {
                super.updateItem(row, empty);
                setText(null);
                setGraphic(null);
                if (!empty && row != null) {
                  show.accept(this, row);
                }
              }
            });
    return column;
  }
}
