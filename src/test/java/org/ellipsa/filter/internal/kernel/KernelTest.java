package org.ellipsa.filter.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ellipsa.filter.internal.formula.Expr;
import org.ellipsa.filter.internal.formula.Input;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;

class KernelTest {
  private static final int COUNT = 2990;
  private static final Expr X = Input.here(0).plane(0);
  private static final Expr Y = Input.here(0).plane(1);

  @Test
  void anInputOrAConstantMayBeAnOutputTwice() {
    float[][] planes = {new float[COUNT]};
    Arrays.fill(planes[0], -3);
    float[][] results = run(List.of(X, Expr.of(2), X.sign(), X), planes);
    assertThat(Arrays.stream(results).map(plane -> plane[COUNT - 1]))
        .containsExactly(-3f, 2f, -1f, -3f);
  }

  @Test
  void fusedLoopsGiveTheBitsOfPlainArithmetic() {
    Random random = new Random(1);
    float[][] planes = new float[2][COUNT];
    for (int i = 0; i < 2 * COUNT; i++) {
      planes[i % 2][i / 2] = (float) random.nextGaussian();
    }
    Expr square = X.times(X).plus(Y.times(Y)).plus(X.times(Y));
    Expr cross = X.times(Y).minus(square.times(X));
    float[][] results = run(List.of(square.sqrt(), cross.over(Y.abs()).min(X)), planes);
    for (int i = 0; i < COUNT; i++) {
      float x = planes[0][i];
      float y = planes[1][i];
      float sum = x * x + y * y + x * y;
      assertThat(results[0][i]).isEqualTo((float) Math.sqrt(sum));
      assertThat(results[1][i]).isEqualTo(Math.min((x * y - sum * x) / Math.abs(y), x));
    }
  }

  private static float[][] run(List<Expr> results, float[][] planes) {
    return new Kernel(results).run(Sweep.of(COUNT, new Workers(2)).reading(planes));
  }
}
