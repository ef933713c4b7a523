package org.ellipsa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ellipsa.cli.Run.ellipsa;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.correct.Corrections;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TestData;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Scans of several series, from files to results, on a phantom whose distortion is known. */
class SeveralSeriesTest {
  private static final Workers ONE = new Workers(1);

  @TempDir static Path phantom;
  @TempDir Path folder;

  private static DiffusionImages first;

  @BeforeAll
  static void simulate() throws IOException {
    assertThat(
            ellipsa("phantom", phantom.resolve("p.nii"), "--pair", "--voxel", 5, "--snr", 30)
                .status())
        .isZero();
    first = images(phantom.resolve("p_PA.nii.gz"));
  }

  private static DiffusionImages images(Path file) throws IOException {
    return Scan.inspect(ScanRequest.of(file), ONE, Progress.NONE).images().orElseThrow();
  }

  private static float[] volume(Path file) throws IOException {
    return ImageFiles.read(file, Progress.NONE).samples().volumes()[0];
  }

  private Path copy(String polarity, String stem) throws IOException {
    Files.createDirectories(folder.resolve(stem).getParent());
    for (String extension : List.of(".bval", ".bvec", ".json", ".nii.gz")) {
      Files.copy(phantom.resolve("p_" + polarity + extension), folder.resolve(stem + extension));
    }
    return folder.resolve(stem + ".nii.gz");
  }

  private Path part(String name, int from, int to) throws IOException {
    DiffusionImages part = first.only(IntStream.range(from, to).toArray());
    float[][] volumes =
        IntStream.range(0, part.count()).mapToObj(part::image).toArray(float[][]::new);
    ImageWriter.writeDiffusion(
        part.grid(), volumes, part.table(), folder.resolve(name), false, ONE);
    return folder.resolve(name);
  }

  /**
   * The share of the true displacement's power that a written one leaves unexplained, in the brain.
   */
  private static double unexplained(Path written) throws IOException {
    float[] found = volume(written);
    float[] truth = volume(phantom.resolve("p_distortion.nii.gz"));
    float[] inside = volume(phantom.resolve("p_truth.nii"));
    int[] brain = IntStream.range(0, truth.length).filter(voxel -> inside[voxel] != 0).toArray();
    return Arrays.stream(brain).mapToDouble(voxel -> Math.pow(found[voxel] - truth[voxel], 2)).sum()
        / Arrays.stream(brain).mapToDouble(voxel -> Math.pow(truth[voxel], 2)).sum();
  }

  @Test
  void aLoneImageWithoutTableOrJsonMeasuresTheDistortion() throws IOException {
    Path lone = folder.resolve("b0.nii");
    ImageWriter.write(
        first.grid(), new float[][] {volume(phantom.resolve("p_AP.nii.gz"))}, lone, false, ONE);
    Run run =
        ellipsa(
            "fit",
            phantom.resolve("p_PA.nii.gz"),
            folder.resolve("t.nii"),
            "--reversed",
            lone,
            "--write-distortion",
            folder.resolve("u.nii"));

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(unexplained(folder.resolve("u.nii"))).isLessThan(0.25);
    assertThat(folder.resolve("t.json"))
        .content()
        .contains("\"susceptibility\"", "\"role\": \"reversed\"", "b0.nii");
  }

  @Test
  void joinedSeriesAreWrittenWithTheirMotion() throws IOException {
    Run run =
        ellipsa(
            "fit",
            phantom.resolve("p_PA.nii.gz"),
            folder.resolve("t.nii"),
            "--with",
            phantom.resolve("p_AP.nii.gz"),
            "--corrections",
            "motion,susceptibility",
            "--write-dwi",
            folder.resolve("all.nii"),
            "--write-motion",
            folder.resolve("m.tsv"));

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(images(folder.resolve("all.nii")).count()).isEqualTo(2 * first.count());
    List<String> rows = Files.readAllLines(folder.resolve("m.tsv"));
    assertThat(rows).hasSize(1 + 2 * first.count());
    assertThat(rows.get(first.count())).contains("p_PA.nii.gz");
    assertThat(rows.get(first.count() + 1)).contains("p_AP.nii.gz");
  }

  @Test
  void correctedImagesAreNotUndistortedAgain() {
    Path images = folder.resolve("corrected.nii");
    Path reversed = phantom.resolve("p_AP.nii.gz");
    ellipsa(
        "fit",
        phantom.resolve("p_PA.nii.gz"),
        folder.resolve("t.nii"),
        "--reversed",
        reversed,
        "--write-dwi",
        images);

    assertThat(ellipsa("fit", images, folder.resolve("again.nii"), "--reversed", reversed).err())
        .contains("already corrected for susceptibility");
    Run info = ellipsa("info", images, "--methods", "--corrections", "susceptibility");
    assertThat(info.out()).contains("corrected for susceptibility distortion");
    assertThat(info.err()).doesNotContain("remains");
  }

