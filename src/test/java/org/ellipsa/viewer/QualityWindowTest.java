package org.ellipsa.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Objects;
import javafx.scene.control.CheckBox;
import javafx.scene.input.KeyCode;
import org.ellipsa.render.SliceView;
import org.junit.jupiter.api.Test;

/** The quality view, on a scan whose fifth image has a dark slice in the middle. */
class QualityWindowTest extends WindowFixture {
  @Test
  void showsWhatWasLeftOutAndPagesThroughTheImages() throws IOException {
    open(Scans.writeWithDarkSlice(folder.resolve("dwi.nii")));
    assertThat(robot.lookup("#quality").tryQuery()).isEmpty();
    int dark = view().sliceCount() / 2;

    push(KeyCode.Q);
    assertThat(texts("#quality"))
        .contains("Raw", "Corrected", "Signals left out, by image and slice");
    assertThat(facts()).startsWith("b = 0 ");

    push(KeyCode.UP);
    click("#slice-map .left-out");
    assertThat(facts()).contains("b = 1000", "Left out: slice " + dark);
    assertThat(view().slice()).isEqualTo(dark);

    push(KeyCode.RIGHT);
    assertThat(robot.lookup("#image-value").queryTextInputControl().getText()).isEqualTo("6");
    assertThat(facts()).doesNotContain("Left out");
    click("#next-lost");
    assertThat(facts()).contains("Left out");

    Fx.run(robot.lookup("#quality-page .corrections").queryAs(CheckBox.class)::fire);
    settle();
    assertThat(texts("#quality")).anyMatch(text -> text.startsWith("Turn corrections on"));

    open(input);
    assertThat(isInSight(robot.lookup("#comparison").query())).isTrue();
  }

  private String facts() {
    return String.join(
        "\n", texts("#quality-page").stream().filter(t -> t.startsWith("b =")).toList());
  }

  private SliceView view() {
    return Objects.requireNonNull(Fx.get(() -> model.display().view().get()));
  }
}
