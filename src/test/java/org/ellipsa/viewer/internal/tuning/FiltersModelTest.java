package org.ellipsa.viewer.internal.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.ellipsa.filter.Denoiser;
import org.ellipsa.filter.Method;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Parameter;
import org.ellipsa.filter.Settings;
import org.ellipsa.viewer.Fx;
import org.ellipsa.viewer.ModelFixture;
import org.ellipsa.viewer.Scans;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.Test;

class FiltersModelTest extends ModelFixture {
  @Test
  void aScanOpensAlreadyFiltered() {
    assertThat(model.filters().panes())
        .extracting(pane -> pane.content().get().asked())
        .containsExactly(
            null, Settings.of(Methods.standard()), Settings.of(Methods.named("affine")));
    Scans.assertSame(middle.content().get().field(), filtered(Settings.of(Methods.standard())));
  }

  @Test
  void anyMethodRunsInAnyPaneWithItsOwnSettings() {
    act(() -> model.filters().use(SPLIT.with("iterations", 4)));
    act(() -> model.filters().select(0));
    for (Method method : Methods.all()) {
      act(() -> model.filters().choose(method));
      Scans.assertSame(
          model.filters().panes().get(0).content().get().field(), filtered(Settings.of(method)));
    }
    assertThat(middle.content().get().asked()).isEqualTo(SPLIT.with("iterations", 4));
  }

  @Test
  void aMethodComesBackWithItsSettings() {
    act(() -> model.filters().use(SPLIT.with("iterations", 4)));
    act(() -> model.filters().choose(null));
    assertThat(middle.content().get().result()).isNull();
    act(() -> model.filters().choose(SPLIT.method()));
    assertThat(middle.content().get().asked()).isEqualTo(SPLIT.with("iterations", 4));
  }

  @Test
  void aDragEndsOnItsLastValueAndIsOneStepOfUndo() {
    act(() -> model.filters().use(SPLIT));
    Fx.run(() -> model.undo().setDragging(true));
    for (int steps : new int[] {1, 2, 3, 4, 5, 6}) {
      Fx.run(() -> model.filters().setNumber(parameter("iterations"), steps));
    }
    act(() -> model.undo().setDragging(false));
    Scans.assertSame(middle.content().get().field(), filtered(SPLIT.with("iterations", 6)));

    act(() -> model.filters().select(2));
    act(model.undo()::undo);
    assertThat(middle.content().get().asked()).isEqualTo(SPLIT);
    assertThat(model.filters().selected().get()).isEqualTo(Tuning.MIDDLE);
    act(model.undo()::redo);
    assertThat(middle.content().get().asked()).isEqualTo(SPLIT.with("iterations", 6));
  }

  @Test
  void aPictureIsMarkedUntilItShowsItsSettings() {
    String whileRunning =
        Fx.get(
            () -> {
              model.filters().use(SPLIT.with("iterations", 2));
              String mark = middle.staleness().get();
              model.activities().cancel();
              return mark;
            });
    act(() -> {});
    assertThat(whileRunning).isEqualTo("Updating…");
    assertThat(middle.staleness().get()).startsWith("Out of date");
    act(middle::refresh);
    assertThat(middle.staleness().get()).isEmpty();
  }

  @Test
  void settingsThatFailAreExplainedAndLeaveThePicture() {
    PaneContent before = middle.content().get();
    act(() -> model.filters().use(SPLIT.with("step", 0.4)));
    assertThat(middle.problem().get()).contains("step");
    assertThat(middle.staleness().get()).contains("failed");
    assertThat(middle.content().get()).isSameAs(before);
    act(model.undo()::undo);
    assertThat(middle.problem().get()).isEmpty();
    assertThat(middle.staleness().get()).isEmpty();
  }

  @Test
  void anAutomaticValueIsShownAndATypedOneIsBroughtIntoRange() {
    Parameter steps = parameter("iterations");
    act(() -> model.filters().use(SPLIT));
    assertThat(model.filters().valueOf(steps))
        .isEqualTo(new Denoiser(Scans.noisy(), Scans.WORKERS).resolve(SPLIT).get(steps));
    act(() -> model.filters().setNumber(steps, 2.4));
    assertThat(model.filters().valueOf(steps)).contains(2);
    act(() -> model.filters().setNumber(steps, -7));
    assertThat(model.filters().valueOf(steps)).contains(0);
    act(() -> model.filters().makeAutomatic(steps));
    assertThat(middle.settings().get()).isEqualTo(SPLIT);
  }

  @Test
  void errorsFollowTheSettingsWhileThereIsAReference() throws IOException {
    user.files.add(Scans.write(Scans.truth(), folder.resolve("truth.nii")));
    act(model.files()::chooseReference);
    assertThat(model.filters().panes().get(0).errors().get())
        .isEqualTo(Errors.of(Scans.noisy(), Scans.truth()));
    Settings settings = SPLIT.with("iterations", 3);
    act(() -> model.filters().use(settings));
    assertThat(middle.errors().get()).isEqualTo(Errors.of(filtered(settings), Scans.truth()));
    act(model.scans().references()::remove);
    assertThat(middle.errors().get()).isNull();
  }

  private static TensorField filtered(Settings settings) {
    return new Denoiser(Scans.noisy(), Scans.WORKERS).run(settings, Progress.NONE).field();
  }
}