  @Test
  void aBidsPartnerIsFoundAndSparedButNotByAPlainFit() throws IOException {
    Path scan = copy("PA", "sub-1/dwi/sub-1_dir-PA_dwi");
    Path partner = copy("AP", "sub-1/fmap/sub-1_dir-AP_epi");

    Run corrected =
        ellipsa(
            "fit",
            scan,
            folder.resolve("a.nii"),
            "--corrections",
            "susceptibility",
            "--write-distortion",
            folder.resolve("u.nii"));
    assertThat(corrected.err()).contains("sub-1_dir-AP_epi.nii.gz has the opposite phase encoding");
    assertThat(unexplained(folder.resolve("u.nii"))).isLessThan(0.25);
    assertThat(ellipsa("fit", scan, folder.resolve("b.nii")).err()).doesNotContain("epi");
    assertThat(ellipsa("denoise", scan, partner, "--force").err()).contains("never replaced");
  }

  @Test
  void aNamesakeOfTheSamePolarityIsNoPartner() throws IOException {
    Path scan = copy("PA", "sub-1_dir-PA_dwi");
    part("sub-1_dir-AP_dwi.nii", 0, first.count());
    Run run =
        ellipsa(
            "fit",
            scan,
            folder.resolve("t.nii"),
            "--corrections",
            "susceptibility",
            "--write-distortion",
            folder.resolve("u.nii"));

    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains("has no measured distortion");
    assertThat(folder.resolve("t.nii")).doesNotExist();
  }

  @Test
  void aSeriesOfItsOwnMayHoldTheUnweightedImage() throws IOException {
    Path whole = part("whole.nii", 0, first.count());
    Path unweighted = part("b0.nii", 0, 1);
    Path weighted = part("weighted.nii", 1, first.count());
    ellipsa("fit", whole, folder.resolve("a.nii"));

    assertThat(ellipsa("fit", weighted, folder.resolve("b.nii")).err())
        .contains("needs a b = 0 image");
    assertThat(ellipsa("fit", weighted, folder.resolve("b.nii"), "--with", unweighted).status())
        .isZero();
    assertThat(ellipsa("fit", unweighted, folder.resolve("c.nii"), "--with", weighted).status())
        .isZero();
    assertThat(folder.resolve("b.nii")).hasSameBinaryContentAs(folder.resolve("a.nii"));
    assertThat(folder.resolve("c.nii")).hasSameBinaryContentAs(folder.resolve("a.nii"));

    Files.writeString(folder.resolve("b0.json"), "{\"EchoTime\": 0.05}");
    Files.writeString(folder.resolve("weighted.json"), "{\"EchoTime\": 0.08}");
    assertThat(ellipsa("fit", weighted, folder.resolve("d.nii"), "--with", unweighted).err())
        .contains("another echo time", "usable with care");
  }

  @Test
  void whatCannotBeAFurtherSeriesGetsOneSentence() {
    Path scan = phantom.resolve("p_PA.nii.gz");
    Path out = folder.resolve("t.nii");

    assertThat(ellipsa("fit", scan, out, "--with", scan).err())
        .contains("holds the same images as the first series");
    assertThat(ellipsa("fit", scan, out, "--reversed", phantom.resolve("p.nii")).err())
        .contains("p.nii holds tensors");
    assertThat(ellipsa("denoise", phantom.resolve("p.nii"), out, "--with", scan).err())
        .contains("p.nii holds tensors");
    assertThat(ellipsa("fit", scan, out, "--with", folder.resolve("absent.nii")).err())
        .contains("absent.nii does not exist");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aScannersPairOpensAsOneScanOrCorrectsTheChosenSeries() throws IOException {
    Path dicom = TestData.path("dicom");
    Scan both = Scan.inspect(ScanRequest.of(dicom), ONE, Progress.NONE);
    ScanRequest nine =
        ScanRequest.of(dicom)
            .withOptions(ReadOptions.automatic().withSeries("9"))
            .withCorrections(Corrections.AUTO);

    assertThat(both.resolvedRequest().words()).containsExactly("--series", "6", "--with", "9");
    assertThat(Scan.inspect(nine, ONE, Progress.NONE).resolvedRequest().reversed())
        .containsExactly("6");
  }
}
