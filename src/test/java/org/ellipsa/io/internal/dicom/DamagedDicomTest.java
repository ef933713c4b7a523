package org.ellipsa.io.internal.dicom;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.ellipsa.io.internal.dicom.SyntheticDicom.FIBRE_LPS;
import static org.ellipsa.io.internal.dicom.SyntheticDicom.SLICES;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.TensorImage;
import org.ellipsa.io.TensorReader;
import org.ellipsa.notice.Notice;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each kind of damage gives the fibres that were scanned, with a notice, or else a refusal. */
class DamagedDicomTest {
  private static final int IMAGES = 13;
  private static final SyntheticDicom SERIES = SyntheticDicom.original(5, IMAGES - 1);

  @TempDir Path root;
  private int folders;

  @BeforeEach
  void needsTheConverter() {
    assumeTrue(SyntheticDicom.canBeConverted(), "dcm2niix is not installed");
  }

  @Test
  void soundSeriesOfEveryLayoutGetNoWarning() throws IOException {
    int[] interleaved = {3, 0, 4, 1, 5, 2};
    assertRight(write(SERIES.slices()));
    assertRight(write(SERIES.slices().stream().map(DicomWriter::implicit).toList()));
    assertRight(numbered(i -> 1 + i % SLICES * IMAGES + i / SLICES));
    assertRight(numbered(i -> 1 + i / SLICES * SLICES + interleaved[i % SLICES]), "dicom-sorted");
    assertRight(numbered(i -> (i / SLICES + 1) * SLICES - i % SLICES));
    assertRight(numbered(i -> 10 * i));
    assertRight(numbered(i -> 201 + i));
    assertRight(write(SERIES.mosaics()));
    assertRight(write(volumes()));
    assertRight(write(List.of(SERIES.enhanced(1, frame -> true))));
    assertRight(SERIES.writeParRec(next(), frame -> true));
  }

  @Test
  void aSliceThatEveryImageLacksIsNotClosedUp() throws IOException {
    IntPredicate kept = frame -> frame % SLICES != 2;
    assertRefused(only(SERIES.slices(), kept), "gap of 4.00 mm after slice 2");
    assertRefused(write(List.of(SERIES.enhanced(1, kept))), "gap");
    assertRefused(
        write(List.of(SERIES.enhanced(1, f -> f < SLICES && kept.test(f)), volumes().get(1))),
        "missing");
    assertRefused(SERIES.writeParRec(next(), kept), "gap");
  }

  @Test
  void imagesThatLackSlicesAreRefusedEvenIfTheCountsComeOutEven() throws IOException {
    IntPredicate straddling = frame -> frame < 15 || frame >= 15 + SLICES;
    assertRefused(only(SERIES.slices(), frame -> frame != 32), "lack 1 of them");
    assertRefused(only(SERIES.slices(), straddling), "missing");
    assertRefused(write(List.of(SERIES.enhanced(1, straddling))), "missing");
    List<DicomWriter> bare = SERIES.slices();
    bare.forEach(file -> file.without(Tag.B_VALUE, Tag.GRADIENT_ORIENTATION));
    assertRefused(only(bare, straddling), "missing");
  }

  @Test
  void wholeImagesThatAreMissingAreNamed() throws IOException {
    Path classic = only(SERIES.slices(), frame -> frame / SLICES != 4);
    assertRight(classic, "dicom-files-missing");
    assertThat(notices(classic).get(0).finding()).contains("6 files", "25–30");
    assertRight(only(SERIES.mosaics(), image -> image != 4), "dicom-files-missing");
    assertRight(only(volumes(), image -> image != 4), "dicom-files-missing");
  }

  @Test
  void aLostEndIsFoundByWhatTheHeadersState() throws IOException {
    assertRight(only(SERIES.mosaics(), image -> image < 10), "dicom-files-missing");
    List<DicomWriter> classic = SERIES.slices();
    classic.forEach(file -> file.set(Tag.IMAGES_IN_ACQUISITION, IMAGES * SLICES));
    assertRight(write(classic));
    assertRight(only(classic, frame -> frame < 12 * SLICES), "dicom-files-missing");
  }

