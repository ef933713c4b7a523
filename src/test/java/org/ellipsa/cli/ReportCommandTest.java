package org.ellipsa.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.ellipsa.cli.Run.ellipsa;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.text.PDFTextStripper;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.io.internal.dicom.SyntheticDicom;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.released.Released;
import org.ellipsa.space.Roi;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A report's text is read back, and held against the other commands. */
class ReportCommandTest {
  @TempDir Path folder;

  private static String text(Path pdf) throws IOException {
    try (PDDocument document = Loader.loadPDF(pdf.toFile())) {
      return new PDFTextStripper().getText(document).replaceAll("\\s+", " ");
    }
  }

  private static String run(String... command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(said).isZero();
    return said;
  }

  private static boolean isInstalled(String program) {
    return Stream.of(System.getenv("PATH").split(":", -1))
        .anyMatch(place -> Files.isExecutable(Path.of(place, program)));
  }

  @Test
  void itHasTheVerdictTheEstimatesOfRegionsAndNamesInAnyScript() throws IOException {
    Path scan = Released.MOVED_SCAN;
    Grid grid = ImageFiles.header(scan).grid();
    float[] labels = new float[grid.voxelCount()];
    Roi.ball(grid, grid.index(10, 17, 17), 12).voxels().forEach(voxel -> labels[voxel] = 1);
    ImageWriter.write(
        grid, new float[][] {labels}, folder.resolve("labels.nii"), false, new Workers(1));
    Path names = Files.writeString(folder.resolve("lut.txt"), "1 内包-Ωμέγα-𠮷 1 2 3 0\n");
    Path bundle = folder.resolve("חבילה (a).tck");
    ellipsa("track", scan, bundle, "--seed", folder.resolve("labels.nii"), "--seeds", 50);
    Run run =
        ellipsa(
            "report",
            scan,
            folder.resolve("r.pdf"),
            "--labels",
            folder.resolve("labels.nii"),
            "--lut",
            names,
            "--tracts",
            bundle);
    List<List<String>> table =
        ellipsa(
                "regions",
                scan,
                "--labels",
                folder.resolve("labels.nii"),
                "--estimate",
                "--corrections",
                "auto")
            .out()
            .lines()
            .map(line -> List.of(line.split(",", -1)))
            .toList();
    double estimate = Double.parseDouble(table.get(1).get(table.get(0).indexOf("FA_estimate")));

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(text(folder.resolve("r.pdf")))
        .contains(
            "The scan is usable",
            "head motion",
            "Before and after",
            "Along ",
            "חבילה",
            "Linear Algebra Appl 2013",
            "research software, not a medical device")
        .containsPattern("内包-Ωμέγα-𠮷 " + String.format(Locale.ROOT, "%.3f ± ", estimate));
  }

  @Test
  void aResultIsNotFilteredAgainAndTheSameReportHasTheSameBytes() throws IOException {
    Path result = Released.V1_1_0.file("study/out/b/dwi_tensor.nii.gz");
    ellipsa("report", result, folder.resolve("a.pdf"));
    ellipsa("report", result, folder.resolve("b.pdf"));

    assertThat(text(folder.resolve("a.pdf")))
        .containsOnlyOnce("were denoised by")
        .contains("Tensors alone give no estimate");
    assertThat(folder.resolve("b.pdf")).hasSameBinaryContentAs(folder.resolve("a.pdf"));
  }

  @Test
  void itIsFiledUnderTheScansPatientButDoesNotNameThem() throws IOException, InterruptedException {
    assumeTrue(
        SyntheticDicom.canBeConverted() && isInstalled("pdf2dcm") && isInstalled("dciodvfy"));
    Path scan = Files.createDirectory(folder.resolve("scan"));
    SyntheticDicom.original(4, 12).write(scan);
    Path object = folder.resolve("r.dcm");
    Run run = ellipsa("report", scan, folder.resolve("r.pdf"), "--dicom", object);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.err() + text(folder.resolve("r.pdf")))
        .doesNotContain(SyntheticDicom.NAME, SyntheticDicom.ID);
    assertThat(run("dciodvfy", object.toString())).doesNotContain("Error");
    String source = ImagePaths.entries(scan).get(0).toString();
    for (String attribute : List.of("PatientName", "PatientID", "StudyInstanceUID")) {
      assertThat(run("dcmdump", "+P", attribute, object.toString()))
          .isNotEmpty()
          .isEqualTo(run("dcmdump", "+P", attribute, source));
    }
  }

  @Test
  void whatCannotBeWrittenLeavesNoFile() {
    Path tensors = Released.V1_1_0.file("study/in/a/tensors.nii.gz");

    assertThat(ellipsa("report", tensors, folder.resolve("r.txt")).err())
        .contains("end it in .pdf");
    assertThat(
            ellipsa("report", tensors, folder.resolve("r.pdf"), "--dicom", folder.resolve("r.dcm"))
                .status())
        .isEqualTo(1);
    assertThat(ellipsa("report", "day.ellipsa", folder.resolve("r.pdf"), "--method", "split").err())
        .contains("leave out --method");
    assertThat(folder).isEmptyDirectory();
  }
}
