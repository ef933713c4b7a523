package org.ellipsa.correct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ellipsa.correct.MovingHead.vector;

import com.google.gson.JsonParser;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;

class MotionTest {
  private static final Grid AXIAL = MovingHead.axial(32);
  private static final GradientTable SHELL = MovingHead.table(17, 1000);
  private static final MovingHead RESTLESS =
      new MovingHead(AXIAL, SHELL).from(5, 2, -3, 1.5, 3, -2, 4).from(11, -1, 1, 3, -2, 3, 1);
  private static final DiffusionImages SCAN = RESTLESS.scan();
  private static final DiffusionImages STILL = new MovingHead(AXIAL, SHELL).scan();
  private static final CorrectedImages CORRECTED = Scans.correct(SCAN);

  /** Sagittal slices 5 mm thick, mirrored, and tilted by 16° about x. */
  private static final Grid OBLIQUE =
      MovingHead.grid(
          new int[] {40, 34, 28}, vector(0, 3.84, 1.12), vector(0, -1.12, 3.84), vector(-5, 0, 0));

  @Test
  void findsEachPoseOnTheScannersAxes() {
    assertPoses(CORRECTED, RESTLESS, 0.3);
    assertThat(CORRECTED.report().applied()).containsExactly(Correction.MOTION);
    assertThat(Scans.codes(CORRECTED.report().findings()))
        .containsExactly("motion-corrected", "marked-motion");
    assertThat(CORRECTED.images().image(0)).isSameAs(SCAN.image(0));
  }

  @Test
  void givesTheTensorsOfTheStillHead() {
    Errors before = Scans.errors(SCAN, STILL);
    Errors after = Scans.errors(CORRECTED.images(), STILL);
    assertThat(after.angleDegrees()).isLessThan(before.angleDegrees() / 3);
    assertThat(after.faRmse()).isLessThan(before.faRmse() / 4);
  }

  @Test
  void findsTheSamePosesOnAMirroredObliqueGrid() {
    MovingHead head = new MovingHead(OBLIQUE, SHELL).from(5, RESTLESS.pose(5));
    assertThat(OBLIQUE.isRightHanded()).isFalse();
    assertPoses(Scans.correct(head.scan()), head, 0.5);
  }

  @Test
  void undoesAJoltRightAfterTheFirstImageAndWarnsOfItsSize() {
    MovingHead head = new MovingHead(AXIAL, MovingHead.table(13, 2000)).from(1, 7, -6, 5, -6, 5, 7);
    CorrectedImages corrected = Scans.correct(head.scan());
    assertPoses(corrected, head, 0.5);
    assertThat(corrected.report().isTooRestless()).isTrue();
    assertThat(corrected.report().warnings())
        .singleElement()
        .asString()
        .contains("too much to trust");
    assertThat(CORRECTED.report().isTooRestless()).isFalse();
  }

  @Test
  void alignsSeveralShellsAndUnweightedImagesOfACroppedHead() {
    GradientTable table = MovingHead.table(26, 700, 2000, 700, 2000, 700, 2000, 700, 0);
    MovingHead head =
        new MovingHead(MovingHead.axial(14), table)
            .from(6, 2, 1, -1, 1, -2, 3)
            .from(15, -2, 2, 1, 0, 1, -3);
    // Each shell has an anchor of its own, and a slab holds it to a fifth of a voxel.
    assertPoses(Scans.correct(head.scan()), head, 0.8);
  }

  @Test
  void correctsSixDirections() {
    double[][] directions = {
      vector(0, 0, 0),
      vector(1, 1, 0),
      vector(1, 0, 1),
      vector(0, 1, 1),
      vector(1, -1, 0),
      vector(1, 0, -1),
      vector(0, 1, -1)
    };
    GradientTable table =
        new GradientTable(vector(0, 1000, 1000, 1000, 1000, 1000, 1000), directions);
    MovingHead head = new MovingHead(AXIAL, table).from(4, 3, -2, 2, 2, 0, -3);
    assertPoses(Scans.correct(head.scan()), head, 0.5);
    assertThat(Scans.correct(new MovingHead(AXIAL, table).scan()).report().applied()).isEmpty();
  }

