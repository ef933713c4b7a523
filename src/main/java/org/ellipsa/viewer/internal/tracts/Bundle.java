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
 * @param sketch few enough of them to draw while the 3-D view turns
 */
record Bundle(
    PaneContent content,
    Recipe recipe,
    List<Streamline> streamlines,
    BundleSummary summary,
    StreamlineMesh mesh,
    StreamlineMesh sketch) {
  private static final int SKETCHED = 5000;

  static Job<Bundle> tracking(PaneContent content, Recipe recipe, Workers workers) {
    return progress -> {
      List<Streamline> found =
          new Tracker(content.field(), recipe.rules(), workers).track(recipe.seeds(), progress);
      StreamlineMesh mesh = new StreamlineMesh(found);
      // The first seeds already cover their whole region.
      StreamlineMesh sketch =
          found.size() > SKETCHED ? new StreamlineMesh(found.subList(0, SKETCHED)) : mesh;
      return new Bundle(content, recipe, found, BundleSummary.of(found), mesh, sketch);
    };
  }
}
