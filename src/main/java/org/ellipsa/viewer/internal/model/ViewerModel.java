package org.ellipsa.viewer.internal.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.function.UnaryOperator;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;
import org.ellipsa.correct.Corrections;
import org.ellipsa.io.FileNames;
import org.ellipsa.io.Installation;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.viewer.internal.dialogs.BarMessage;
import org.ellipsa.viewer.internal.dialogs.Dialogs;
import org.ellipsa.viewer.internal.dialogs.FileKinds;
import org.ellipsa.viewer.internal.display.Arrangement;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.preferences.PreferencesFile;
import org.ellipsa.viewer.internal.preferences.PreferencesModel;
import org.ellipsa.viewer.internal.region.RegionModel;
import org.ellipsa.viewer.internal.save.SaveModel;
import org.ellipsa.viewer.internal.save.SaveService;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.scan.Opening;
import org.ellipsa.viewer.internal.scan.ScanModel;
import org.ellipsa.viewer.internal.task.Activities;
import org.ellipsa.viewer.internal.tuning.FiltersModel;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.viewer.internal.tuning.PaneModel;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/** Joins the models of one window, and guards the way from one file to the next. */
public final class ViewerModel {
  private final Workers workers;
  private final Dialogs dialogs;
  private final ReadOnlyStringWrapper status = new ReadOnlyStringWrapper("");
  private final ReadOnlyObjectWrapper<@Nullable BarMessage> notice = new ReadOnlyObjectWrapper<>();
  private final Activities activities = new Activities();
  private final DisplayModel display = new DisplayModel();
  private final PreferencesModel preferences;
  private final ScanModel scans;
  private final FiltersModel filters;
  private final RegionModel region;
  private final SaveModel saves;

  public ViewerModel(Dialogs dialogs, PreferencesFile stored, Workers workers) {
    this.dialogs = dialogs;
    this.workers = workers;
    preferences = new PreferencesModel(stored, status::set);
    // In the order in which their work claims the status bar.
    SaveService writes = new SaveService(dialogs, activities, status::set, notice::set);
    scans = new ScanModel(dialogs, activities, workers);
    writes.protect(scans::inputs);
    filters = new FiltersModel(activities, scans.corrections(), Sight.of(display));
    writes.holdWhile(filters::awaitsCorrections);
    region = new RegionModel(display, filters.panes());
    saves = new SaveModel(filters, scans.corrections(), writes, dialogs, workers);

    scans.corrections().remarks().subscribe(remarks -> notice.set(remarks.notice()));
    preferences.value().subscribe(now -> display.setRadiological(!now.neurological()));
    scans
        .reference()
        .subscribe(
            truth ->
                filters
                    .panes()
                    .forEach(pane -> pane.setReference(truth == null ? null : truth.field())));
  }

  public Workers workers() {
    return workers;
  }

  public Dialogs dialogs() {
    return dialogs;
  }

  public Activities activities() {
    return activities;
  }

  public DisplayModel display() {
    return display;
  }

  public PreferencesModel preferences() {
    return preferences;
  }

  public ScanModel scans() {
    return scans;
  }

  public FiltersModel filters() {
    return filters;
  }

  public RegionModel region() {
    return region;
  }

  public SaveModel saves() {
    return saves;
  }

  /** The outcome of the last thing that the user did. */
  public ReadOnlyStringProperty status() {
    return status.getReadOnlyProperty();
  }

  /** The latest thing to tell the user over the panes; null if there is none. */
  public ReadOnlyObjectProperty<@Nullable BarMessage> notice() {
    return notice.getReadOnlyProperty();
  }

  /** Puts an outcome in the status bar. */
  public void say(String outcome) {
    status.set(outcome);
  }

  public void chooseAndOpen() {
    choose("Open tensors, a raw scan, or any file of a DICOM folder", FileKinds.SCANS)
        .ifPresent(this::open);
  }

  public void chooseAndOpenFolder() {
    dialogs.chooseFolder("Open a DICOM folder", near()).ifPresent(this::open);
  }

  /** For a raw scan whose gradient files are not found beside it. */
  public void chooseAndOpenWithGradients() {
    Optional<Path> scan = choose("Open a raw diffusion scan", FileKinds.IMAGES);
    Optional<Path> table =
        scan.flatMap(
            near ->
                dialogs.chooseToOpen("Choose its bvec or MRtrix table", FileKinds.GRADIENTS, near));
    if (table.isEmpty()) {
      return;
    }
    ReadOptions automatic = ReadOptions.automatic();
    if (isNamed(table.get(), "bvec")) {
      dialogs
          .chooseToOpen("Choose its bval", FileKinds.GRADIENTS, table.get())
          .ifPresent(bval -> open(scan.get(), automatic.withBvec(table.get()).withBval(bval)));
    } else if (isNamed(table.get(), "bval")) {
      dialogs
          .chooseToOpen("Choose its bvec", FileKinds.GRADIENTS, table.get())
          .ifPresent(bvec -> open(scan.get(), automatic.withBval(table.get()).withBvec(bvec)));
    } else {
      open(scan.get(), automatic.withGrad(table.get()));
    }
  }

