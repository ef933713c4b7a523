package org.ellipsa.viewer.internal.display;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ellipsa.filter.FilterResult;
import org.ellipsa.render.internal.scene.SliceScene;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.viewer.internal.tuning.PaneModel;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.TensorField;

/** Puts together what each pane shows, for the screen and for a figure alike. */
public record PaneScenes(DisplayModel display, List<PaneModel> panes) {
  /** A pane's content with its marks, the underlay and its overlays. */
  public SliceScene of(int pane, PaneContent content) {
    return scene(content.field(), content, OptionalInt.of(pane));
  }

  /**
   * The original in a pane's place. The pane's marks stay, to show what was repaired; its overlays
   * give way to those of a pane that holds the original.
   */
  public SliceScene flicked(PaneContent content) {
    OptionalInt original =
        IntStream.range(0, panes.size())
            .filter(pane -> panes.get(pane).settings().get() == null)
            .findFirst();
    return scene(content.scan().field(), content, original);
  }

  private SliceScene scene(TensorField field, PaneContent content, OptionalInt overlaid) {
    PaneExtras extras = display.extras();
    return new SliceScene(
        field,
        content.scan().field(),
        display.style().get().markRepaired() ? repaired(content) : null,
        extras.underlay().get(),
        extras.overlays(overlaid));
  }

  /**
   * A filter may repair more than the impossible tensors, and its pane marks all that it counts.
   */
  private static Mask repaired(PaneContent content) {
    FilterResult result = content.result();
    return result == null ? content.scan().denoiser().repaired() : result.repaired();
  }
}
