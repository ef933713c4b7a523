package org.ellipsa.viewer.internal.scan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import javafx.application.Platform;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import javafx.beans.property.SimpleBooleanProperty;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.NoiseLevel;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.dicom.DicomFolder;
import org.ellipsa.io.internal.dicom.DicomSeries;
import org.ellipsa.io.internal.dicom.SeveralSeries;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.scan.VoxelCounts;
import org.ellipsa.viewer.internal.dialogs.Dialogs;
import org.ellipsa.viewer.internal.task.Activities;
import org.ellipsa.viewer.internal.task.Failure;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.viewer.internal.undo.UndoStack;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/** The open scan and how it is read. A failure leaves what is open as it was. */
public final class ScanModel {

  /** What takes a pass over the volume to know. */
  public record Statistics(NoiseLevel noise, VoxelCounts counts) {}

  private final LatestService<OpenScan> reader = new LatestService<>("reading a scan");
  private final LatestService<Statistics> counter = new LatestService<>("measuring the noise");
  private final CorrectionModel corrections;
  private final ReferenceModel references;
  private final ReadOnlyObjectProperty<@Nullable OpenScan> scan;
  private final ReadOnlyObjectWrapper<@Nullable Statistics> statistics =
      new ReadOnlyObjectWrapper<>();
  private final ReadOnlyObjectWrapper<ReadOptions> options =
      new ReadOnlyObjectWrapper<>(ReadOptions.automatic());
  private final ReadOnlyStringWrapper reading = new ReadOnlyStringWrapper("");
  private final BooleanProperty lastAskedForAnother = new SimpleBooleanProperty();
  private final BooleanExpression isOpen;
  private final BooleanExpression loading;
  private final BooleanExpression replacing = reader.busyProperty().and(lastAskedForAnother);
  private final Dialogs dialogs;
  private final Workers workers;

  /** On the conversions of the open scan's DICOM folder, and of any that were tried since. */
  private final List<DicomFolder.Lease> leases = new ArrayList<>();

  private boolean referenceAligned;

  public ScanModel(Dialogs dialogs, Activities activities, UndoStack undo, Workers workers) {
    this.dialogs = dialogs;
    this.workers = workers;
    activities.announce(reader, () -> "Reading " + reading.get() + "…", this::cancel);
    activities.watch(counter);
    corrections = new CorrectionModel(dialogs, activities, undo);
    references = new ReferenceModel(corrections, dialogs, activities, undo);
    loading = reader.busyProperty().or(references.busy());
    scan = corrections.scan();
    isOpen = scan.isNotNull();
    scan.subscribe(this::measure);
  }

  /** The plain fit at first, and the corrected one when it is ready; null while nothing is open. */
  public ReadOnlyObjectProperty<@Nullable OpenScan> scan() {
    return scan;
  }

  public CorrectionModel corrections() {
    return corrections;
  }

  public ReferenceModel references() {
    return references;
  }

  public ReadOnlyObjectProperty<@Nullable Reference> reference() {
    return references.value();
  }

  /** Null until they are known. */
  public ReadOnlyObjectProperty<@Nullable Statistics> statistics() {
    return statistics.getReadOnlyProperty();
  }

  /** What the user has asked for, which the scan follows shortly. */
  public ReadOnlyObjectProperty<ReadOptions> options() {
    return options.getReadOnlyProperty();
  }

  /** What opens the same scan again, with the corrections now wanted; empty if none is open. */
  public Optional<ScanRequest> request() {
    return Optional.ofNullable(scan.get())
        .map(open -> open.scan().resolvedRequest().withCorrections(corrections.wanted().get()));
  }

  /** The name of the file that is being read. */
  public ReadOnlyStringProperty reading() {
    return reading.getReadOnlyProperty();
  }

  public BooleanExpression isOpen() {
    return isOpen;
  }

  public BooleanExpression loading() {
    return loading;
  }

  /** True while another file is on its way to replace this one. */
  public BooleanExpression replacing() {
    return replacing;
  }

  /** All that was read for the open scan and its reference. */
  public InputFiles inputs() {
    return InputFiles.ofAll(
        List.of(
            scan.map(open -> open.scan().inputs()).orElse(InputFiles.none()).getValue(),
            reference().map(Reference::files).orElse(InputFiles.none()).getValue()));
  }

