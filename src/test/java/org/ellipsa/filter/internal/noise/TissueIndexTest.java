package org.ellipsa.filter.internal.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.ellipsa.volume.Grid;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TissueIndexTest {
  @ParameterizedTest
  @CsvSource({"145, 174, 145", "40, 40, 40", "512, 512, 1", "20, 20, 20"})
  void samplesAnyVolumeEvenly(int nx, int ny, int nz) {
    Grid grid = Grid.aligned(nx, ny, nz, 1, 1, 1);
    int[] sample =
        new TissueIndex(grid, IntStream.range(0, grid.voxelCount()).toArray()).sample(12_000);
    assertThat(sample.length).isCloseTo(Math.min(12_000, grid.voxelCount()), withinPercentage(20));
    long central =
        Arrays.stream(sample)
            .filter(voxel -> (grid.coordinate(voxel, 0) * 4 / nx + 1) / 2 == 1)
            .count();
    assertThat(central).isCloseTo(sample.length / 2, withinPercentage(15));
  }
}
