package org.ellipsa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ellipsa.cli.Run.ellipsa;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ellipsa.correct.Corrections;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.Fixtures;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.io.Presets;
import org.ellipsa.io.Sidecar;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.TestData;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which corrections each command makes, on a scan with one dark slice. */
class CorrectionOptionsTest {
  private static final int DARK_IMAGE = 7;
  private static final int DARK_SLICE = 14;

  @TempDir static Path inputs;
  private static Path scan;
  @TempDir Path folder;

  @BeforeAll
  static void scanWithADarkSlice() throws IOException {
    ellipsa(
        "phantom", inputs.resolve("a.nii"), "--voxel", 5, "--snr", 30, "--directions", 20, "--dwi");
    DiffusionImages still = Fixtures.read(inputs.resolve("a_dwi.nii.gz")).images().orElseThrow();
    float[][] images = new float[still.count()][];
    Arrays.setAll(images, i -> still.image(i).clone());
    int area = still.grid().size(0) * still.grid().size(1);
    for (int voxel = DARK_SLICE * area; voxel < (DARK_SLICE + 1) * area; voxel++) {
      images[DARK_IMAGE][voxel] *= 0.3f;
    }
    scan = inputs.resolve("dark.nii");
    ImageWriter.writeDiffusion(still.grid(), images, still.table(), scan, false, Fixtures.WORKERS);
  }

  @Test
  void denoiseCorrectsUnaskedAndItsSidecarSaysWhatWasDone() throws IOException {
    JsonObject record = corrections(run("denoise", "out.nii"));

    assertThat(record.get("requested").getAsString()).isEqualTo("auto");
    assertThat(record.get("applied")).hasToString("[\"slices\"]");
    assertThat(record.get("slicesLeftOut")).hasToString("[{\"image\":8,\"slice\":14}]");
  }

  @Test
  void aPlainFitCorrectsNothingAndWarnsOfTheSlice() throws IOException {
    Path out = run("fit", "out.nii");

    assertThat(corrections(out).get("applied").getAsJsonArray()).isEmpty();
    assertThat(sidecar(out).get("warnings").toString()).contains("image 8", "--corrections");
    assertThat(ellipsa("info", scan, "--json").out()).contains("slice of image 8");
  }

  @Test
  void aSidecarAsAPresetRepeatsTheCorrections() throws IOException {
    Path first = run("denoise", "first.nii", "--corrections", "slices");

    Path again = run("denoise", "again.nii", "--preset", Sidecar.of(first).orElseThrow().path());

    assertThat(again).hasSameBinaryContentAs(first);
    assertThat(corrections(again).get("requested").getAsString()).isEqualTo("slices");
  }

  @Test
  void aPresetOfVersionOneMeansNoneUnlessTheFlagOverrulesIt() throws IOException {
    Path preset = folder.resolve("old.json");
    Files.writeString(
        preset,
        "{\"format\": \"ellipsa-preset\", \"version\": 1, \"settings\": {\"method\": \"split\"}}");

    Path plain = run("denoise", "plain.nii", "--preset", preset);
    Path flagged = run("denoise", "flagged.nii", "--preset", preset, "--corrections", "auto");

    assertThat(corrections(plain).get("requested").getAsString()).isEqualTo("none");
    assertThat(corrections(flagged).get("applied")).hasToString("[\"slices\"]");
  }

  @Test
  void aFigureRefusesPresetsThatDisagree() throws IOException {
    Settings split = Settings.of(Methods.named("split"));
    Path plain = folder.resolve("plain.json");
    Path automatic = folder.resolve("auto.json");
    Presets.write(split, plain, false);
    Presets.write(split, Corrections.AUTO, automatic, false);

    Run run =
        ellipsa(
            "render",
            scan,
            "--out",
            folder.resolve("a.png"),
            "--preset",
            plain,
            "--preset",
            automatic);

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("auto.json", "--corrections");
  }

  @Test
  void aPlainFitOfTheWrittenImagesGivesTheCorrectedTensors() throws IOException {
    Path images = folder.resolve("corrected.nii");
    Path direct = run("fit", "direct.nii", "--corrections", "auto", "--write-dwi", images);
    Path second = folder.resolve("second.nii");

    ellipsa("fit", images, second);

    TensorField expected = Fixtures.read(direct).field();
    assertThat(Errors.of(Fixtures.read(second).field(), expected).angleDegrees()).isLessThan(0.1);
  }

  @Test
  void theMotionOfARestlessHeadIsWrittenWithItsAxes() throws IOException {
    Path restless = TestData.path("restless/thick-slices/dwi.nii.gz");
    Path motion = folder.resolve("motion.tsv");

    Run run =
        ellipsa(
            "fit",
            restless,
            folder.resolve("out.nii"),
            "--corrections",
            "auto",
            "--write-motion",
            motion);

    assertThat(run.status()).as(run.err()).isZero();
    List<String> rows = Files.readAllLines(motion);
    int column = List.of(rows.get(0).split("\t")).indexOf("framewise_displacement");
    assertThat(rows.stream().skip(2).map(row -> Double.valueOf(row.split("\t", -1)[column])))
        .hasSize(12)
        .anyMatch(millimetres -> millimetres > 2);
    assertThat(folder.resolve("motion.tsv.json")).content().contains("RAS+");
  }

  @Test
  void nothingIsWrittenIfAnOutputCannotBe() {
    Path out = folder.resolve("out.nii");

    Run uncorrected = ellipsa("fit", scan, out, "--write-motion", folder.resolve("m.tsv"));
    Run twice = ellipsa("denoise", scan, out, "--write-dwi", out);
    Run input =
        ellipsa("denoise", scan, out, "--write-dwi", inputs.resolve("dark.nii.gz"), "--force");
    Run unknown = ellipsa("denoise", scan, out, "--corrections", "motion,topup");

    assertThat(uncorrected.err()).contains("add --corrections auto");
    assertThat(twice.err()).contains("named for two results");
    assertThat(input.err()).contains("dark.bval");
    assertThat(unknown.status()).isEqualTo(2);
    assertThat(folder).isEmptyDirectory();
  }

  private Path run(String command, String name, Object... flags) {
    Path out = folder.resolve(name);
    Object[] words = Arrays.copyOf(new Object[] {command, scan, out}, 3 + flags.length);
    System.arraycopy(flags, 0, words, 3, flags.length);
    Run run = ellipsa(words);
    assertThat(run.status()).as(run.err()).isZero();
    return out;
  }

  private static JsonObject sidecar(Path result) throws IOException {
    String text = Files.readString(Sidecar.of(result).orElseThrow().path());
    return JsonParser.parseString(text).getAsJsonObject();
  }

  private static JsonObject corrections(Path result) throws IOException {
    return sidecar(result).getAsJsonObject("corrections");
  }
}