  @Test
  void slicesThatAreMissingAtAnEdgeOrInTurnAreWarnedOf() throws IOException {
    List<DicomWriter> files = SERIES.slices();
    files.forEach(file -> file.set(Tag.SPACING_BETWEEN_SLICES, 2));
    for (IntPredicate kept : List.<IntPredicate>of(f -> f % SLICES != 5, f -> f % 2 == 0)) {
      assertThat(notices(only(files, kept)))
          .map(Notice::code)
          .containsExactly("dicom-files-missing");
    }
  }

  @Test
  void repeatedShuffledOrAbsentInstanceNumbersAreSortedOut() throws IOException {
    List<Integer> shuffled =
        new ArrayList<>(IntStream.rangeClosed(1, IMAGES * SLICES).boxed().toList());
    Collections.shuffle(shuffled, new Random(1));
    assertRight(numbered(i -> 1 + i % SLICES), "dicom-sorted");
    assertRight(numbered(i -> 1), "dicom-sorted");
    assertRight(numbered(shuffled::get), "dicom-sorted");
    List<DicomWriter> philips = SERIES.slices();
    for (int i = 0; i < philips.size(); i++) {
      philips
          .get(i)
          .set(Tag.INSTANCE_NUMBER, shuffled.get(i))
          .set(0x2005_1412, "IS", i < SLICES ? 1 : 2)
          .set(Tag.PHILIPS_GRADIENT_NUMBER, i / SLICES + 1);
    }
    assertRight(write(philips));
    for (List<DicomWriter> files : List.of(SERIES.slices(), SERIES.mosaics())) {
      files.forEach(file -> file.without(Tag.INSTANCE_NUMBER).implicit());
      assertRight(write(files), "dicom-sorted");
    }
  }

  @Test
  void filesThatWereExportedTwiceCountOnce() throws IOException {
    Path folder = write(SERIES.slices());
    List<DicomWriter> again = SERIES.slices().subList(0, 20);
    again.forEach(file -> file.set(Tag.SOP_INSTANCE_UID, "2.25.9"));
    DicomWriter.write(again, folder.resolve("again"));
    assertRight(folder, "dicom-duplicates");
  }

  @Test
  void twoScansUnderOneSeriesAreNotBlended() throws IOException {
    List<DicomWriter> other = SyntheticDicom.original(6, IMAGES - 1).slices();
    other.forEach(file -> file.set(Tag.SERIES_NUMBER, 5).set(Tag.SERIES_UID, "2.25.35"));
    Path folder = write(SERIES.slices());
    DicomWriter.write(other, folder.resolve("other"));
    assertRefused(folder, "nothing else sorts");

    List<DicomWriter> turned = SERIES.slices();
    turned.subList(0, SLICES).forEach(file -> file.set(Tag.ORIENTATION, "0\\1\\0\\0\\0\\-1"));
    assertRefused(write(turned), "several scans");
  }

  @Test
  void aFileThatIsCutShortIsLeftOut() throws IOException {
    assertRefused(cut(write(SERIES.slices()), 40, 10), "missing or damaged");
    assertRight(cut(write(SERIES.mosaics()), 12, 10), "dicom-files-damaged");
    assertRefused(cut(write(List.of(SERIES.enhanced(1, frame -> true))), 0, 10), "cut short");
    Path par = SERIES.writeParRec(next(), frame -> true);
    Files.write(par.resolveSibling("scan.REC"), new byte[100]);
    assertRefused(par, "cut short");
  }

  @Test
  void compressionThatTheConverterLacksIsNamedWithItsRemedy() throws IOException {
    List<DicomWriter> files = SERIES.slices();
    files.forEach(file -> file.syntax("1.2.840.10008.1.2.4.100"));
    assertRefused(write(files), "export them uncompressed");
    assertThat(new TransferSyntax("1.2.840.10008.1.2.4.80").compression().orElseThrow())
        .contains("JPEG-LS", "dcmdjpls");
  }

