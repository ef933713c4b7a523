package org.ellipsa.viewer.internal.workspace;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import javafx.application.Platform;
import org.ellipsa.viewer.internal.dialogs.Dialogs;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.workspace.internal.file.Workspace;
import org.ellipsa.workspace.internal.file.WorkspaceFile;
import org.ellipsa.workspace.internal.file.WorkspaceInput;
import org.jspecify.annotations.Nullable;

/**
 * Reads a workspace and its inputs, and asks about each that is missing or has changed. Until all
 * of it has been read, the window stays as it was.
 */
final class WorkspaceOpener {
  private static final String REFUSED = "The workspace cannot be opened";
  private static final String FIND = "Find it…";
  private static final String USE = "Use it as it is";
  private static final String SKIP = "Go on without it";
  private static final Dialogs.FileKind ANY = new Dialogs.FileKind("Files", List.of("*"));

  /** How far what was opened is what had been saved, from best to worst. */
  enum Fidelity {
    SAME,
    /** Inputs were found in other places. */
    MOVED,
    /** Inputs have changed, or were left out. */
    ALTERED
  }

  /**
   * A workspace on its way in.
   *
   * @param accepted the inputs that the user takes although they have changed
   */
  record Attempt(WorkspaceFile file, Fidelity fidelity, Set<Path> accepted) {
    Attempt next(WorkspaceFile other, Fidelity now) {
      return new Attempt(other, Collections.max(List.of(fidelity, now)), accepted);
    }

    Attempt accepting(Path input) {
      Set<Path> more = new HashSet<>(accepted);
      more.add(input);
      return new Attempt(file, Fidelity.ALTERED, more);
    }
  }

  /** Either a mismatch to ask about, or all that was read. */
  private record Outcome(
      Attempt attempt,
      WorkspaceInput.@Nullable Mismatch mismatch,
      WindowWork.@Nullable Loaded loaded) {}

  private final LatestService<Outcome> reader = new LatestService<>("reading a workspace");
  private final ViewerModel model;
  private final WindowWork work;

  WorkspaceOpener(WindowWork work) {
    this.work = work;
    model = work.model();
    model.activities().announce(reader, () -> "Reading the workspace…", reader::abandon);
    // The user has opened something else meanwhile.
    model.scans().replacing().subscribe((before, now) -> stopIf(now));
  }

  /** Asks nothing about unsaved work. */
  void open(Path path, BiConsumer<Attempt, Workspace> whenOpened) {
    check(progress -> new Attempt(WorkspaceFile.read(path), Fidelity.SAME, Set.of()), whenOpened);
  }

  private void check(Job<Attempt> source, BiConsumer<Attempt, Workspace> whenOpened) {
    reader.request(
        progress -> {
          Attempt attempt = source.run(progress);
          for (WorkspaceInput.Mismatch mismatch : attempt.file().mismatches()) {
            if (!attempt.accepted().contains(mismatch.input().path())) {
              return new Outcome(attempt, mismatch, null);
            }
          }
          return new Outcome(
              attempt, null, WindowWork.Loaded.read(attempt.file().workspace(), progress));
        },
        outcome -> goOn(outcome, whenOpened),
        failure -> model.dialogs().showError(REFUSED, failure));
  }

  private void goOn(Outcome outcome, BiConsumer<Attempt, Workspace> whenOpened) {
    WindowWork.Loaded loaded = outcome.loaded();
    WorkspaceInput.Mismatch mismatch = outcome.mismatch();
    if (loaded != null) {
      work.restore(loaded, () -> whenOpened.accept(outcome.attempt(), loaded.workspace()));
    } else if (mismatch != null) {
      // Later, since a question must not hold up the end of this job.
      Platform.runLater(
          () ->
              ask(outcome.attempt(), mismatch)
                  .ifPresent(next -> check(progress -> next, whenOpened)));
    }
  }

  private Optional<Attempt> ask(Attempt attempt, WorkspaceInput.Mismatch mismatch) {
    WorkspaceInput input = mismatch.input();
    List<String> answers = new ArrayList<>(List.of(FIND));
    if (Files.exists(input.path())) {
      answers.add(USE);
    }
    if (input.kind().isOptional()) {
      answers.add(SKIP);
    }
    String warning =
        answers.contains(USE)
            ? " As it is, the numbers may differ from those that were saved."
            : "";
    int answer =
        model
            .dialogs()
            .ask(
                "An input of the workspace " + (mismatch.missing() ? "is missing" : "has changed"),
                mismatch.finding() + "." + warning,
                answers);
    return switch (answer < 0 ? "" : answers.get(answer)) {
      case FIND ->
          Optional.of(
              find(input, attempt.file().path())
                  .map(
                      place -> attempt.next(attempt.file().withMoved(input, place), Fidelity.MOVED))
                  .orElse(attempt));
      case USE -> Optional.of(attempt.accepting(input.path()));
      case SKIP -> Optional.of(attempt.next(attempt.file().without(input), Fidelity.ALTERED));
      default -> Optional.empty();
    };
  }

  private Optional<Path> find(WorkspaceInput input, Path near) {
    String title = "Find " + OpenScan.nameOf(input.path());
    return input.isFolder()
        ? model.dialogs().chooseFolder(title, near)
        : model.dialogs().chooseToOpen(title, ANY, near);
  }

  private void stopIf(boolean overtaken) {
    if (overtaken) {
      reader.abandon();
    }
  }
}