  @Test
  void findsThePhaseAxisAndUndoesEddyCurrentsAlongIt() {
    for (int axis = 0; axis < 3; axis++) {
      double[] phase = new double[3];
      phase[axis] = 1;
      DiffusionImages scan = new MovingHead(AXIAL, SHELL).withEddyCurrents(phase, 0.04).scan();
      CorrectedImages corrected = Scans.correct(scan, axis == 0 ? "eddy" : "auto");
      assertThat(corrected.report().phaseEncodingAxis()).hasValue(axis);
      assertThat(Scans.errors(corrected.images(), STILL).faRmse())
          .isLessThan(Scans.errors(scan, STILL).faRmse() / 2);
    }
  }

  @Test
  void countsNoEddyCurrentAsMotion() {
    MovingHead head = new MovingHead(AXIAL, SHELL).withEddyCurrents(vector(0, 1, 0), 0.04);
    for (int image = 1; image < SHELL.size(); image++) {
      // The head lies off the scanner's centre, and slips by 1 mm halfway.
      head.from(image, 0, 3 * SHELL.direction(image)[2] + (image < 9 ? 0 : 1), 0, 0, 0, 0);
    }
    CorrectionReport report = Scans.correct(head.scan()).report();
    for (int image = 0; image < SHELL.size(); image++) {
      assertThat(report.translation(image)[1]).isCloseTo(image < 9 ? 0 : 1, within(0.3));
    }
    assertThat(report.largestEddyDisplacement()).isGreaterThan(2.5);
    assertThat(report.warnings()).isEmpty();
  }

  @Test
  void judgesAMouseAsItDoesAPerson() {
    for (double shift : new double[] {1, 4, 20}) {
      DiffusionImages person =
          new MovingHead(AXIAL, MovingHead.table(10, 1000)).from(6, shift, 0, 0, 0, 0, 0).scan();
      float[][] images = new float[person.count()][];
      Arrays.setAll(images, person::image);
      Grid small = Grid.aligned(36, 40, 32, 0.2, 0.2, 0.2);
      CorrectionReport mouse =
          Scans.correct(new DiffusionImages(small, images, person.table()), "auto:motion").report();
      assertThat(Scans.codes(mouse.findings()))
          .isEqualTo(Scans.codes(Scans.correct(person, "auto:motion").report().findings()))
          .endsWith(
              shift < 2 ? "motion-corrected" : shift < 10 ? "marked-motion" : "excessive-motion");
      assertThat(mouse.notices().get(0)).containsPattern("\\.\\d\\d mm at most");
    }
  }

  @Test
  void keepsToAPhaseAxisThatIsGiven() {
    CorrectedImages corrected =
        Corrector.correct(
            SCAN,
            Scans.all(SCAN),
            Corrections.parse("eddy"),
            OptionalInt.of(0),
            Scans.WORKERS,
            Progress.NONE);
    assertThat(corrected.report().phaseEncodingAxis()).hasValue(0);
    assertThat(corrected.report().applied()).containsExactly(Correction.EDDY);
    assertThat(corrected.images().table().direction(7))
        .containsExactly(SHELL.direction(7), within(1e-12));
  }

  @Test
  void followsTheOutlineOfImagesThatWereMaskedOneByOne() {
    DiffusionImages scan = Scans.copy(SCAN);
    for (int image = 0; image < scan.count(); image++) {
      float[] values = scan.image(image);
      for (int voxel = 0; voxel < values.length; voxel++) {
        // As the reader leaves them: missing where the head was at first, and zero further out.
        float empty = STILL.image(0)[voxel] > 500 ? Float.NaN : 0;
        values[voxel] = values[voxel] > (image == 0 ? 150 : 65) ? values[voxel] : empty;
      }
    }
    assertPoses(Scans.correct(scan), RESTLESS, 0.5);
  }

