package org.ellipsa.viewer;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import javafx.application.Platform;
import javafx.scene.Scene;
import javafx.scene.control.Slider;
import javafx.scene.shape.Rectangle;
import javafx.stage.Stage;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.Method;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Parameter;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.preferences.PreferencesFile;
import org.ellipsa.viewer.internal.tuning.PaneModel;
import org.ellipsa.viewer.internal.tuning.Tuning;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;

/**
 * Times the real window, at 1600×1000 and with no GPU, from an input to the end of the frame that
 * shows its effect. Run it on a screen of at least that size, such as Xvfb's. Each series follows a
 * warm-up and a pause for Java's compilers; the first move of a slider has no warm-up. With {@code
 * --tenfold}, the volume is repeated to fill a grid of ten times the voxels.
 *
 * <p>Usage: {@code src/benchmark/run viewer.WindowReport [--tenfold] [TENSORS]}
 */
public final class WindowReport {
  private static final int WARM_UP = 15;
  private static final int TRIALS = 40;

  private final Stage stage;
  private final ViewerModel model;
  private long pulseStart;
  private long frameStart;

  private WindowReport(Consumer<ViewerModel> first, PreferencesFile preferences) {
    stage = new Stage();
    model = Viewer.show(stage, first, preferences);
    stage.getScene().addPreLayoutPulseListener(() -> pulseStart = System.nanoTime());
  }

  public static void main(String[] args) throws IOException {
    System.setProperty("prism.order", "sw");
    List<String> words = new ArrayList<>(List.of(args));
    boolean tenfold = words.remove("--tenfold");
    Path file =
        words.isEmpty()
            ? Path.of(System.getProperty("ellipsa.data"), "real/brain/brain_tensor.nii.gz")
            : Path.of(words.get(0));
    Path folder = Files.createTempDirectory("ellipsa");
    PreferencesFile preferences = new PreferencesFile(folder.resolve("viewer.json"));
    Path larger = folder.resolve("tenfold.nii");
    try {
      if (tenfold) {
        file = Scans.write(tenfold(Scans.read(file).field()), larger);
      }
      WindowFaults.install();
      Consumer<ViewerModel> first =
          Viewer.startReading(file, ReadOptions.automatic(), Corrections.AUTO);
      Viewer.startToolkit(() -> {});
      WindowReport report = Fx.get(() -> new WindowReport(first, preferences));
      report.start(!tenfold);
      report.redraws();
      Methods.all().forEach(report::slider);
      report.volumes(file, tenfold ? 3 : 20);
    } finally {
      Platform.exit();
      Files.deleteIfExists(preferences.path());
      Files.deleteIfExists(larger);
      Files.deleteIfExists(folder.resolve("tenfold.json"));
      Files.delete(folder);
    }
  }

  /** Copies keep a real scan's noise, which interpolation would smooth away. */
  private static TensorField tenfold(TensorField field) {
    Grid small = field.grid();
    int[] size = new int[3];
    Arrays.setAll(size, axis -> (int) Math.ceil(Math.cbrt(10) * small.size(axis)));
    Grid grid = new Grid(size[0], size[1], size[2], small.affine());
    float[][] planes = new float[TensorField.COMPONENTS][grid.voxelCount()];
    for (int voxel = 0; voxel < grid.voxelCount(); voxel++) {
      int source = 0;
      for (int axis = 0; axis < 3; axis++) {
        source += grid.coordinate(voxel, axis) % small.size(axis) * small.stride(axis);
      }
      for (int component = 0; component < planes.length; component++) {
        planes[component][voxel] = field.plane(component)[source];
      }
    }
    return new TensorField(grid, planes);
  }

  /** {@code fresh} says that Java has done nothing else before. */
  private void start(boolean fresh) {
    Fx.awaitFalse(model.scans().isOpen().not());
    frame(() -> {});
    long first = ManagementFactory.getRuntimeMXBean().getUptime();
    Fx.awaitFalse(model.activities().busy());
    frame(() -> {});
    long filtered = ManagementFactory.getRuntimeMXBean().getUptime();
    TensorField field = model.scans().scan().get().field();
    System.out.printf(
        "Window %.0f×%.0f, %d threads, %s voxels, %d of tissue%n",
        stage.getWidth(),
        stage.getHeight(),
        model.workers().threads(),
        field.grid(),
        field.foreground().count());
    if (fresh) {
      System.out.printf(
          "From the start of Java: first picture %d ms (budget 2000), all panes filtered %d ms%n",
          first, filtered);
    }
    System.out.printf("%n%-44s%8s%8s%8s%8s%n", "ms", "least", "median", "90 %", "budget");
    Fx.awaitFalse(model.activities().working());
  }

  private void redraws() {
    DisplayModel display = model.display();
    redraw("slice change", i -> display.stepSlice(i % 10 < 5 ? 1 : -1));
    redraw("pan", i -> display.pan(i % 10 < 5 ? 7 : -7, i % 10 < 5 ? 3 : -3));
    redraw("zoom", i -> display.zoomBy(i % 10 < 5 ? 1.1 : 1 / 1.1));
  }

