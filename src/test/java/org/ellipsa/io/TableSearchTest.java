package org.ellipsa.io;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import org.ellipsa.io.internal.convention.TensorEncoder;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which table serves a scan. Only the right one gives back the tensors. */
class TableSearchTest {
  private static final TensorField FIELD = Fixtures.SMALL;
  private static final String BVAL = Fixtures.text(Fixtures.table(), 3, 4, true);
  private static final String BVEC = Fixtures.text(Fixtures.table(), 0, 3, true);
  private static final String OTHER_BVAL = BVAL.replace("1000", "700");
  private static final String OTHER_BVEC = BVEC.replace("-", "");

  @TempDir Path folder;

  private Path write(String name, String text) throws IOException {
    Path file = folder.resolve(name);
    Files.createDirectories(file.resolveSibling(""));
    return Files.writeString(file, text);
  }

  private Path scan(String name, float[][] tensors) throws IOException {
    return Files.write(
        write(name, ""), Fixtures.nifti(FIELD.grid(), Fixtures.signals(tensors, Fixtures.table())));
  }

  private Path scan(String name) throws IOException {
    return scan(name, Fixtures.fsl(FIELD));
  }

  private static TensorImage assertFits(Path scan) throws FileException {
    TensorImage image = Fixtures.read(scan);
    Fixtures.assertSame(image.field(), FIELD, 1e-8);
    return image;
  }

  @ParameterizedTest
  @CsvSource({
    "sub-1/ses-a/sub-1_ses-a_dwi.bval, sub-1/sub-1_dwi.bval",
    "sub-1/sub-1_dwi.bval, acq-low_dwi.bval",
    "acq-low_dwi.bval, dwi.bval",
    "dwi.bval, acq-high_dwi.bval",
    "dwi.bval, sub-1/ses-a/dwi/sub-1_ses-a_acq-low_run-2_dwi.bval",
    "sub-1/ses-a/dwi/sub-1_ses-a_acq-low_dwi.bval, sub-1/ses-a/dwi/sub-1_ses-a_acq-low_run-1_sbref.bval"
  })
  void theNearestTableWithNoForeignEntityIsInherited(String right, String wrong)
      throws IOException {
    write("dataset_description.json", "{}");
    write("dwi.bvec", BVEC);
    write(right, BVAL);
    write(wrong, OTHER_BVAL);
    assertFits(scan("sub-1/ses-a/dwi/sub-1_ses-a_acq-low_run-1_dwi.nii"));
  }

  @Test
  void twoTablesWithAnEqualClaimAreRefused() throws IOException {
    write("dwi.bvec", BVEC);
    write("acq-low_dwi.bval", BVAL);
    write("dir-AP_dwi.bval", OTHER_BVAL);
    Path scan = scan("sub-1/dwi/sub-1_acq-low_dir-AP_dwi.nii");
    assertThatThrownBy(() -> Fixtures.read(scan)).hasMessageContaining("could inherit either");
  }

  @ParameterizedTest
  @ValueSource(strings = {"c.eddy_rotated_bvecs", "c.nii.eddy_rotated_bvecs"})
  void eddysDirectionsComeBeforeTheScanners(String name) throws IOException {
    write("c.bval", BVAL);
    write("c.bvec", OTHER_BVEC);
    write(name, BVEC);
    assertThat(assertFits(scan("c.nii")).notices()).singleElement().asString().contains(name);
  }

  @ParameterizedTest
  @ValueSource(strings = {"data.eddy_rotated_bvecs", "bvecs_rotated", "Rotated.bvec"})
  void rotatedDirectionsUnderAnotherNameAreMentioned(String name) throws IOException {
    write("bvals", BVAL);
    write("bvecs", BVEC);
    write(name, OTHER_BVEC);
    assertThat(assertFits(scan("data_ud.nii")).warnings())
        .anyMatch(warning -> warning.startsWith(name) && warning.contains("--bvec"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void bMayStandInTheFirstColumn(boolean transposed) throws IOException {
    double[][] table = Fixtures.table();
    Arrays.setAll(table, i -> new double[] {table[i][3], table[i][0], table[i][1], table[i][2]});
    write("b_table.txt", Fixtures.text(table, 0, 4, transposed));
    assertFits(scan("dwi.nii", TensorEncoder.planes(FIELD)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 1000})
  void aNrrdMayListBMatricesInAnyScale(double scale) throws IOException {
    double[] a = FIELD.grid().affine();
    StringBuilder header =
        new StringBuilder("NRRD0005\ntype: float\ndimension: 4\nspace: RAS\nsizes: 7 6 5 13\n");
    header.append("kinds: space space space list\nendian: little\nencoding: raw\n");
    header.append("space directions:");
    for (int axis = 0; axis < 3; axis++) {
      header.append(" (" + a[axis] + "," + a[4 + axis] + "," + a[8 + axis] + ")");
    }
    header.append(" none\nspace origin: (" + a[3] + "," + a[7] + "," + a[11] + ")\n");
    header.append("modality:=DWMRI\nDWMRI_b-value:=1000\n");
    double[][] table = Fixtures.table();
    for (int image = 0; image < table.length; image++) {
      header.append(String.format(Locale.ROOT, "DWMRI_B-matrix_%04d:=", image));
      for (int row = 0; row < 3; row++) {
        for (int column = row; column < 3; column++) {
          header.append(" ").append(scale * table[image][row] * table[image][column]);
        }
      }
      header.append('\n');
    }
    byte[] nifti = Files.readAllBytes(scan("dwi.nii", TensorEncoder.planes(FIELD)));
    byte[] numbers = Arrays.copyOfRange(nifti, 352, nifti.length);
    assertFits(
        Files.write(
            folder.resolve("dwi.nrrd"),
            Fixtures.join((header + "\n").getBytes(US_ASCII), numbers)));
  }

  @ParameterizedTest
  @CsvSource({
    "sub-1_part-phase_dwi, true",
    "sub-1_part-imag_dwi, true",
    "series_7_ph, true",
    "sub-1_part-mag_dwi, false",
    "graph, false"
  })
  void warnsOfImagesThatAreNotTheMagnitude(String stem, boolean warns) throws IOException {
    write(stem + ".bval", BVAL);
    write(stem + ".bvec", BVEC);
    assertThat(assertFits(scan(stem + ".nii")).warnings().toString().contains("magnitude"))
        .isEqualTo(warns);
  }
}
