package org.ellipsa.viewer.internal.scan;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.notice.Notice;
import org.ellipsa.register.RegistrationImage;
import org.ellipsa.register.RigidRegistration;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.space.Resampler;
import org.ellipsa.space.TensorMean;
import org.ellipsa.viewer.internal.dialogs.Dialogs;
import org.ellipsa.viewer.internal.task.Activities;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.viewer.internal.undo.UndoStack;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/** The tensors against which every pane's errors are given: a truth, or a scan of another day. */
public final class ReferenceModel {

  private final LatestService<Reference> reader = new LatestService<>("reading a reference");
  private final ReadOnlyObjectWrapper<@Nullable Reference> reference =
      new ReadOnlyObjectWrapper<>();
  private final CorrectionModel corrections;
  private final Dialogs dialogs;
  private final UndoStack undo;

  ReferenceModel(
      CorrectionModel corrections, Dialogs dialogs, Activities activities, UndoStack undo) {
    this.corrections = corrections;
    this.dialogs = dialogs;
    this.undo = undo;
    activities.announce(reader, () -> "Reading the reference…", reader::abandon);
  }

  /** Null while there is none. */
  public ReadOnlyObjectProperty<@Nullable Reference> value() {
    return reference.getReadOnlyProperty();
  }

  /** Reads a file, as a step to undo. One on another grid is aligned in any case. */
  public void choose(Path file, boolean align) {
    read(
        file,
        align,
        next -> set(next.aligned() ? "Align a reference" : "Choose a reference", next));
  }

  /** Aligns the open reference with the scan, or places it by its header again. */
  public void align(boolean align) {
    Reference open = reference.get();
    if (open != null) {
      choose(open.path(), align);
    }
  }

  public void remove() {
    reader.abandon();
    set("Remove the reference", null);
  }

  /** Reads a reference that comes with the scan, and so is no step to undo. */
  void open(Path file, boolean align) {
    read(file, align, reference::set);
  }

  void close() {
    reader.abandon();
    reference.set(null);
  }

  ReadOnlyBooleanProperty busy() {
    return reader.busyProperty();
  }

  private void set(String step, @Nullable Reference next) {
    Reference before = reference.get();
    undo.push(step, () -> reference.set(before), () -> reference.set(next));
    reference.set(next);
  }

  private void read(Path file, boolean align, Consumer<Reference> onRead) {
    OpenScan open = corrections.scan().get();
    if (open == null) {
      return;
    }
    Job<OpenScan> finished = corrections.finished();
    reader.request(
        progress -> {
          Result truth =
              Scan.inspect(ScanRequest.of(file), open.scan().workers(), progress.stage(0, 0.3))
                  .fit(progress.stage(0.3, 0.3));
          InputFiles files =
              InputFiles.ofAll(
                  List.of(
                      InputFiles.none().andImage(file, "the reference"), truth.scan().inputs()));
          Optional<TensorField> placed =
              align ? Optional.empty() : onSameVoxels(truth, open.scan().grid());
          return placed.isPresent()
              ? new Reference(file, placed.get(), files, false, List.of())
              : aligned(
                  file,
                  truth,
                  files,
                  finished.run(progress.stage(0.3, 0.5)).result(),
                  progress.stage(0.5, 1));
        },
        onRead,
        cause -> dialogs.showError("The reference cannot be used", Remedies.of(cause)));
  }

  private static Optional<TensorField> onSameVoxels(Result truth, Grid grid) {
    try {
      return Optional.of(truth.fieldOn(grid));
    } catch (FileException onOtherVoxels) {
      return Optional.empty();
    }
  }

  private static Reference aligned(
      Path file, Result truth, InputFiles files, Result scan, Progress progress)
      throws FileException {
    Workers workers = scan.scan().workers();
    RigidRegistration registration =
        RigidRegistration.of(
            RegistrationImage.of(truth.field()),
            RegistrationImage.of(scan.field()),
            workers,
            progress.stage(0, 0.6));
    Optional<Notice> refusal = registration.refusal();
    if (refusal.isPresent()) {
      throw new FileException(file, "cannot be aligned with the scan. " + refusal.get());
    }
    TensorField moved =
        new Resampler(scan.field().grid(), registration.transform(), workers)
            .tensors(truth.field(), TensorMean.SPLIT, progress.stage(0.6, 1));
    return new Reference(
        file, moved.within(scan.field().foreground()), files, true, registration.notices());
  }
}
