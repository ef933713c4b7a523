package org.ellipsa.io.internal.transform;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ellipsa.io.internal.transform.TransformFormat.FLIRT;
import static org.ellipsa.io.internal.transform.TransformFormat.ITK;
import static org.ellipsa.io.internal.transform.TransformFormat.MRTRIX;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.scalar.ScalarFile;
import org.ellipsa.space.Affine;
import org.ellipsa.space.Resampler;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TransformFileTest {
  private static final Path FILES = Path.of("src/test/resources/org/ellipsa/io/internal/transform");
  private static final int[][] CORNERS = {{0, 0, 0}, {3, 0, 0}, {0, 2, 0}, {0, 0, 2}, {3, 2, 2}};

  static List<String> expected() throws IOException {
    return Files.readAllLines(FILES.resolve("expected.tsv"));
  }

  @ParameterizedTest
  @MethodSource("expected")
  void anImageMovesAsTheFormatsOwnToolMovesIt(String row) throws FileException {
    String[] cells = row.split("\t", -1);
    ScalarImage moving = image("moving");
    Grid fixed = image("fixed").grid();
    TransformFile file = TransformFile.read(FILES.resolve(cells[0]));
    Affine transform = file.as(file.formats().get(0), moving.grid(), fixed);
    ScalarImage moved = new Resampler(fixed, transform, new Workers(1)).linear(moving);
    for (int i = 0; i < CORNERS.length; i++) {
      assertThat(moved.value(fixed.index(CORNERS[i][0], CORNERS[i][1], CORNERS[i][2])))
          .isCloseTo(Float.parseFloat(cells[i + 1]), within(1e-3f));
    }
  }

  @Test
  void whatIsWrittenHasTheNumbersThatAntsWrites(@TempDir Path folder) throws IOException {
    Grid grid = image("fixed").grid();
    Affine transform = TransformFile.read(FILES.resolve("itk-affine.txt")).as(ITK, grid, grid);
    Path out = folder.resolve("out.txt");
    TransformFile.write(out, transform, false);
    List<String> ours = Files.readAllLines(out);
    List<String> theirs = Files.readAllLines(FILES.resolve("ants-text.txt"));
    assertThat(ours.subList(0, 3)).isEqualTo(theirs.subList(0, 3));
    assertThat(ours.get(3)).startsWith("Parameters: 1.02 0.2 -0.1 -0.15 0.9 0.12 0.08 -0.1 1.05 ");
    assertThat(TransformFile.read(out).as(ITK, grid, grid)).isEqualTo(transform);
  }

  @Test
  void aBareMatrixIsAmbiguousAndItsNameOrLayoutSaysWhatIsLikely(@TempDir Path folder)
      throws IOException {
    String rows = "1 0 0 5\n0 1 0 0\n0 0 1 0\n";
    assertThat(read(folder, "a.mat", rows + "0 0 0 1").formats()).containsExactly(FLIRT, MRTRIX);
    assertThat(read(folder, "a.txt", rows + "0 0 0 1").formats()).containsExactly(MRTRIX, FLIRT);
    assertThat(read(folder, "a.txt", rows).formats()).containsExactly(MRTRIX);
    assertThat(read(folder, "a.txt", Files.readString(FILES.resolve("flirt.mat"))).formats())
        .containsExactly(FLIRT, MRTRIX);
  }

  @Test
  void hexadecimalNumbersAndWindowsTextAreRead(@TempDir Path folder) throws IOException {
    assertThat(read(folder, "a.mat", "0x1p+0 0 0 -0x1.8p+1\n0 1 0 0\n0 0 1 0\n0 0 0 1").matrix())
        .isEqualTo(Affine.shift(new double[] {-3, 0, 0}));
    Path itk = FILES.resolve("itk-euler.txt");
    Path saved = folder.resolve("saved.tfm");
    Files.writeString(saved, Files.readString(itk).replace("\n", "\r\n"), UTF_16);
    assertThat(TransformFile.read(saved).matrix()).isEqualTo(TransformFile.read(itk).matrix());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      textBlock =
          """
          1 0 0 0|0 1 0 0|0 0 1 0|5 6 7 1 > transposed
          1 0 0 0|0 1 0 0|0 0 0 0 > cannot be inverted
          1 0 0 nan|0 1 0 0|0 0 1 0 > cannot be inverted
          1 0 0|0 1 0|0 0 1 > no 3×4 or 4×4 matrix
          some words > no 3×4 or 4×4 matrix
          type = 1|nxforms = 1 > lta_convert
          Transform: BSplineTransform_double_3_3 > rigid or affine
          Transform: AffineTransform_double_2_2 > three dimensions
          Transform: Euler3DTransform_double_3_3|Parameters: 0 0 0 1 2 3 > lacks numbers
          Transform: TranslationTransform_double_3_3|Parameters: 1,5 2 3 > not a plain number
          Transform: TranslationTransform_double_3_3|Transform: x > holds 2 transforms
          """)
  void whatIsNoLinearTransformIsRefused(String lines, String cause, @TempDir Path folder) {
    assertThatThrownBy(() -> read(folder, "bad.txt", lines.replace('|', '\n')))
        .isInstanceOf(FileException.class)
        .hasMessageContainingAll("bad.txt", cause);
  }

  @Test
  void aBinaryFileCutAnywhereIsRefused(@TempDir Path folder) throws IOException {
    byte[] whole = Files.readAllBytes(FILES.resolve("ants-double.mat"));
    for (int length = 0; length < whole.length; length += 3) {
      Path cut = Files.write(folder.resolve("cut.mat"), Arrays.copyOf(whole, length));
      assertThatThrownBy(() -> TransformFile.read(cut)).isInstanceOf(FileException.class);
    }
  }

  private static TransformFile read(Path folder, String name, String text) throws IOException {
    return TransformFile.read(Files.writeString(folder.resolve(name), text));
  }

  private static ScalarImage image(String name) throws FileException {
    return ScalarFile.read(FILES.resolve(name + ".nii.gz"), "an image", Progress.NONE).image();
  }
}
