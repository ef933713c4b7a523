package org.ellipsa.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.ellipsa.cli.RegisteredFiles.tensors;
import static org.ellipsa.cli.RegisteredFiles.write;
import static org.ellipsa.cli.Run.ellipsa;
import static org.ellipsa.register.Heads.GRID;
import static org.ellipsa.space.Affine.IDENTITY;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ellipsa.io.internal.transform.TransformFile;
import org.ellipsa.io.internal.transform.TransformFormat;
import org.ellipsa.notice.Notice;
import org.ellipsa.register.Heads;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.internal.align.Aligned;
import org.ellipsa.scan.internal.align.GivenTransform;
import org.ellipsa.scan.internal.align.Placement;
import org.ellipsa.space.Affine;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.space.Tensors;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@SuppressWarnings("NullAway.Init") // JUnit fills the fields
class RegisterCommandTest {
  private static final Heads HEAD = new Heads(1);
  private static final Affine POSE = Heads.pose(25, 12);
  private static final Grid LEFT_HANDED = Tensors.reversed(Tensors.tilted(GRID, 0.1, 0.2, -0.3));

  @TempDir static Path shared;
  private static Path fixed;
  private static Path turned;

  @TempDir Path folder;

  @BeforeAll
  static void scan() throws IOException {
    fixed = write(shared.resolve("fixed.nrrd"), HEAD.tensors(GRID, IDENTITY));
    turned = write(shared.resolve("turned.nrrd"), HEAD.tensors(LEFT_HANDED, POSE));
  }

  @Test
  void aTurnedScanComesBackWithItsFibres() throws IOException {
    Path transform = folder.resolve("turn.txt");
    Run run = ellipsa("register", turned, fixed, transform);
    assertThat(run.status()).isZero();
    assertThat(run.err()).containsPattern("rotation of 2(5.0|5.1|4.9)°");
    assertThat(
            Heads.distance(TransformFile.read(transform).as(TransformFormat.ITK, GRID, GRID), POSE))
        .isLessThan(0.5);

    Path back = folder.resolve("back.nii");
    assertThat(
            ellipsa("resample", turned, back, "--like", fixed, "--transform", transform).status())
        .isZero();
    assertAligned(tensors(back));
  }

  @Test
  void aMeanCanRegisterItsInputs() throws IOException {
    Path out = folder.resolve("mean.nii");
    assertThat(ellipsa("mean", fixed, turned, "--out", out, "--register").status()).isZero();
    assertAligned(tensors(out));
  }

  @Test
  void aMeanOfAHeadThatMovedOnOneGridIsWarnedOf() throws IOException {
    Path moved = write(folder.resolve("moved.nrrd"), HEAD.tensors(GRID, Heads.pose(12, 10)));
    assertThat(ellipsa("mean", fixed, moved, "--out", folder.resolve("a.nii")).err())
        .containsPattern("Warning: .*moved.nrrd.*--register");
    assertThat(ellipsa("mean", fixed, fixed, "--out", folder.resolve("b.nii")).err())
        .doesNotContain("--register");
  }

  @Test
  void anotherHeadGetsOneSentenceAndNoFileUnlessItIsAccepted() throws IOException {
    Path other = write(folder.resolve("other.nii"), new Heads(2).t2(GRID, IDENTITY));
    Path out = folder.resolve("out.txt");
    Run refused = ellipsa("register", other, fixed, out);
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err().lines().filter(line -> line.contains("other.nii")))
        .singleElement()
        .asString()
        .contains("fixed.nrrd", "two heads", "--accept-mismatch");
    assertThat(out).doesNotExist();

    assertThat(ellipsa("register", other, fixed, out, "--accept-mismatch").err())
        .containsPattern("Warning: .*two heads");
    assertThat(out).exists();
  }

  @Test
  void aNameThatAntsWouldMisreadOrThatIsTakenIsRefused() throws IOException {
    assertThat(ellipsa("register", turned, fixed, folder.resolve("a.mat")).err()).contains(".txt");
    Path taken = Files.writeString(folder.resolve("taken.txt"), "mine");
    assertThat(ellipsa("register", turned, fixed, taken).err()).contains("--force");
    assertThat(taken).hasContent("mine");
  }

  @Test
  void aBareMatrixIsReadInTheFormatThatAlignsTheImagesAndAReversedOneIsWarnedOf()
      throws IOException {
    ScalarImage t2 = HEAD.t2(LEFT_HANDED, POSE);
    Result scan = tensors(fixed);
    Aligned right = placed(t2, scan, POSE, false);
    assertThat(right.transform()).isEqualTo(POSE);
    assertThat(right.notices()).extracting(Notice::code).containsExactly("transform-format");

    GivenTransform backwards =
        new GivenTransform(matrix(POSE.inverse()), TransformFormat.MRTRIX, false);
    assertThat(new Placement(null, backwards).find(t2, scan, Progress.NONE).notices())
        .extracting(Notice::code)
        .containsExactly("transform-reversed");
    assertThat(Heads.distance(placed(t2, scan, POSE.inverse(), true).transform(), POSE))
        .isLessThan(1e-9);
  }

  @Test
  void labelsMoveWithTheImageThatTheyWereDrawnOn() throws IOException {
    ScalarImage t1 = HEAD.t1(Grid.aligned(50, 56, 44, 4, 4, 4), POSE);
    Placement placement = new Placement(write(folder.resolve("t1.nii"), t1), null);
    assertThat(Heads.distance(placement.find(t1, tensors(fixed), Progress.NONE).transform(), POSE))
        .isLessThan(1);
  }

  private Aligned placed(ScalarImage image, Result scan, Affine stored, boolean inverse)
      throws IOException {
    GivenTransform given = new GivenTransform(matrix(stored), null, inverse);
    return new Placement(null, given).find(image, scan, Progress.NONE);
  }

  /** MRtrix's numbers, under a name that suggests FLIRT. */
  private Path matrix(Affine map) throws IOException {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 12; i++) {
      text.append(map.entries()[i]).append(i % 4 == 3 ? '\n' : ' ');
    }
    return Files.writeString(folder.resolve("bare.mat"), text + "0 0 0 1\n");
  }

  private static void assertAligned(Result result) throws IOException {
    Errors errors = Errors.of(tensors(fixed).field(), result.field());
    assertThat(errors.angleDegrees()).isLessThan(3);
    assertThat(errors.faRmse()).isLessThan(0.12);
  }
}
