package org.ellipsa.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.ellipsa.io.Sidecar;
import org.ellipsa.study.Scans;
import org.ellipsa.study.Summary;
import org.ellipsa.volume.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchCommandTest {
  @TempDir Path in;
  @TempDir Path out;

  @Test
  void appliesAPresetCarriesOnPastABadScanAndExitsWithOne() throws IOException {
    Files.writeString(in.resolve("a.nii"), "no image");
    Scans.write(in.resolve("b.nii"));
    Path preset =
        Files.writeString(
            in.resolve("preset.json"),
            """
            {"format": "ellipsa-preset", "version": 1, "settings": {"method": "split", "iterations": 3}}
            """);

    Run run = Run.ellipsa("batch", in, "--out", out, "--preset", preset, "--threads", 1);

    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("[1/2] a.nii: failed", "[2/2] b.nii: done", "1 failed");
    assertThat(run.out().strip()).isEqualTo(out.resolve("report.html").toString());
    assertThat(Sidecar.of(out.resolve("b.nii")).orElseThrow().settings())
        .containsEntry("method", "split")
        .containsEntry("iterations", "3");
  }

  @Test
  void aDryRunListsTheShardAndWritesNothing() throws IOException {
    Scans.write(in.resolve("a.nii"));
    Scans.write(in.resolve("b.nii"));

    Run run = Run.ellipsa("batch", in, "--out", out, "--dry-run", "--shard", "2/2");

    assertThat(run.out().lines())
        .containsExactly(in.resolve("b.nii") + "\t" + out.resolve("b.nii"));
    assertThat(out).isEmptyDirectory();
  }

  @Test
  void aDryRunTellsWhatWillBePassedOverOrFail() throws IOException {
    Scans.write(in.resolve("a.nii"));
    Files.writeString(in.resolve("b.nii"), "no image");
    Files.writeString(in.resolve("c.zip"), "an archive");

    Run run = Run.ellipsa("batch", in, "--out", out, "--dry-run");

    assertThat(run.err()).contains("Will fail: b.nii: b.nii ", "Passed over c.zip: ");
  }

  @Test
  void aPresetOfTheFirstReleaseMeansNoCorrectionsAndIsNeverReplaced() throws IOException {
    Scans.writeRaw(in.resolve("dwi.nii"), images -> {});
    Path preset =
        Files.writeString(
            in.resolve("preset.json"),
            """
            {"format": "ellipsa-preset", "version": 1, "settings": {"method": "euclidean"}}
            """);

    assertThat(Run.ellipsa("batch", in, "--out", out, "--preset", preset).status()).isZero();
    assertThat(Summary.column(out, "corrections").values()).containsExactly("none");

    Path sidecar = out.resolve("dwi_tensor.json");
    Run run = Run.ellipsa("batch", in, "--out", out, "--preset", sidecar, "--force");
    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("the preset, which is never replaced");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--shard=0/4",
        "--shard=5/4",
        "--shard=3",
        "--match=[",
        "--masks=a/b",
        "--lut=names.txt",
        "--own-labels=[",
        "--corrections=all"
      })
  void refusesWrongUsage(String option) {
    assertThat(Run.ellipsa("batch", in, "--out", out, option).status()).isEqualTo(2);
  }

  @Test
  void killedHalfWayItGoesOnAndEndsAsIfNeverStopped(@TempDir Path whole) throws Exception {
    List<String> names = List.of("a.nii", "b.nii", "c.nii", "d.nii", "e.nii", "f.nii", "g.nii");
    for (String name : names) {
      Scans.write(
          in.resolve(name), Scans.field(Grid.aligned(24, 24, 24, 2, 2, 2), 0.05, name.hashCode()));
    }
    String second = killAfterTheSecondScan();
    assertThat(out.resolve("report.html")).doesNotExist();
    FileTime written = Files.getLastModifiedTime(out.resolve(second));

    Run again = Run.ellipsa("batch", in, "--out", out, "--method", "euclidean");

    assertThat(again.status()).as(again.err()).isZero();
    assertThat(again.err()).contains("g.nii: done").doesNotContain(second + ": done");
    assertThat(Files.getLastModifiedTime(out.resolve(second))).isEqualTo(written);
    Run.ellipsa("batch", in, "--out", whole, "--method", "euclidean");
    for (String name : names) {
      assertThat(out.resolve(name)).hasSameBinaryContentAs(whole.resolve(name));
    }
    assertThat(out.resolve("summary.csv")).hasSameBinaryContentAs(whole.resolve("summary.csv"));
  }

  /** Returns its name: scans run side by side, and end in any order. */
  private String killAfterTheSecondScan() throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    // The same modules, so that both processes take the same arithmetic path.
    ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
        .filter(option -> option.startsWith("--add-modules") || option.startsWith("-Dellipsa."))
        .forEach(command::add);
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of("batch", in.toString(), "--out", out.toString(), "--method=euclidean"));
    Process study = new ProcessBuilder(command).redirectErrorStream(true).start();
    try (BufferedReader lines = study.inputReader(UTF_8)) {
      String second =
          lines.lines().filter(line -> line.startsWith("[2/7] ")).findFirst().orElseThrow();
      return second.substring("[2/7] ".length(), second.indexOf(':'));
    } finally {
      study.destroyForcibly().waitFor();
    }
  }
}
