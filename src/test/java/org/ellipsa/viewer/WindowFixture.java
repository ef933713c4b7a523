package org.ellipsa.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.TimeoutException;
import javafx.scene.Node;
import javafx.scene.control.ComboBox;
import javafx.scene.control.Labeled;
import javafx.scene.image.Image;
import javafx.scene.image.PixelFormat;
import javafx.scene.input.KeyCode;
import javafx.stage.Stage;
import javafx.stage.Window;
import org.ellipsa.viewer.internal.dialogs.Dialogs;
import org.ellipsa.viewer.internal.dialogs.WindowDialogs;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.preferences.Preferences;
import org.ellipsa.viewer.internal.preferences.PreferencesFile;
import org.ellipsa.viewer.internal.window.MainWindow;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.testfx.api.FxRobot;
import org.testfx.robot.Motion;
import org.testfx.util.WaitForAsyncUtils;

/** The real window, on no display. Only the system's file choosers are replaced. */
abstract class WindowFixture {
  @TempDir Path folder;
  final FxRobot robot = new FxRobot();
  final Queue<Path> chosen = new ConcurrentLinkedQueue<>();
  Stage stage;
  ViewerModel model;
  Path input;

  @BeforeEach
  void showWindow() throws IOException, TimeoutException {
    Fx.start();
    input = Scans.write(Scans.noisy(), folder.resolve("scan.nii"));
    preferences()
        .write(Preferences.DEFAULT.withWindow(new Preferences.Placement(0, 0, 1200, 640, false)));
    launch();
  }

  @AfterEach
  void closeWindows() throws Throwable {
    robot.release(new KeyCode[0]);
    Fx.run(() -> List.copyOf(Window.getWindows()).forEach(Window::hide));
    WaitForAsyncUtils.checkException();
  }

  void launch() {
    Fx.run(
        () -> {
          stage = new Stage();
          Dialogs dialogs =
              new WindowDialogs(stage) {
                @Override
                public Optional<Path> chooseToOpen(String title, FileKind kind, Path near) {
                  return Optional.ofNullable(chosen.poll());
                }

                @Override
                public Optional<Path> chooseToSave(String title, FileKind kind, Path suggestion) {
                  return Optional.ofNullable(chosen.poll());
                }
              };
          model = new ViewerModel(dialogs, preferences(), Scans.WORKERS);
          MainWindow.build(stage, model);
          stage.show();
          stage.requestFocus();
        });
    robot.targetWindow(stage);
  }

  PreferencesFile preferences() {
    return new PreferencesFile(folder.resolve("viewer.json"));
  }

  void open(Path file) {
    Fx.run(() -> model.open(file));
    settle();
  }

  /** Waits for the background work and lays out what it changed. */
  void settle() {
    Fx.awaitFalse(model.activities().working());
    Fx.run(
        () -> {
          stage.getScene().getRoot().applyCss();
          stage.getScene().getRoot().layout();
        });
  }

  void click(String query) {
    robot.clickOn(query, Motion.DIRECT);
    settle();
  }

  void push(KeyCode... keys) {
    robot.push(keys);
    settle();
  }

  /** Picks the entry of a drop-down list that reads as a text. */
  void pick(String list, String entry) {
    ComboBox<Object> box = robot.lookup(list).queryComboBox();
    Fx.run(
        () ->
            box.setValue(
                box.getItems().stream()
                    .filter(item -> box.getConverter().toString(item).equals(entry))
                    .findFirst()
                    .orElseThrow()));
    settle();
  }

  /** The text of all labels in sight under a node. */
  List<String> texts(String query) {
    Node node = robot.lookup(query).query();
    return Fx.get(
        () ->
            node.lookupAll(".label").stream()
                .filter(WindowFixture::isInSight)
                .map(label -> ((Labeled) label).getText())
                .toList());
  }

  /** What a pane looks like, with its marks. */
  int[] pixels(int pane) {
    Node picture = robot.lookup("#picture-" + pane).query();
    Image image = Fx.get(() -> picture.snapshot(null, null));
    int width = (int) image.getWidth();
    int height = (int) image.getHeight();
    int[] pixels = new int[width * height];
    image
        .getPixelReader()
        .getPixels(0, 0, width, height, PixelFormat.getIntArgbInstance(), pixels, 0, width);
    return pixels;
  }

  /** Without AssertJ's message, which would list every pixel. */
  static void assertAlike(boolean expected, int[] a, int[] b) {
    assertThat(Arrays.equals(a, b)).as("the pictures are alike").isEqualTo(expected);
  }

  static boolean isInSight(Node node) {
    return node == null || (node.isVisible() && isInSight(node.getParent()));
  }
}
