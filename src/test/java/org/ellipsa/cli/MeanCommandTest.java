package org.ellipsa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ellipsa.cli.RegisteredFiles.tensors;
import static org.ellipsa.cli.RegisteredFiles.write;
import static org.ellipsa.cli.Run.ellipsa;
import static org.ellipsa.space.Tensors.OBLIQUE;

import java.io.IOException;
import java.nio.file.Path;
import org.ellipsa.scan.Result;
import org.ellipsa.space.Tensors;
import org.ellipsa.volume.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@SuppressWarnings("NullAway.Init") // JUnit fills the field
class MeanCommandTest {
  @TempDir Path folder;

  @Test
  void weightsTurnTheFibreByTheirShareWhateverTheVoxelOrder() throws IOException {
    Path first = fibres("a.nrrd", OBLIQUE, 0);
    Path second = fibres("b.nrrd", Tensors.reversed(OBLIQUE), 1.2);
    Path out = folder.resolve("mean.nrrd");
    Run run = ellipsa("mean", first, second, "--out", out, "--method", "split", "--weights", "3,1");
    assertThat(run.err()).contains("2 of 2");
    Result mean = tensors(out);
    assertThat(Tensors.at(mean.field(), 17)).containsExactly(fibre(0.3), within(1e-8));
    assertThat(mean.history().last("mean").orElseThrow().settings().toString())
        .contains("split", "a.nrrd", "b.nrrd");

    ellipsa("mean", "--weights", 1, 3, first, second, "--out", out, "--method", "split", "--force");
    assertThat(Tensors.at(tensors(out).field(), 17)).containsExactly(fibre(0.9), within(1e-8));
  }

  @Test
  void anotherGridGetsOneSentenceWithTheRemedy() throws IOException {
    Path out = folder.resolve("mean.nii");
    Path other = fibres("b.nrrd", Grid.aligned(9, 8, 7, 2, 2, 2), 0);
    Run run = ellipsa("mean", fibres("a.nrrd", OBLIQUE, 0), other, "--out", out);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err().lines().filter(line -> line.contains("b.nrrd")))
        .singleElement()
        .asString()
        .contains("another grid", "--register", "resample");
    assertThat(out).doesNotExist();
  }

  @Test
  void aMeanThatHoldsAFilteredInputSaysSo() throws IOException {
    Path plain = fibres("a.nrrd", OBLIQUE, 0);
    Path clean = folder.resolve("clean.nrrd");
    ellipsa("denoise", plain, clean, "--method", "euclidean", "--iterations", "1", "--kappa", "1");
    Path out = folder.resolve("mean.nrrd");
    assertThat(ellipsa("mean", plain, clean, "--out", out).err()).contains("not filtered alike");
    assertThat(tensors(out).history().isFiltered()).isTrue();
  }

  @Test
  void wrongUsageIsRefusedBeforeAnythingIsRead() {
    Path out = folder.resolve("mean.nii");
    assertThat(ellipsa("mean", "a.nii", "--out", out).status()).isEqualTo(2);
    for (String weights : new String[] {"1", "1,2,3", "0,0", "2,-1", "1,NaN"}) {
      assertThat(ellipsa("mean", "a.nii", "b.nii", "--out", out, "--weights", weights).status())
          .isEqualTo(2);
    }
  }

  private Path fibres(String name, Grid grid, double angle) throws IOException {
    return write(folder.resolve(name), Tensors.field(grid, place -> fibre(angle)));
  }

  private static double[] fibre(double angle) {
    return Tensors.of(Tensors.rotation(0, 0, angle), 1.7e-3, 0.4e-3, 0.3e-3);
  }
}
