package org.ellipsa.viewer.internal.workspace;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.ellipsa.internal.fault.Release;
import org.ellipsa.viewer.internal.dialogs.Dialogs;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.save.SaveRequest;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.workspace.internal.file.Checksums;
import org.ellipsa.workspace.internal.file.LabelSetup;
import org.ellipsa.workspace.internal.file.UnderlaySetup;
import org.ellipsa.workspace.internal.file.Workspace;
import org.ellipsa.workspace.internal.file.WorkspaceFile;
import org.jspecify.annotations.Nullable;

/** Saves and opens workspaces, and sees to it that no work is lost. */
final class WorkspaceModel {
  private static final Dialogs.FileKind WORKSPACES =
      new Dialogs.FileKind("Workspaces", List.of("*" + WorkspaceFile.EXTENSION));

  private final ViewerModel model;
  private final WindowWork work;
  private final WorkspaceOpener opener;
  private final CrashRecovery recovery;
  private Checksums checksums = new Checksums();

  /** Where the work is saved; null until the user has named a file. */
  private @Nullable Path file;

  /** What that file holds, without its view; null if it holds something else. */
  private @Nullable Workspace saved;

  /** What the last save had to say. */
  private volatile List<String> notes = List.of();

  WorkspaceModel(WindowWork work) {
    this.work = work;
    model = work.model();
    opener = new WorkspaceOpener(work);
    recovery = new CrashRecovery(model, this::unsaved, () -> checksums);
    model.openWith(WorkspaceFile::isNamed, this::open);
    model.guardLeaving(this::askThen);
    model.display().onStop(this::forget);
    work.onChange(this::changed);
    work.onReading(path -> checksums.forget(path));
  }

  WindowWork work() {
    return work;
  }

  CrashRecovery recovery() {
    return recovery;
  }

  /** The workspace's file; empty until the user has named one. */
  Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  void chooseAndOpen() {
    model.files().choose("Open a workspace", WORKSPACES).ifPresent(this::open);
  }

  void open(Path path) {
    model.leave(() -> opener.open(path, this::opened));
  }

  /** Offers the work that a window left behind when it ended without quitting. */
  void offerRecovery() {
    recovery.offer(
        copy ->
            model.leave(
                () ->
                    opener.open(
                        copy,
                        (attempt, workspace) -> {
                          trust(attempt);
                          recovery.adopt(copy);
                          changed();
                        })));
  }

  /** Gives false if the user chose no name. */
  boolean save() {
    return file == null ? saveAs() : write(file);
  }

  boolean saveAs() {
    OpenScan scan = Objects.requireNonNull(model.scans().scan().get());
    Path stem =
        file == null
            ? SaveRequest.stem(scan, "work")
            : file.resolveSibling(OpenScan.nameOf(file).replaceFirst("\\.[^.]*$", ""));
    return model
        .saves()
        .writes()
        .chooseName("Save the workspace", WORKSPACES, stem, WorkspaceFile.EXTENSION)
        .map(chosen -> write(chosen.toAbsolutePath()))
        .orElse(false);
  }

  private boolean write(Path target) {
    Workspace workspace = work.now().orElseThrow();
    Checksums known = checksums;
    boolean first = !target.equals(file);
    model
        .saves()
        .writes()
        .start(
            OpenScan.nameOf(target),
            progress -> {
              List<String> telling = WorkspaceFile.write(workspace, target, known);
              notes = first && !telling.isEmpty() ? List.of(privacyNote(telling)) : List.of();
              return notes;
            },
            () -> {
              // Unless another scan has been opened meanwhile.
              if (known.equals(checksums)) {
                tieTo(target, workspace);
              }
            });
    return true;
  }

  private static String privacyNote(List<String> paths) {
    return "The workspace takes no name from the scan, but check that its paths hold none before you"
        + (" share it: " + String.join(", ", paths) + ".");
  }

  private void opened(WorkspaceOpener.Attempt attempt, Workspace workspace) {
    trust(attempt);
    WorkspaceFile stored = attempt.file();
    switch (attempt.fidelity()) {
      case SAME -> tieTo(stored.path(), workspace);
      case MOVED -> tieTo(stored.path(), null);
      // Saving asks for a name, so that the file loses nothing by accident.
      case ALTERED -> changed();
    }
    if (!stored.release().equals(Release.version())) {
      model.say(
          "This workspace was saved by Ellipsa "
              + stored.release()
              + ", whose numbers may differ.");
    }
  }

  private void trust(WorkspaceOpener.Attempt attempt) {
    checksums.trust(
        attempt.file().inputs().stream()
            .filter(input -> !attempt.accepted().contains(input.path()))
            .toList());
  }

  private void tieTo(Path target, @Nullable Workspace content) {
    file = target;
    saved = content == null ? null : content.withView(Map.of());
    // A name that was made from a DICOM folder's may be the patient's.
    if (!Objects.requireNonNull(model.scans().scan().get()).isDicom()) {
      model.preferences().change(now -> now.withOpened(target));
    }
    changed();
  }

  private void forget() {
    file = null;
    saved = null;
    checksums = new Checksums();
  }

  private void changed() {
    boolean edited = unsaved().isPresent();
    model.document().set(file == null ? "" : OpenScan.nameOf(file) + (edited ? " (edited)" : ""));
    recovery.update();
  }

  /** The work, if some would be lost. Settings alone count only once there is a workspace. */
  private Optional<Workspace> unsaved() {
    return work.now()
        .filter(
            now -> file == null ? !describe(now).isEmpty() : !now.withView(Map.of()).equals(saved));
  }

  private void askThen(Runnable next) {
    Workspace unsaved = unsaved().orElse(null);
    if (unsaved == null) {
      // Settings that are in the workspace give their result again.
      file().ifPresent(any -> model.filters().countAllAsSaved());
      next.run();
      return;
    }
    String loss =
        file == null
            ? describe(unsaved)
            : "the changes since " + OpenScan.nameOf(file) + " was saved";
    int answer =
        model
            .dialogs()
            .ask(
                "Save the workspace?",
                "Otherwise you lose " + loss + ".",
                List.of("Save", "Don't save"));

    if (answer == 0 && save()) {
      model
          .saves()
          .writes()
          .whenWritten(
              () -> {
                // The bar over the panes, which says this too, is about to go.
                notes.forEach(note -> model.dialogs().showNotice("The workspace is saved", note));
                askThen(next);
              });
    } else if (answer == 1) {
      model.filters().countAllAsSaved();
      recovery.discard();
      next.run();
    }
  }

  /** What took the user's time, as in "2 regions and 1 bundle"; empty if nothing did. */
  private static String describe(Workspace workspace) {
    UnderlaySetup underlay = workspace.underlay();
    LabelSetup labels = workspace.labels();
    boolean aligned =
        (underlay != null && underlay.transform() != null)
            || (labels != null && labels.transform() != null);
    String drawn = workspace.structures().describe();
    return drawn + (!aligned ? "" : drawn.isEmpty() ? "the alignment" : ", and the alignment");
  }
}
