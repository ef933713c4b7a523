package org.ellipsa.viewer.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.Flip;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.viewer.Fx;
import org.ellipsa.viewer.ModelFixture;
import org.ellipsa.viewer.Scans;
import org.ellipsa.viewer.internal.display.Arrangement;
import org.ellipsa.viewer.internal.scan.Opening;
import org.ellipsa.viewer.internal.undo.Undoable;
import org.ellipsa.volume.Plane;
import org.junit.jupiter.api.Test;

class ViewerModelTest extends ModelFixture {
  @Test
  void oneStackUndoesSettingsReadingsAndAFeaturesOwnValueInTurn() {
    Undoable<String> drawing = Fx.get(() -> model.undo().value("none"));
    act(() -> model.filters().use(SPLIT));
    act(() -> drawing.set("Draw", "outline"));
    act(() -> model.reinterpret(how -> how.withFlip(Flip.Y)));

    act(model.undo()::undo);
    assertThat(model.scans().options().get().flip()).isNull();
    act(model.undo()::undo);
    assertThat(drawing.get()).isEqualTo("none");
    assertThat(model.status().get()).isEqualTo("Undone: Draw.");
    assertThat(middle.settings().get()).isEqualTo(SPLIT);
    act(model.undo()::undo);
    assertThat(middle.settings().get()).isEqualTo(Settings.of(Methods.standard()));

    IntStream.range(0, 3).forEach(step -> act(model.undo()::redo));
    assertThat(model.scans().options().get().flip()).isEqualTo(Flip.Y);
    assertThat(model.undo().nextRedo().get()).isNull();
  }

  @Test
  void theStateComesBackInPlaceOfAnyOtherAndNonsenseInItIsIgnored() {
    WindowState fresh = Fx.get(model::state);
    act(
        () -> {
          model.filters().select(2);
          model.filters().use(SPLIT.with("iterations", 2));
          model
              .display()
              .navigate(
                  view ->
                      view.withPlane(Plane.CORONAL).withCursor(1234).withZoom(3).centredOnCursor());
          model.display().nextDifference();
          model.display().arrange(Arrangement.WIPE);
        });
    WindowState saved = Fx.get(model::state);

    for (WindowState state : List.of(fresh, saved)) {
      restore(state);
      assertThat(Fx.get(model::state)).isEqualTo(state);
    }
    assertThat(model.undo().nextUndo().get()).isNull();
    assertThat(model.filters().unsaved()).isEmpty();
    restore(
        new WindowState(
            List.of(), Map.of("cursor", "1,99,1", "zoom", "NaN", "window", "1", "glyph", "?")));
    assertThat(user.errors).isEmpty();
    assertThat(user.questions).isEmpty();
  }

  @Test
  void aGuardIsPassedBeforeTheScanIsLeft() {
    List<Runnable> asked = new ArrayList<>();
    model.guardLeaving(asked::add);
    act(model::close);
    assertThat(model.scans().isOpen().get()).isTrue();

    act(asked.get(0));
    assertThat(model.scans().isOpen().get()).isFalse();
  }

  private void restore(WindowState state) {
    act(
        () ->
            model.restore(
                Opening.of(input, ReadOptions.automatic(), Corrections.AUTO, Scans.WORKERS),
                state,
                () -> {}));
  }
}
