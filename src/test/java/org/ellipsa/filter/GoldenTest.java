package org.ellipsa.filter;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.TensorReader;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.TestData;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the filters to independent implementations in double precision: on a small scene, that of
 * {@code golden/make_golden.py}, and on a block of a real brain, the one that comes with the scans.
 */
class GoldenTest {
  private static final Grid GRID = Grid.aligned(7, 6, 4, 2, 2.5, 3);

  static List<Arguments> cases() {
    String split = "split iterations=5 kappa-direction=0.3 kappa-axial=0.25 kappa-flat=0.5";
    return List.of(
        Arguments.of("split", split),
        Arguments.of("split-slices", split + " slices=axial conductance=exponential"),
        Arguments.of("affine", "affine iterations=5 kappa=0.5"),
        Arguments.of("log-euclidean", "log-euclidean iterations=5 kappa=0.5"),
        Arguments.of("euclidean", "euclidean iterations=5 kappa=0.5"));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void agreesInEveryVoxelOfAScene(String file, String settings) throws IOException {
    TensorField result = Fields.filter(scene("input"), settings);
    assertThat(Fields.worstDifference(result, scene(file))).isLessThan(1e-3);
  }

  @ParameterizedTest
  @MethodSource("cases")
  void agreesInEveryVoxelOfABrain(String file, String settings) throws IOException {
    TensorField result = Fields.filter(read("input"), settings);
    assertThat(Fields.worstDifference(result, read(file))).isLessThan(1e-3);
  }

  private static TensorField scene(String name) throws IOException {
    try (InputStream in = GoldenTest.class.getResourceAsStream("golden/" + name + ".txt")) {
      String[] numbers =
          new String(in.readAllBytes(), StandardCharsets.UTF_8).strip().split("\\s+", -1);
      float[][] planes = new float[6][GRID.voxelCount()];
      for (int i = 0; i < numbers.length; i++) {
        planes[i % 6][i / 6] = Float.parseFloat(numbers[i]) / 1000;
      }
      return new TensorField(GRID, planes);
    }
  }

  private static TensorField read(String name) throws IOException {
    return TensorReader.read(
            TestData.path("golden/" + name + ".nii.gz"),
            ReadOptions.automatic(),
            Workers.available(),
            Progress.NONE)
        .field();
  }
}
