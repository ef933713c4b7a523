package org.ellipsa.viewer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import javafx.scene.Node;
import javafx.scene.control.Slider;
import javafx.scene.input.KeyCode;
import org.junit.jupiter.api.Test;

class InterpolationWindowTest extends WindowFixture {
  @Test
  void theExampleShowsThatOnlyThePapersMeanKeepsFa() {
    open(input);
    push(KeyCode.I);
    double ends = (faAt(0, "split") + faAt(1, "split")) / 2;
    assertThat(faAt(1, "euclidean")).isEqualTo(faAt(1, "split"));
    assertThat(faAt(0.5, "split")).isCloseTo(ends, within(0.02));
    assertThat(faAt(0.5, "affine")).isLessThan(ends - 0.1);
    assertThat(faAt(0.5, "euclidean")).isLessThan(ends - 0.1);
  }

  @Test
  void clicksMoveEachEndInTurnAndClosingGivesThePointerBack() {
    open(input);
    push(KeyCode.I);
    int[] example = pixels(0);
    double second = faAt(1, "split");
    click("#picture-0");
    assertThat(texts("#interpolation")).contains("Click a voxel to move B");
    assertThat(faAt(1, "split")).isEqualTo(second);
    assertAlike(false, example, pixels(0));

    click("#picture-0");
    assertThat(faAt(1, "split")).isEqualTo(faAt(0, "split"));
    assertThat(texts("#interpolation")).anyMatch(text -> text.contains(" 0° apart"));

    Node drawer = robot.lookup("#interpolation").query();
    click("#interpolation-close");
    assertThat(isInSight(drawer)).isFalse();
    assertThat(Fx.get(() -> model.display().extras().tool().get() == null)).isTrue();
  }

  private double faAt(double position, String method) {
    Slider slider = robot.lookup("#interpolation-position").queryAs(Slider.class);
    Fx.run(() -> slider.setValue(position));
    return Double.parseDouble(robot.lookup("#fa-" + method).queryLabeled().getText().substring(3));
  }
}
