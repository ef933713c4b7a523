package org.ellipsa.viewer.internal.quality;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ellipsa.pipeline.SimulatedScan;
import org.ellipsa.render.SliceView;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Plane;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SignalSliceTest {
  private static final int SIDE = 90;
  private static final int WHITE = 0xffffffff;

  /** Stored from the right to the left, with the slices stacked from front to back. */
  private static final Grid GRID =
      new Grid(9, 9, 9, new double[] {-2, 0, 0, 8, 0, 0, -2, 8, 0, 2, 0, -8});

  private static final TensorField FIELD = SimulatedScan.bundles(GRID);

  @ParameterizedTest
  @EnumSource
  void everyEdgeHasTheSideThatItsLetterNames(Plane plane) {
    for (boolean radiological : new boolean[] {true, false}) {
      SliceView view = SliceView.of(FIELD).withPlane(plane).withRadiological(radiological);
      int nearLeft = SIDE * (SIDE / 2) + SIDE / 4;
      int nearTop = SIDE * (SIDE / 4) + SIDE / 2;

      assertThat(draw(brightOn(view.edges().left()), view)[nearLeft]).isEqualTo(WHITE);
      assertThat(draw(brightOn(view.edges().right()), view)[nearLeft]).isEqualTo(SignalSlice.BLACK);
      assertThat(draw(brightOn(view.edges().top()), view)[nearTop]).isEqualTo(WHITE);
      assertThat(draw(brightOn(view.edges().bottom()), view)[nearTop]).isEqualTo(SignalSlice.BLACK);
    }
  }

  @Test
  void tissueWithNoSignalIsMarkedAndNeverPassesForDark() {
    float[] signals = new float[GRID.voxelCount()];
    SliceView view = SliceView.of(FIELD).withZoom(0.8);
    assertThat(draw(signals, view)).containsOnly(SignalSlice.BLACK, SignalSlice.OUTLINE);

    Arrays.fill(signals, Float.NaN);
    assertThat(draw(signals, view)).contains(SignalSlice.LEFT_OUT);
  }

  private static int[] draw(float[] signals, SliceView view) {
    return SignalSlice.draw(
        SignalSlice.greys(signals, 1, FIELD.foreground()), FIELD.foreground(), view, SIDE, SIDE);
  }

  /** An image that is bright in one half of the head. */
  private static float[] brightOn(String side) {
    int axis = "RASLPI".indexOf(side) % 3;
    int sign = "RAS".contains(side) ? 1 : -1;
    float[] signals = new float[GRID.voxelCount()];
    IntStream.range(0, signals.length)
        .filter(voxel -> sign * place(voxel)[axis] > 0)
        .forEach(voxel -> signals[voxel] = 1);
    return signals;
  }

  private static double[] place(int voxel) {
    return GRID.toScanner(
        GRID.coordinate(voxel, 0), GRID.coordinate(voxel, 1), GRID.coordinate(voxel, 2));
  }
}
