package org.ellipsa.viewer.internal.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ellipsa.filter.Methods;
import org.ellipsa.io.Finding;
import org.ellipsa.io.Flip;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.notice.Notice;
import org.ellipsa.viewer.ModelFixture;
import org.ellipsa.viewer.Scans;
import org.ellipsa.viewer.internal.dialogs.Dialogs.Unsaved;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.Test;

class OpeningTest extends ModelFixture {
  @Test
  void aBadFileIsOneSentenceAndLeavesTheOpenVolume() throws IOException {
    PaneContent before = middle.content().get();
    Path bad = Files.writeString(folder.resolve("notes.nii"), "not an image");
    act(() -> model.open(bad));
    assertThat(user.errors).singleElement().asString().contains("notes.nii");
    assertThat(middle.content().get()).isSameAs(before);
    assertThat(model.preferences().get().recent()).containsExactly(input);
  }

  @Test
  void anotherGridStartsAfreshWithTheSameMethods() throws IOException {
    Path small =
        Scans.write(Scans.rings(Grid.aligned(6, 6, 1, 2, 2, 2), 0), folder.resolve("b.nii"));
    act(() -> model.filters().use(SPLIT.with("iterations", 2)));

    user.answer = Unsaved.DISCARD;
    act(() -> model.open(small));
    assertThat(user.errors).isEmpty();
    assertThat(middle.content().get().asked()).isEqualTo(SPLIT);
    assertThat(model.display().view().get().sliceCount()).isEqualTo(1);

    assertThat(model.undo().nextUndo().get()).isNull();
    assertThat(model.preferences().get().recent()).containsExactly(small, input);
  }

  @Test
  void anOverruledAxisRedrawsEveryPaneInPlace() {
    var view = model.display().view().get();
    act(() -> model.reinterpret(how -> how.withFlip(Flip.Y)));
    OpenScan scan = model.scans().scan().get();
    assertThat(scan.scan().frame().basis()).isEqualTo(Finding.Basis.GIVEN);
    assertThat(scan.field().plane(TensorField.XY)[view.cursor()])
        .isEqualTo(-Scans.noisy().plane(TensorField.XY)[view.cursor()]);
    assertThat(model.filters().panes()).allMatch(pane -> pane.content().get().scan().equals(scan));
    assertThat(middle.content().get().result()).isNotNull();
    assertThat(model.display().view().get()).isSameAs(view);
  }

  @Test
  void aMaskCutsTheForegroundAndOneOnAnotherGridIsRefused() throws IOException {
    Grid grid = Scans.noisy().grid();
    float[] lowest = new float[grid.voxelCount()];
    Arrays.fill(lowest, 0, grid.stride(2), 1);
    Path mask = folder.resolve("mask.nii");
    Path misfit = folder.resolve("misfit.nii");
    ImageWriter.write(grid, new float[][] {lowest}, mask, false, Scans.WORKERS);
    ImageWriter.write(
        Grid.aligned(1, 1, 2, 2, 2, 2), new float[][] {{1, 1}}, misfit, false, Scans.WORKERS);
    user.files.addAll(List.of(mask, misfit));
    act(model.files()::chooseMask);
    act(model.files()::chooseMask);
    assertThat(user.errors).singleElement().asString().contains("misfit.nii");
    assertThat(model.scans().options().get().mask()).isEqualTo(mask);
    assertThat(middle.content().get().field().foreground().count())
        .isEqualTo(Scans.noisy().foreground().count() / grid.size(2));
  }

  @Test
  void aReferenceOnAnotherGridIsRefused() throws IOException {
    user.files.add(
        Scans.write(Scans.rings(Grid.aligned(6, 6, 2, 2, 2, 2), 0), folder.resolve("r.nii")));
    act(model.files()::chooseReference);
    assertThat(user.errors).singleElement().asString().contains("r.nii");
    assertThat(middle.errors().get()).isNull();
  }

  @Test
  void aRawScanIsFittedWithGradientFilesThatAreChosenOrDropped() throws IOException {
    Path raw = Scans.writeRaw(Scans.truth(), folder.resolve("raw.nii"));
    Path elsewhere = Files.createDirectory(folder.resolve("tables"));
    Path bval = Files.move(folder.resolve("raw.bval"), elsewhere.resolve("x.bval"));
    Path bvec = Files.move(folder.resolve("raw.bvec"), elsewhere.resolve("x.bvec"));

    act(() -> model.open(raw));
    assertThat(user.errors.remove(0)).endsWith("File ▸ Open a raw scan with its gradients.");
    user.files.addAll(List.of(raw, bvec, bval));
    act(model.files()::chooseAndOpenWithGradients);
    assertThat(user.errors).isEmpty();
    assertThat(model.scans().scan().get().isRaw()).isTrue();
    act(model::close);
    act(() -> model.files().openDropped(List.of(bval, raw, bvec)));
    assertThat(model.scans().scan().get().scan().request().options().bvec()).isEqualTo(bvec);
  }

  @Test
  void doubtsAreWordedForTheWindow() throws IOException {
    Path crop =
        Scans.write(Scans.rings(Grid.aligned(2, 2, 1, 2, 2, 2), 0), folder.resolve("crop.nii"));
    Files.delete(folder.resolve("crop.json"));
    act(() -> model.open(crop));
    assertThat(
            ScanText.paragraphs(
                Notice.warnings(model.scans().corrections().assessment().get().notices())))
        .contains("unconfirmed", "Scan page")
        .doesNotContain("--");
  }

  @Test
  void aFilteredFileSaysSoInItsBarAndInItsLabels() {
    Path once = folder.resolve("once.nii");
    user.files.add(once);
    act(model.saves()::saveResult);
    act(() -> model.open(once));

    assertThat(model.notice().get().headline()).isEqualTo("Already filtered");
    assertThat(model.filters().panes().get(0).content().get().title())
        .isEqualTo(Methods.standard().title());
    assertThat(middle.content().get().title()).contains(", then ");
  }

  @Test
  void anUntouchedResultClosesWithoutAQuestion() {
    act(model::close);
    assertThat(user.questions).isEmpty();
    assertThat(model.scans().isOpen().get()).isFalse();
    assertThat(middle.content().get()).isNull();
  }

  @Test
  void aTunedResultIsNotLostWithoutLeave() {
    act(() -> model.filters().use(SPLIT.with("iterations", 2)));
    act(model::close);
    assertThat(user.questions).containsExactly("save Split");

    user.answer = Unsaved.SAVE;
    act(model::close);
    user.files.add(folder.resolve("no such folder/out.nii"));
    act(model::close);
    assertThat(user.errors).hasSize(1);
    assertThat(model.scans().isOpen().get()).isTrue();

    user.files.add(folder.resolve("out.nii"));
    act(model::close);
    assertThat(folder.resolve("out.nii")).exists();
    assertThat(model.scans().isOpen().get()).isFalse();
  }
}
