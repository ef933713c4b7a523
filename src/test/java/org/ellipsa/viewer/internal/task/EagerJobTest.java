package org.ellipsa.viewer.internal.task;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.ellipsa.viewer.Fx;
import org.ellipsa.volume.Progress;
import org.junit.jupiter.api.Test;

class EagerJobTest {
  @Test
  void startsBeforeItIsRun() throws IOException {
    CompletableFuture<String> started = new CompletableFuture<>();
    Job<Boolean> job = new EagerJob<>(progress -> started.complete("early"));
    assertThat(Fx.outcome(started)).isEqualTo("early");
    assertThat(job.run(Progress.NONE)).as("the result of the first and only run").isTrue();
  }

  @Test
  void aRefusalKeepsItsSentence() {
    IOException refusal = new IOException("scan.nii is cut short; copy it again.");
    Job<String> job =
        new EagerJob<>(
            progress -> {
              throw refusal;
            });
    assertThatThrownBy(() -> job.run(Progress.NONE)).isSameAs(refusal);
  }

  @Test
  void canBeCancelledThroughItsProgress() {
    Job<String> endless =
        new EagerJob<>(
            progress -> {
              while (true) {
                progress.report(0);
              }
            });
    Progress cancelling =
        fraction -> {
          throw new CancellationException();
        };
    assertThatThrownBy(() -> endless.run(cancelling)).isInstanceOf(CancellationException.class);
  }
}
