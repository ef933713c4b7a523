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
import java.nio.file.attribute.FileTime;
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
import org.ellipsa.io.internal.scalar.ScalarFile;
import org.ellipsa.io.internal.text.ImagePaths;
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
    assertThat(offered(folder))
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
  void aFolderOfTwoPatientsIsRefusedUnlessASeriesIsPicked() throws IOException {
    original(5, 3).write(folder);
    write(original(6, 12).slices(), Tag.PATIENT_BIRTH_DATE, "19700102", folder.resolve("b"));

    assertThat(refusal(folder, null))
        .contains("2 patients", "patient 2, 13 images")
        .doesNotContain(NAME, ID, "1970");
    assertThat(read(folder, "6").notices()).anyMatch(note -> note.contains("2 patients"));
  }

  @Test
  void aNumberThatTwoPatientsShareDoesNotPickOne() throws IOException {
    original(5, 12).write(folder.resolve("a"));
    write(original(5, 9).slices(), Tag.PATIENT_NAME, "Other^One", folder.resolve("b"));

    assertThat(refusal(folder, "5")).contains("5a ", "5b ");
    assertThat(read(folder, "5b").format()).endsWith("10 diffusion-weighted images");
  }

  @Test
  void aNameThatIsOnlySpeltDifferentlyIsOnePatient() throws IOException {
    original(3, 0).write(folder);
    write(original(5, 9).slices(), Tag.PATIENT_NAME, "QUILLFEATHER^TEST^^", folder.resolve("b"));
    assertThat(read(folder, null).isFitted()).isTrue();
  }

  @Test
  void partnersAreOfTheSameStudyAndAnatomyIsConvertedOnDemand() throws IOException {
    write(original(2, 0).slices(), Tag.SCANNING_SEQUENCE, "GR", folder.resolve("t1"));
    original(5, 12).write(folder);
    write(original(6, 0).slices(), Tag.SCANNING_SEQUENCE, "EP", folder.resolve("reversed"));
    write(original(7, 12).slices(), Tag.STUDY_UID, "2.25.99", folder.resolve("next year"));

    try (DicomFolder exam = DicomFolder.convert(folder, Progress.NONE)) {
      assertThat(exam.partnersOf(exam.choose("5", false)))
          .map(partner -> partner.series().id() + " " + partner.kind())
          .containsExactly("6 UNWEIGHTED");
      assertThat(exam.anatomy()).map(DicomSeries::id).containsExactly("2");
      assertThat(ScalarFile.readSeries(folder, "2", "an underlay", Progress.NONE).image().grid())
          .hasToString("16×16×6");
    }
  }

  @Test
  void aLeaseSavesTheSecondConversionUntilTheFilesChange() throws IOException {
    original(5, 12).write(folder);
    DicomFolder.Lease lease = DicomFolder.keep(folder);
    Path first = imageOf("5");
    assertThat(imageOf("5")).isEqualTo(first).exists();
    original(6, 12).write(folder);
    assertThat(imageOf("5")).isNotEqualTo(first);
    lease.close();
    assertThat(first).doesNotExist();
  }

  @Test
  void whatAKilledRunLeftIsRemovedByTheNext() throws IOException {
    Path killed = Files.createDirectory(scratch.resolve("ellipsa-dicom-1"));
    Path unlocked = Files.createDirectory(scratch.resolve("ellipsa-dicom-2"));
    try (ScratchFolder live = ScratchFolder.create()) {
      Path lock = ImagePaths.entries(live.path()).get(0);
      Files.createFile(killed.resolve(lock.getFileName()));
      Files.createFile(killed.resolve("5.nii"));
      ScratchFolder.create().close();
      assertThat(killed).doesNotExist();
      assertThat(lock).exists();
      assertThat(unlocked).exists();
    }
    Files.setLastModifiedTime(unlocked, FileTime.fromMillis(0));
    ScratchFolder.create().close();
  }

  private static List<DicomSeries> offered(Path path) throws FileException {
    try (DicomFolder exam = DicomFolder.convert(path, Progress.NONE)) {
      return exam.offered().stream().map(ConvertedSeries::series).toList();
    }
  }

  private Path imageOf(String series) throws FileException {
    try (DicomFolder exam = DicomFolder.convert(folder, Progress.NONE)) {
      return exam.choose(series, false).image();
    }
  }

  private static void write(List<DicomWriter> files, Tag tag, String value, Path into)
      throws IOException {
    files.forEach(file -> file.set(tag, value));
    DicomWriter.write(files, into);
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
    assertThat(offered(exam)).map(DicomSeries::id).containsExactly("6", "9");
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
