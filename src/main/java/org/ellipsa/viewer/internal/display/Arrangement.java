package org.ellipsa.viewer.internal.display;

import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.viewer.internal.tuning.Tuning;

/** How the panes share the window. */
public enum Arrangement {
  SIDE_BY_SIDE("Side by side", "All three panes next to each other."),
  WIPE("Wipe", "The left pane and the selected one in one picture, with a divider to drag."),
  SINGLE("Single", "The selected pane alone. Hold O to flick back to the original.");

  public final String title;
  public final String help;

  Arrangement(String title, String help) {
    this.title = title;
    this.help = help;
  }

  /** The panes in sight, from left to right. */
  public List<Integer> shown(int selected) {
    return switch (this) {
      case SIDE_BY_SIDE -> IntStream.range(0, Tuning.PANES).boxed().toList();
      case WIPE -> List.of(0, Math.max(1, selected));
      case SINGLE -> List.of(selected);
    };
  }
}
