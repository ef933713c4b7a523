package org.ellipsa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ellipsa.io.Fixtures;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No file that a command reads is ever replaced, even with --force. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "symbolic links need a privilege")
class InputsAreKeptTest {
  @TempDir static Path folder;

  @BeforeAll
  static void saveInputs() throws IOException {
    TensorField field = Fixtures.SMALL;
    Fixtures.saveScan(field, folder);
    Path in = Fixtures.save(field, folder.resolve("in.nii"));
    float[] ones = new float[field.grid().voxelCount()];
    Arrays.fill(ones, 1);
    Path mask = folder.resolve("mask.nii.gz");
    ImageWriter.write(field.grid(), new float[][] {ones}, mask, false, Fixtures.WORKERS);
    Files.copy(mask, folder.resolve("m_FA.nii.gz"));
    Files.copy(mask, folder.resolve("n_noise.nii.gz"));
    Files.writeString(
        folder.resolve("p.json"),
        "{\"format\": \"ellipsa-preset\", \"version\": 1, \"settings\": {\"method\": \"split\"}}");
    assertThat(run("convert in.nii y.nii").status()).isZero();
    assertThat(run("denoise in.nii earlier.nii --method split").status()).isZero();
    Files.createSymbolicLink(folder.resolve("soft.nii"), in);
    Files.createLink(folder.resolve("hard.nii.gz"), mask);
    Files.createSymbolicLink(folder.resolve("again.d"), folder);
    Files.createSymbolicLink(folder.resolve("table.nii"), folder.resolve("dwi.bvec"));
  }

  /** A word with a dot is a file of the folder. */
  private static Run run(String line) {
    return Run.ellipsa(
        Stream.of((line + " --force").split(" "))
            .map(word -> word.contains(".") ? folder.resolve(word) : word)
            .toArray());
  }

  private static Map<Path, String> contents() throws IOException {
    Map<Path, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        contents.put(file, Arrays.toString(Files.readAllBytes(file)));
      }
    }
    return contents;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "denoise in.nii mask.nii.gz --mask mask.nii.gz",
        "denoise in.nii hard.nii.gz --mask mask.nii.gz",
        "denoise in.nii soft.nii",
        "denoise soft.nii in.nii",
        "denoise in.nii again.d/in.nii",
        "denoise in.nii earlier.nii --preset earlier.json",
        "convert in.nii in.nii",
        "convert in.nii mask.nii.gz --mask again.d/mask.nii.gz",
        "fit dwi.nii dwi.nii",
        "fit dwi.nii table.nii",
        "fit dwi.nii out.nii --corrections auto --write-dwi dwi.nii.gz",
        "maps in.nii ./m --mask m_FA.nii.gz",
        "maps dwi.nii ./n --noise --mask n_noise.nii.gz"
      })
  void refusesAnOutputThatIsAnInput(String line) throws IOException {
    Map<Path, String> before = contents();
    Run run = run(line);
    assertThat(run.status()).isOne();
    assertThat(run.err()).contains("never replaced").hasLineCount(1);
    assertThat(contents()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "denoise in.nii p.nii --preset p.json",
        "denoise y.nii y.nii.gz --method split",
        "denoise in.nii earlier.nii.gz --preset earlier.json"
      })
  void putsASidecarBesideAnInputThatHasItsName(String line) throws IOException {
    Map<Path, String> before = contents();
    assertThat(run(line).status()).isZero();
    assertThat(contents()).containsAllEntriesOf(before);
    assertThat(folder.resolve(line.split(" ", -1)[2] + ".ellipsa.json")).exists();
  }
}
