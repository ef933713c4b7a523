package org.ellipsa.space;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ellipsa.volume.Grid;
import org.junit.jupiter.api.Test;

class AffineTest {
  private static final double[] POINT = {1, 2, 3};
  private static final Affine GENERAL = new Affine(2, 1, 0, 5, 0, -3, 1, 6, 1, 0, 4, 7);

  @Test
  void aRotationIsRightHandedAndComesBeforeTheShift() {
    Affine quarter = Affine.rigid(new double[] {0, 0, Math.PI / 2}, new double[] {10, 0, 0});
    assertThat(quarter.apply(POINT)).containsExactly(new double[] {8, 1, 3}, within(1e-12));
    assertThat(quarter.turn(POINT)).containsExactly(new double[] {-2, 1, 3}, within(1e-12));
  }

  @Test
  void aThirdOfATurnAboutTheDiagonalPermutesTheAxes() {
    double each = 2 * Math.PI / 3 / Math.sqrt(3);
    Affine third = Tensors.rotation(each, each, each);
    assertThat(third.apply(POINT)).containsExactly(new double[] {3, 1, 2}, within(1e-12));
    assertThat(third.degrees()).isCloseTo(120, within(1e-9));
  }

  @Test
  void aTinyRotationKeepsItsAngle() {
    assertThat(Tensors.rotation(0, 3e-9, 4e-9).degrees())
        .isCloseTo(Math.toDegrees(5e-9), within(1e-18));
  }

  @Test
  void mapsComposeFromTheRightAndInvert() {
    Affine shear = Affine.shear(new double[] {0, 1, 0}, new double[] {0.5, 0, 1});
    assertThat(GENERAL.after(shear).apply(POINT)).containsExactly(12.5, -7.5, 20);
    assertThat(GENERAL.determinant()).isEqualTo(-23);
    assertThat(GENERAL.inverse().after(GENERAL).entries())
        .containsExactly(Affine.IDENTITY.entries(), within(1e-12));
    assertThat(GENERAL.apply(Vec3.of(POINT))).isEqualTo(Vec3.of(GENERAL.apply(POINT)));
  }

  @Test
  void aMovedGridPutsEachVoxelWhereTheTransformFindsIt() {
    Grid moved = GENERAL.movedGrid(Tensors.OBLIQUE);
    assertThat(GENERAL.apply(moved.toScanner(1, 2, 3)))
        .containsExactly(Tensors.OBLIQUE.toScanner(1, 2, 3), within(1e-12));
  }
}
