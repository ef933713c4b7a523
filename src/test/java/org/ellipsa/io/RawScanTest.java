package org.ellipsa.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.ellipsa.io.internal.convention.TensorEncoder;
import org.ellipsa.io.internal.text.TextFile;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RawScanTest {
  private static final TensorField FIELD = Fixtures.SMALL;
  private static final String BVEC = Fixtures.text(Fixtures.table(), 0, 3, true);

  @TempDir Path folder;
  private Path scan;

  @BeforeEach
  void saveScan() throws IOException {
    scan = Fixtures.saveScan(FIELD, folder);
  }

  private TensorImage readWith(String name, String text) throws IOException {
    Files.writeString(folder.resolve(name), text);
    return Fixtures.read(scan);
  }

  private void assertFits(TensorImage image) {
    assertThat(image.isFitted()).isTrue();
    Fixtures.assertSame(image.field(), FIELD, 1e-8);
  }

  @Test
  void readsDirectionsAsPeopleSaveThem() throws IOException {
    String columns = Fixtures.text(Fixtures.table(), 0, 3, false);
    for (String text :
        List.of(
            BVEC,
            columns,
            "\uFEFF" + BVEC.replace("\n", "\r\n"),
            BVEC.replace("\n", "\r"),
            BVEC.replace(" ", ","),
            BVEC.replace(" ", ", "),
            BVEC.replace(" ", "\t").strip(),
            BVEC.replace(" ", ";").replace(".", ","),
            BVEC.replace(".", ",").replace("-", "−"),
            "# exported\n\n" + BVEC + " % end\n",
            "x,y,z\n" + columns.replace(" ", ","),
            "bvec_z Gx Y\n" + columns.replaceAll("(\\S+ \\S+) (\\S+)", "$2 $1"),
            columns.replaceFirst("0.000000 0.000000 0.000000", "NaN nan -nan"),
            "[[" + columns.strip().replace("\n", "]\n[") + "]]")) {
      assertFits(readWith("dwi.bvec", text));
    }
    Files.writeString(folder.resolve("dwi.bvec"), "Größe\n" + BVEC, ISO_8859_1);
    assertThat(TextFile.read(folder.resolve("dwi.bvec"), "a table")).startsWith("Größe");
    assertFits(Fixtures.read(scan));
    Files.writeString(folder.resolve("dwi.bvec"), BVEC, UTF_16);
    assertFits(Fixtures.read(scan));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n1000", ",1000", " 1e3", " 1", " 1e9", ";1000,0"})
  void readsBValuesInAnyLayoutAndUnit(String weighted) throws IOException {
    assertFits(readWith("dwi.bval", "0" + weighted.repeat(12)));
  }

  @ParameterizedTest
  @CsvSource({
    "bvals,bvecs",
    "bvals.txt,bvecs.txt",
    "DWI.BVAL,DWI.BVEC",
    "dwi.bvals,dwi.eddy_rotated_bvecs"
  })
  void findsTheTableBesideTheImages(String bval, String bvec) throws IOException {
    Files.move(folder.resolve("dwi.bval"), folder.resolve(bval));
    Files.move(folder.resolve("dwi.bvec"), folder.resolve(bvec));
    TensorImage image = Fixtures.read(scan);
    assertFits(image);
    assertThat(image.notices()).singleElement().asString().contains(bval, bvec);
    assertThat(TensorReader.peek(scan)).isEqualTo(Contents.DIFFUSION_IMAGES);
  }

  @Test
  void findsATableThatABidsStudyShares() throws IOException {
    Files.writeString(folder.resolve("dataset_description.json"), "{}");
    Path subject = Files.createDirectories(folder.resolve("sub-1/dwi"));
    assertFits(Fixtures.read(Files.move(scan, subject.resolve("sub-1_dwi.nii"))));
  }

  @Test
  void takesAnMrtrixTableInScannerAxes() throws IOException {
    Files.write(
        scan,
        Fixtures.nifti(
            FIELD.grid(), Fixtures.signals(TensorEncoder.planes(FIELD), Fixtures.table())));
    Path grad =
        Files.writeString(
            folder.resolve("table.txt"), Fixtures.text(Fixtures.table(), 0, 4, false));
    assertFits(
        Fixtures.read(scan)
            .reinterpret(ReadOptions.automatic().withGrad(grad), Fixtures.WORKERS, Progress.NONE));
  }

  @Test
  void theSmallestScanIsNotTakenForTeemsSevenValues() throws IOException {
    double[][] table = {
      {0, 0, 0, 0},
      {1, 0, 0, 1000},
      {0, 1, 0, 1000},
      {0, 0, 1, 1000},
      {0.6, 0.8, 0, 1000},
      {0.6, 0, 0.8, 1000},
      {0, 0.6, 0.8, 1000}
    };
    float[][] images = Fixtures.signals(Fixtures.fsl(FIELD), table);
    for (float[] image : images) {
      for (int voxel = 0; voxel < image.length; voxel++) {
        image[voxel] /= 1000;
      }
    }
    Files.write(scan, Fixtures.nifti(FIELD.grid(), images));
    Files.writeString(folder.resolve("dwi.bval"), Fixtures.text(table, 3, 4, true));
    assertFits(readWith("dwi.bvec", Fixtures.text(table, 0, 3, true)));
  }

  @Test
  void shorterDirectionsMeanLowerBValues() throws IOException {
    double[][] table = Fixtures.table();
    table[4][3] = 250;
    Files.write(scan, Fixtures.nifti(FIELD.grid(), Fixtures.signals(Fixtures.fsl(FIELD), table)));
    Arrays.setAll(table[4], i -> table[4][i] / 2);
    TensorImage image = readWith("dwi.bvec", Fixtures.text(table, 0, 3, true));
    assertFits(image);
    assertThat(image.warnings()).anyMatch(warning -> warning.contains("squared length"));
  }

  @Test
  void correctsAFlippedAxisAndSaysSo() throws IOException {
    Fixtures.saveScan(Fixtures.RINGS, folder);
    double[][] table = Fixtures.table();
    Arrays.stream(table).forEach(row -> row[1] = -row[1]);
    TensorImage image = readWith("dwi.bvec", Fixtures.text(table, 0, 3, true));
    assertThat(image.warnings()).singleElement().asString().contains("gradients", "y flipped");
    Fixtures.assertSame(image.field(), Fixtures.RINGS, 1e-8);
  }

  @Test
  void warnsOfATableInAnotherSequence() throws IOException {
    double[][] table = Fixtures.table();
    Collections.reverse(Arrays.asList(table));
    Files.writeString(folder.resolve("dwi.bval"), Fixtures.text(table, 3, 4, true));
    assertThat(readWith("dwi.bvec", Fixtures.text(table, 0, 3, true)).warnings())
        .anyMatch(warning -> warning.startsWith("Image 13 is listed as unweighted"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "dwi.bval | 0 1000 1000 | lists 3 b-values, but dwi.nii has 13 images",
        "dwi.bval | 0 0 0 0 0 0 0 0 900 900 900 900 900 | at least 6 diffusion directions",
        "dwi.bval | 0 1000 1O00 | \"1O00\" on line 1",
        "dwi.bval | 0 995 1,005 | \"1,005\" on line 1",
        "dwi.bvec | 0.5 (0.5) 0.7 | \"(0.5)\" on line 1",
        "dwi.bval | #DIV/0! 1000 1000 | \"#DIV/0!\" on line 1",
        "dwi.bval | # nothing | holds no numbers",
        "dwi.bvec | 0 1000 1000 1000 | check which file is which"
      })
  void refusesABadTableInOneSentence(String name, String text, String reason) {
    assertThatThrownBy(() -> readWith(name, text))
        .isInstanceOf(FileException.class)
        .hasMessageContainingAll(name, reason);
  }

  @Test
  void asksForATableThatIsMissing() throws IOException {
    Files.delete(folder.resolve("dwi.bvec"));
    assertThatThrownBy(() -> Fixtures.read(scan)).hasMessageContaining("--bval and --bvec");
    assertThat(TensorReader.peek(scan)).isEqualTo(Contents.SERIES);
  }
}
