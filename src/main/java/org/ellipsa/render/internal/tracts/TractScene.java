package org.ellipsa.render.internal.tracts;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.render.internal.figure.Panel;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.pixels.Colours;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Workers;

/** Streamlines in three dimensions, among slices and regions. Equal scenes give equal pictures. */
public record TractScene(
    StreamlineMesh mesh,
    List<RegionSurface> regions,
    List<ContextSlice> slices,
    Orbit orbit,
    Finish finish)
    implements Panel {
  /** How much work goes into the pixels. */
  public enum Finish {
    /** Lines are anti-aliased, which takes about three times as long. */
    SMOOTH,
    QUICK,
    /** Half as many pixels each way are drawn and then doubled, and lines have no rims. */
    COARSE
  }

  /** A line's width and its rims' distance behind it, as shares of the tissue's longest side. */
  private static final double LINE_WIDTH = 1 / 420.0;

  private static final double RIM_SET_BACK = 1 / 200.0;

  /** Lines grow more slowly than the zoom, so that a closer look parts them. */
  private static final double GROWTH = 0.5;

  /** How well streamlines show through a slice, out of {@link Colours#FULL}. */
  private static final int SEEN_THROUGH = 90;

  /** An axis gets its letters if it looks at least this long; it is 0 when seen from its end. */
  private static final double LETTERED_LENGTH = 0.5;

  /** How far letters stand from the middle, as a share of the tissue's longest side. */
  private static final double LETTER_RING = 0.56;

  /** Lines without dark rims are dimmed to this share, so that a bundle looks equally bright. */
  private static final double RIMLESS_EXPOSURE = 0.75;

  private static final int BAND = 32;

  /** Without regions. */
  public TractScene(StreamlineMesh mesh, List<ContextSlice> slices, Orbit orbit, Finish finish) {
    this(mesh, List.of(), slices, orbit, finish);
  }

  @Override
  public void paint(Canvas canvas, Workers workers) {
    if (finish != Finish.COARSE) {
      draw(canvas, workers);
      return;
    }
    int width = (canvas.width + 1) / 2;
    int height = (canvas.bottom + 1) / 2;
    Canvas half = Canvas.of(new int[width * height], width, height);
    draw(half, workers);
    for (int row = 0; row < canvas.bottom; row++) {
      doubleRow(half, canvas, row);
    }
  }

  private static void doubleRow(Canvas half, Canvas whole, int row) {
    int to = row * whole.width;
    if (row % 2 == 1) {
      System.arraycopy(whole.pixels, to - whole.width, whole.pixels, to, whole.width);
      return;
    }
    for (int x = 0, from = row / 2 * half.width; x < whole.width; x++) {
      whole.pixels[to + x] = half.pixels[from + (x >> 1)];
    }
  }

  private void draw(Canvas canvas, Workers workers) {
    Projection projection = orbit.projection(canvas.width, canvas.bottom);
    double pixels = orbit.span() * orbit.scale(canvas.width, canvas.bottom);
    Pen pen =
        new Pen(
            LINE_WIDTH * pixels * Math.pow(orbit.zoom(), GROWTH - 1),
            finish == Finish.COARSE ? 0 : RIM_SET_BACK / Orbit.DEPTH,
            new LineLighting(orbit, finish == Finish.COARSE ? RIMLESS_EXPOSURE : 1));
    LineRaster lines =
        new LineRaster(mesh, projection, pen, canvas, finish == Finish.SMOOTH, workers);
    workers.forRanges(
        canvas.bottom,
        BAND,
        (from, to) -> {
          Canvas band = new Canvas(canvas.pixels, canvas.width, from, to);
          int[][] levels = new int[to - from][band.width];
          Arrays.fill(band.pixels, from * band.width, to * band.width, Colours.BLACK);
          slices.forEach(slice -> slice.paint(band, levels, projection, orbit.towards()));
          if (!regions.isEmpty()) {
            paintRegions(band, levels, projection);
          }
          for (int row = from; row < to; row++) {
            lines.paintRow(band, row, levels[row - from], SEEN_THROUGH);
          }
        });
  }

  /** Regions show through a slice as streamlines do, and streamlines show through them. */
  private void paintRegions(Canvas band, int[][] levels, Projection projection) {
    int[][] samples = new int[levels.length][band.width];
    regions.forEach(region -> region.draw(band, samples, projection, orbit.towards()));
    for (int row = 0; row < levels.length; row++) {
      for (int x = 0, at = (band.top + row) * band.width; x < band.width; x++, at++) {
        int sample = samples[row][x];
        band.pixels[at] = LineRaster.over(band.pixels[at], levels[row][x], sample, SEEN_THROUGH);
        levels[row][x] = Math.max(levels[row][x], sample);
      }
    }
  }

  /**
   * Each letter stands where its direction leaves the head or the picture; of two in one place, the
   * truer.
   */
  @Override
  public List<Letter> letters(int width, int height, double margin) {
    List<Integer> longestFirst =
        IntStream.range(0, 3)
            .boxed()
            .filter(axis -> onScreen(axis).length() >= LETTERED_LENGTH)
            .sorted(Comparator.comparingDouble(axis -> -onScreen(axis).length()))
            .toList();
    double radius = LETTER_RING * orbit.span() * orbit.scale(width, height);
    List<Letter> letters = new ArrayList<>();
    for (int axis : longestFirst) {
      Vec3 way = onScreen(axis);
      double reach =
          Math.min(
              (width / 2.0 - margin) / Math.abs(way.x()),
              (height / 2.0 - margin) / Math.abs(way.y()));
      reach = Math.min(reach, (radius + margin) / way.length());
      double x = width / 2.0 + reach * way.x();
      double y = height / 2.0 + reach * way.y();
      if (letters.stream()
          .allMatch(other -> Math.hypot(other.x() - x, other.y() - y) > 2 * margin)) {
        letters.add(new Letter("RAS".substring(axis, axis + 1), x, y));
        letters.add(new Letter("LPI".substring(axis, axis + 1), width - x, height - y));
      }
    }
    return letters;
  }

  private Vec3 onScreen(int scannerAxis) {
    return new Vec3(orbit.right().get(scannerAxis), orbit.down().get(scannerAxis), 0);
  }
}
