package org.ellipsa.volume.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class OrderStatisticsTest {
  @Test
  void agreesWithSortingEvenWithManyTies() {
    Random random = new Random(1);
    for (int length = 1; length < 300; length++) {
      float[] values = new float[length];
      for (int i = 0; i < length; i++) {
        values[i] = random.nextInt(length % 2 == 0 ? 5 : 1000);
      }
      float[] sorted = values.clone();
      Arrays.sort(sorted);
      assertThat(OrderStatistics.median(values))
          .isEqualTo((sorted[(length - 1) / 2] + sorted[length / 2]) / 2);
      assertThat(OrderStatistics.of(values, 0)).isEqualTo(sorted[0]);
      assertThat(OrderStatistics.of(values, 1)).isEqualTo(sorted[length - 1]);
    }
  }

  @Test
  void nothingHasNoMedian() {
    assertThat(OrderStatistics.median(new float[0])).isNaN();
  }
}
