package org.ellipsa.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.util.Random;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.TensorReader;
import org.ellipsa.released.Released;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.VoxelBox;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PreviewTest {
  private static Denoiser denoiser;
  private static Grid grid;

  /** A synthetic brain with one impossible tensor, which the guided filter replaces. */
  @BeforeAll
  static void readBrain() throws IOException {
    Workers workers = new Workers(2);
    TensorField brain =
        TensorReader.read(
                Released.V1_0_0.file("study/in/a/tensors.nii.gz"),
                ReadOptions.automatic(),
                workers,
                Progress.NONE)
            .field();
    grid = brain.grid();
    float[][] planes = new float[TensorField.COMPONENTS][];
    for (int component = 0; component < planes.length; component++) {
      planes[component] = brain.plane(component).clone();
    }
    planes[TensorField.XY][grid.index(grid.size(0) / 2, grid.size(1) / 2, grid.size(2) / 2)] = 1;
    denoiser = new Denoiser(brain.withPlanes(planes), workers);
  }

  @ParameterizedTest
  @CsvSource({
    "guided, strength, 0",
    "guided, strength, 0.4",
    "guided, strength, 1",
    "guided, strength, 2.3",
    "split, iterations, 4",
    "affine, iterations, 3",
    "affine, iterations, 0",
    "log-euclidean, iterations, 1",
    "euclidean, iterations, 40"
  })
  void aPreviewIsThatPartOfTheWholeResult(String method, String setting, String value) {
    Settings settings = Settings.of(Methods.named(method)).with(setting, value);
    TensorField whole = denoiser.run(settings, Progress.NONE).field();
    Random random = new Random(1);
    for (int trial = 0; trial < 25; trial++) {
      int[] first = new int[3];
      int[] last = new int[3];
      for (int axis = 0; axis < 3; axis++) {
        first[axis] = random.nextInt(grid.size(axis));
        last[axis] = axis == trial % 4 ? first[axis] : random.nextInt(first[axis], grid.size(axis));
      }
      TensorField part = denoiser.preview(settings, new VoxelBox(first, last), Progress.NONE);
      assertIsPartOf(whole, part);
    }
  }

  @Test
  void aBoxBeyondTheVolumeIsRefused() {
    VoxelBox box = new VoxelBox(new int[3], new int[] {0, 0, grid.size(2)});
    assertThatIllegalArgumentException()
        .isThrownBy(() -> denoiser.preview(Settings.of(Methods.standard()), box, Progress.NONE));
  }

  /** Voxels are paired by their places in the scanner. */
  private static void assertIsPartOf(TensorField whole, TensorField part) {
    Grid small = part.grid();
    float[][] expected = new float[TensorField.COMPONENTS][small.voxelCount()];
    for (int voxel = 0; voxel < small.voxelCount(); voxel++) {
      double[] place =
          small.toScanner(
              small.coordinate(voxel, 0), small.coordinate(voxel, 1), small.coordinate(voxel, 2));
      double[] at = grid.toVoxel(place[0], place[1], place[2]);
      int twin =
          grid.index((int) Math.round(at[0]), (int) Math.round(at[1]), (int) Math.round(at[2]));
      assertThat(part.foreground().contains(voxel)).isEqualTo(whole.foreground().contains(twin));
      for (int component = 0; component < expected.length; component++) {
        expected[component][voxel] = whole.plane(component)[twin];
      }
    }
    for (int component = 0; component < expected.length; component++) {
      assertThat(part.plane(component)).isEqualTo(expected[component]);
    }
  }
}
