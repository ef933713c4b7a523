package org.ellipsa.viewer.internal.window;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.beans.binding.Bindings;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.input.DragEvent;
import javafx.scene.input.TransferMode;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.stage.Stage;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Theme;
import org.ellipsa.viewer.internal.display.LegendBar;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.panes.ComparisonView;
import org.ellipsa.viewer.internal.preferences.Preferences;
import org.ellipsa.viewer.internal.preferences.WindowPlacement;
import org.ellipsa.viewer.internal.scan.OpenScan;

/** Puts the views together on a stage. */
public final class MainWindow {
  private final Stage stage;
  private final ViewerModel model;
  private final WindowPlacement placement;

  public static void build(Stage stage, ViewerModel model) {
    new MainWindow(stage, model).assemble();
  }

  private MainWindow(Stage stage, ViewerModel model) {
    this.stage = stage;
    this.model = model;
    placement = new WindowPlacement(stage, model.preferences().get().window());
  }

  private void assemble() {
    model.preferences().value().map(Preferences::theme).subscribe(Theme::apply);
    Pages pages = new Pages();
    SharedActions actions = new SharedActions(model);
    StandardPages standard = StandardPages.addTo(pages, model, actions);
    Menus menus = new Menus(model, actions);
    Toolbar toolbar = new Toolbar(model.display(), actions);
    ComparisonView comparison = new ComparisonView(model);
    PaneArea area =
        new PaneArea(comparison, new LegendBar(model.display()), model.display().extras().cover());
    BorderPane middle = new BorderPane(area);
    middle.setTop(
        new VBox(
            toolbar,
            Controls.madeWhenShown(
                () -> new WarningBar(model, standard.scan()), model.notice().isNotNull())));

    middle.setMinWidth(0);
    BorderPane workbench = new BorderPane(middle);

    // Laid out even while hidden, so that the first picture knows its size.
    workbench.visibleProperty().bind(model.scans().isOpen());
    Node empty = Controls.shownWhile(new EmptyView(model, actions), model.scans().isOpen().not());
    model.scans().isOpen().subscribe((before, open) -> comparison.requestFocus());

    BorderPane root = new BorderPane(new StackPane(workbench, empty));
    root.setTop(menus);
    root.setBottom(new WindowStatus(model, actions));
    root.setOnDragOver(MainWindow::dragOver);
    root.setOnDragDropped(this::drop);
    Keys.install(stage, root, model.display(), actions);

    Scene scene = new Scene(root);
    scene.getStylesheets().addAll(Theme.stylesheets());
    new Features(model, menus, toolbar, pages, standard, area, scene).install();
    workbench.setRight(new Sidebar(model, actions, pages));
    menus.finish(pages, this::quit);
    stage.setScene(scene);
    stage.getIcons().add(Theme.icon());
    stage
        .titleProperty()
        .bind(Bindings.createStringBinding(this::title, model.scans().scan(), model.document()));
    stage.setOnCloseRequest(
        event -> {
          event.consume();
          quit();
        });
  }

  private String title() {
    OpenScan scan = model.scans().scan().get();
    return Stream.of(model.document().get(), scan == null ? "" : scan.title(), "Ellipsa")
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(" – "));
  }

  private void quit() {
    model.leave(
        () -> {
          model.activities().cancel();
          model.preferences().change(now -> now.withWindow(placement.current()));
          model.scans().release();
          stage.hide();
        });
  }

  private static void dragOver(DragEvent event) {
    if (event.getDragboard().hasFiles()) {
      event.acceptTransferModes(TransferMode.COPY);
    }
  }

  private void drop(DragEvent event) {
    List<Path> files = event.getDragboard().getFiles().stream().map(File::toPath).toList();
    event.setDropCompleted(!files.isEmpty());
    if (!files.isEmpty()) {
      // Later, since a question about unsaved work must not hold up the file manager's drag.
      Platform.runLater(() -> model.files().openDropped(files));
    }
  }
}
