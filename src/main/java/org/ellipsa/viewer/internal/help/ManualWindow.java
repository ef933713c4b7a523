package org.ellipsa.viewer.internal.help;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import javafx.beans.binding.Bindings;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.control.Label;
import javafx.scene.control.ScrollPane;
import javafx.scene.input.Clipboard;
import javafx.scene.input.DataFormat;
import javafx.scene.layout.BorderPane;
import javafx.scene.layout.HBox;
import javafx.stage.Stage;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Theme;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.kordamp.ikonli.feather.Feather;

/** A window beside the main one that shows the manual's pages and follows their links. */
public final class ManualWindow {
  /** The page that lists the others, from the application's folder. */
  public static final String CONTENTS = "README.md";

  private static final double WIDTH = 900;
  private static final double HEIGHT = 720;

  /** A page, and how far it was scrolled. */
  private record Place(Path page, double scrolled) {}

  private final Stage stage = new Stage();
  private final Path home;
  private final ScrollPane scroll = new ScrollPane();
  private final Label status = Controls.styled(new Label(), "note");
  private final ObservableList<Place> visited = FXCollections.observableArrayList();
  private Path page;

  private ManualWindow(Scene main, Path home) {
    this.home = home.toAbsolutePath().normalize();
    page = this.home.resolve(CONTENTS);
    HBox bar =
        new HBox(
            new WindowAction("Back", this::back)
                .enabledWhile(Bindings.isNotEmpty(visited))
                .button("Back", Feather.ARROW_LEFT),
            new WindowAction("Contents", () -> turnTo(this.home.resolve(CONTENTS), ""))
                .button("Contents", Feather.BOOK_OPEN),
            status);
    scroll.setFitToWidth(true);
    BorderPane root = Controls.named(new BorderPane(scroll), "manual");
    root.setTop(Controls.styled(bar, "row", "bar"));
    Scene scene = new Scene(root, WIDTH, Math.min(HEIGHT, main.getHeight()));
    scene.getStylesheets().setAll(main.getStylesheets());
    scene
        .getStylesheets()
        .add(Objects.requireNonNull(ManualWindow.class.getResource("manual.css")).toExternalForm());
    stage.initOwner(main.getWindow());
    stage.getIcons().add(Theme.icon());
    stage.setTitle("Ellipsa's manual");
    stage.setScene(scene);
  }

  /** Opens a page, named from the application's folder, such as "docs/tour.md". */
  public static void show(Scene main, String page) {
    ManualWindow window = new ManualWindow(main, Path.of(System.getProperty("ellipsa.home", ".")));
    window.stage.show();
    window.load(window.home.resolve(page));
  }

  private void follow(String link) {
    String[] parts = link.split("#", 2);
    Path target =
        link.contains(":")
            ? home
            : parts[0].isEmpty() ? page : page.resolveSibling(parts[0]).normalize();
    if (target.startsWith(home) && Files.isRegularFile(target)) {
      turnTo(target, parts.length > 1 ? parts[1] : "");
    } else {
      Clipboard.getSystemClipboard().setContent(Map.of(DataFormat.PLAIN_TEXT, link));
      status.setText("That is outside the manual; its address is on the clipboard.");
    }
  }

  private void turnTo(Path next, String anchor) {
    visited.add(new Place(page, scroll.getVvalue()));
    Node heading = load(next).heading(anchor);
    double hidden =
        scroll.getContent().getLayoutBounds().getHeight() - scroll.getViewportBounds().getHeight();
    scroll.setVvalue(
        heading == null || hidden <= 0 ? 0 : Math.min(1, heading.getLayoutY() / hidden));
  }

  private void back() {
    Place last = visited.remove(visited.size() - 1);
    load(last.page());
    scroll.setVvalue(last.scrolled());
  }

  private MarkdownPage load(Path file) {
    page = file;
    status.setText("");
    MarkdownPage shown = new MarkdownPage(text(file), file, this::follow);
    scroll.setContent(shown);
    scroll.applyCss();
    scroll.layout();
    scroll.requestFocus();
    return shown;
  }

  private static String text(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      return "The page `" + file + "` cannot be read; install Ellipsa again.";
    }
  }
}