  /** From the start of the frame's layout, so without the wait for JavaFX's next pulse. */
  private void redraw(String name, IntConsumer change) {
    double[] times = new double[WARM_UP + TRIALS];
    for (int i = 0; i < times.length; i++) {
      int trial = i;
      if (i == WARM_UP) {
        awaitCompilers();
      }
      times[i] = frame(() -> change.accept(trial));
    }
    print("Three glyph panes, " + name, times, WARM_UP, "33");
  }

  /** Moves the method's first slider that is not a count, about its automatic value. */
  private void slider(Method method) {
    Parameter parameter =
        method.parameters().stream()
            .filter(
                each -> each.kind() == Parameter.Kind.SCALE || each.kind() == Parameter.Kind.NUMBER)
            .findFirst()
            .orElseThrow();
    Fx.run(() -> model.filters().choose(method));
    Fx.awaitFalse(model.activities().working());
    frame(() -> {});
    Slider slider = Fx.get(() -> (Slider) stage.getScene().lookup("#" + parameter.name()));
    double automatic = Fx.get(slider::getValue);
    double[] times = new double[WARM_UP + TRIALS];
    for (int i = 0; i < times.length; i++) {
      if (i == WARM_UP) {
        awaitCompilers();
      }
      // The slider rests after the warm-up, and never comes back to that whole result.
      double position = automatic + 0.02 * (i == WARM_UP - 1 ? 4 : i % 5 - 2.5);
      times[i] = move(slider, position);
    }
    print("Slider to pixels, " + method + " " + parameter, times, WARM_UP, "33");
    System.out.printf(Locale.ROOT, "%-44s%16.0f%16s%n", "  the first move", times[0], "33");
    long released = System.nanoTime();
    Fx.awaitFalse(model.activities().busy());
    System.out.printf(
        Locale.ROOT,
        "%-44s%16.0f%n",
        "  from the last move to the whole volume",
        (System.nanoTime() - released) / 1e6);
  }

  /** Moves a slider, and returns the ms until the frame with its exact pixels is painted. */
  private double move(Slider slider, double position) {
    PaneModel pane = model.filters().panes().get(Tuning.MIDDLE);
    CompletableFuture<Double> painted = new CompletableFuture<>();
    long start = System.nanoTime();
    Platform.runLater(
        () -> {
          slider.setValue(position);
          afterFrame(
              () -> pane.settings().get().equals(pane.drawn().getValue().asked()),
              () -> painted.complete((System.nanoTime() - start) / 1e6));
        });
    return Fx.outcome(painted);
  }

  private void volumes(Path file, int count) {
    Fx.run(() -> model.filters().choose(Methods.standard()));
    Fx.run(model.filters()::makeAllAutomatic);
    double[] times = new double[count];
    long[] megabytes = new long[count];
    for (int i = 0; i < count; i++) {
      long start = System.nanoTime();
      Fx.run(() -> model.open(file));
      Fx.awaitFalse(model.scans().loading());
      frame(() -> {});
      times[i] = (System.nanoTime() - start) / 1e6;
      Fx.awaitFalse(model.activities().working());
      frame(() -> {});
      System.gc();
      megabytes[i] = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20;
    }
    print("Open to first picture, in a running window", times, 0, "2000");
    System.out.printf(
        "%nHeap in MiB after each of %d volumes: %s%n", count, Arrays.toString(megabytes));
  }

  /** Waits for this process to fall idle, as it does while a user looks at a picture. */
  private static void awaitCompilers() {
    Duration before;
    Duration after = cpuTime();
    do {
      before = after;
      LockSupport.parkNanos(300_000_000);
      after = cpuTime();
    } while (after.minus(before).toMillis() > 30);
  }

  private static Duration cpuTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
  }

  /** Makes a change and waits until the next frame is painted; returns its length in ms. */
  private double frame(Runnable change) {
    CompletableFuture<Double> painted = new CompletableFuture<>();
    Platform.runLater(
        () -> {
          change.run();
          afterFrame(() -> true, () -> painted.complete((System.nanoTime() - frameStart) / 1e6));
          Platform.requestNextPulse();
        });
    return Fx.outcome(painted);
  }

  /** Runs something once the first frame that is laid out under a condition has been painted. */
  private void afterFrame(BooleanSupplier condition, Runnable then) {
    Scene scene = stage.getScene();
    scene.addPostLayoutPulseListener(
        new Runnable() {
          private boolean met;

          @Override
          public void run() {
            if (!met && condition.getAsBoolean()) {
              met = true;
              frameStart = pulseStart;
              Platform.runLater(
                  () -> {
                    scene.removePostLayoutPulseListener(this);
                    // A snapshot queues on the render thread behind the frame, and so waits for it.
                    new Rectangle(1, 1).snapshot(null, null);
                    then.run();
                  });
            }
          }
        });
  }

  private static void print(String name, double[] times, int skipped, String budget) {
    double[] sorted = Arrays.stream(times).skip(skipped).sorted().toArray();
    System.out.printf(
        Locale.ROOT,
        "%-44s%8.0f%8.0f%8.0f%8s%n",
        name,
        sorted[0],
        sorted[sorted.length / 2],
        sorted[sorted.length * 9 / 10],
        budget);
  }
}
