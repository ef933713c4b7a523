package org.ellipsa.viewer.internal.dialogs;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javafx.application.Platform;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.collections.FXCollections;
import javafx.scene.control.Button;
import javafx.scene.control.ButtonBar.ButtonData;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.control.Label;
import javafx.scene.control.ListView;
import javafx.scene.control.cell.CheckBoxListCell;
import javafx.scene.input.KeyEvent;
import javafx.scene.layout.VBox;
import org.ellipsa.io.internal.dicom.DicomSeries;
import org.ellipsa.viewer.internal.controls.Controls;
import org.jspecify.annotations.Nullable;

/** Lists series of a DICOM folder, for the user to open one or to tick several. */
final class SeriesDialog extends Dialog<List<DicomSeries>> {
  private static final ButtonType OPEN = new ButtonType("Open", ButtonData.OK_DONE);
  private static final int ROW_HEIGHT = 52;
  private static final int MOST_ROWS = 6;

  private final Map<DicomSeries, BooleanProperty> ticks = new HashMap<>();

  private final boolean several;

  SeriesDialog(boolean several) {
    this.several = several;
  }

  /** The ticked series, or else the selected one; none if the user cancels. */
  List<DicomSeries> ask(List<DicomSeries> series, Set<String> ticked) {
    series.forEach(each -> ticks.put(each, new SimpleBooleanProperty(ticked.contains(each.id()))));
    ListView<DicomSeries> list = new ListView<>(FXCollections.observableArrayList(series));
    list.setId("series");
    list.setFixedCellSize(ROW_HEIGHT);
    list.setPrefHeight(ROW_HEIGHT * (Math.min(series.size(), MOST_ROWS) + 0.1));
    list.setCellFactory(view -> new Row());
    list.getSelectionModel().selectFirst();
    Label help =
        Controls.note(
            "Tick several to fit them as one scan: opposite phase encoding, further shells or repeats"
                + " of one head.");
    getDialogPane()
        .setContent(Controls.styled(several ? new VBox(list, help) : new VBox(list), "section"));
    getDialogPane().getButtonTypes().addAll(OPEN, ButtonType.CANCEL);
    setResultConverter(button -> OPEN.equals(button) ? chosen(list) : List.of());
    list.addEventFilter(KeyEvent.KEY_PRESSED, event -> press(event, list));
    Platform.runLater(list::requestFocus);
    return showAndWait().orElse(List.of());
  }

  private List<DicomSeries> chosen(ListView<DicomSeries> list) {
    List<DicomSeries> ticked = list.getItems().stream().filter(each -> tick(each).get()).toList();
    return ticked.isEmpty() || !several
        ? List.copyOf(list.getSelectionModel().getSelectedItems())
        : ticked;
  }

  private BooleanProperty tick(DicomSeries series) {
    return Objects.requireNonNull(ticks.get(series));
  }

  /** A list keeps these keys for editing its rows. */
  private void press(KeyEvent event, ListView<DicomSeries> list) {
    switch (event.getCode()) {
      case ENTER -> press(OPEN);
      case ESCAPE -> press(ButtonType.CANCEL);
      case SPACE ->
          list.getSelectionModel()
              .getSelectedItems()
              .forEach(each -> tick(each).set(!tick(each).get()));
      default -> {
        return;
      }
    }
    event.consume();
  }

  private void press(ButtonType button) {
    ((Button) getDialogPane().lookupButton(button)).fire();
  }

  private final class Row extends CheckBoxListCell<DicomSeries> {
    Row() {
      super(SeriesDialog.this::tick);
      setGraphicTextGap(12);
      setOnMouseClicked(
          event -> {
            if (event.getClickCount() == 2 && !isEmpty()) {
              tick(getItem()).set(true);
              press(OPEN);
            }
          });
    }

    @Override
    public void updateItem(@Nullable DicomSeries series, boolean empty) {
      super.updateItem(series, empty);
      setGraphic(several ? getGraphic() : null);
      setText(
          series == null
              ? null
              : "Series " + series.id() + "   " + series.description() + "\n" + series.contents());
    }
  }
}
