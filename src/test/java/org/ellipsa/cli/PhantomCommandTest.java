package org.ellipsa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ellipsa.dwi.Acquisition;
import org.ellipsa.dwi.Phantom;
import org.ellipsa.internal.fault.Samples;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.Sidecar;
import org.ellipsa.io.TensorReader;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PhantomCommandTest {
  @TempDir Path folder;

  @Test
  void writesTheScanThatItsOptionsDescribe() throws IOException {
    Path out = folder.resolve("brain.nii.gz");
    Run run =
        Run.ellipsa(
            "phantom",
            out,
            "--voxel=6,7,8",
            "--snr=30",
            "--b-value=700",
            "--directions=9",
            "--seed=4",
            "--zero-fill",
            "--dwi");
    assertThat(run.status()).as(run.err()).isZero();
    Phantom expected = scan(new Acquisition(6, 7, 8, 30, 700, 9, 4, true));
    assertSame(out, expected.noisy(), 1e-5);
    assertSame(folder.resolve("brain_truth.nii.gz"), expected.truth(), 1e-5);
    assertThat(Files.readString(folder.resolve("brain_dwi.bval")).split(" ")).hasSize(10);
    assertThat(Sidecar.of(out).orElseThrow().settings()).containsEntry("seed", "4");
  }

  @Test
  void aPairComesWithItsHeadersAndItsTrueDisplacement() throws IOException {
    Run run = Run.ellipsa("phantom", folder.resolve("brain.nii"), "--voxel=8", "--pair");
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(folder.resolve("brain_PA.json")).content().contains("\"j\"", "TotalReadoutTime");
    assertThat(folder.resolve("brain_AP.json")).content().contains("\"j-\"");
    assertThat(folder.resolve("brain_AP.bvec"))
        .hasSameTextualContentAs(folder.resolve("brain_PA.bvec"));
    assertThat(folder.resolve("brain_distortion.nii.gz")).isNotEmptyFile();
  }

  @Test
  void theSampleIsTheDefaultPhantomInUnderThreeMegabytes() throws IOException {
    Phantom expected = scan(Acquisition.SAMPLE);
    // Half the step that --compact rounds to.
    assertSame(Samples.sample(), expected.noisy(), 0.004);
    assertSame(Samples.sampleTruth(), expected.truth(), 0.004);
    assertThat(Files.size(Samples.sample()) + Files.size(Samples.sampleTruth()))
        .isLessThan(3_000_000);
  }

  @Test
  void anExistingTruthStopsEverything() throws IOException {
    Path truth = Files.writeString(folder.resolve("brain_truth.nii"), "mine");
    Run run = Run.ellipsa("phantom", folder.resolve("brain.nii"));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("brain_truth.nii", "--force");
    assertThat(truth).hasContent("mine");
    assertThat(folder.resolve("brain.nii")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--voxel=2,5 | one size or three",
        "--voxel=0 | voxel size",
        "--snr=NaN | SNR",
        "--snr=Infinity | SNR",
        "--b-value=1 | b-value",
        "--directions=5 | directions"
      })
  void impossibleOptionsAreWrongUsage(String option, String complaint) {
    Run run = Run.ellipsa("phantom", folder.resolve("brain.nii"), option);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(complaint);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aScanTooLargeForMemoryIsRefusedAtOnce() {
    Run run =
        Run.ellipsa(
            "phantom",
            folder.resolve("brain.nii"),
            "--voxel=0.8",
            "--directions=256",
            "--zero-fill");
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("MB of memory");
  }

  private static Phantom scan(Acquisition acquisition) {
    return Phantom.scan(acquisition, Workers.available(), Progress.NONE);
  }

  private static void assertSame(Path file, TensorField expected, double tolerance)
      throws IOException {
    TensorField found =
        TensorReader.read(file, ReadOptions.automatic(), Workers.available(), Progress.NONE)
            .field();
    Errors errors = Errors.of(found, expected);
    assertThat(errors.faRmse()).isLessThan(tolerance);
    assertThat(errors.mdRmse()).isLessThan(tolerance);
    assertThat(errors.angleDegrees()).isLessThan(Math.toDegrees(2 * tolerance));
  }
}
