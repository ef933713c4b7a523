package org.ellipsa.viewer;

import static javafx.scene.input.KeyCode.C;
import static javafx.scene.input.KeyCode.D;
import static javafx.scene.input.KeyCode.F1;
import static javafx.scene.input.KeyCode.M;
import static javafx.scene.input.KeyCode.O;
import static javafx.scene.input.KeyCode.R;
import static javafx.scene.input.KeyCode.SHIFT;
import static javafx.scene.input.KeyCode.UP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import javafx.geometry.Point2D;
import javafx.scene.Node;
import javafx.scene.control.Control;
import javafx.scene.control.Labeled;
import javafx.scene.input.KeyCode;
import javafx.scene.input.MouseButton;
import javafx.scene.input.ScrollEvent;
import javafx.scene.input.ScrollEvent.HorizontalTextScrollUnits;
import javafx.scene.input.ScrollEvent.VerticalTextScrollUnits;
import javafx.scene.text.Text;
import org.ellipsa.internal.fault.Samples;
import org.ellipsa.render.SliceView;
import org.ellipsa.viewer.internal.panes.VoxelValues;
import org.ellipsa.viewer.internal.tuning.Tuning;
import org.ellipsa.volume.Plane;
import org.junit.jupiter.api.Test;

/** Moving about, comparing and inspecting. */
class LookingTest extends WindowFixture {
  @Test
  void mouseAndKeysMoveAllPanes() {
    open(input);
    int slice = view().slice();
    int voxel = view().grid().index(4, 14, slice);
    robot.clickOn(onScreen(2, voxel));
    assertThat(texts("#status-bar")).anyMatch(text -> text.startsWith("L 11.0  A 9.0"));
    assertThat(texts("#readout-0")).contains(VoxelValues.of(Scans.noisy(), voxel).eigenvalues());

    turnWheel(onScreen(2, voxel), -1, false);
    assertThat(view().slice()).isEqualTo(slice - 1);
    push(UP);
    assertThat(view().cursor()).isEqualTo(voxel);

    Point2D place = onScreen(2, voxel);
    turnWheel(place, 4, true);
    assertThat(view().zoom()).isGreaterThan(1.5);
    assertThat(onScreen(2, voxel).distance(place)).isLessThan(2);
    robot.press(SHIFT).drag(place).dropBy(-20, 10).release(SHIFT);
    assertThat(onScreen(2, voxel).distance(place.add(-20, 10))).isLessThan(2);
    robot.drag(place, MouseButton.SECONDARY).dropBy(20, 0);
    assertThat(model.display().windowWidth()).isGreaterThan(0.8);

    push(R);
    assertThat(view().zoom()).isEqualTo(1);
    push(C);
    assertThat(view().plane()).isEqualTo(Plane.CORONAL);
    assertThat(texts(".edges")).containsExactlyInAnyOrder("R", "L", "S", "I");
  }

  @Test
  void flickWipeAndDifferenceMapsCompare() {
    open(input);
    int[] filtered = pixels(1);
    robot.press(O);
    assertAlike(true, pixels(0), pixels(1));
    assertThat(texts("#heading-1")).contains("Original");
    robot.release(O);
    assertAlike(true, filtered, pixels(1));

    push(M);
    assertThat(texts("#legend")).contains("FA change");
    assertAlike(false, filtered, pixels(1));

    int[] fromOriginal = pixels(2);
    assertThat(texts("#badge-2")).contains("Minus Original");
    push(KeyCode.SHORTCUT, D);
    assertThat(texts("#badge-2")).contains("Minus Guided");
    assertThat(texts("#badge-1")).contains("FA, for comparison");
    assertAlike(false, fromOriginal, pixels(2));
    push(KeyCode.SHORTCUT, D);
    assertAlike(true, filtered, pixels(1));

    pick("#arrangement", "Wipe");
    Node right = robot.lookup("#picture-1").query();
    double before = right.getBoundsInLocal().getMinX();
    robot.drag("#divider").dropBy(-30, 0);
    settle();
    assertThat(right.getBoundsInLocal().getMinX()).isCloseTo(before - 30, within(2.0));
    assertThat(robot.lookup("#picture-2").query().isVisible()).isFalse();
  }

  @Test
  void theDisplayPageChangesPicturesAndLabels() {
    open(input);
    click("Display");
    int[] ellipsoids = pixels(0);
    pick("#glyph-kind", "Sticks");
    assertAlike(false, ellipsoids, pixels(0));
    pick("#background", "Mean diffusivity");
    assertThat(texts("#legend")).contains("Mean diffusivity (µm²/ms)", "Radiological");

    int onTheRight = view().grid().index(18, 10, view().slice());
    int onTheLeft = view().grid().index(1, 10, view().slice());
    assertThat(onScreen(0, onTheRight).getX()).isLessThan(onScreen(0, onTheLeft).getX());
    click("Neurological");
    assertThat(onScreen(0, onTheRight).getX()).isGreaterThan(onScreen(0, onTheLeft).getX());
    assertThat(texts("#legend")).contains("Neurological");
  }

  @Test
  void theSampleShowsItsErrorsAndNothingIsCutOffInASmallWindow() {
    Fx.run(
        () -> {
          stage.setWidth(1280);
          stage.setHeight(720);
        });
    open(Samples.sample());
    for (int pane = 0; pane < Tuning.PANES; pane++) {
      assertThat(texts("#captions-" + pane))
          .anyMatch(text -> text.matches("FA error 0\\.\\d{3} .*"));
    }
    for (String page : List.of("Filter", "Display", "Regions", "Scan")) {
      click(page);
      for (Node node : robot.lookup((Node any) -> any instanceof Control).queryAll()) {
        if (isInSight(node) && node.isFocusTraversable() && !(node instanceof Labeled)) {
          assertThat(node.getAccessibleHelp()).as("the tooltip of %s", node).isNotBlank();
        }
        if (isInSight(node)
            && node instanceof Labeled labeled
            && node.isFocusTraversable()
            && node.lookup("LabeledText") instanceof Text shown) {
          assertThat(shown.getText()).isEqualTo(labeled.getText());
        }
      }
    }
    push(F1);
    assertThat(texts("#shortcuts")).containsAll(List.of("Hold O", "Undo", "Sagittal"));
  }

  /** As a desktop reports it: the headless robot's wheel moves one pixel a notch. */
  private void turnWheel(Point2D at, int notches, boolean control) {
    Node picture = robot.lookup("#picture-2 .picture").query();
    Point2D inScene = picture.localToScene(picture.screenToLocal(at));
    double pixels = 40.0 * notches;
    ScrollEvent event =
        new ScrollEvent(
            ScrollEvent.SCROLL,
            inScene.getX(),
            inScene.getY(),
            at.getX(),
            at.getY(),
            false,
            control,
            false,
            false,
            false,
            false,
            0,
            pixels,
            0,
            pixels,
            40,
            40,
            HorizontalTextScrollUnits.NONE,
            0,
            VerticalTextScrollUnits.NONE,
            0,
            0,
            null);
    Fx.run(() -> picture.fireEvent(event));
  }

  private SliceView view() {
    return Fx.get(model.display().view()::get);
  }

  private Point2D onScreen(int pane, int voxel) {
    SliceView.Cell cell = view().cellOf(voxel, model.display().width(), model.display().height());
    Node picture = robot.lookup("#picture-" + pane).query();
    return Fx.get(
        () -> picture.localToScreen(cell.x() + cell.width() / 2, cell.y() + cell.height() / 2));
  }
}
