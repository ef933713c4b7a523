package org.ellipsa.viewer.internal.save;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyBooleanProperty;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.viewer.internal.dialogs.Dialogs;
import org.ellipsa.viewer.internal.dialogs.Dialogs.FileKind;
import org.ellipsa.viewer.internal.dialogs.Notice;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.Activities;
import org.ellipsa.viewer.internal.task.Failure;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.viewer.internal.task.LatestService;

/** Asks where to save, writes one thing at a time in the background, and says how it went. */
public final class SaveService {
  private final LatestService<List<String>> writer = new LatestService<>("saving");
  private final Dialogs dialogs;
  private final Consumer<String> status;
  private final Consumer<Notice> notices;
  private final List<Supplier<InputFiles>> inputs = new ArrayList<>();
  private String writing = "";

  /** What waits for the latest write. Each write has its own list, which a failure drops. */
  private List<Runnable> waiting = new ArrayList<>();

  public SaveService(
      Dialogs dialogs, Activities activities, Consumer<String> status, Consumer<Notice> notices) {
    this.dialogs = dialogs;
    this.notices = notices;
    this.status = status;
    activities.announce(writer, () -> "Saving " + writing + "…", writer::abandon);
  }

  public ReadOnlyBooleanProperty busy() {
    return writer.busyProperty();
  }

  /** Adds files that the window has read, and that nothing it saves may replace. */
  public void protect(Supplier<InputFiles> files) {
    inputs.add(files);
  }

  /**
   * Asks for a name that may be written over.
   *
   * @param ending added to a name that {@code isComplete} refuses
   */
  public Optional<Path> choose(
      String title, FileKind kind, Path stem, String ending, Predicate<Path> isComplete) {
    return dialogs
        .chooseToSave(title, kind, withEnding(stem, ending))
        .flatMap(
            file ->
                isComplete.test(file)
                    ? Optional.of(file).filter(named -> sparesInputs(List.of(named)))
                    : Optional.of(completed(file, ending))
                        .filter(full -> mayReplace(List.of(full))));
  }

  public Optional<Path> choose(String title, FileKind kind, Path stem, String ending) {
    return choose(
        title,
        kind,
        stem,
        ending,
        file -> OpenScan.nameOf(file).toLowerCase(Locale.ROOT).endsWith(ending));
  }

  /** Whether none of the files is an input, and the user agrees to replace those that exist. */
  public boolean mayReplace(List<Path> files) {
    List<Path> existing = files.stream().filter(Files::exists).toList();
    return sparesInputs(files) && (existing.isEmpty() || dialogs.confirmReplace(existing));
  }

  /** Starts a job that writes something and returns any notices about it. */
  public void start(String what, Job<List<String>> job, Runnable onSaved) {
    writing = what;
    List<Runnable> next = new ArrayList<>();
    waiting = next;
    writer.request(
        job,
        sentences -> {
          onSaved.run();
          say("Saved " + what + ".");
          if (!sentences.isEmpty()) {
            notices.accept(new Notice(Notice.Kind.SAVED, sentences));
          }
          // Later, when this write no longer counts as running.
          next.forEach(Platform::runLater);
        },
        failure -> dialogs.showError("Nothing was saved", failure));
  }

  /** Runs something at once if nothing is being written, or else when that has succeeded. */
  public void whenWritten(Runnable next) {
    if (busy().get()) {
      waiting.add(next);
    } else {
      next.run();
    }
  }

  void say(String outcome) {
    status.accept(outcome);
  }

  private boolean sparesInputs(List<Path> outputs) {
    try {
      InputFiles.ofAll(inputs.stream().map(Supplier::get).toList()).check(outputs);
      return true;
    } catch (FileException e) {
      dialogs.showError("Nothing was saved", Failure.of("saving", e));
      return false;
    }
  }

  /** GTK's chooser selects all of a suggested name but its ".gz", so typing leaves that behind. */
  private static Path completed(Path file, String ending) {
    return file.resolveSibling(OpenScan.nameOf(file).replaceFirst("\\.gz$", "") + ending);
  }

  static Path withEnding(Path file, String ending) {
    return file.resolveSibling(OpenScan.nameOf(file) + ending);
  }
}
