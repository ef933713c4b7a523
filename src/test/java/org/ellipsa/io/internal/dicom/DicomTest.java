package org.ellipsa.io.internal.dicom;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.ellipsa.io.internal.dicom.SyntheticDicom.FIBRE_LPS;
import static org.ellipsa.io.internal.dicom.SyntheticDicom.ID;
import static org.ellipsa.io.internal.dicom.SyntheticDicom.NAME;
import static org.ellipsa.io.internal.dicom.SyntheticDicom.original;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Provenance;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.Sidecar;
import org.ellipsa.io.TensorImage;
import org.ellipsa.io.TensorReader;
import org.ellipsa.io.TensorWriter;
import org.ellipsa.io.WriteOptions;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TestData;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the real dcm2niix. */
class DicomTest {
  private static final Workers ONE = new Workers(1);
  private static final String TEMPORARY = "java.io.tmpdir";

  @TempDir Path folder;
  @TempDir Path scratch;
  private String usualScratch;

  @BeforeEach
  void useOwnScratch() {
    usualScratch = System.setProperty(TEMPORARY, scratch.toString());
    assumeTrue(SyntheticDicom.canBeConverted(), "dcm2niix is not installed");
  }

  @AfterEach
  void nothingIsLeftBehind() {
    System.setProperty(TEMPORARY, usualScratch);
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void theOneDiffusionSeriesGivesTheFibresThatWereScanned() throws IOException {
    Path exam = folder.resolve("-Zoë's $(exam) `1`; %n");
    original(3, 0).write(exam.resolve("anatomy"));
    original(7, 12).write(exam.resolve("a/b/c/d/e/f/diffusion"));
    new SyntheticDicom(8, 12, "DERIVED\\PRIMARY\\DIFFUSION").write(exam.resolve("copy"));

    TensorImage image = read(exam, null);

    assertThat(image.format()).startsWith("DICOM series 7,");
    assertThat(image.phaseEncodingAxis()).hasValue(1);
    Eigensystem tensor = new Eigensystem().of(image.field(), image.field().grid().index(8, 8, 3));
    double cosine =
        -FIBRE_LPS[0] * tensor.vector(0, 0)
            - FIBRE_LPS[1] * tensor.vector(0, 1)
            + FIBRE_LPS[2] * tensor.vector(0, 2);
    assertThat(Math.abs(cosine)).isGreaterThan(Math.cos(Math.toRadians(2)));
    assertThat(tensor.value(0)).isCloseTo(SyntheticDicom.AXIAL, within(5e-5));
  }

  @Test
  void aSeriesMarkedAsDerivedIsTakenIfThereIsNoOther() throws IOException {
    new SyntheticDicom(8, 12, "DERIVED\\PRIMARY\\DIFFUSION").write(folder);
    assertThat(read(folder, null).format()).startsWith("DICOM series 8,");
  }

  @Test
  void severalSeriesAreListedWithoutThePatient() throws IOException {
    original(12, 9).write(folder);
    original(4, 12).write(folder);
    original(5, 3).write(folder);

    assertThat(refusal(folder, null))
        .contains("2 diffusion series", "--series: 4 \"dti", "13 images up to b = 1000", "; 12 ")
        .doesNotContain(NAME, ID);
    assertThat(DicomFolder.list(folder, Progress.NONE))
        .map(series -> series.id() + " " + series.isUsable())
        .containsExactly("4 true", "5 false", "12 true");
    assertThat(read(folder, "12").format()).endsWith("10 diffusion-weighted images");
    assertThat(refusal(folder, "5")).contains("series 5", "at least 6");
    assertThat(refusal(folder, "6")).contains("no diffusion series 6");
  }

  @Test
  void noResultNamesThePatient() throws IOException {
    Path exam = original(7, 12).write(folder.resolve(NAME));
    TensorImage image = read(exam.resolve(NAME + ".7.1"), null);
    Path out = folder.resolve("out.nii");
    TensorWriter.write(
        image.field(), image, out, WriteOptions.keep(), Provenance.of("fit"), ONE, Progress.NONE);

    for (Path file : List.of(out, folder.resolve("out.json"))) {
      assertThat(Files.readString(file, ISO_8859_1)).doesNotContain(NAME, ID, scratch.toString());
    }
    Sidecar sidecar = Sidecar.of(out).orElseThrow();
    assertThat(sidecar.isMadeFrom(exam, ReadOptions.automatic())).isTrue();
    Files.delete(exam.resolve(NAME + ".7.9"));
    assertThat(sidecar.isMadeFrom(exam, ReadOptions.automatic())).isFalse();
  }

  @Test
  void aMissingSliceIsNeverPassedOverInSilence() throws IOException {
    original(7, 12).write(folder);
    Files.delete(folder.resolve(NAME + ".7.33"));
    String said;
    try {
      said = String.join(" ", read(folder, null).warnings());
    } catch (FileException refusal) {
      said = refusal.getMessage();
    }
    assertThat(said).containsPattern("missing or damaged|could not convert");
  }

  @Test
  void aFolderOfOtherScansSaysSo() throws IOException {
    assertThat(refusal(original(3, 0).write(folder), null)).contains("no diffusion series");
  }

  @Test
  void aPathLongerThanTheConvertersBuffersIsRead() throws IOException {
    Path deep = folder.resolve("x".repeat(200)).resolve("y".repeat(200)).resolve("z".repeat(200));
    assertThat(read(original(7, 6).write(deep), null).isFitted()).isTrue();
  }

  @Test
  void aCancelStopsTheConversion() throws IOException {
    original(7, 6).write(folder);
    Progress cancel =
        fraction -> {
          throw new CancellationException();
        };
    assertThatExceptionOfType(CancellationException.class)
        .isThrownBy(() -> TensorReader.read(folder, ReadOptions.automatic(), ONE, cancel));
  }

  @Test
  void withoutTheConverterItSaysHowToGetIt() {
    assertThatExceptionOfType(FileException.class)
        .isThrownBy(() -> Dcm2niix.find(folder, null, folder.toString()))
        .withMessageContaining("apt install dcm2niix");
    assertThatExceptionOfType(FileException.class)
        .isThrownBy(() -> Dcm2niix.find(folder, folder.toString(), System.getenv("PATH")))
        .withMessageContaining(Dcm2niix.VARIABLE);
  }

  @Test
  void aScannersOwnFolderGivesABrainWhoseAxesTheFibresConfirm() throws IOException {
    Path exam = TestData.path("dicom");
    assertThat(DicomFolder.list(exam, Progress.NONE))
        .map(DicomSeries::id)
        .containsExactly("6", "9");
    try (Stream<Path> files = Files.list(exam.resolve("series-9"))) {
      TensorImage image = read(files.findFirst().orElseThrow(), null);
      assertThat(image.frame().confirmed()).isTrue();
      assertThat(image.warnings()).isEmpty();
    }
  }

  private static TensorImage read(Path path, String series) throws FileException {
    return TensorReader.read(path, ReadOptions.automatic().withSeries(series), ONE, Progress.NONE);
  }

  private static String refusal(Path path, String series) {
    return assertThatExceptionOfType(FileException.class)
        .isThrownBy(() -> read(path, series))
        .actual()
        .getMessage();
  }
}
