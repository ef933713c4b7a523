package org.ellipsa.study.internal.records;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Timer;
import java.util.TimerTask;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.ellipsa.internal.fault.Faults;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.text.HostName;

/**
 * A run's announcement of the results that it is making, so that no other makes the same ones in
 * another way meanwhile. It takes no file lock, which a cluster's disk may lack: each run writes
 * its own file, and then reads the others'.
 */
public final class ActiveRun implements AutoCloseable {
  private static final String EXTENSION = "run";
  private static final Duration HEARTBEAT = Duration.ofSeconds(20);

  /** A run whose file has not been touched for so long was killed, on whatever machine. */
  private static final Duration SILENCE = HEARTBEAT.multipliedBy(6);

  /** Two that start together both step back, and try again after unequal pauses. */
  private static final int ATTEMPTS = 4;

  private static final Duration LONGEST_PAUSE = Duration.ofMillis(150);

  /**
   * Stored as JSON under these names.
   *
   * @param results for each, a token of what is asked for it
   */
  record Announcement(int version, String host, long process, Map<String, String> results) {
    static final int VERSION = 1;

    Announcement {
      Objects.requireNonNull(host);
      results = Map.copyOf(results);
    }
  }

  private final Path file;
  private final Timer heart = new Timer("study heartbeat", true);

  private ActiveRun(Path file) {
    this.file = file;
    heart.schedule(
        new TimerTask() {
          @Override
          public void run() {
            touch();
          }
        },
        HEARTBEAT.toMillis(),
        HEARTBEAT.toMillis());
  }

  /**
   * Announces a run.
   *
   * @param results for each, a token of what is asked for it
   * @throws FileException if another is under way that asks something else for one of them
   */
  public static ActiveRun start(RecordStore store, Map<String, String> results) throws IOException {
    Path file = store.file(UUID.randomUUID().toString(), EXTENSION);
    Announcement own =
        new Announcement(
            Announcement.VERSION, HostName.get(), ProcessHandle.current().pid(), results);
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      RecordStore.save(file, own);
      if (!isContested(store, own)) {
        return new ActiveRun(file);
      }
      Files.deleteIfExists(file);
      LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(LONGEST_PAUSE.toNanos()));
    }
    throw new FileException(
        store.output(),
        "is in use by another run, which is making the same results with other options; wait for"
            + " it to end, or choose another output folder.");
  }

  @Override
  public void close() throws IOException {
    heart.cancel();
    Files.deleteIfExists(file);
  }

  private static boolean isContested(RecordStore store, Announcement own) throws IOException {
    for (Path file : store.files(EXTENSION)) {
      Optional<Announcement> other =
          store.parse(file, Announcement.class, Announcement.VERSION, json -> json);
      if (other.isPresent() && !isAlive(file, other.get())) {
        Files.deleteIfExists(file);
      } else if (other.isPresent() && conflict(own.results(), other.get().results())) {
        return true;
      }
    }
    return false;
  }

  private static boolean conflict(Map<String, String> ours, Map<String, String> theirs) {
    return ours.entrySet().stream()
        .anyMatch(
            each -> !theirs.getOrDefault(each.getKey(), each.getValue()).equals(each.getValue()));
  }

  private static boolean isAlive(Path file, Announcement run) {
    Instant touched = Instant.ofEpochMilli(file.toFile().lastModified());
    return touched.plus(SILENCE).isAfter(Instant.now())
        && (!run.host().equals(HostName.get()) || ProcessHandle.of(run.process()).isPresent());
  }

  private void touch() {
    try {
      Files.setLastModifiedTime(file, FileTime.from(Instant.now()));
    } catch (IOException e) {
      Faults.note("keeping " + file + " fresh", e);
    }
  }
}
