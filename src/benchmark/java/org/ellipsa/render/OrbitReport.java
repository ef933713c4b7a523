package org.ellipsa.render;

import com.sun.management.OperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.TensorReader;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.tracts.ContextSlice;
import org.ellipsa.render.internal.tracts.Orbit;
import org.ellipsa.render.internal.tracts.StreamlineMesh;
import org.ellipsa.render.internal.tracts.TractScene;
import org.ellipsa.render.internal.tracts.TractScene.Finish;
import org.ellipsa.tract.Seeds;
import org.ellipsa.tract.Streamline;
import org.ellipsa.tract.Tracker;
import org.ellipsa.tract.TrackingRules;
import org.ellipsa.tract.internal.summary.BundleSummary;
import org.ellipsa.volume.Plane;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Quantiles;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * How long a frame of the 3-D view takes while it turns, with 5,000 streamlines and three slices in
 * every pane. It times the drawing, not the window. Arguments: [tensor file [threads]].
 */
public final class OrbitReport {
  private static final int STREAMLINES = 5000;

  /** About what a 1600×1000 window leaves for its panes. */
  private static final int WIDTH = 1290;

  private static final int HEIGHT = 800;
  private static final int FRAMES = 60;

  private final StreamlineMesh mesh;
  private final StreamlineMesh sketch;
  private final List<ContextSlice> slices;
  private final Orbit start;
  private final Workers workers;

  private OrbitReport(TensorField field, List<Streamline> streamlines, Workers workers) {
    this.workers = workers;
    mesh = new StreamlineMesh(streamlines);
    sketch = StreamlineMesh.sketchOf(streamlines);
    int cursor = SliceView.of(field).cursor();
    slices = ContextSlice.of(field, null, List.of(Plane.values()), cursor);
    start = Orbit.around(field.foreground());
  }

  public static void main(String[] args) throws IOException {
    Path file =
        args.length > 0
            ? Path.of(args[0])
            : Path.of(System.getProperty("ellipsa.data"), "real/brain/brain_tensor.nii.gz");
    Workers workers = new Workers(args.length > 1 ? Integer.parseInt(args[1]) : 2);
    TensorField field =
        TensorReader.read(file, ReadOptions.automatic(), workers, Progress.NONE).field();
    List<Streamline> streamlines =
        new Tracker(field, TrackingRules.of(field.grid()), workers)
            .track(Seeds.within(field.foreground(), 4 * STREAMLINES), Progress.NONE).stream()
                .limit(STREAMLINES)
                .toList();
    System.out.printf(
        "Each pane: %s. %d threads.%n",
        BundleSummary.of(streamlines).describe(", "), workers.threads());
    System.out.println("panes  zoom  finish   median ms  90th percentile  CPU ms  frames a second");
    OrbitReport report = new OrbitReport(field, streamlines, workers);
    report.frames(3, 1, Finish.QUICK);
    report.frames(1, 1, Finish.SMOOTH);
    for (int panes : new int[] {1, 3}) {
      report.print(panes, 1, Finish.QUICK);
      report.print(panes, 3, Finish.QUICK);
      report.print(panes, 3, Finish.COARSE);
      report.print(panes, 1, Finish.SMOOTH);
    }
  }

  private void print(int panes, double zoom, Finish finish) {
    var system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
    long before = system.getProcessCpuTime();
    float[] times = frames(panes, zoom, finish);
    double cpu = (system.getProcessCpuTime() - before) / 1e6 / FRAMES;
    double median = Quantiles.median(times);
    System.out.printf(
        Locale.ROOT,
        "%5d %5.0f  %-8s %9.1f %16.1f %7.1f %16.0f%n",
        panes,
        zoom,
        finish.name().toLowerCase(Locale.ROOT),
        median,
        Quantiles.of(times, 0.9),
        cpu,
        1000 / median);
  }

  private float[] frames(int panes, double zoom, Finish finish) {
    Canvas canvas = Canvas.of(new int[WIDTH * HEIGHT], WIDTH / panes, HEIGHT);
    float[] times = new float[FRAMES];
    for (int frame = 0; frame < FRAMES; frame++) {
      long before = System.nanoTime();
      Orbit orbit = start.zoomed(zoom).turned(360.0 * frame / FRAMES, 0);
      for (int pane = 0; pane < panes; pane++) {
        new TractScene(finish == Finish.SMOOTH ? mesh : sketch, slices, orbit, finish)
            .paint(canvas, workers);
      }
      times[frame] = (System.nanoTime() - before) / 1e6f;
    }
    return times;
  }
}
