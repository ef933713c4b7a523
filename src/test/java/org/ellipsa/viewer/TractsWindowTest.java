package org.ellipsa.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import javafx.scene.control.Slider;
import javafx.scene.control.ToggleButton;
import javafx.scene.input.KeyCode;
import org.ellipsa.io.internal.streamlines.StreamlineFile;
import org.junit.jupiter.api.Test;
import org.testfx.robot.Motion;

class TractsWindowTest extends WindowFixture {
  @Test
  void aClickSeedsEveryPaneTheViewsTurnTogetherAndHidingLeavesNoTrace() throws IOException {
    open(input);
    int[] plain = pixels(0);
    push(KeyCode.T);

    robot.clickOn(robot.point("#picture-0").atOffset(70, 0), Motion.DIRECT);
    settle();
    Fx.run(robot.lookup("#tracking").queryAs(ToggleButton.class)::fire);
    settle();
    Fx.run(() -> robot.lookup("#tract-seeds").queryAs(Slider.class).setValue(0));
    settle();
    for (int pane = 0; pane < 3; pane++) {
      assertThat(texts("#captions-" + pane)).anyMatch(text -> text.contains(" streamlines · "));
    }

    push(KeyCode.V);
    settle();
    assertThat(texts("#orbit-2")).containsExactlyInAnyOrder("R", "L", "A", "P", "S", "I");
    Fx.run(robot.lookup("#from-L").queryButton()::fire);
    settle();
    for (int pane = 0; pane < 3; pane++) {
      assertThat(texts("#orbit-" + pane)).containsExactlyInAnyOrder("A", "P", "S", "I");
    }

    Path bundle = folder.resolve("bundle.trk");
    Path figure = folder.resolve("figure.png");
    chosen.add(bundle);
    Fx.run(robot.lookup("#save-structure").queryButton()::fire);
    settle();
    chosen.add(figure);
    push(KeyCode.SHORTCUT, KeyCode.P);
    assertThat(StreamlineFile.read(bundle)).hasSize(100);
    assertThat(figure).isNotEmptyFile();

    push(KeyCode.V);
    push(KeyCode.T);
    settle();
    assertAlike(true, plain, pixels(0));
  }
}
