package org.ellipsa.viewer;

import static javafx.scene.input.KeyCode.ENTER;
import static javafx.scene.input.KeyCode.O;
import static javafx.scene.input.KeyCode.Q;
import static javafx.scene.input.KeyCode.SHIFT;
import static javafx.scene.input.KeyCode.SHORTCUT;
import static javafx.scene.input.KeyCode.T;
import static javafx.scene.input.KeyCode.W;
import static javafx.scene.input.KeyCode.Z;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import javafx.application.Application;
import javafx.scene.Node;
import javafx.scene.control.TextField;
import javafx.scene.input.Clipboard;
import javafx.scene.input.KeyCode;
import org.ellipsa.io.Flip;
import org.ellipsa.viewer.internal.controls.Theme;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.Test;

/** From an empty window to a saved result, and what goes wrong on the way. */
class MainPathTest extends WindowFixture {
  @Test
  void openTuneSaveAndReopen() throws IOException {
    chosen.add(input);
    click("Open a file…");
    assertThat(stage.getTitle()).startsWith("scan.nii");
    assertThat(texts("#status-bar")).anyMatch(text -> text.matches("Noise [\\d.]+ %"));
    int[] original = pixels(0);
    assertAlike(false, original, pixels(1));

    click("#method-split");
    int[] automatic = pixels(1);
    int[] fullCone = pixels(2);
    Node thumb = robot.lookup("#iterations .thumb").query();
    robot.drag(thumb).dropBy(40, 0);
    settle();
    int[] tuned = pixels(1);
    assertAlike(false, automatic, tuned);
    assertAlike(true, fullCone, pixels(2));
    push(SHORTCUT, Z);
    assertAlike(true, automatic, pixels(1));
    push(SHORTCUT, SHIFT, Z);
    assertAlike(true, tuned, pixels(1));

    Path out = folder.resolve("out.nii.gz");
    chosen.addAll(List.of(out, out));
    click("#save");
    assertThat(texts("#status-bar")).contains("Saved out.nii.gz.");
    var view = model.display().view().get();
    push(SHORTCUT, O);
    assertThat(stage.getTitle()).startsWith("out.nii.gz");
    assertThat(texts("#heading-0")).contains("Already filtered", "by Split");
    assertThat(texts("#heading-1")).contains("Filtered twice");
    click("#warning-bar .button");
    Fx.run(() -> model.display().navigate(now -> view));
    assertAlike(true, tuned, pixels(0));
  }

  @Test
  void aTypedValueIsUsedCopiedAndGuarded() {
    open(input);
    click("#method-split");
    TextField value = robot.lookup("#kappa-direction-value").query();
    robot.clickOn(value).interact(value::selectAll).write("0,5");
    push(ENTER);
    assertThat(texts("#heading-1")).contains("Direction threshold 0.5");
    push(SHORTCUT, SHIFT, KeyCode.C);
    assertThat(Fx.get(() -> Clipboard.getSystemClipboard().getString()))
        .startsWith("ellipsa denoise ")
        .endsWith("--method split --kappa-direction 0.5");

    robot
        .push(SHORTCUT, W)
        .clickOn(
            robot.from(robot.lookup(".dialog-pane").queryParent()).lookup("Cancel").queryButton());
    assertThat(model.scans().isOpen().get()).isTrue();
    click("#kappa-direction-reset");
    assertThat(texts("#heading-1")).contains("rank-preserving, automatic");
  }

  @Test
  void anErrorIsAPlainDialogOverTheOpenVolume() throws IOException {
    open(input);
    int[] before = pixels(1);
    open(Files.writeString(folder.resolve("letter.nii"), "Dear colleague"));
    assertThat(texts(".dialog-pane")).anyMatch(text -> text.contains("letter.nii"));
    click("Close");
    assertAlike(true, before, pixels(1));
  }

  @Test
  void theScanPageExplainsAndOverrules() {
    open(input);
    click("Scan");
    click("#more-reading");
    assertThat(texts("#sidebar")).contains("Recorded", "xx xy xz yy yz zz", "mm²/s");
    int[] detected = pixels(0);
    pick("#flip", "Y");
    assertThat(texts("#sidebar")).contains("Your choice");
    assertAlike(false, detected, pixels(0));
    int slice = model.display().view().get().slice();
    Fx.run(robot.lookup("#flip").query()::requestFocus);
    push(KeyCode.DOWN);
    assertThat(model.display().view().get().slice()).isEqualTo(slice - 1);
    assertThat(model.scans().options().get().flip()).isEqualTo(Flip.Y);
    push(KeyCode.UP);
    pick("#flip", "Automatic");
    assertAlike(true, detected, pixels(0));
  }

  @Test
  void themeWindowAndRecentFilesAreRemembered() {
    open(input);
    push(SHORTCUT, T);
    Fx.run(() -> stage.setWidth(1400));
    push(SHORTCUT, Q);
    assertThat(stage.isShowing()).isFalse();

    Fx.run(Theme.DARK::apply);
    launch();
    assertThat(Fx.get(Application::getUserAgentStylesheet)).contains("light");
    assertThat(stage.getWidth()).isEqualTo(1400);
    click("#recent .hyperlink");
    assertThat(stage.getTitle()).startsWith("scan.nii");
  }

  @Test
  void twentyVolumesInTurnLeaveNothingBehind() throws IOException {
    Path tiny =
        Scans.write(Scans.rings(Grid.aligned(8, 8, 3, 2, 2, 2), 1e-4), folder.resolve("tiny.nii"));
    List<WeakReference<TensorField>> fields = new ArrayList<>();
    Iterator<String> pages = List.of("Filter", "Display", "Regions", "Scan").iterator();
    for (int i = 0; i < 20; i++) {
      open(tiny);
      Fx.run(() -> model.scans().openReference(tiny));

      if (pages.hasNext()) {
        click(pages.next());
      }
      settle();
      fields.add(new WeakReference<>(model.scans().reference().get().field()));
      model
          .filters()
          .panes()
          .forEach(pane -> fields.add(new WeakReference<>(pane.content().get().field())));
    }
    push(SHORTCUT, W);
    System.gc();
    assertThat(fields.stream().filter(field -> field.get() != null).count()).isZero();
  }
}
