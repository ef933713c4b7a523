package org.ellipsa.viewer.internal.tracts;

import java.util.List;
import org.ellipsa.render.internal.tracts.StreamlineMesh;
import org.ellipsa.tract.Streamline;
import org.ellipsa.tract.Tracker;
import org.ellipsa.tract.internal.summary.BundleSummary;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.volume.Workers;

/**
 * One pane's streamlines, with what they were tracked from.
 *
 * @param sketch what to draw while the 3-D view turns
 */
record Bundle(
    PaneContent content,
    BundleRecipe recipe,
    List<Streamline> streamlines,
    BundleSummary summary,
    StreamlineMesh mesh,
    StreamlineMesh sketch) {

  static Job<Bundle> tracking(PaneContent content, BundleRecipe recipe, Workers workers) {
    return progress -> {
      List<Streamline> found =
          new Tracker(content.field(), recipe.rules(), workers).track(recipe.seeds(), progress);
      return new Bundle(
          content,
          recipe,
          found,
          BundleSummary.of(found),
          new StreamlineMesh(found),
          StreamlineMesh.sketchOf(found));
    };
  }
}
