package org.ellipsa.viewer.internal.save;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javafx.beans.property.ReadOnlyBooleanProperty;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.scan.OutputPlan;
import org.ellipsa.viewer.internal.dialogs.BarMessage;
import org.ellipsa.viewer.internal.dialogs.Dialogs;
import org.ellipsa.viewer.internal.dialogs.Dialogs.FileKind;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.Activities;
import org.ellipsa.viewer.internal.task.Failure;
import org.ellipsa.viewer.internal.task.Job;

/** Asks where to save, keeps the inputs safe, and queues what is to be written. */
public final class SaveService {

  private final WriteQueue queue;

  /** The names that were given to the writes in the queue, whose files may not exist yet. */
  private final Set<Path> claimed = new HashSet<>();

  private final Dialogs dialogs;
  private final Consumer<String> status;

  private final List<Supplier<InputFiles>> inputs = new ArrayList<>();

  private BooleanSupplier awaitsCorrections = () -> false;

  public SaveService(
      Dialogs dialogs,
      Activities activities,
      Consumer<String> status,
      Consumer<BarMessage> notices) {
    this.dialogs = dialogs;

    this.status = status;
    queue = new WriteQueue(dialogs, activities, status, notices);
  }

  public ReadOnlyBooleanProperty busy() {
    return queue.busy();
  }

  /** Adds files that the window has read, and that nothing it saves may replace. */
  public void protect(Supplier<InputFiles> files) {
    inputs.add(files);
  }

  /** Names the condition under which what is on the screen must not be saved. */
  public void holdWhile(BooleanSupplier picturesAwaitCorrections) {
    awaitsCorrections = picturesAwaitCorrections;
  }

  /**
   * Asks for a name under which to save something that was made from the pictures. It refuses while
   * they still wait for their corrections, so that no plain fit is saved by accident.
   *
   * @param ending added to a name that {@code isComplete} refuses
   */
  public Optional<Path> choose(
      String title, FileKind kind, Path stem, String ending, Predicate<Path> isComplete) {
    if (awaitsCorrections.getAsBoolean()) {
      dialogs.showNotice(
          "The pictures are not corrected yet",
          "Save this when no pane has a yellow label. To save the plain fit, turn corrections off"
              + " in the Filter menu.");
      return Optional.empty();
    }
    return chooseName(title, kind, stem, ending, isComplete);
  }

  public Optional<Path> choose(String title, FileKind kind, Path stem, String ending) {
    return choose(title, kind, stem, ending, endsIn(ending));
  }

  /** For what does not come from the pictures, and so need not wait for their corrections. */
  public Optional<Path> chooseName(String title, FileKind kind, Path stem, String ending) {
    return chooseName(title, kind, stem, ending, endsIn(ending));
  }

  /**
   * Asks for a name that may be written over.
   *
   * @param ending added to a name that {@code isComplete} refuses
   */
  Optional<Path> chooseName(
      String title, FileKind kind, Path stem, String ending, Predicate<Path> isComplete) {
    return dialogs
        .chooseToSave(title, kind, withEnding(stem, ending))
        .flatMap(
            file ->
                isComplete.test(file)
                    ? Optional.of(file).filter(named -> mayWrite(List.of(named), any -> false))
                    : Optional.of(completed(file, ending))
                        .filter(full -> mayReplace(List.of(full))));
  }

  /** Whether none of the files is an input, and the user agrees to replace those that exist. */
  public boolean mayReplace(List<Path> files) {
    return mayWrite(files, Files::exists);
  }

  private boolean mayWrite(List<Path> files, Predicate<Path> needsLeave) {
    if (!busy().get()) {
      claimed.clear();
    }
    List<Path> taken =
        files.stream()
            .filter(needsLeave.or(file -> claimed.contains(file) && !Files.exists(file)))
            .toList();
    boolean allowed = sparesInputs(files) && (taken.isEmpty() || dialogs.confirmReplace(taken));
    if (allowed) {
      claimed.addAll(files);
    }
    return allowed;
  }

  /** A plan that spares all that the window has read, and replaces what the user has agreed to. */
  OutputPlan plan() {
    return OutputPlan.sparing(allInputs(), true);
  }

  private InputFiles allInputs() {
    return InputFiles.ofAll(inputs.stream().map(Supplier::get).toList());
  }

  /** Queues a job that writes something and returns any notices about it. */
  public void start(String what, Job<List<String>> job, Runnable onSaved) {
    queue.add(new WriteQueue.Write(what, job, onSaved));
  }

  /** Runs something at once if nothing is being written, or else when that has succeeded. */
  public void whenWritten(Runnable next) {
    queue.whenWritten(next);
  }

  void say(String outcome) {
    status.accept(outcome);
  }

  private boolean sparesInputs(List<Path> outputs) {
    try {
      allInputs().check(outputs);
      return true;
    } catch (FileException e) {
      dialogs.showError("Nothing was saved", Failure.of("saving", e));
      return false;
    }
  }

  private static Predicate<Path> endsIn(String ending) {
    return file -> OpenScan.nameOf(file).toLowerCase(Locale.ROOT).endsWith(ending);
  }

  /** GTK's chooser selects all of a suggested name but its ".gz", so typing leaves that behind. */
  private static Path completed(Path file, String ending) {
    return file.resolveSibling(OpenScan.nameOf(file).replaceFirst("\\.gz$", "") + ending);
  }

  static Path withEnding(Path file, String ending) {
    return file.resolveSibling(OpenScan.nameOf(file) + ending);
  }
}
