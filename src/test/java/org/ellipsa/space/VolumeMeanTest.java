package org.ellipsa.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class VolumeMeanTest {
  private static final Grid GRID = Grid.aligned(20, 20, 17, 2, 2, 2);
  private static final double[] WEIGHTS = {1, 2, 3};

  private final Random random = new Random(3);
  private final List<TensorField> volumes =
      Stream.generate(() -> Tensors.field(GRID, place -> tensor())).limit(3).toList();

  @ParameterizedTest
  @EnumSource
  void eachVoxelIsTheMeanOfItsTensors(TensorMean method) {
    TensorField mean =
        new VolumeMean(GRID, method, WEIGHTS, new Workers(2)).of(volumes::get, Progress.NONE);
    for (int voxel : new int[] {0, 2047, 2048, GRID.voxelCount() - 1}) {
      List<double[]> terms = volumes.stream().map(each -> Tensors.at(each, voxel)).toList();
      assertThat(Tensors.at(mean, voxel)).containsExactly(method.of(terms, WEIGHTS), within(1e-6));
    }
  }

  @Test
  void littleMemoryCostsMoreReadingAndChangesNoBit() {
    TensorField whole =
        new VolumeMean(GRID, TensorMean.SPLIT, WEIGHTS, new Workers(2))
            .of(volumes::get, Progress.NONE);
    List<Integer> reads = new ArrayList<>();
    List<Double> reports = new ArrayList<>();
    TensorField inParts =
        new VolumeMean(GRID, TensorMean.SPLIT, WEIGHTS, new Workers(1), 200_000)
            .of(
                index -> {
                  reads.add(index);
                  return volumes.get(index);
                },
                reports::add);
    assertThat(reads).containsExactly(0, 1, 2, 0, 1, 2);
    assertThat(reports).allMatch(share -> share >= 0 && share <= 1);
    for (int component = 0; component < TensorField.COMPONENTS; component++) {
      assertThat(inParts.plane(component)).isEqualTo(whole.plane(component));
    }
  }

  @Test
  void backgroundTakesNoPartAndHalfOfTheWeightMakesForeground() {
    double[] tensor = tensor();
    List<TensorField> ragged =
        Stream.of(10, 0, -10)
            .map(edge -> Tensors.field(GRID, place -> place.x() < edge ? tensor : new double[6]))
            .toList();
    TensorField mean =
        new VolumeMean(GRID, TensorMean.EUCLIDEAN, WEIGHTS, new Workers(1))
            .of(ragged::get, Progress.NONE);
    assertThat(mean.foreground().voxels()).isEqualTo(ragged.get(1).foreground().voxels());
    assertThat(Tensors.at(mean, 9)).containsExactly(tensor, within(1e-6));
  }

  @Test
  void anotherGridIsRefused() {
    VolumeMean mean = new VolumeMean(Tensors.OBLIQUE, TensorMean.SPLIT, WEIGHTS, new Workers(1));
    assertThatIllegalArgumentException().isThrownBy(() -> mean.of(volumes::get, Progress.NONE));
  }

  private double[] tensor() {
    return Tensors.of(Tensors.axes(random, 0.5), Tensors.eigenvalues(random));
  }
}
