package org.ellipsa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ellipsa.cli.Run.ellipsa;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ellipsa.filter.Method;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.Presets;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EvaluateCommandTest {

  @TempDir static Path folder;
  private static Path scan;

  @BeforeAll
  static void simulate() {
    scan = head(16);
  }

  @Test
  void judgesEveryMethodOfACorrectedScan() {
    JsonObject json = json();

    assertThat(json.getAsJsonObject("gains").keySet())
        .containsExactlyElementsOf(Methods.all().stream().map(Method::name).toList());
    assertThat(json.getAsJsonObject("gains").get("guided").getAsDouble()).isGreaterThan(1.2);
    assertThat(json.get("corrections").getAsString()).isEqualTo("auto");
  }

  @Test
  void judgesOnlyWhatIsAskedFor() throws IOException {
    Path preset = folder.resolve("preset.json");
    Presets.write(Settings.of(Methods.named("split")).with("iterations", 0), preset, false);

    assertThat(json("--strength", 0).get("gains")).hasToString("{\"guided\":1.0}");
    assertThat(json("--preset", preset).get("gains")).hasToString("{\"split\":1.0}");
  }

  @Test
  void saysInWordsThatSettingsDoHarm() {
    Run run = ellipsa("evaluate", scan, "--method", "affine", "--iterations", 30, "--kappa", 3);

    assertThat(run.status()).isZero();
    assertThat(run.out()).contains("Does harm", "--method affine --iterations 30 --kappa 3");
  }

  @Test
  void tunedFlagsGiveTheGainThatWasPrintedWithThem() {
    String tuned =
        ellipsa("evaluate", scan, "--method", "euclidean", "--iterations", 25, "--tune").out();
    String flags = tuned.substring(tuned.indexOf("--method")).strip();
    Object[] again =
        Stream.concat(Stream.of("evaluate", scan), Stream.of(flags.split(" "))).toArray();

    assertThat(flags).contains("--iterations", "--kappa").doesNotContain("--iterations 25");
    assertThat(ellipsa(again).out()).isEqualTo(tuned);
  }

  @Test
  void refusesTensorsAndTooFewDirectionsWithTheReason() {
    Path tensors = folder.resolve("tensors.nii");
    ellipsa("fit", scan, tensors);

    List<Run> runs = List.of(ellipsa("evaluate", tensors), ellipsa("evaluate", head(6)));

    assertThat(runs).allSatisfy(run -> assertThat(run.status()).isOne());
    assertThat(runs).allSatisfy(run -> assertThat(run.out()).isEmpty());
    assertThat(runs.get(0).err()).contains("tensors.nii cannot be judged", "holds tensors");
    assertThat(runs.get(1).err()).contains("6_dwi.nii.gz cannot be judged", "too few directions");
  }

  private static JsonObject json(Object... flags) {
    Run run =
        ellipsa(Stream.concat(Stream.of("evaluate", scan, "--json"), Stream.of(flags)).toArray());
    assertThat(run.status()).as(run.err()).isZero();
    return JsonParser.parseString(run.out()).getAsJsonObject();
  }

  private static Path head(int directions) {
    Path tensors = folder.resolve(directions + ".nii");
    ellipsa("phantom", tensors, "--voxel", 8, "--snr", 12, "--directions", directions, "--dwi");
    return folder.resolve(directions + "_dwi.nii.gz");
  }
}
