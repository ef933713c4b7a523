package org.ellipsa.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ellipsa.io.Finding.Basis;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class DetectionTest {
  private static final TensorField RINGS = Fixtures.RINGS;
  private static final Convention FSL = Target.FSL.convention();

  private static Convention fsl(Swap swap, Flip flip) {
    return new Convention(Order.UPPER, Frame.FSL, swap, flip, Unit.MM2_PER_S);
  }

  private static TensorImage read(TensorField field, ReadOptions options) throws FileException {
    return Forms.read(field.grid(), Fixtures.fsl(field), Target.FSL, options);
  }

  @ParameterizedTest
  @EnumSource(names = {"FSL", "MRTRIX", "ANTS", "DIPY"})
  void confirmsARightHeaderHoweverTheVoxelsAreStored(Target tool) throws FileException {
    for (int storage = tool.name().length(); storage < 48; storage += 7) {
      TensorField field = Forms.restored(RINGS, storage);
      TensorImage image = Forms.read(field, tool.convention(), tool);
      assertThat(image.convention()).isEqualTo(tool.convention());
      assertThat(image.warnings()).isEmpty();
      Fixtures.assertSame(image.field(), field, 1e-9);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"FSL", "VOXEL", "SCANNER", "LPS"})
  void findsEveryOrderFlipAndUnitUnderAWrongHeader(Frame frame) throws FileException {
    int form = 0;
    for (Order order : Order.values()) {
      for (Flip flip : Flip.values()) {
        TensorField field = Forms.restored(RINGS, form % 2);
        Unit unit = List.of(Unit.values()).get(form++ % Unit.values().length);
        Convention truth = new Convention(order, frame, Swap.NONE, flip, unit);
        Fixtures.assertSame(Forms.read(field, truth, Target.ANTS).field(), field, 1e-9);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
  void findsSwappedAxes(Swap swap) throws FileException {
    TensorImage image = Forms.read(RINGS, fsl(swap, Flip.Y), Target.FSL);
    assertThat(image.convention()).isEqualTo(fsl(swap, Flip.Y));
    Fixtures.assertSame(image.field(), RINGS, 1e-9);
  }

  @Test
  void warnsWhereItOverrulesTheHeader() throws FileException {
    TensorImage flipped = Forms.read(RINGS, fsl(Swap.NONE, Flip.Z), Target.FSL);
    assertThat(flipped.frame().basis()).isEqualTo(Basis.CORRECTED);
    assertThat(flipped.warnings()).singleElement().asString().contains("z flipped");
    TensorImage mislabelled = Forms.read(RINGS, FSL, Target.ANTS);
    assertThat(mislabelled.order().basis()).isEqualTo(Basis.CORRECTED);
    assertThat(mislabelled.warnings()).singleElement().asString().contains("order");
  }

  @Test
  void framesThatDifferByASmallTiltAreToldApartByTheOrder() throws FileException {
    TensorField field = Forms.restored(Forms.tilted(RINGS, -22), 1);
    for (Convention truth : List.of(FSL, Target.MRTRIX.convention(), Forms.TORTOISE)) {
      assertThat(Forms.read(field, truth, Target.MRTRIX).convention()).isEqualTo(truth);
    }
  }

  @Test
  void neverOverrulesARightHeaderOnATinyCrop() throws FileException {
    Random random = new Random(3);
    for (int i = 0; i < 60; i++) {
      int[] start = {6 + random.nextInt(14), 6 + random.nextInt(14), 5 + random.nextInt(10)};
      TensorField crop = Forms.crop(RINGS, start, 1 + random.nextInt(10), 8, 1 + random.nextInt(8));
      assertThat(read(crop, ReadOptions.automatic()).convention()).isEqualTo(FSL);
    }
  }

  @Test
  void keepsARightHeaderWhereFibresRunInCircles() throws FileException {
    Random random = new Random(5);
    for (int i = 0; i < 24; i++) {
      Circles shape = Circles.random(random);
      TensorField field = Forms.restored(shape.field(), random.nextInt(48));
      assertThat(read(field, ReadOptions.automatic()).convention()).as("%s", shape).isEqualTo(FSL);
    }
  }

  @Test
  void keepsARightHeaderOnAHeartWithThickSlices() throws FileException {
    TensorField heart = new Circles(7.4, 11.8, 20, 2.6, 26, 2.6, 0.08, Circles.Body.TUBE).field();
    for (int storage = 0; storage < 48; storage += 5) {
      assertThat(read(Forms.restored(heart, storage), ReadOptions.automatic()).convention())
          .isEqualTo(FSL);
    }
  }

  @Test
  void doesNotConfirmAFrameThatTurnsCirclesIntoSpokes() throws FileException {
    TensorField ring = new Circles(7, 14, 12, 1, 0, 0.5, 0.02, Circles.Body.TUBE).field();
    TensorImage image = Forms.read(ring, fsl(Swap.XY, Flip.X), Target.FSL);
    assertThat(image.frame().basis()).isNotEqualTo(Basis.CONFIRMED);
  }

  @Test
  void saysThatTheFrameOfAVolumeWithoutFibresIsUnconfirmed() throws FileException {
    TensorImage image =
        read(Forms.crop(RINGS, new int[] {13, 12, 10}, 10, 10, 8), ReadOptions.automatic());
    assertThat(image.frame().basis()).isEqualTo(Basis.UNCONFIRMED);
    assertThat(image.order().basis()).isEqualTo(Basis.CONFIRMED);
    assertThat(image.warnings()).singleElement().asString().contains("unconfirmed", "--frame");
  }

  @ParameterizedTest
  @CsvSource({"0.1, true", "3.7, true", "15, false", "0.03, false"})
  void leavesRoomForFixedTissueAndFreeWater(double factor, boolean confirmed) throws FileException {
    float[][] volumes =
        Forms.along(RINGS, Forms.axes(FSL, RINGS.grid()), Order.UPPER.components(), factor);
    TensorImage image = Forms.read(RINGS.grid(), volumes, Target.FSL, ReadOptions.automatic());
    assertThat(image.convention().unit()).isEqualTo(Unit.MM2_PER_S);
    assertThat(image.unit().confirmed()).isEqualTo(confirmed);
  }

  @Test
  void acceptsRankDeficientTensors() throws FileException {
    float[][] needles = new float[6][64];
    Arrays.fill(needles[TensorField.ZZ], 2e-3f);
    TensorImage image =
        Forms.read(Grid.aligned(4, 4, 4, 1, 1, 1), needles, Target.FSL, ReadOptions.automatic());
    assertThat(image.convention()).isEqualTo(FSL);
    assertThat(image.counts().nonPositive()).isEqualTo(64);
  }

  @Test
  void refusesSixImagesThatAreNotTensors() {
    float[][] images = Arrays.copyOf(Fixtures.signals(Fixtures.fsl(RINGS), Fixtures.table()), 6);
    images[2][RINGS.foreground().voxels()[0]] = -1;
    assertThatThrownBy(() -> Forms.read(RINGS.grid(), images, Target.FSL, ReadOptions.automatic()))
        .hasMessageContaining("does not hold tensors");
  }

  @Test
  void followsTheUserAndSaysIfTheDataDisagree() throws FileException {
    TensorImage image = read(RINGS, ReadOptions.automatic());
    ReadOptions options = ReadOptions.automatic().withFlip(Flip.X).withUnit(Unit.UM2_PER_MS);
    TensorImage other = image.reinterpret(options, Fixtures.WORKERS, Progress.NONE);
    assertThat(other.convention())
        .isEqualTo(new Convention(Order.UPPER, Frame.FSL, Swap.NONE, Flip.X, Unit.UM2_PER_MS));
    assertThat(other.frame().basis()).isEqualTo(Basis.GIVEN);
    assertThat(other.warnings()).hasSize(2);
    assertThat(options.words()).containsExactly("--flip", "x", "--unit", "um2/ms");
    assertThat(read(RINGS, ReadOptions.automatic().withFrame(Frame.VOXEL)).warnings()).isEmpty();
  }
}
