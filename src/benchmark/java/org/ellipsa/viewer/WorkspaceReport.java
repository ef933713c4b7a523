package org.ellipsa.viewer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.application.Platform;
import javafx.stage.Stage;
import org.ellipsa.benchmark.Timing;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.render.SliceView;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.space.Roi;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.model.WindowState;
import org.ellipsa.viewer.internal.preferences.PreferencesFile;
import org.ellipsa.viewer.internal.tuning.PaneModel;
import org.ellipsa.viewer.internal.tuning.PaneState;
import org.ellipsa.viewer.internal.tuning.Tuning;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;
import org.ellipsa.workspace.internal.file.Checksums;
import org.ellipsa.workspace.internal.file.PaneSetup;
import org.ellipsa.workspace.internal.file.ScanSetup;
import org.ellipsa.workspace.internal.file.Workspace;
import org.ellipsa.workspace.internal.file.WorkspaceFile;
import org.ellipsa.workspace.internal.structures.BundleRecipe;
import org.ellipsa.workspace.internal.structures.DrawnRegion;
import org.ellipsa.workspace.internal.structures.Role;
import org.ellipsa.workspace.internal.structures.StructureSet;

/**
 * Times the real window with twenty regions and ten bundles, and without any: opening, a filter's
 * slider and a change of slice. Run it as {@link WindowReport}.
 *
 * <p>Usage: {@code src/benchmark/run viewer.WorkspaceReport [SCAN]}
 */
public final class WorkspaceReport {
  private static final int REGIONS = 20;
  private static final int BUNDLES = 10;
  private static final double RADIUS_MM = 7;
  private static final int OPENINGS = 3;
  private static final int WARM_UP = 15;
  private static final int TRIALS = 30;
  private static final Settings SPLIT = Settings.of(Methods.named("split"));

  private final Stage stage = new Stage();
  private final ViewerModel model;
  private final FrameTimer timer;

  private WorkspaceReport(PreferencesFile preferences) {
    model = Viewer.show(stage, first -> {}, preferences);
    timer = new FrameTimer(stage.getScene());
  }

  public static void main(String[] args) throws IOException {
    System.setProperty("prism.order", "sw");
    Path scan =
        args.length > 0
            ? Path.of(args[0])
            : Path.of(System.getProperty("ellipsa.data"), "real/brain/brain_tensor.nii.gz");
    Path folder = Files.createTempDirectory("ellipsa");
    PreferencesFile preferences = new PreferencesFile(folder.resolve("viewer.json"));
    Path workspace = folder.resolve("work" + WorkspaceFile.EXTENSION);
    try {
      WindowFaults.install();
      JavaFx.start(() -> {});
      WorkspaceReport report = Fx.get(() -> new WorkspaceReport(preferences));
      report.open(scan);
      WorkspaceFile.write(report.busyDay(scan), workspace, new Checksums());
      Timing.print("%-44s%8s%8s", "ms", "median", "CPU");
      report.time("The scan", scan);
      report.time("The workspace", workspace);
    } finally {
      Platform.exit();
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  /** Regions and seeds lie in white matter of the first slice shown, where they cost the most. */
  private Workspace busyDay(Path scan) {
    TensorField field = model.scans().scan().get().field();
    Grid grid = field.grid();
    SliceView view = model.display().view().get();
    int through = grid.voxelAxis(view.plane().normal());
    float[] fa = ScalarMap.FA.of(field);
    int[] white =
        IntStream.of(field.foreground().voxels())
            .filter(voxel -> grid.coordinate(voxel, through) == view.slice() && fa[voxel] > 0.5)
            .toArray();
    Random random = new Random(1);
    StructureSet set = StructureSet.EMPTY;
    for (int i = 0; i < REGIONS + BUNDLES; i++) {
      Roi ball = Roi.ball(grid, white[random.nextInt(white.length)], RADIUS_MM);
      List<BundleRecipe.Part> seed = List.of(new BundleRecipe.Part(Role.SEED, "", ball));
      set =
          set.with(
              set.create(
                  i < REGIONS
                      ? new DrawnRegion(ball)
                      : new BundleRecipe(seed, BundleRecipe.Limits.usual(grid))));
    }
    WindowState state = Fx.get(model::state);
    return new Workspace(
        ScanSetup.of(ScanRequest.of(scan).withCorrections(Corrections.AUTO), true, null),
        state.panes().stream().map(pane -> new PaneSetup(pane.settings(), false)).toList(),
        state.view(),
        set,
        null,
        null);
  }

  private void time(String name, Path file) {
    List<FrameTimer.Time> pictures = new ArrayList<>();
    double rest = 0;
    for (int i = 0; i < OPENINGS; i++) {
      Object before = model.scans().scan().get().scan();
      pictures.add(
          timer.time(
              () -> model.open(file), () -> !model.scans().scan().get().scan().equals(before)));
      rest = Timing.time(() -> Fx.awaitFalse(model.activities().working()));
    }
    print(name + ", to its first picture", pictures);
    Timing.print("%-44s%8.0f", "  from there to every bundle", 1e3 * rest);
    repeat(
        "  change of slice",
        trial -> model.display().stepSlice(trial % 10 < 5 ? 1 : -1),
        () -> true);
    List<PaneState> panes = Fx.get(model.filters()::states);
    Fx.run(() -> model.filters().use(SPLIT));
    Fx.awaitFalse(model.activities().working());
    PaneModel pane = model.filters().pane().getValue();
    repeat(
        "  a slider of split",
        trial -> model.filters().use(SPLIT.with("kappa-direction", 0.2 + 0.002 * trial)),
        () -> pane.settings().get().equals(pane.drawn().getValue().asked()));
    Fx.run(() -> model.filters().use(panes.get(Tuning.MIDDLE).settings()));
    Fx.awaitFalse(model.activities().working());
  }

  private void open(Path file) {
    Fx.run(() -> model.open(file));
    Fx.awaitFalse(model.activities().working());
  }

  private void repeat(String name, IntConsumer change, BooleanSupplier shown) {
    FrameTimer.awaitIdle();
    List<FrameTimer.Time> times =
        IntStream.range(0, WARM_UP + TRIALS)
            .mapToObj(trial -> timer.time(() -> change.accept(trial), shown))
            .toList();
    print(name, times.subList(WARM_UP, times.size()));
  }

  private static void print(String name, List<FrameTimer.Time> times) {
    Timing.print(
        "%-44s%8.0f%8.0f",
        name,
        Timing.median(times.stream().mapToDouble(FrameTimer.Time::millis).toArray()),
        Timing.median(times.stream().mapToDouble(FrameTimer.Time::cpuMillis).toArray()));
  }
}