  @Test
  void isTheSameToTheBitOnAnyThreadsAndInPlace() {
    DiffusionImages copy = Scans.copy(SCAN);
    DiffusionImages other =
        Corrector.correctInPlace(
                copy,
                Scans.all(SCAN),
                Corrections.AUTO,
                OptionalInt.empty(),
                new Workers(5),
                Progress.NONE)
            .images();
    for (int image = 0; image < SCAN.count(); image++) {
      assertThat(other.image(image)).isSameAs(copy.image(image));
      assertThat(Arrays.equals(other.image(image), CORRECTED.images().image(image))).isTrue();
      assertThat(other.table().direction(image))
          .isEqualTo(CORRECTED.images().table().direction(image));
    }
  }

  @Test
  void canBeCancelledWhileItAligns() {
    Progress cancelling =
        fraction -> {
          if (fraction > 0.25) {
            assertThat(fraction).isLessThan(0.45);
            throw new CancellationException();
          }
        };
    assertThatThrownBy(
            () ->
                Corrector.correct(
                    SCAN,
                    Scans.all(SCAN),
                    Corrections.AUTO,
                    OptionalInt.empty(),
                    Scans.WORKERS,
                    cancelling))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void writesTheMotionUnderQsiprepsNamesInMillimetresAndRadians() {
    List<String[]> rows =
        CORRECTED.report().motionTable("=a\tb.nii").lines().map(line -> line.split("\t")).toList();
    assertThat(rows).hasSize(1 + SCAN.count()).allSatisfy(row -> assertThat(row).hasSize(12));
    assertThat(
            JsonParser.parseString(CORRECTED.report().motionTableLegend())
                .getAsJsonObject()
                .keySet())
        .containsExactlyInAnyOrder(rows.get(0));
    assertThat(rows.get(0))
        .startsWith("framewise_displacement", "trans_x", "trans_y", "trans_z", "rot_x");
    assertThat(rows.get(1)[0]).isEqualTo("n/a");
    String[] jolt = rows.get(6);
    assertThat(Double.parseDouble(jolt[0])).isCloseTo(6.5 + 50 * Math.toRadians(9), within(0.7));
    assertThat(Double.parseDouble(jolt[2])).isCloseTo(-3, within(0.3));
    assertThat(Double.parseDouble(jolt[6])).isCloseTo(Math.toRadians(4), within(0.005));
    assertThat(jolt[7]).isEqualTo("./=a b.nii");
    assertThat(Double.parseDouble(jolt[8])).isCloseTo(RESTLESS.rotated(5)[0], within(0.01));
  }

  @Test
  void completesWhatLeftTheViewSoThatANewFitFindsTheSame() {
    DiffusionImages scan =
        new MovingHead(MovingHead.axial(14), SHELL).from(13, 0, 0, 5, 0, 0, 0).scan();
    CorrectedImages corrected = Scans.correct(scan);
    int top = scan.grid().index(18, 20, 13);
    assertThat(corrected.images().image(14)[top]).isNaN();
    TensorField fit = Scans.fit(corrected.images());
    DiffusionImages completed = corrected.completed(fit, Scans.WORKERS);
    for (int image = 0; image < scan.count(); image++) {
      assertThat(completed.image(image)).doesNotContain(Float.NaN);
    }
    assertThat(Errors.of(Scans.fit(completed), fit).faRmse()).isLessThan(1e-3);
  }

  /** To so many mm and degrees, with each gradient turned to match. Voxels are 4 mm or more. */
  private static void assertPoses(CorrectedImages corrected, MovingHead head, double tolerance) {
    CorrectionReport report = corrected.report();
    String place = report.motionTableLegend().replaceAll("(?s).*centre at \\((.*?)\\) mm.*", "$1");
    double[] centre = Arrays.stream(place.split(", ")).mapToDouble(Double::parseDouble).toArray();
    for (int image = 0; image < report.imageCount(); image++) {
      double[] pose = head.pose(image);

      assertThat(report.translation(image))
          .as("shift of image %d", image)
          .containsExactly(head.shiftOf(centre, image), within(tolerance));
      assertThat(report.rotationDegrees(image))
          .as("turn of image %d", image)
          .containsExactly(Arrays.copyOfRange(pose, 3, 6), within(tolerance));
      assertThat(corrected.images().table().direction(image))
          .containsExactly(head.rotated(image), within(2 * Math.toRadians(tolerance)));
    }
  }
}
