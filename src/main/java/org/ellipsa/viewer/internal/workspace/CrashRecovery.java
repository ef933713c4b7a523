package org.ellipsa.viewer.internal.workspace;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javafx.animation.PauseTransition;
import javafx.application.Platform;
import javafx.util.Duration;
import org.ellipsa.io.FileException;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.Failure;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.workspace.internal.file.Checksums;
import org.ellipsa.workspace.internal.file.Workspace;
import org.ellipsa.workspace.internal.file.WorkspaceFile;

/** Keeps a copy of unsaved work up to date, and offers one that a crash left behind. */
final class CrashRecovery {
  /** The copy is written this long after the first change that it lacks. */
  private static final Duration DELAY = Duration.seconds(2);

  private final LatestService<Boolean> writer = new LatestService<>("keeping a copy of the work");
  private final LatestService<Optional<Leftover>> finder =
      new LatestService<>("looking for lost work");
  private final PauseTransition delay = new PauseTransition(DELAY);
  private final ViewerModel model;
  private final RecoveryFolder folder;
  private final Supplier<Optional<Workspace>> unsaved;
  private final Supplier<Checksums> checksums;

  private record Leftover(Path copy, String description) {}

  /** {@code unsaved} gives the work while some of it would be lost. */
  CrashRecovery(
      ViewerModel model, Supplier<Optional<Workspace>> unsaved, Supplier<Checksums> checksums) {
    this.model = model;
    this.unsaved = unsaved;
    this.checksums = checksums;
    folder = new RecoveryFolder(model.preferences().folder().resolve("recovery"));
    delay.setOnFinished(event -> write());
    model.activities().watch(writer);
    model.activities().watch(finder);
  }

  /** Follows a change of the work. */
  void update() {
    if (unsaved.get().isPresent()) {
      delay.play();
    } else {
      clear();
    }
  }

  /** The user lets the work go. If it stays after all, because no other opens, it is kept again. */
  void discard() {
    clear();
    delay.play();
  }

  /** Writes the copy now. */
  void write() {
    unsaved
        .get()
        .ifPresent(
            work ->
                writer.request(folder.writing(work, checksums.get()), done -> {}, this::report));
  }

  /**
   * Asks about a copy that was left behind, if there is one, once the window has had a second to
   * find its place. Cancelling keeps the copy for next time.
   */
  void offer(Consumer<Path> restore) {
    finder.request(
        progress -> {
          Optional<Leftover> found =
              folder.leftBehind().map(copy -> new Leftover(copy, describe(copy)));
          Job<Optional<Leftover>> answer = any -> found;
          return found.isEmpty()
              ? found
              : answer.after(java.time.Duration.ofSeconds(1)).run(progress);
        },
        // Later, since a question must not hold up the end of this job.
        found -> found.ifPresent(leftover -> Platform.runLater(() -> ask(leftover, restore))),
        this::report);
  }

  /** For a copy that has been restored. */
  void adopt(Path copy) {
    attempt(() -> folder.adopt(copy));
  }

  private void ask(Leftover leftover, Consumer<Path> restore) {
    int answer =
        model
            .dialogs()
            .ask(
                "Ellipsa ended before your work was saved",
                leftover.description(),
                List.of("Restore it", "Delete it"));
    if (answer == 0) {
      restore.accept(leftover.copy());
    } else if (answer == 1) {
      attempt(() -> RecoveryFolder.delete(leftover.copy()));
    }
  }

  private static String describe(Path copy) {
    try {
      Workspace work = WorkspaceFile.read(copy).workspace();
      String drawn = work.structures().describe();
      return ("There is a copy of your work on " + OpenScan.nameOf(work.scan().file()))
          + (drawn.isEmpty() ? "." : ", with " + drawn + ".");
    } catch (FileException e) {
      return String.valueOf(e.getMessage());
    }
  }

  private void clear() {
    delay.stop();
    attempt(folder::clear);
  }

  @FunctionalInterface
  private interface FileWork {
    void run() throws IOException;
  }

  private void attempt(FileWork work) {
    try {
      work.run();
    } catch (IOException e) {
      report(Failure.of("keeping a copy of the work", e));
    }
  }

  private void report(Failure failure) {
    model.say("No copy of unsaved work is kept: " + failure.sentence());
  }
}
