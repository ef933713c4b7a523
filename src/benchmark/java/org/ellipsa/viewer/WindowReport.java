package org.ellipsa.viewer;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import javafx.application.Platform;
import javafx.scene.control.Slider;
import javafx.stage.Stage;
import org.ellipsa.benchmark.Timing;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.Method;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Parameter;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.render.AnatomyLoad;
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
 * warm-up and a pause for Java's compilers; the first move of a slider has no warm-up. CPU is the
 * median time of all threads together. With {@code --tenfold}, the volume is repeated to fill a
 * grid of ten times the voxels. With {@code --sliders}, nothing else is timed. {@code --anatomy}
 * adds an underlay and labels.
 *
 * <p>Usage: {@code src/benchmark/run viewer.WindowReport [--tenfold] [--sliders] [--anatomy]
 * [SCAN]}
 */
public final class WindowReport {
  private static final int WARM_UP = 15;
  private static final int TRIALS = 40;

  /** How long a quick hand takes from a method's button to its slider. */
  private static final Duration REACH = Duration.ofMillis(400);

  private final Stage stage;
  private final ViewerModel model;
  private final FrameTimer timer;

  private WindowReport(Consumer<ViewerModel> first, PreferencesFile preferences) {
    stage = new Stage();
    model = Viewer.show(stage, first, preferences);
    timer = new FrameTimer(stage.getScene());
  }

  public static void main(String[] args) throws IOException {
    System.setProperty("prism.order", "sw");
    List<String> words = new ArrayList<>(List.of(args));
    boolean tenfold = words.remove("--tenfold");
    boolean anatomy = words.remove("--anatomy");
    boolean all = !words.remove("--sliders");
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
      JavaFx.start(() -> {});
      WindowReport report = Fx.get(() -> new WindowReport(first, preferences));
      report.start(!tenfold);
      if (anatomy) {
        AnatomyLoad load = AnatomyLoad.on(report.model.scans().scan().get().field());
        Fx.run(() -> load.addTo(report.model.display().extras()));
      }
      if (all) {
        report.redraws();
      }
      Methods.all().forEach(method -> report.slider(method, "Slider"));
      Fx.run(() -> report.model.display().showThreePlanes(true));
      Methods.all().forEach(method -> report.slider(method, "Three planes"));
      Fx.run(() -> report.model.display().showThreePlanes(false));
      if (all) {
        report.volumes(file, tenfold ? 3 : 20);
      }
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
    timer.awaitFrame();
    long first = ManagementFactory.getRuntimeMXBean().getUptime();
    Fx.awaitFalse(model.activities().busy());
    timer.awaitFrame();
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
          "From the start of Java: first picture %d ms, all panes filtered %d ms%n",
          first, filtered);
    }
    System.out.printf("%n%-44s%8s%8s%8s%8s%n", "ms", "least", "median", "90 %", "CPU");
    Fx.awaitFalse(model.activities().working());
  }

  private void redraws() {
    DisplayModel display = model.display();
    redraw("slice change", i -> display.stepSlice(i % 10 < 5 ? 1 : -1));
    redraw("pan", i -> display.pan(i % 10 < 5 ? 7 : -7, i % 10 < 5 ? 3 : -3));
    redraw("zoom", i -> display.zoomBy(i % 10 < 5 ? 1.1 : 1 / 1.1));
  }

  private void redraw(String name, IntConsumer change) {
    List<FrameTimer.Time> times = new ArrayList<>();
    for (int i = 0; i < WARM_UP + TRIALS; i++) {
      int trial = i;
      if (i == WARM_UP) {
        FrameTimer.awaitIdle();
      }
      times.add(timer.time(() -> change.accept(trial), () -> true));
    }
    print("Three glyph panes, " + name, times.subList(WARM_UP, times.size()));
  }

  /** Chooses a method, and moves its first slider that is not a count about its automatic value. */
  private void slider(Method method, String layout) {
    Parameter parameter =
        method.parameters().stream()
            .filter(
                each -> each.kind() == Parameter.Kind.SCALE || each.kind() == Parameter.Kind.NUMBER)
            .findFirst()
            .orElseThrow();
    Fx.run(() -> model.filters().choose(null));
    Fx.awaitFalse(model.activities().working());
    FrameTimer.awaitIdle();
    timer.time(() -> model.filters().use(Settings.of(method)), this::isDrawn);
    LockSupport.parkNanos(REACH.toNanos());
    Slider slider = Fx.get(() -> (Slider) stage.getScene().lookup("#" + parameter.name()));
    double automatic = Fx.get(slider::getValue);
    List<FrameTimer.Time> times = new ArrayList<>();
    for (int i = 0; i < WARM_UP + TRIALS; i++) {
      if (i == WARM_UP) {
        FrameTimer.awaitIdle();
      }
      // The slider rests after the warm-up, and never comes back to that whole result.
      double position = automatic + 0.02 * (i == WARM_UP - 1 ? 4 : 2.5 - i % 5);
      times.add(timer.time(() -> slider.setValue(position), this::isDrawn));
    }
    print(layout + ", " + method + " " + parameter, times.subList(WARM_UP, times.size()));
    print("  the first move", times.subList(0, 1));
    double rest = Timing.time(() -> Fx.awaitFalse(model.activities().busy()));
    Timing.print("%-44s%16.0f", "  from the last move to the whole volume", 1e3 * rest);
  }

  private boolean isDrawn() {
    PaneModel pane = model.filters().panes().get(Tuning.MIDDLE);
    return pane.settings().get().equals(pane.drawn().getValue().asked());
  }

  private void volumes(Path file, int count) {
    Fx.run(() -> model.filters().choose(Methods.standard()));
    Fx.run(model.filters()::makeAllAutomatic);
    List<FrameTimer.Time> times = new ArrayList<>();
    long[] megabytes = new long[count];
    for (int i = 0; i < count; i++) {
      times.add(timer.time(() -> model.open(file), () -> !model.scans().replacing().get()));
      Fx.awaitFalse(model.activities().working());
      timer.awaitFrame();
      System.gc();
      megabytes[i] = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20;
    }
    print("Open to first picture, in a running window", times);
    System.out.printf(
        "%nHeap in MiB after each of %d volumes: %s%n", count, Arrays.toString(megabytes));
  }

  private static void print(String name, List<FrameTimer.Time> times) {
    double[] sorted = times.stream().mapToDouble(FrameTimer.Time::millis).sorted().toArray();
    Timing.print(
        "%-44s%8.0f%8.0f%8.0f%8.0f",
        name,
        sorted[0],
        sorted[sorted.length / 2],
        sorted[sorted.length * 9 / 10],
        Timing.median(times.stream().mapToDouble(FrameTimer.Time::cpuMillis).toArray()));
  }
}
