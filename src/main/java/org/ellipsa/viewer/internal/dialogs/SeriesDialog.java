package org.ellipsa.viewer.internal.dialogs;

import java.util.List;
import java.util.Optional;
import javafx.application.Platform;
import javafx.collections.FXCollections;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar.ButtonData;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.ListCell;
import javafx.scene.control.ListView;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.ellipsa.io.internal.dicom.DicomSeries;
import org.jspecify.annotations.Nullable;

/** Lists the diffusion series of a DICOM folder, for the user to open one. */
final class SeriesDialog extends Dialog<DicomSeries> {
  private static final ButtonType OPEN = new ButtonType("Open", ButtonData.OK_DONE);
  private static final int ROW_HEIGHT = 52;
  private static final int MOST_ROWS = 6;

  Optional<DicomSeries> ask(List<DicomSeries> series) {
    ListView<DicomSeries> list = new ListView<>(FXCollections.observableArrayList(series));
    list.setId("series");
    list.setFixedCellSize(ROW_HEIGHT);
    list.setPrefHeight(ROW_HEIGHT * (Math.min(series.size(), MOST_ROWS) + 0.1));
    list.setCellFactory(view -> new Row());
    list.getSelectionModel().selectFirst();
    getDialogPane().setContent(new VBox(list));
    getDialogPane().getButtonTypes().addAll(OPEN, ButtonType.CANCEL);
    setResultConverter(
        button -> OPEN.equals(button) ? list.getSelectionModel().getSelectedItem() : null);
    // A list keeps these keys for editing its rows.
    list.addEventFilter(
        KeyEvent.KEY_PRESSED,
        event -> {
          if (event.getCode() == KeyCode.ENTER || event.getCode() == KeyCode.ESCAPE) {
            event.consume();
            press(event.getCode() == KeyCode.ENTER ? OPEN : ButtonType.CANCEL);
          }
        });
    Platform.runLater(list::requestFocus);
    return showAndWait();
  }

  private void press(ButtonType button) {
    ((Button) getDialogPane().lookupButton(button)).fire();
  }

  private final class Row extends ListCell<DicomSeries> {
    Row() {
      setOnMouseClicked(
          event -> {
            if (event.getClickCount() == 2 && !isEmpty()) {
              press(OPEN);
            }
          });
    }

    @Override
    protected void updateItem(@Nullable DicomSeries series, boolean empty) {
      super.updateItem(series, empty);
      setText(
          series == null
              ? null
              : "Series " + series.id() + "   " + series.description() + "\n" + series.contents());
    }
  }
}
