package org.ellipsa.filter.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TileSchedulerTest {
  @Test
  void aCancelledRunLeavesMostTilesUndone() {
    List<Integer> run = new ArrayList<>();
    Progress cancelling =
        fraction -> {
          throw new CancellationException();
        };

    assertThatThrownBy(
            () -> TileScheduler.forEach(new Workers(1), 1000, () -> run::add, cancelling))
        .isInstanceOf(CancellationException.class);
    assertThat(run).hasSizeLessThan(100);
  }

  @ParameterizedTest
  @CsvSource({"0, 2", "1, 4", "3, 8", "7, 1", "181, 2", "1000, 7"})
  void everyTileIsRunOnce(int tiles, int threads) {
    Queue<Integer> run = new ConcurrentLinkedQueue<>();
    TileScheduler.forEach(new Workers(threads), tiles, () -> run::add, Progress.NONE);
    assertThat(run.stream().sorted()).isEqualTo(IntStream.range(0, tiles).boxed().toList());
  }
}
