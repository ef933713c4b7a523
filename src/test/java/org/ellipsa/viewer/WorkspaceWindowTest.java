package org.ellipsa.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.control.Labeled;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;
import org.testfx.robot.Motion;

class WorkspaceWindowTest extends WindowFixture {
  @Test
  void aRegionIsDrawnNamedMirroredTabulatedSavedAndReopened() throws IOException {
    open(input);
    push(KeyCode.R);
    int[] plain = pixels(0);
    push(KeyCode.D);
    robot.clickOn(robot.point("#picture-0").atOffset(70, 0), Motion.DIRECT);
    settle();
    assertAlike(false, plain, pixels(0));
    push(KeyCode.SHORTCUT, KeyCode.Z);
    assertAlike(true, plain, pixels(0));
    push(KeyCode.SHORTCUT, KeyCode.SHIFT, KeyCode.Z);
    push(KeyCode.F2);
    // Each of these letters is also a key of the window.
    robot.type(KeyCode.B, KeyCode.A, KeyCode.N, KeyCode.D);
    push(KeyCode.ENTER);
    click("#mirror");
    push(KeyCode.B);

    List<String> cells = cells();
    assertThat(cells).contains("Left band", "Right band", "Left − right: band");
    Path file = folder.resolve("day.ellipsa");
    chosen.add(file);
    push(KeyCode.SHORTCUT, KeyCode.ALT, KeyCode.S);
    push(KeyCode.SHORTCUT, KeyCode.W);
    open(file);

    assertThat(stage.getTitle()).startsWith("day.ellipsa");
    assertThat(cells()).isEqualTo(cells);
    assertThat(texts("#structure-chart")).contains("FA histogram of Right band");
  }

  private List<String> cells() {
    settle();
    Node table = robot.lookup("#structure-table").query();
    return Fx.get(
        () ->
            table.lookupAll(".table-cell").stream()
                .filter(WindowFixture::isInSight)
                .flatMap(cell -> Stream.ofNullable(((Labeled) cell).getText()))
                .sorted()
                .toList());
  }
}
