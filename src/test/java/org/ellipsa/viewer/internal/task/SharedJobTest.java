package org.ellipsa.viewer.internal.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.ellipsa.viewer.Fx;
import org.ellipsa.volume.Progress;
import org.junit.jupiter.api.Test;

class SharedJobTest {
  private final AtomicInteger runs = new AtomicInteger();

  @Test
  void aSecondThreadFollowsTheFirstAndGetsItsResult() throws IOException {
    CompletableFuture<Boolean> begun = new CompletableFuture<>();
    CompletableFuture<Double> followed = new CompletableFuture<>();
    SharedJob<Integer> job =
        new SharedJob<>(
            progress -> {
              progress.report(0.25);
              begun.complete(true);
              followed.join();
              return runs.incrementAndGet();
            });
    Job<Integer> first = new EagerJob<>(job);
    Fx.outcome(begun);

    assertThat(job.run(followed::complete)).isEqualTo(1);
    assertThat(first.run(Progress.NONE)).isEqualTo(1);
    assertThat(followed).isCompletedWithValue(0.25);
  }

  @Test
  void aCancelledRunLeavesTheWorkToTheNext() throws IOException {
    SharedJob<Integer> job =
        new SharedJob<>(
            progress -> {
              runs.incrementAndGet();
              progress.report(0.5);
              return runs.get();
            });
    Progress cancelling =
        fraction -> {
          throw new CancellationException();
        };

    assertThatThrownBy(() -> job.run(cancelling)).isInstanceOf(CancellationException.class);
    assertThat(job.result()).isEmpty();
    assertThat(job.run(Progress.NONE)).isEqualTo(2);
    assertThat(job.run(cancelling)).isEqualTo(2);
  }
}