  /**
   * Reads a file, and asks which series if it is a DICOM folder with several.
   *
   * @param onOpen called once the file has taken the place of the last
   */
  public void open(Opening opening, Runnable onOpen) {
    reader.abandon();
    leases.add(opening.lease());
    lastAskedForAnother.set(true);
    reading.set(OpenScan.nameOf(opening.request().file()));
    reader.request(
        opening.read(),
        opened -> {
          leases.remove(opening.lease());
          release();
          leases.add(opening.lease());
          references.close();
          corrections.start(opened, opening.corrections());
          options.set(opened.scan().request().options());
          onOpen.run();
        },
        cause -> {
          if (cause.ofFile() != null
              && cause.ofFile().getCause() instanceof SeveralSeries several) {
            restoreOptions();
            // Later, since a question must not hold up the end of this job.
            Platform.runLater(() -> chooseSeries(opening.request(), several.series(), onOpen));
          } else {
            refuse("The file cannot be opened", cause);
          }
        });
  }

  /** Reads the open file's numbers in another way; {@code onChange} is called when that is done. */
  public void reinterpret(UnaryOperator<ReadOptions> change, Runnable onChange) {
    OpenScan open = scan.get();
    ReadOptions how = change.apply(options.get());
    if (open == null || replacing.get() || how.equals(options.get())) {
      return;
    }
    options.set(how);
    lastAskedForAnother.set(false);
    reading.set(open.name());
    reader.request(
        progress ->
            OpenScan.of(
                open.reading().reinterpret(how, progress.stage(0, 0.9)), progress.stage(0.9, 1)),
        changed -> {
          corrections.start(changed, corrections.wanted().get());
          onChange.run();
        },
        cause -> refuse("The file cannot be read that way", cause));
  }

  /**
   * Reads the open scan again with other further series. It is corrected before it is shown, since
   * only then does a series of another head give itself away.
   */
  public void regather(ScanRequest request, Runnable onChange) {
    OpenScan open = scan.get();
    if (open == null || replacing.get()) {
      return;
    }
    Corrections wanted = request.corrections().orElse(Corrections.NONE);
    lastAskedForAnother.set(false);
    reading.set(open.name());
    reader.request(
        progress ->
            OpenScan.of(
                    Scan.inspect(request, workers, progress.stage(0, 0.3)),
                    progress.stage(0.3, 0.3))
                .corrected(wanted, progress.stage(0.3, 1)),
        changed -> {
          corrections.start(changed, wanted);
          restoreOptions();
          onChange.run();
        },
        cause -> refuse("The series cannot be used", cause));
  }

  /** Opens a reference that comes with the scan, aligned if {@link #expectAligned} said so. */
  public void openReference(Path file) {
    references.open(file, referenceAligned);
  }

  public void expectAligned(boolean aligned) {
    referenceAligned = aligned;
  }

  public void close() {
    cancel();
    references.close();
    corrections.start(null, Corrections.AUTO);
    release();
  }

  /** Removes the images that were converted from DICOM. */
  public void release() {
    leases.forEach(DicomFolder.Lease::close);
    leases.clear();
  }

  /** Lets nothing but reading run until a signal. */
  public void holdUntil(CompletableFuture<?> signal) {
    corrections.holdUntil(signal);
    counter.holdUntil(signal);
  }

  private void cancel() {
    reader.abandon();
    restoreOptions();
  }

  private void chooseSeries(ScanRequest request, List<DicomSeries> series, Runnable onOpen) {
    List<DicomSeries> chosen =
        dialogs.tickSeries(OpenScan.nameOf(request.file()), series, Set.of());
    if (!chosen.isEmpty()) {
      open(Opening.ofSeries(request, chosen, workers), onOpen);
    }
  }

  private void measure(@Nullable OpenScan next) {
    counter.abandon();
    statistics.set(null);
    if (next != null) {
      counter.request(
          progress -> new Statistics(next.denoiser().noise(), next.result().counts()),
          statistics::set,
          cause -> dialogs.showError("The noise cannot be measured", cause));
    }
  }

  private void refuse(String heading, Failure cause) {
    restoreOptions();
    dialogs.showError(heading, Remedies.of(cause));
  }

  private void restoreOptions() {
    OpenScan open = scan.get();
    options.set(open == null ? ReadOptions.automatic() : open.scan().request().options());
  }
}
