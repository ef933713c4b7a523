package org.ellipsa.filter.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TileSchedulerTest {
  @ParameterizedTest
  @CsvSource({"0, 2", "1, 4", "3, 8", "7, 1", "181, 2", "1000, 7"})
  void everyTileIsRunOnce(int tiles, int threads) {
    Queue<Integer> run = new ConcurrentLinkedQueue<>();
    TileScheduler.forEach(new Workers(threads), tiles, () -> run::add);
    assertThat(run.stream().sorted()).isEqualTo(IntStream.range(0, tiles).boxed().toList());
  }
}