  @Test
  void aSeriesWithoutGradientsServesOnlyWithTheUsersTable() throws IOException {
    List<DicomWriter> files = SERIES.slices();
    files.forEach(file -> file.without(Tag.B_VALUE, Tag.GRADIENT_ORIENTATION));
    Path folder = write(files);
    assertRefused(folder, "--bval");
    try (DicomFolder exam = DicomFolder.convert(folder, Progress.NONE)) {
      assertThat(exam.choose(null, true).image()).exists();
    }
  }

  @Test
  void noChangeOfAFilesBytesUpsetsTheChecks() throws IOException {
    Path file = root.resolve("file");
    Random random = new Random(1);
    Path par = SERIES.writeParRec(root, frame -> true);
    for (byte[] sound : List.of(SERIES.enhanced(1, f -> f < 12).bytes(), Files.readAllBytes(par))) {
      for (int trial = 0; trial < 300; trial++) {
        byte[] bytes =
            Arrays.copyOf(sound, sound.length - trial % 2 * random.nextInt(sound.length));
        bytes[random.nextInt(Math.min(3000, bytes.length))] = (byte) random.nextInt();
        DicomHeader header = DicomHeader.of(Files.write(file, bytes));
        assertThat(new CheckedSeries(List.of(header)).all()).containsExactly(header);
      }
      file = par;
    }
  }

  private static void assertRight(Path folder, String... codes) throws FileException {
    assertThat(notices(folder)).map(Notice::code).containsExactly(codes);
    TensorImage image =
        TensorReader.read(folder, ReadOptions.automatic(), new Workers(1), Progress.NONE);
    Vec3 fibre = new Vec3(-FIBRE_LPS[0], -FIBRE_LPS[1], FIBRE_LPS[2]);
    for (int slice = 0; slice < SLICES; slice++) {
      Grid grid = image.field().grid();
      int up = grid.affine()[10] > 0 ? slice : SLICES - 1 - slice;
      Eigensystem tensor = new Eigensystem().of(image.field(), grid.index(8, 8, up));
      assertThat(Math.abs(Vec3.eigenvector(tensor, 0).dot(fibre))).isGreaterThan(0.999);
      assertThat(tensor.value(1)).isCloseTo(SyntheticDicom.radial(slice), within(2.5e-5));
    }
  }

  private static void assertRefused(Path folder, String cause) {
    assertThatExceptionOfType(FileException.class)
        .isThrownBy(() -> notices(folder))
        .withMessageContaining(cause)
        .withMessageNotContaining(SyntheticDicom.NAME);
  }

  private static List<Notice> notices(Path folder) throws FileException {
    try (DicomFolder exam = DicomFolder.convert(folder, Progress.NONE)) {
      return exam.noticesFor(exam.choose(null, false));
    }
  }

  /** Enhanced files of an image each. */
  private static List<DicomWriter> volumes() {
    return IntStream.range(0, IMAGES)
        .mapToObj(image -> SERIES.enhanced(image + 1, frame -> frame / SLICES == image))
        .toList();
  }

  private Path numbered(IntUnaryOperator number) throws IOException {
    List<DicomWriter> files = SERIES.slices();
    for (int i = 0; i < files.size(); i++) {
      files.get(i).set(Tag.INSTANCE_NUMBER, number.applyAsInt(i));
    }
    return write(files);
  }

  private Path only(List<DicomWriter> files, IntPredicate kept) throws IOException {
    return write(IntStream.range(0, files.size()).filter(kept).mapToObj(files::get).toList());
  }

  private static Path cut(Path folder, int place, int bytes) throws IOException {
    Path file = folder.resolve(DicomWriter.name(place));
    byte[] whole = Files.readAllBytes(file);
    Files.write(file, Arrays.copyOf(whole, whole.length - bytes));
    return folder;
  }

  private Path write(List<DicomWriter> files) throws IOException {
    return DicomWriter.write(files, next());
  }

  private Path next() {
    return root.resolve(String.valueOf(folders++));
  }
}
