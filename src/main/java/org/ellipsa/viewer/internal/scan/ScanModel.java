package org.ellipsa.viewer.internal.scan;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.ellipsa.filter.NoiseLevel;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.TensorImage;
import org.ellipsa.io.TensorReader;
import org.ellipsa.viewer.internal.dialogs.Dialogs;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/** The open file, how it is read, and its reference. A failure leaves what is open as it was. */
public final class ScanModel {
  /** Tensors that count as the truth. */
  public record Reference(String name, TensorField field) {}

  /** What takes a pass over the volume to know. */
  public record Survey(NoiseLevel noise, TensorImage.Counts counts) {}

  private final LatestService<OpenScan> reader = new LatestService<>();
  private final LatestService<Reference> referenceReader = new LatestService<>();
  private final LatestService<Survey> surveyor = new LatestService<>();

  public final ObjectProperty<@Nullable OpenScan> scan = new SimpleObjectProperty<>();
  public final ObjectProperty<@Nullable Reference> reference = new SimpleObjectProperty<>();
  public final ObjectProperty<@Nullable Survey> survey = new SimpleObjectProperty<>();

  /** What the user has asked for, which the scan follows shortly. */
  public final ObjectProperty<ReadOptions> options =
      new SimpleObjectProperty<>(ReadOptions.automatic());

  /** The name of the file that is being read. */
  public final StringProperty reading = new SimpleStringProperty("");

  public final BooleanExpression isOpen = scan.isNotNull();
  public final BooleanExpression loading = reader.busyProperty().or(referenceReader.busyProperty());
  public final ObservableValue<Number> progress = reader.progressProperty();
  public final BooleanExpression working = loading.or(surveyor.busyProperty());

  private final BooleanProperty lastAskedForAnother = new SimpleBooleanProperty();

  /** True while another file is on its way to replace this one. */
  public final BooleanExpression replacing = reader.busyProperty().and(lastAskedForAnother);

  private final Dialogs dialogs;
  private final Workers workers;

  public ScanModel(Dialogs dialogs, Workers workers) {
    this.dialogs = dialogs;
    this.workers = workers;
  }

  /** Reads a file; {@code onOpen} is called once it has taken the place of the last. */
  public void open(Path file, Job<OpenScan> read, Consumer<OpenScan> onOpen) {
    reader.abandon();
    lastAskedForAnother.set(true);
    reading.set(OpenScan.nameOf(file));
    reader.request(
        read,
        opened -> {
          closeReference();
          show(opened);
          options.set(opened.image().options());
          onOpen.accept(opened);
        },
        cause -> refuse("The file cannot be opened", cause));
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
        progress -> OpenScan.of(open.image().reinterpret(how, workers, progress), workers),
        changed -> {
          show(changed);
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
        progress ->
            new Reference(
                OpenScan.nameOf(file),
                TensorReader.read(file, ReadOptions.automatic(), workers, progress)
                    .fieldOn(open.field().grid())),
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
    surveyor.abandon();
    survey.set(null);
    scan.set(null);
  }

  public void holdSurveyUntil(CompletableFuture<?> signal) {
    surveyor.holdUntil(signal);
  }

  public void cancel() {
    reader.abandon();
    referenceReader.abandon();
    restoreOptions();
  }

  private void show(OpenScan next) {
    surveyor.abandon();
    survey.set(null);
    scan.set(next);
    surveyor.request(
        progress -> new Survey(next.denoiser().noise(), next.image().counts()),
        survey::set,
        cause -> dialogs.showError("The noise cannot be measured", cause));
  }

  private void refuse(String heading, String cause) {
    restoreOptions();
    dialogs.showError(heading, ScanText.forWindow(cause));
  }

  private void restoreOptions() {
    OpenScan open = scan.get();
    options.set(open == null ? ReadOptions.automatic() : open.image().options());
  }
}
