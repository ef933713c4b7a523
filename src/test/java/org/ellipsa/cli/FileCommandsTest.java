package org.ellipsa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Fixtures;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.Sidecar;
import org.ellipsa.io.Target;
import org.ellipsa.io.TensorImage;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands info, convert, fit, maps and compare. */
class FileCommandsTest {
  private static final TensorField RINGS = Fixtures.RINGS;

  @TempDir Path folder;
  private Path in;

  @BeforeEach
  void saveInput() throws IOException {
    in = Fixtures.save(RINGS, folder.resolve("in.nii"));
  }

  private static JsonObject json(Run run) {
    assertThat(run.status()).as(run.err()).isZero();
    return JsonParser.parseString(run.out()).getAsJsonObject();
  }

  @Test
  void infoShowsEachChoiceWithItsEvidence() {
    Run run = Run.ellipsa("info", in);
    assertThat(run.err()).isEmpty();
    assertThat(run.out())
        .contains(
            "36×34×28",
            "stored LAS",
            "xx xy xz yy yz zz (confirmed)",
            "positive definite",
            "Fibres continue",
            "mm²/s (confirmed)",
            RINGS.foreground().count() + " voxels",
            "Noise");
  }

  @Test
  void infoPrintsJsonAloneOnStandardOutput() {
    Run run = Run.ellipsa("info", in, "--json", "--flip", "Y", "--unit", "mm2/s");
    JsonObject json = json(run);
    assertThat(json.get("version").getAsInt()).isEqualTo(1);
    assertThat(json.getAsJsonObject("frame").get("flip").getAsString()).isEqualTo("y");
    assertThat(json.getAsJsonObject("frame").get("basis").getAsString()).isEqualTo("given");
    assertThat(json.getAsJsonObject("voxels").get("foreground").getAsInt())
        .isEqualTo(RINGS.foreground().count());
    assertThat(json.getAsJsonObject("noise").get("relative").getAsDouble()).isBetween(0.05, 0.3);
    assertThat(run.err()).startsWith("Warning: ");
  }

  @Test
  void convertGoesRoundEveryTool() throws FileException {
    Path last = in;
    for (String target : List.of("mrtrix", "nrrd", "ants", "dipy", "fsl")) {
      Path out = folder.resolve(target + (target.equals("nrrd") ? ".nrrd" : ".nii"));
      assertThat(Run.ellipsa("convert", last, out, "--to", target)).isEqualTo(new Run(0, "", ""));
      last = out;
    }
    Fixtures.assertSame(Fixtures.read(last).field(), RINGS, 1e-8);
    assertThat(Run.ellipsa("convert", in, last).err()).contains("--force");
    assertThat(Run.ellipsa("convert", in, last, "--force").status()).isZero();
    assertThat(Run.ellipsa("convert", in, last, "--to", "afni").status()).isEqualTo(2);
  }

  @Test
  void fitWritesFslsConventionAndRefusesTensors() throws IOException {
    Path out = folder.resolve("out.nii");
    assertThat(Run.ellipsa("fit", in, out).err()).contains("already holds tensors");
    assertThat(out).doesNotExist();
    assertThat(Run.ellipsa("fit", Fixtures.saveScan(RINGS, folder), out).status()).isZero();
    TensorImage image = Fixtures.read(out);
    assertThat(image.convention()).isEqualTo(Target.FSL.convention());
    Fixtures.assertSame(image.field(), RINGS, 1e-8);
  }

  @Test
  void mapsWritesAllOrNone() throws IOException {
    Path taken = Files.writeString(folder.resolve("m_RGB.nii.gz"), "mine");
    assertThat(Run.ellipsa("maps", in, folder.resolve("m")).status()).isEqualTo(1);
    assertThat(folder.resolve("m_FA.nii.gz")).doesNotExist();
    Files.delete(taken);
    assertThat(Run.ellipsa("maps", in, folder.resolve("m")).status()).isZero();
    for (String map : List.of("FA", "MD", "AD", "RD", "MO", "V1", "RGB")) {
      Sidecar sidecar = Sidecar.of(folder.resolve("m_" + map + ".nii.gz")).orElseThrow();
      assertThat(sidecar.isMadeFrom(in, ReadOptions.automatic())).isTrue();
    }
  }

  @Test
  void mapsWritesTheNoiseThatWasPutIn() throws IOException {
    Path scan = Fixtures.saveScan(RINGS, folder);
    float[][] images = ImageFiles.read(scan, Progress.NONE).samples().volumes();
    Random random = new Random(1);
    for (float[] image : images) {
      for (int voxel : RINGS.foreground().voxels()) {
        image[voxel] += 9 * (float) random.nextGaussian();
      }
    }
    ImageWriter.write(RINGS.grid(), images, scan, true, Fixtures.WORKERS);
    assertThat(Run.ellipsa("maps", scan, folder.resolve("m"), "--noise").status()).isZero();
    float[] noise =
        ImageFiles.read(folder.resolve("m_noise.nii.gz"), Progress.NONE).samples().volumes()[0];
    assertThat(
            IntStream.of(RINGS.foreground().voxels())
                .mapToDouble(i -> noise[i])
                .average()
                .orElse(0))
        .isCloseTo(9, within(0.7));
  }

  @Test
  void mapsSaysWhyTensorsHaveNoNoiseMap() {
    Run run = Run.ellipsa("maps", in, folder.resolve("m"), "--noise");
    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("holds tensors", "--noise").hasLineCount(1);
    assertThat(folder.resolve("m_FA.nii.gz")).doesNotExist();
  }

  @Test
  void aWrongTableIsNeitherCorrectedForNorTakenForAGain() throws IOException {
    Path scan = Fixtures.saveScan(RINGS, folder);
    Files.writeString(folder.resolve("dwi.bval"), "0" + " 100".repeat(12));
    Run run = Run.ellipsa("fit", scan, folder.resolve("out.nii"), "--corrections", "auto");
    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("b-values cannot be right", "Nothing was corrected");
  }

  @Test
  void compareMeasuresAKnownDifference() throws IOException {
    Path needle = uniform("needle.nii", 2e-3f, 1e-3f);
    Path ball = uniform("ball.nii", 1e-3f, 1e-3f);
    JsonObject json = json(Run.ellipsa("compare", needle, ball, "--json"));
    assertThat(json.get("faRmse").getAsDouble()).isCloseTo(Math.sqrt(1.0 / 6), within(1e-6));
    assertThat(json.get("mdRmse").getAsDouble()).isCloseTo(1.0 / 3, within(1e-6));
    assertThat(json.get("angleDegrees").isJsonNull()).isTrue();
    assertThat(Run.ellipsa("compare", uniform("turned.nii", 1e-3f, 2e-3f), needle).out())
        .contains("90.00°");
    Run refused = Run.ellipsa("compare", needle, in);
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err()).contains("another grid");
  }

  private Path uniform(String name, float xx, float yy) throws IOException {
    float[][] planes = new float[6][27];
    Arrays.fill(planes[TensorField.XX], xx);
    Arrays.fill(planes[TensorField.YY], yy);
    Arrays.fill(planes[TensorField.ZZ], 1e-3f);
    return Fixtures.save(
        new TensorField(Grid.aligned(3, 3, 3, 2, 2, 2), planes), folder.resolve(name));
  }
}