  /**
   * Opens the first image among dropped files, with any bval and bvec that came with it. Without
   * one, it opens the first file or folder, which may be DICOM.
   */
  public void openDropped(List<Path> files) {
    Path bval = files.stream().filter(file -> isNamed(file, "bval")).findFirst().orElse(null);
    Path bvec = files.stream().filter(file -> isNamed(file, "bvec")).findFirst().orElse(null);
    Optional<Path> image =
        files.stream().filter(file -> !FileNames.extension(file).isEmpty()).findFirst();
    boolean raw = image.isPresent() && bval != null && bvec != null;
    ReadOptions how = ReadOptions.automatic();
    open(image.orElse(files.get(0)), raw ? how.withBval(bval).withBvec(bvec) : how);
  }

  public void open(Path file) {
    open(file, ReadOptions.automatic());
  }

  public void open(Path file, ReadOptions how) {
    open(Opening.of(file, how, Corrections.AUTO, workers));
  }

  public void open(Opening opening) {
    leave(() -> scans.open(opening, this::opened));
  }

  /** Shows the plain fit, the corrected fit and its filtered form side by side. */
  public void compareWithUncorrected() {
    filters.compareWithUncorrected();
    display.arrange(Arrangement.SIDE_BY_SIDE);
  }

  /** Takes up the corrections and the filters that were cancelled. */
  public void refresh() {
    scans.corrections().resume();
    filters.panes().forEach(PaneModel::refresh);
  }

  /** Overrules what was detected, or changes the foreground, and filters again. */
  public void reinterpret(UnaryOperator<ReadOptions> change) {
    scans.reinterpret(change, filters::reinterpreted);
  }

  public void chooseMask() {
    choose("Choose a mask", FileKinds.IMAGES)
        .ifPresent(mask -> reinterpret(how -> how.withMask(mask)));
  }

  public void chooseReference() {
    choose("Choose the reference tensors", FileKinds.IMAGES).ifPresent(scans::openReference);
  }

  public void close() {
    leave(
        () -> {
          forget(null);
          scans.close();
        });
  }

  /** Lets nothing but reading run until a signal. */
  public void holdUntil(CompletableFuture<?> signal) {
    scans.holdUntil(signal);
    filters.panes().forEach(pane -> pane.holdUntil(signal));
  }

  /** Goes on once no result can be lost: it is saved, or the user lets it go. */
  public void leave(Runnable next) {
    saves.writes().whenWritten(() -> askToSave(next));
  }

  private void askToSave(Runnable next) {
    OptionalInt unsaved = filters.unsaved();
    if (unsaved.isEmpty()) {
      next.run();
      return;
    }
    filters.select(unsaved.getAsInt());
    switch (dialogs.askAboutUnsaved(
        PaneContent.brief(filters.pane().getValue().title().getValue()))) {
      case DISCARD -> next.run();
      case SAVE -> {
        saves.saveResult();
        if (saves.writes().busy().get()) {
          leave(next);
        }
      }
      case CANCEL -> {}
    }
  }

  private void opened(OpenScan scan) {
    forget(scan);
    display.start(scan.field(), scan.landmark());
    if (scan.isSample()) {
      scans.openReference(Installation.sampleTruth());
    } else if (!scan.isDicom()) {
      // Scanners name their files and folders after the patient.
      preferences.change(now -> now.withOpened(scan.path()));
    }
  }

  /** The view goes first, so that no pane is ever asked for a voxel of another grid. */
  private void forget(@Nullable OpenScan next) {
    display.stop();
    region.clear();
    status.set("");
    saves.restart();
    filters.start(next);
  }

  private Optional<Path> choose(String title, Dialogs.FileKind kind) {
    return dialogs.chooseToOpen(title, kind, near());
  }

  /** What a chooser starts beside. */
  private @Nullable Path near() {
    OpenScan open = scans.scan().get();
    return open != null && !open.isSample()
        ? open.path()
        : preferences.get().recent().stream().findFirst().orElse(null);
  }

  private static boolean isNamed(Path file, String part) {
    return OpenScan.nameOf(file).toLowerCase(Locale.ROOT).contains(part);
  }
}
