package org.ellipsa.viewer;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import javafx.application.Platform;
import javafx.geometry.Bounds;
import javafx.scene.Node;
import javafx.scene.control.MenuBar;
import javafx.scene.control.MenuItem;
import javafx.scene.input.KeyCode;
import javafx.scene.input.KeyCombination;
import javafx.scene.layout.Region;
import javafx.scene.text.Text;
import org.ellipsa.io.internal.dicom.DicomSeries;
import org.junit.jupiter.api.Test;

/** What stands round the panes: menus, toolbar, the bar of warnings and the dialogs. */
class FrameTest extends WindowFixture {
  @Test
  void noTwoActionsShareTheirKeys() {
    MenuBar bar = robot.lookup(".menu-bar").query();
    List<KeyCombination> keys =
        bar.getMenus().stream()
            .flatMap(menu -> menu.getItems().stream())
            .map(MenuItem::getAccelerator)
            .filter(Objects::nonNull)
            .toList();
    assertThat(keys)
        .hasSizeGreaterThan(40)
        .doesNotHaveDuplicates()
        .doesNotContain(KeyCombination.valueOf("O"));
  }

  @Test
  void aRawScanIsAnnouncedAndItsControlsFitTheSmallestWindow() throws IOException {
    open(Scans.writeWithDarkSlice(folder.resolve("raw.nii")));
    push(KeyCode.CONTROL, KeyCode.K);
    assertThat(texts("#warning-bar")).anyMatch(text -> text.contains("orrections"));
    assertThat(texts("#heading-1")).contains("Uncorrected");

    Region toolbar = robot.lookup("#toolbar").query();
    Node sidebar = robot.lookup("#sidebar").query();
    assertThat(toolbar.getChildrenUnmodifiable())
        .filteredOn(Node::isVisible)
        .allMatch(part -> inScene(part).getMaxX() <= inScene(sidebar).getMinX());
  }

  @Test
  void seriesAreTickedWithTheKeyboard() {
    List<DicomSeries> series =
        List.of(
            new DicomSeries("6", "dti_PA", "17 images", true, null),
            new DicomSeries("9", "dti_AP", "17 images", true, null));
    CompletableFuture<List<DicomSeries>> answer = new CompletableFuture<>();
    Platform.runLater(
        () -> answer.complete(model.dialogs().tickSeries("scans", series, Set.of("6"))));
    settle();
    push(KeyCode.DOWN);
    push(KeyCode.SPACE);
    push(KeyCode.ENTER);
    assertThat(Fx.outcome(answer)).isEqualTo(series);
  }

  @Test
  void thePicturesOfARawScanGetTwoThirdsOfALaptopsScreen() throws IOException {
    // What a title bar and borders leave of 768.
    Fx.run(
        () -> {
          stage.setWidth(1366);
          stage.setHeight(744);
        });
    open(Scans.writeWithDarkSlice(folder.resolve("raw.nii")));

    assertThat(isInSight(robot.lookup("#warning-bar").query())).isTrue();
    assertThat(model.display().height()).isGreaterThanOrEqualTo(768 * 2 / 3);
  }

  @Test
  void expertsControlsAreFoldedUntilAskedForOrInForce() {
    open(input);
    click("#method-split");
    assertThat(robot.lookup("#step").tryQuery()).isEmpty();

    Fx.run(() -> model.filters().use(ModelFixture.SPLIT.with("slices", "axial")));
    settle();
    assertThat(isInSight(robot.lookup("#slices").query())).isTrue();
    click("#more-filter");
    assertThat(isInSight(robot.lookup("#method-euclidean").query())).isFalse();
  }

  @Test
  void theManualOpensAndFollowsItsLinks() {
    push(KeyCode.SHIFT, KeyCode.F1);
    Node link =
        robot
            .lookup("#manual .link")
            .match((Text text) -> text.getText().matches("(?i).*tour.*"))
            .query();
    Fx.run(() -> link.getOnMouseClicked().handle(null));

    assertThat(robot.lookup("#manual .h2 .words").<Text>queryAll())
        .map(Text::getText)
        .contains("1. Open a scan");
  }

  private static Bounds inScene(Node node) {
    return node.localToScene(node.getLayoutBounds());
  }
}
