package org.ellipsa.viewer.internal.gain;

import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.ellipsa.viewer.internal.task.Activities;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.viewer.internal.tuning.PaneModel;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;
import org.jspecify.annotations.Nullable;

/** How much of white matter's FA each filtered pane keeps: Σ FA after / Σ FA before. */
final class RetainedFa {
  /** White matter is where the mean tensor of a voxel's six neighbours has at least this FA. */
  private static final double WHITE_MATTER_FA = 0.3;

  /** At most about this many voxels are looked at, which settles the share within 0.5 %. */
  private static final int SAMPLE = 10_000;

  private final StringProperty line = new SimpleStringProperty("");
  private final LatestService<Double> meter = new LatestService<>("measuring the FA that is kept");

  RetainedFa(PaneModel pane, Activities activities) {
    activities.watch(meter);
    pane.content().subscribe(this::measure);
  }

  /** As in "FA kept 97 %"; empty for the original, and for a scan with no white matter. */
  ObservableValue<String> line() {
    return line;
  }

  /**
   * NaN if there is no white matter. A voxel's own FA does not select it, or noise that raised it
   * would count as FA that the filter lost.
   */
  static double share(TensorField before, TensorField after) {
    Grid grid = before.grid();
    int[] tissue = before.foreground().voxels();
    Eigensystem tensor = new Eigensystem();
    double had = 0;
    double kept = 0;
    for (int i = 0; i < tissue.length; i += 1 + tissue.length / SAMPLE) {
      if (neighboursFa(before, grid, tissue[i]) >= WHITE_MATTER_FA) {
        had += tensor.of(before, tissue[i]).fractionalAnisotropy();
        kept += tensor.of(after, tissue[i]).fractionalAnisotropy();
      }
    }
    return kept / had;
  }

  /** FA² = 3/2 − tr(D)² / (2 tr(D²)), for the sum D of the neighbours. */
  private static double neighboursFa(TensorField field, Grid grid, int voxel) {
    double trace = 0;
    double squares = 0;
    for (int component = 0; component < TensorField.COMPONENTS; component++) {
      float[] plane = field.plane(component);
      double sum = 0;
      for (int axis = 0; axis < 3; axis++) {
        int at = grid.coordinate(voxel, axis);
        sum += at > 0 ? plane[voxel - grid.stride(axis)] : 0;
        sum += at < grid.size(axis) - 1 ? plane[voxel + grid.stride(axis)] : 0;
      }
      boolean diagonal =
          component == TensorField.XX || component == TensorField.YY || component == TensorField.ZZ;
      trace += diagonal ? sum : 0;
      squares += (diagonal ? 1 : 2) * sum * sum;
    }
    return Math.sqrt(1.5 - trace * trace / (2 * squares));
  }

  private void measure(@Nullable PaneContent content) {
    if (content == null || content.asked() == null) {
      meter.abandon();
      line.set("");
    } else {
      meter.request(
          progress -> share(content.scan().field(), content.field()),
          share -> line.set(share.isNaN() ? "" : "FA kept " + Math.round(100 * share) + " %"),
          failure -> line.set(""));
    }
  }
}
