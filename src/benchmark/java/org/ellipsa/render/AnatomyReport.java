package org.ellipsa.render;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.TensorReader;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.scene.SliceScene;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.ellipsa.volume.internal.OrderStatistics;

/**
 * What an underlay, outlines and three planes add to a redraw of three panes, as processor time on
 * one thread. Every frame moves every plane.
 *
 * <p>Usage: {@code src/benchmark/run render.AnatomyReport [TENSORS]}
 */
public final class AnatomyReport {
  /** A pane of a 1600×1000 window. */
  private static final int WIDTH = 424;

  private static final int HEIGHT = 744;
  private static final int PANES = 3;
  private static final int FRAMES = 30;
  private static final Workers ONE = new Workers(1);

  private AnatomyReport() {}

  public static void main(String[] args) throws IOException {
    Path file =
        args.length > 0
            ? Path.of(args[0])
            : Path.of(System.getProperty("ellipsa.data"), "real/brain/brain_tensor.nii.gz");
    TensorField field =
        TensorReader.read(file, ReadOptions.automatic(), ONE, Progress.NONE).field();
    AnatomyLoad load = AnatomyLoad.on(field);
    List<SliceScene> scenes =
        List.of(
            SliceScene.of(field, field),
            new SliceScene(field, field, null, load.underlay(), List.of()),
            new SliceScene(field, field, null, load.underlay(), List.of(load.outlines())));
    System.out.printf(
        "%-28s%10s%12s%12s%n", "Median ms, " + field.grid(), "bare", "+ underlay", "+ outlines");
    for (boolean timed : new boolean[] {false, true}) {
      for (boolean three : new boolean[] {false, true}) {
        SliceView whole = SliceView.of(field).withThreePlanes(three);
        double cell = whole.cellOf(0, WIDTH, height(whole)).width();
        for (SliceView view : List.of(whole, whole.withZoom(14 / cell))) {
          double[] times = scenes.stream().mapToDouble(scene -> median(scene, view)).toArray();
          if (timed) {
            String name =
                (three ? "Three planes, " : "One plane, ")
                    + (view.zoom() == 1 ? "whole" : "glyphs");
            System.out.printf(
                Locale.ROOT, "%-28s%10.1f%12.1f%12.1f%n", name, times[0], times[1], times[2]);
          }
        }
      }
    }
  }

  private static double median(SliceScene scene, SliceView start) {
    ThreadMXBean clock = ManagementFactory.getThreadMXBean();
    Canvas canvas = Canvas.of(new int[WIDTH * HEIGHT], WIDTH, height(start));
    float[] times = new float[FRAMES];
    for (int frame = 0; frame < FRAMES; frame++) {
      int step = frame % 5;
      SliceView view = start.withCursorMoved(step, step).withSlice(start.slice() + step);
      long before = clock.getCurrentThreadCpuTime();
      for (int pane = 0; pane < PANES; pane++) {
        view.planes().forEach(plane -> scene.paint(canvas, plane, Style.DEFAULT, ONE));
      }
      times[frame] = (clock.getCurrentThreadCpuTime() - before) / 1e6f;
    }
    return OrderStatistics.median(times);
  }

  private static int height(SliceView view) {
    return HEIGHT / view.planes().size();
  }
}
