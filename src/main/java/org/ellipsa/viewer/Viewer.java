package org.ellipsa.viewer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.stage.Stage;
import org.ellipsa.correct.Corrections;
import org.ellipsa.internal.fault.Samples;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.viewer.internal.dialogs.FileKinds;
import org.ellipsa.viewer.internal.dialogs.WindowDialogs;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.preferences.PreferencesFile;
import org.ellipsa.viewer.internal.scan.Opening;
import org.ellipsa.viewer.internal.scan.ScanModel;
import org.ellipsa.viewer.internal.window.MainWindow;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/** Opens the window. JavaFX can be started only once, so a process can do this only once. */
public final class Viewer {

  /** With no more than this, filtering would hold up the window's first picture. */
  private static final int FEW_THREADS = 3;

  private static final int OVERDUE_SECONDS = 3;

  private Viewer() {}

  /**
   * Shows the window and returns when the user has closed it. A raw scan gets the corrections that
   * it needs.
   *
   * @param file what to open; with null, the sample
   * @throws IOException if there is no display to open a window on
   */
  public static void open(@Nullable Path file, ReadOptions options) throws IOException {
    open(file, options, Corrections.AUTO);
  }

  /**
   * As {@link #open(Path, ReadOptions)}, with other corrections for this file.
   *
   * @throws IOException if there is no display to open a window on
   */
  public static void open(@Nullable Path file, ReadOptions options, Corrections corrections)
      throws IOException {
    run(startReading(file, options, corrections));
  }

  /**
   * As {@link #open(Path, ReadOptions)}, for a scan that may have further series.
   *
   * @throws IOException if there is no display to open a window on
   */
  public static void open(ScanRequest request) throws IOException {
    run(startReading(request));
  }

  private static void run(Consumer<ViewerModel> first) throws IOException {
    CompletableFuture<Boolean> closed = new CompletableFuture<>();
    WindowFaults faults = WindowFaults.install();
    JavaFx.start(
        () -> {
          try {
            JavaFx.nameForTheDesktop();
            Stage stage = new Stage();
            stage.setOnHidden(event -> closed.complete(true));
            faults.showIn(show(stage, first, PreferencesFile.ofThisUser()));
          } catch (RuntimeException | Error e) {
            closed.completeExceptionally(e);
          }
        });
    try {
      closed.join();
    } finally {
      Platform.exit();
    }
  }

  /** Reads the file, or the sample, while JavaFX starts. The result hands it to a window. */
  static Consumer<ViewerModel> startReading(
      @Nullable Path file, ReadOptions options, Corrections corrections) {
    if (file == null && !Files.exists(Samples.sample())) {
      return model -> {};
    }
    return startReading(
        ScanRequest.of(file == null ? Samples.sample() : file)
            .withOptions(options)
            .withCorrections(corrections));
  }

  private static Consumer<ViewerModel> startReading(ScanRequest request) {
    Path file = request.file();
    if (file.toString().toLowerCase(Locale.ROOT).endsWith(FileKinds.WORKSPACE_ENDING)) {
      // Later, when the feature that reads it has been installed.
      return model -> Platform.runLater(() -> model.open(file));
    }

    Opening opening = Opening.of(request, Workers.available()).started();
    return model -> model.open(opening);
  }

  static ViewerModel show(Stage stage, Consumer<ViewerModel> first, PreferencesFile preferences) {

    ViewerModel model = new ViewerModel(new WindowDialogs(stage), preferences, Workers.available());

    first.accept(model);
    MainWindow.build(stage, model);
    if (model.workers().threads() <= FEW_THREADS) {
      model.holdUntil(firstPicture(stage.getScene(), model.scans()));
    }
    stage.show();
    return model;
  }

  /** Completes once the frame that follows the first reading is painted, or is long overdue. */
  private static CompletableFuture<Boolean> firstPicture(Scene scene, ScanModel scans) {
    CompletableFuture<Boolean> painted = new CompletableFuture<>();
    AtomicInteger frames = new AtomicInteger();
    Runnable count =
        () -> {
          // A frame is painted before the next is handed over.
          if (!scans.replacing().get() && frames.incrementAndGet() == 2) {
            Platform.runLater(() -> painted.complete(true));
          }
          Platform.requestNextPulse();
        };
    scene.addPostLayoutPulseListener(count);
    return painted
        .completeOnTimeout(false, OVERDUE_SECONDS, TimeUnit.SECONDS)
        .whenCompleteAsync(
            (inTime, fault) -> scene.removePostLayoutPulseListener(count), Platform::runLater);
  }
}
