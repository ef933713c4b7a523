package org.ellipsa.tract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ellipsa.volume.Eigensystem;
import org.junit.jupiter.api.Test;

class PrincipalAxisTest {
  private final PrincipalAxis axis = new PrincipalAxis();

  @Test
  void agreesWithTheWholeEigensystemWhateverTheShapeSignAndUnit() {
    Random random = new Random(3);
    Eigensystem whole = new Eigensystem();
    for (int trial = 0; trial < 20_000; trial++) {
      double unit = Math.pow(10, random.nextInt(-12, 6));
      double level = random.nextDouble(-1, 8);
      float[] t = new float[6];
      for (int i = 0; i < t.length; i++) {
        t[i] = (float) (unit * (random.nextGaussian() + (i == 0 || i == 3 || i == 5 ? level : 0)));
      }
      whole.of(t[0], t[1], t[2], t[3], t[4], t[5]);
      axis.of(t);
      axis.findDirection();

      assertThat(axis.fa()).isCloseTo(whole.fractionalAnisotropy(), within(1e-9));
      double gap = (whole.value(0) - whole.value(1)) / (whole.value(0) - whole.value(2));
      for (int rank = 1; rank < 3; rank++) {
        assertThat(axis.dot(whole.vector(rank, 0), whole.vector(rank, 1), whole.vector(rank, 2)))
            .isCloseTo(0, within(1e-7 / gap));
      }
    }
  }

  @Test
  void aPerfectNeedleHasItsAxisAndASphereNoFa() {
    axis.of(new float[] {0, 0, 0, 0, 0, 1e-3f});
    axis.findDirection();
    assertThat(Math.abs(axis.z)).isCloseTo(1, within(1e-12));
    assertThat(axis.fa()).isCloseTo(1, within(1e-12));

    axis.of(new float[] {7e-4f, 0, 0, 7e-4f, 0, 7e-4f});
    assertThat(axis.fa()).isZero();
  }
}
