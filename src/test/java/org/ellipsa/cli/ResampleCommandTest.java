package org.ellipsa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ellipsa.cli.RegisteredFiles.scalars;
import static org.ellipsa.cli.RegisteredFiles.tensors;
import static org.ellipsa.cli.RegisteredFiles.write;
import static org.ellipsa.cli.Run.ellipsa;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import org.ellipsa.register.Heads;
import org.ellipsa.scan.History;
import org.ellipsa.space.Affine;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.space.Tensors;
import org.ellipsa.volume.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@SuppressWarnings("NullAway.Init") // JUnit fills the field
class ResampleCommandTest {
  private static final Grid GRID = Grid.aligned(16, 16, 16, 2, 2, 2);

  @TempDir Path folder;

  @Test
  void labelsStayLabelsAndAnImageOfWholeNumbersIsInterpolated() throws IOException {
    Path like = image("like.nii", Tensors.OBLIQUE, voxel -> 0);
    Path labels = image("labels.nii", GRID, voxel -> 1000 + 7 * (voxel / 4));
    Path out = folder.resolve("out.nii.gz");
    assertThat(ellipsa("resample", labels, out, "--like", like).err()).contains("for labels,");
    ScalarImage moved = scalars(out);
    assertThat(moved.grid().matches(Tensors.OBLIQUE)).isTrue();
    for (float label : moved.values()) {
      assertThat((label - 1000) % 7).isZero();
    }

    Random random = new Random(1);
    Path t1 = image("t1.nii", GRID, voxel -> random.nextInt(200));
    ellipsa("resample", t1, out, "--like", like, "--force");
    assertThat(scalars(out).looksLikeLabels()).isFalse();
    assertThat(scalars(out).value(0) % 1).isNotZero();
    ellipsa("resample", t1, out, "--like", like, "--force", "--interpolation", "nearest");
    assertThat(scalars(out).value(0) % 1).isZero();
  }

  @Test
  void theHistoryIsCarriedForwardForTensorsAndForMaps() throws IOException {
    Path noisy = write(folder.resolve("in.nrrd"), new Heads(1).tensors(GRID, Affine.IDENTITY));
    Path clean = folder.resolve("clean.nii");
    ellipsa("denoise", noisy, clean, "--method", "euclidean", "--iterations", "1", "--kappa", "1");
    Path like = image("like.nii", Tensors.OBLIQUE, voxel -> 0);
    Path out = folder.resolve("out.mif");
    ellipsa("resample", clean, out, "--like", like, "--method", "log-euclidean");
    History history = tensors(out).history();
    assertThat(history.isFiltered()).isTrue();
    assertThat(history.last("resample").orElseThrow().settings())
        .containsEntry("method", "log-euclidean");

    ellipsa("maps", clean, folder.resolve("map"));
    ellipsa("resample", folder.resolve("map_FA.nii.gz"), folder.resolve("fa.nii"), "--like", like);
    assertThat(Files.readString(folder.resolve("fa.json"))).contains("\"denoise\"", "\"resample\"");
  }

  @Test
  void anImageOutOfViewOrAnInputAsOutputIsRefused() throws IOException {
    Path in = image("in.nii", GRID, voxel -> 0.5);
    Path far = image("far.nii", Affine.shift(new double[] {99, 0, 0}).movedGrid(GRID), voxel -> 0);
    Path out = folder.resolve("out.nii");
    Run outside = ellipsa("resample", in, out, "--like", far);
    assertThat(outside.status()).isEqualTo(1);
    assertThat(outside.err()).contains("wholly outside", "ellipsa register");
    assertThat(out).doesNotExist();

    assertThat(ellipsa("resample", in, far, "--like", far, "--force").status()).isEqualTo(1);
    assertThat(ellipsa("resample", in, out, "--like", in, "--method", "split").status())
        .isEqualTo(2);
    assertThat(ellipsa("resample", in, out, "--like", in, "--inverse").status()).isEqualTo(2);
  }

  private Path image(String name, Grid grid, IntToDoubleFunction value) throws IOException {
    float[] values = new float[grid.voxelCount()];
    for (int voxel = 0; voxel < values.length; voxel++) {
      values[voxel] = (float) value.applyAsDouble(voxel);
    }
    return write(folder.resolve(name), new ScalarImage(grid, values));
  }
}
