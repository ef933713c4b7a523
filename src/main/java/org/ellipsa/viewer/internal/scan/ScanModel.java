package org.ellipsa.viewer.internal.scan;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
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
import org.ellipsa.io.TensorImage;
import org.ellipsa.io.TensorReader;
import org.ellipsa.io.internal.dicom.DicomSeries;
import org.ellipsa.io.internal.dicom.SeveralSeries;
import org.ellipsa.viewer.internal.dialogs.Dialogs;
import org.ellipsa.viewer.internal.task.Activities;
import org.ellipsa.viewer.internal.task.Failure;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.viewer.internal.undo.UndoStack;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/** The open file, how it is read, and its reference. A failure leaves what is open as it was. */
public final class ScanModel {
  /** Tensors that count as the truth. */
  public record Reference(Path path, TensorField field, InputFiles files) {
    public String name() {
      return OpenScan.nameOf(path);
    }
  }

  /** What takes a pass over the volume to know. */
  public record Statistics(NoiseLevel noise, TensorImage.Counts counts) {}

  private final LatestService<OpenScan> reader = new LatestService<>("reading a scan");
  private final LatestService<Reference> referenceReader =
      new LatestService<>("reading a reference");
  private final LatestService<Statistics> counter = new LatestService<>("measuring the noise");

  private final CorrectionModel corrections;
  private final ReadOnlyObjectProperty<@Nullable OpenScan> scan;
  private final ReadOnlyObjectWrapper<@Nullable Reference> reference =
      new ReadOnlyObjectWrapper<>();
  private final ReadOnlyObjectWrapper<@Nullable Statistics> statistics =
      new ReadOnlyObjectWrapper<>();
  private final ReadOnlyObjectWrapper<ReadOptions> options =
      new ReadOnlyObjectWrapper<>(ReadOptions.automatic());
  private final ReadOnlyStringWrapper reading = new ReadOnlyStringWrapper("");
  private final BooleanProperty lastAskedForAnother = new SimpleBooleanProperty();
  private final BooleanExpression isOpen;
  private final BooleanExpression loading =
      reader.busyProperty().or(referenceReader.busyProperty());
  private final BooleanExpression replacing = reader.busyProperty().and(lastAskedForAnother);

  private final Dialogs dialogs;
  private final Workers workers;

  public ScanModel(Dialogs dialogs, Activities activities, UndoStack undo, Workers workers) {
    this.dialogs = dialogs;
    this.workers = workers;
    activities.announce(reader, () -> "Reading " + reading.get() + "…", this::cancel);
    activities.announce(referenceReader, () -> "Reading " + reading.get() + "…", this::cancel);
    activities.watch(counter);
    corrections = new CorrectionModel(dialogs, activities, undo);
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

  public ReadOnlyObjectProperty<@Nullable Reference> reference() {
    return reference.getReadOnlyProperty();
  }

  /** Null until it is known. */
  public ReadOnlyObjectProperty<@Nullable Statistics> statistics() {
    return statistics.getReadOnlyProperty();
  }

  /** What the user has asked for, which the scan follows shortly. */
  public ReadOnlyObjectProperty<ReadOptions> options() {
    return options.getReadOnlyProperty();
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
            scan.map(open -> open.image().inputs()).orElse(InputFiles.none()).getValue(),
            reference.map(Reference::files).orElse(InputFiles.none()).getValue()));
  }

  /**
   * Reads a file, and asks which series if it is a DICOM folder with several.
   *
   * @param onOpen called once the file has taken the place of the last
   */
  public void open(Opening opening, Consumer<OpenScan> onOpen) {
    reader.abandon();
    lastAskedForAnother.set(true);
    reading.set(OpenScan.nameOf(opening.file()));
    reader.request(
        opening.read(),
        opened -> {
          closeReference();
          corrections.start(opened, opening.corrections());
          options.set(opened.image().options());
          onOpen.accept(opened);
        },
        cause -> {
          if (cause.reason() instanceof SeveralSeries several) {
            restoreOptions();
            // Later, since a question must not hold up the end of this job.
            Platform.runLater(() -> chooseSeries(opening, several.series(), onOpen));
          } else {
            refuse("The file cannot be opened", cause);
          }
        });
  }

  /** Reads the open file's numbers in another way; {@code onChange} is called when that is done. */
  public void reinterpret(UnaryOperator<ReadOptions> change, Consumer<OpenScan> onChange) {
    OpenScan open = scan.get();
    ReadOptions how = change.apply(options.get());
    if (open == null || replacing.get() || how.equals(options.get())) {
      return;
    }
    options.set(how);
    lastAskedForAnother.set(false);
    reading.set(open.name());
    reader.request(
        progress -> OpenScan.of(open.uncorrected().prepared().reinterpret(how, progress)),
        changed -> {
          corrections.start(changed, corrections.wanted().get());
          onChange.accept(changed);
        },
        cause -> refuse("The file cannot be read that way", cause));
  }

  public void openReference(Path file) {
    OpenScan open = scan.get();
    if (open == null) {
      return;
    }
    reading.set(OpenScan.nameOf(file));
    referenceReader.request(
        progress -> {
          TensorImage truth = TensorReader.read(file, ReadOptions.automatic(), workers, progress);
          InputFiles files = InputFiles.none().andImage(file, "the reference");
          return new Reference(
              file,
              truth.fieldOn(open.field().grid()),
              InputFiles.ofAll(List.of(files, truth.inputs())));
        },
        reference::set,
        cause -> dialogs.showError("The reference cannot be used", cause));
  }

  public void closeReference() {
    referenceReader.abandon();
    reference.set(null);
  }

  public void close() {
    cancel();
    closeReference();
    corrections.start(null, Corrections.AUTO);
  }

  /** Lets nothing but reading run until a signal. */
  public void holdUntil(CompletableFuture<?> signal) {
    corrections.holdUntil(signal);
    counter.holdUntil(signal);
  }

  private void cancel() {
    reader.abandon();
    referenceReader.abandon();
    restoreOptions();
  }

  private void chooseSeries(Opening opening, List<DicomSeries> series, Consumer<OpenScan> onOpen) {
    dialogs
        .chooseSeries(OpenScan.nameOf(opening.file()), series)
        .ifPresent(chosen -> open(opening.ofSeries(chosen.id(), workers), onOpen));
  }

  private void measure(@Nullable OpenScan next) {
    counter.abandon();
    statistics.set(null);
    if (next == null) {
      return;
    }
    counter.request(
        progress -> new Statistics(next.denoiser().noise(), next.image().counts()),
        statistics::set,
        cause -> dialogs.showError("The noise cannot be measured", cause));
  }

  private void refuse(String heading, Failure cause) {
    restoreOptions();
    dialogs.showError(heading, cause.reworded(WindowWording::of));
  }

  private void restoreOptions() {
    OpenScan open = scan.get();
    options.set(open == null ? ReadOptions.automatic() : open.image().options());
  }
}
