package org.ellipsa.viewer.internal.display;

import java.util.List;
import java.util.Optional;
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
    TensorField baseline =
        baseline()
            .map(other -> other.drawn().getValue())
            .map(PaneContent::field)
            .orElse(content.scan().field());
    return scene(content.field(), baseline, content, OptionalInt.of(pane));
  }

  /** What a pane's difference map is of, as in "Minus Split"; empty while none is shown. */
  public String note(int pane) {
    if (!display.style().get().background().isDifference()
        || display.extras().otherPictures().get() != null) {
      return "";
    }
    PaneModel own = panes.get(pane);
    if (baseline().map(own::equals).orElse(own.settings().get() == null)) {
      return "FA, for comparison";
    }
    return "Minus "
        + PaneContent.brief(
            PaneContent.titleOf(baseline().map(other -> other.settings().get()).orElse(null)));
  }

  /** Empty unless a difference map is taken from a pane. */
  private Optional<PaneModel> baseline() {
    return display
        .baseline()
        .get()
        .filter(any -> display.style().get().background().isDifference())
        .map(panes::get);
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
    return scene(content.scan().field(), content.scan().field(), content, original);
  }

  private SliceScene scene(
      TensorField field, TensorField baseline, PaneContent content, OptionalInt overlaid) {
    PaneExtras extras = display.extras();
    return new SliceScene(
        field,
        baseline,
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
