package org.ellipsa.viewer.internal.region;

import java.util.List;
import org.ellipsa.render.internal.tracts.StreamlineMesh;
import org.ellipsa.tract.Streamline;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.ellipsa.workspace.internal.structures.BundleRecipe;
import org.ellipsa.workspace.internal.structures.Definition;
import org.ellipsa.workspace.internal.table.Measurement;

/**
 * One structure in one pane, with what it was worked out from.
 *
 * @param mesh of its streamlines; empty for a region
 * @param sketch what to draw of them while the 3-D view turns
 * @param complete whether the measurement has its estimate and profile, which take longer
 */
public record PaneResult(
    Definition definition,
    PaneContent content,
    Measurement measurement,
    StreamlineMesh mesh,
    StreamlineMesh sketch,
    boolean complete) {

  /** A file's streamlines are drawn up to this many, evenly chosen. All are measured. */
  private static final int MOST_DRAWN = BundleRecipe.MOST_SEEDS;

  static PaneResult of(
      Definition definition, PaneContent content, Workers workers, Progress progress) {
    Measurement measurement = Measurement.of(definition, content.field(), workers, progress);
    List<Streamline> lines = measurement.streamlines();
    return new PaneResult(
        definition,
        content,
        measurement,
        new StreamlineMesh(StreamlineMesh.thinned(lines, MOST_DRAWN)),
        StreamlineMesh.sketchOf(lines),
        false);
  }

  PaneResult completed(Measurement whole) {
    return new PaneResult(definition, content, whole, mesh, sketch, true);
  }
}
