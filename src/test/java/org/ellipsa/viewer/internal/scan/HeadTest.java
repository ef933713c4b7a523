package org.ellipsa.viewer.internal.scan;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ellipsa.correct.Corrections;
import org.ellipsa.dwi.Acquisition;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.Phantom;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.scan.internal.brain.SimulatedHead;
import org.ellipsa.space.Grids;
import org.ellipsa.viewer.ModelFixture;
import org.ellipsa.viewer.Scans;
import org.ellipsa.viewer.internal.model.WindowState;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.viewer.internal.tuning.PaneState;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.Test;

/** The brain's switch and a reference of another day, on simulated heads. */
class HeadTest extends ModelFixture {
  @Test
  void theBrainIsShownAndMeasuredButAllTissueIsSaved() throws IOException {
    DiffusionImages head = SimulatedHead.images();
    Path raw = folder.resolve("head.nii");
    float[][] images =
        IntStream.range(0, head.count()).mapToObj(head::image).toArray(float[][]::new);
    ImageWriter.writeDiffusion(head.grid(), images, head.table(), raw, false, Scans.WORKERS);
    open(raw);
    PaneContent brain = middle.content().get();
    user.files.addAll(List.of(folder.resolve("all.nii"), folder.resolve("brain.nii")));
    act(model.saves()::saveResult);
    act(() -> model.saves().brainOnly().set(true));
    act(model.saves()::saveResult);

    act(() -> model.scans().corrections().showBrainOnly(false));

    PaneContent all = middle.content().get();
    assertThat(all.result()).as("not filtered again").isSameAs(brain.result());
    assertThat(count(brain.field())).isLessThan(count(all.field()));
    assertThat(count(Scans.read(folder.resolve("all.nii")).field())).isEqualTo(count(all.field()));
    assertThat(count(Scans.read(folder.resolve("brain.nii")).field()))
        .isEqualTo(count(brain.field()));
    act(model.undo()::undo);
    assertThat(count(middle.content().get().field())).isEqualTo(count(brain.field()));
  }

  @Test
  void aReferenceThatLayOtherwiseIsAligned() throws IOException {
    Phantom phantom =
        Phantom.scan(
            new Acquisition(4, 4, 4, 30, 1000, 12, 1, false), Scans.WORKERS, Progress.NONE);
    TensorField truth = phantom.truth();
    float[][] planes = IntStream.range(0, 6).mapToObj(truth::plane).toArray(float[][]::new);
    open(Scans.write(phantom.noisy(), folder.resolve("today.nii")));
    user.files.add(
        Scans.write(
            new TensorField(Grids.shifted(truth.grid(), 9), planes), folder.resolve("before.nii")));

    act(model.files()::chooseReference);

    assertThat(user.errors).isEmpty();
    assertThat(model.scans().reference().get().aligned()).isTrue();
    assertThat(Errors.of(model.scans().reference().get().field(), truth).angleDegrees())
        .isLessThan(1.5);
    assertThat(middle.errors().get()).isNotNull();
    act(model.undo()::undo);
    assertThat(middle.errors().get()).isNull();
  }

  private void open(Path file) {
    WindowState panes =
        new WindowState(
            List.of(
                new PaneState(null, false),
                new PaneState(SPLIT.with("iterations", 1), false),
                new PaneState(null, false)),
            Map.of());
    act(
        () ->
            model.restore(
                Opening.of(file, ReadOptions.automatic(), Corrections.NONE, Scans.WORKERS),
                panes,
                () -> {}));
  }

  private static int count(TensorField field) {
    return field.foreground().count();
  }
}
