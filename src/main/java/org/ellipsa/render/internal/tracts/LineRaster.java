package org.ellipsa.render.internal.tracts;

import java.util.concurrent.atomic.AtomicInteger;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.pixels.Colours;
import org.ellipsa.volume.Workers;

/** The nearest streamline at each sample of a picture; the same for any number of threads. */
final class LineRaster {
  /** Each thread draws into a layer of its own, so more of them cost more than they give. */
  private static final int MOST_LAYERS = 4;

  /** A larger picture has lines several pixels wide, and needs no finer samples. */
  private static final int MOST_SMOOTHED_PIXELS = 2_500_000;

  private static final int SAMPLES_PER_TASK = 1 << 16;

  private final int[] samples;
  private final int fineness;

  /** With {@code smooth}, each pixel is the mean of four samples. */
  LineRaster(
      StreamlineMesh mesh,
      Projection projection,
      Pen pen,
      Canvas picture,
      boolean smooth,
      Workers workers) {
    boolean large = (long) picture.width * picture.bottom > MOST_SMOOTHED_PIXELS;
    int fine = smooth && !large ? 2 : 1;
    int tasks = mesh.pieces().size();
    int[][] layers = new int[Math.min(1 + tasks / 8, Math.min(MOST_LAYERS, workers.threads()))][];
    AtomicInteger next = new AtomicInteger();
    workers.forEach(
        layers.length,
        index -> {
          var layer =
              new LineLayer(fine * picture.width, fine * picture.bottom, fine, projection, pen);
          for (int task = next.getAndIncrement(); task < tasks; task = next.getAndIncrement()) {
            layer.draw(mesh.pieces().get(task));
          }
          layers[index] = layer.samples;
        });
    fineness = fine;
    samples = layers[0];
    for (int other = 1; other < layers.length; other++) {
      int[] layer = layers[other];
      workers.forRanges(samples.length, SAMPLES_PER_TASK, (from, to) -> merge(layer, from, to));
    }
  }

  /**
   * Lays the lines over a row of a picture.
   *
   * @param levels for each pixel of the row, the {@link LineLayer#level} of what it shows
   * @param seenThrough how well a line behind that still shows, out of {@link Colours#FULL}
   */
  void paintRow(Canvas picture, int row, int[] levels, int seenThrough) {
    int width = picture.width;
    int[] pixels = picture.pixels;
    int stride = fineness * width;
    for (int x = 0, at = row * fineness * stride; x < width; x++, at += fineness) {
      int ground = pixels[row * width + x];
      int level = levels[x];
      if (fineness == 1) {
        pixels[row * width + x] = over(ground, level, samples[at], seenThrough);
      } else if ((samples[at] | samples[at + 1] | samples[at + stride] | samples[at + stride + 1])
          != 0) {
        pixels[row * width + x] =
            mean(
                pairOver(ground, level, at, seenThrough),
                pairOver(ground, level, at + stride, seenThrough));
      }
    }
  }

  private int pairOver(int ground, int level, int at, int seenThrough) {
    return mean(
        over(ground, level, samples[at], seenThrough),
        over(ground, level, samples[at + 1], seenThrough));
  }

  /** A sample over a pixel at a level; one behind that shows only as well as it is seen through. */
  static int over(int ground, int level, int sample, int seenThrough) {
    if (sample == 0) {
      return ground;
    }
    int colour = LineLayer.colour(sample);
    return sample >= level ? colour : Colours.mix(ground, colour, seenThrough);
  }

  private static int mean(int one, int other) {
    return Colours.mix(one, other, Colours.FULL / 2);
  }

  private void merge(int[] layer, int from, int to) {
    for (int at = from; at < to; at++) {
      samples[at] = Math.max(samples[at], layer[at]);
    }
  }
}
