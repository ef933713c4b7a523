package org.ellipsa.viewer.internal.task;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import org.ellipsa.viewer.Fx;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class LatestServiceTest {
  private final AtomicLong clock = new AtomicLong();
  private final LatestService<String> service = new LatestService<>("testing", clock::get);
  private final List<String> heard = new ArrayList<>();

  /** A job that waits to be let go and then reports its progress once. */
  private record Gate(CompletableFuture<Boolean> reached, CompletableFuture<Boolean> opened) {
    void awaitJob() {
      Fx.outcome(reached);
    }

    void open() {
      opened.complete(true);
    }
  }

  @BeforeAll
  static void startToolkit() throws TimeoutException {
    Fx.start();
  }

  @Test
  void aDragShowsTheRunningJobAndThenOnlyTheNewest() {
    Gate first = request("first");
    first.awaitJob();
    request("second").open();
    request("third").open();
    first.open();
    assertThat(finish()).containsExactly("first", "third");
  }

  @Test
  void aHoldKeepsJobsBackUntilItsSignal() {
    CompletableFuture<Boolean> signal = new CompletableFuture<>();
    service.holdUntil(signal);
    Fx.run(() -> service.request(progress -> "after: " + signal.isDone(), heard::add, this::hear));
    signal.complete(true);
    assertThat(finish()).containsExactly("after: true");
  }

  @Test
  void aPauseCancelsStaleWork() {
    Gate first = request("first");
    first.awaitJob();
    request("second").open();
    clock.addAndGet(LatestService.SHORT_PAUSE_NANOS + 1);
    first.open();
    assertThat(finish()).containsExactly("second");
  }

  @Test
  void aSlowDragStillShowsEverySecondJob() {
    Gate running = request("0");
    for (int i = 1; i <= 4; i++) {
      running.awaitJob();
      Gate next = request("" + i);
      clock.addAndGet(2 * LatestService.SHORT_PAUSE_NANOS);
      running.open();
      running = next;
    }
    running.open();
    assertThat(finish()).containsExactly("1", "3", "4");
  }

  @Test
  void nothingIsHeardOfAbandonedWork() {
    Gate first = request("first");
    first.awaitJob();
    request("second").open();
    Fx.run(service::abandon);
    first.open();
    request("third").open();
    assertThat(finish()).containsExactly("third");
  }

  @Test
  void aFailureIsOneSentenceAndTheServiceGoesOn() {
    submit(
        progress -> {
          throw new IOException("The disk is full.");
        });
    finish();
    submit(
        progress -> {
          throw new OutOfMemoryError();
        });
    finish();
    request("next").open();
    assertThat(finish()).hasSize(3).startsWith("The disk is full.").endsWith("next");
    assertThat(heard.get(1)).contains("memory");
  }

  @Test
  void replacingCancelsAtOnce() {
    Gate first = request("first");
    first.awaitJob();
    Fx.run(() -> service.replace(progress -> "second", heard::add, this::hear));
    first.open();
    assertThat(finish()).containsExactly("second");
  }

  @Test
  void aFaultIsLoggedWhetherOrNotAnybodyWaitsForItsJob() throws IOException {
    String mark = Long.toString(System.nanoTime());
    for (String fate : List.of("overtaken", "abandoned", "awaited")) {
      Gate gate = new Gate(new CompletableFuture<>(), new CompletableFuture<>());
      submit(
          progress -> {
            gate.reached().complete(true);
            gate.opened().join();
            throw new IllegalArgumentException(mark + fate);
          });
      gate.awaitJob();
      switch (fate) {
        case "overtaken" -> request("newer").open();
        case "abandoned" -> Fx.run(service::abandon);
        default -> {}
      }
      gate.open();
      finish();
    }
    assertThat(heard).hasSize(2).startsWith("newer");
    Path log = Path.of(heard.get(1).replaceFirst(".* details in (.*)\\.$", "$1"));
    assertThat(log)
        .content()
        .contains(mark + "overtaken", mark + "abandoned", mark + "awaited", getClass().getName());
  }

  private void hear(Failure failure) {
    heard.add(failure.sentence());
  }

  private Gate request(String name) {
    Gate gate = new Gate(new CompletableFuture<>(), new CompletableFuture<>());
    submit(
        progress -> {
          gate.reached().complete(true);
          gate.opened().join();
          progress.report(0.5);
          return name;
        });
    return gate;
  }

  private void submit(Job<String> job) {
    Fx.run(() -> service.request(job, heard::add, this::hear));
  }

  private List<String> finish() {
    Fx.awaitFalse(service.busyProperty());
    return heard;
  }
}
