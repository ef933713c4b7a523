package org.ellipsa.viewer.internal.tuning;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.ellipsa.filter.Method;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.render.SliceRenderer;
import org.ellipsa.render.SliceView;
import org.ellipsa.viewer.Fx;
import org.ellipsa.viewer.ModelFixture;
import org.ellipsa.viewer.Scans;
import org.ellipsa.viewer.internal.display.PictureSize;
import org.ellipsa.volume.Grid;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A volume large enough to be previewed, of which a pane shows a corner of one slice. */
class PreviewerTest extends ModelFixture {
  private static final int SIDE = 200;

  @BeforeEach
  void openLargerScan() throws IOException {
    Path large =
        Scans.write(
            Scans.rings(Grid.aligned(56, 56, 10, 2, 2, 3), 1e-4), folder.resolve("large.nii"));
    act(() -> model.display().resize(new PictureSize(SIDE, SIDE, 1)));
    act(() -> model.open(large));
  }

  @Test
  void aPreviewHasThePixelsOfTheWholeResult() {
    for (boolean threePlanes : List.of(false, true)) {
      act(() -> model.display().showThreePlanes(threePlanes));
      for (Method method : List.of(SPLIT.method(), Methods.standard())) {
        CompletableFuture<Boolean> released = hold();
        Fx.run(() -> model.filters().choose(method));
        List<int[]> previewed = awaitPreview();
        release(released);
        assertSamePictures(previewed);
      }
    }
  }

  @Test
  void aPreviewFollowsTheViewAndIsNeverMeasured() {
    PaneContent before = middle.content().get();
    CompletableFuture<Boolean> released = hold();
    Fx.run(() -> model.filters().use(SPLIT.with("iterations", 2)));
    awaitPreview();
    Fx.run(
        () -> {
          model.display().stepSlice(2);
          assertThat(middle.drawn().getValue()).isSameAs(before);
        });
    List<int[]> previewed = awaitPreview();
    assertThat(middle.content().get()).isSameAs(before);
    assertThat(Fx.get(middle.staleness()::get)).isEqualTo("Filtering the other slices…");
    release(released);
    assertSamePictures(previewed);
  }

  @Test
  void cancellingTakesThePreviewAway() {
    CompletableFuture<Boolean> released = hold();
    Fx.run(() -> model.filters().use(SPLIT));
    awaitPreview();
    Fx.run(model.activities()::cancel);
    release(released);
    assertThat(middle.drawn().getValue().asked()).isEqualTo(Settings.of(Methods.standard()));
    assertThat(Fx.get(middle.staleness()::get)).startsWith("Out of date");
  }

  @Test
  void savingDuringAPreviewSavesTheWholeResult() throws IOException {
    Path out = folder.resolve("out.nii");
    user.files.add(out);
    CompletableFuture<Boolean> released = hold();
    Fx.run(() -> model.filters().use(SPLIT));
    awaitPreview();
    Fx.run(model.saves()::saveResult);
    release(released);
    Scans.assertSame(Scans.read(out).field(), middle.content().get().field());
  }

  /** Keeps the whole result back. */
  private CompletableFuture<Boolean> hold() {
    CompletableFuture<Boolean> released = new CompletableFuture<>();
    Fx.run(() -> middle.holdUntil(released));
    return released;
  }

  private void release(CompletableFuture<Boolean> released) {
    act(() -> released.complete(true));
  }

  private List<int[]> awaitPreview() {
    Fx.awaitFalse(middle.drawn().map(drawn -> drawn.result() != null));
    return Fx.get(this::pictures);
  }

  private void assertSamePictures(List<int[]> previewed) {
    assertThat(Fx.get(middle.drawn()::getValue)).isSameAs(middle.content().get());
    assertThat(Arrays.deepEquals(previewed.toArray(), Fx.get(this::pictures).toArray())).isTrue();
  }

  private List<int[]> pictures() {
    PaneContent drawn = middle.drawn().getValue();
    List<int[]> pictures = new ArrayList<>();
    for (SliceView view : model.display().view().get().planes()) {
      int[] pixels = new int[SIDE * SIDE];
      new SliceRenderer(Scans.WORKERS)
          .render(
              drawn.field(),
              drawn.scan().field(),
              view,
              model.display().style().get(),
              pixels,
              SIDE,
              SIDE);
      pictures.add(pixels);
    }
    return pictures;
  }
}
