package org.ellipsa.render;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.TensorReader;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.ellipsa.volume.internal.OrderStatistics;

/**
 * How long three panes take to redraw, for each kind of glyph and each zoom. Every frame changes
 * the slice and pans. Arguments: [tensor file [threads]].
 */
public final class RedrawReport {
  /** A third of what a 1600×1000 window leaves beside its settings and bars, rounded up. */
  private static final int WIDTH = 430;

  private static final int HEIGHT = 900;
  private static final int PANES = 3;
  private static final int FRAMES = 30;
  private static final double BUDGET_MS = 33;
  private static final double[] ZOOMS = {0.5, 1, 1.5, 1.75, 2, 2.5, 3, 5, 10, 25, 64};

  private final TensorField field;
  private final SliceRenderer renderer;
  private final int[][] panes = new int[PANES][WIDTH * HEIGHT];

  private RedrawReport(TensorField field, Workers workers) {
    this.field = field;
    this.renderer = new SliceRenderer(workers);
  }

  public static void main(String[] args) throws IOException {
    Path file =
        args.length > 0
            ? Path.of(args[0])
            : Path.of(System.getProperty("ellipsa.data"), "real/brain/brain_tensor.nii.gz");
    Workers workers = new Workers(args.length > 1 ? Integer.parseInt(args[1]) : 2);
    TensorField field =
        TensorReader.read(file, ReadOptions.automatic(), workers, Progress.NONE).field();
    System.out.printf(
        "Median ms for %d panes of %d×%d on %d threads, by zoom%n%-16s",
        PANES, WIDTH, HEIGHT, workers.threads(), "");
    for (double zoom : ZOOMS) {
      System.out.printf(Locale.ROOT, "%6.2f", zoom);
    }
    System.out.printf("  worst 90th percentile (budget %.0f)%n", BUDGET_MS);
    new RedrawReport(field, workers).print();
  }

  private void print() {
    for (GlyphKind kind : GlyphKind.values()) {
      frames(kind, 2);
      frames(kind, 10);
    }
    for (GlyphKind kind : GlyphKind.values()) {
      System.out.printf("%-16s", kind);
      double worst = 0;
      for (double zoom : ZOOMS) {
        float[] times = frames(kind, zoom);
        System.out.printf(Locale.ROOT, "%6.1f", OrderStatistics.median(times));
        worst = Math.max(worst, OrderStatistics.of(times, 0.9));
      }
      System.out.printf(Locale.ROOT, "  %.1f %s%n", worst, worst <= BUDGET_MS ? "met" : "MISSED");
    }
  }

  private float[] frames(GlyphKind kind, double zoom) {
    Style style = Style.DEFAULT.withGlyph(kind).withFaThreshold(0);
    SliceView start = SliceView.of(field).withZoom(zoom);
    float[] times = new float[FRAMES];
    for (int frame = 0; frame < FRAMES; frame++) {
      long before = System.nanoTime();
      SliceView view =
          start.withSlice(start.slice() + frame % 10).panned(3.3 * frame, frame, WIDTH, HEIGHT);
      for (int[] pane : panes) {
        renderer.render(field, field, view, style, pane, WIDTH, HEIGHT);
      }
      times[frame] = (System.nanoTime() - before) / 1e6f;
    }
    return times;
  }
}
