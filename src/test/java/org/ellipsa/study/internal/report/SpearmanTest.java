package org.ellipsa.study.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SpearmanTest {
  @Test
  void tiesShareTheirRankAndGapsAndCopiesAreLeftOut() {
    double[] x = {1, 2, 3, 4, 5, Double.NaN, 1};
    double[] y = {5, 6, 7, 8, 7, 0, 5};
    // 8 / √(10 × 9.5), from the centred ranks.
    assertThat(Spearman.of(x, y).rho()).isCloseTo(8 / Math.sqrt(95), within(1e-12));
  }

  @Test
  void unrelatedValuesAreSignificantAboutAsOftenAsTheLevelSays() {
    Random random = new Random(1);
    for (int scans : new int[] {6, 12, 60}) {
      long found =
          IntStream.range(0, 4000)
              .mapToObj(
                  i ->
                      Spearman.of(random.doubles(scans).toArray(), random.doubles(scans).toArray()))
              .filter(correlation -> correlation.p() < 0.01)
              .count();
      assertThat(found).isBetween(5L, 85L);
    }
  }
}
