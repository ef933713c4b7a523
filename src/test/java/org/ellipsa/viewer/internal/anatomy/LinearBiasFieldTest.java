package org.ellipsa.viewer.internal.anatomy;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.volume.Grid;
import org.junit.jupiter.api.Test;

class LinearBiasFieldTest {
  @Test
  void aKnownSlopeIsFound() {
    Grid grid = Grid.aligned(20, 20, 20, 6, 6, 6);
    List<Vec3> places =
        IntStream.range(0, grid.voxelCount()).mapToObj(VoxelSpace.of(grid)::centreOf).toList();
    Vec3 slope = new Vec3(0.001, -0.004, 0);
    float[] values = new float[places.size()];
    IntStream.range(0, values.length)
        .forEach(i -> values[i] = (float) (300 * Math.exp(slope.dot(places.get(i)))));

    assertThat(
            LinearBiasField.of(new ScalarImage(grid, values), places).slope().minus(slope).length())
        .isLessThan(1e-5);
  }
}
