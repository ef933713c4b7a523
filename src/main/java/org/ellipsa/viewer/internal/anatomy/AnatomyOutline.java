package org.ellipsa.viewer.internal.anatomy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.ellipsa.io.internal.image.EvenSample;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.scene.Overlay;
import org.ellipsa.render.internal.slice.SliceAxes;
import org.ellipsa.render.internal.slice.SliceLayout;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Workers;

/**
 * The contour of an image at the value that parts its brightest tissue from the rest. In a T1 that
 * is the surface of the white matter, which FA shows too; in a T2, that of the fluid.
 */
final class AnatomyOutline implements Overlay {
  private static final int COLOUR = 0xFFFF6A4D;
  private static final int BAND = 32;
  private static final int SAMPLE = 30_000;
  private static final int ROUNDS = 30;

  /** A line grows by a pixel for every so many of the pane's. */
  private static final int PANE_PIXELS = 900;

  @SuppressWarnings("ArrayRecordComponent")
  private record Drawn(SliceLayout slice, int width, int height, int[] pixels) {}

  private final ScalarImage image;
  private final LinearBiasField bias;
  private final double level;

  /** One for each plane: every pane shows the same, and shows it again when a slider moves. */
  private final Map<SliceAxes, Drawn> latest = new ConcurrentHashMap<>();

  /** The level comes from what the image holds in some tissue. */
  AnatomyOutline(ScalarImage image, Mask tissue) {
    this.image = image;
    VoxelSpace space = VoxelSpace.of(tissue.grid());
    List<Vec3> places =
        IntStream.of(EvenSample.of(tissue, SAMPLE)).mapToObj(space::centreOf).toList();
    bias = LinearBiasField.of(image, places);
    level =
        upperThreshold(
            places.stream()
                .mapToDouble(place -> image.linear(place) / bias.at(place))
                .filter(value -> Double.isFinite(value) && value != 0)
                .sorted()
                .toArray());
  }

  /** Between the upper two of three classes, by k-means; NaN without values. */
  static double upperThreshold(double[] ascending) {
    // Fat and vessels are few and very bright, and would make a class of their own.
    int count = ascending.length - ascending.length / 50;
    int[] bounds = {0, count / 3, 2 * count / 3, count};
    double threshold = Double.NaN;
    for (int round = 0; round < ROUNDS; round++) {
      double[] means = new double[3];
      Arrays.setAll(
          means,
          i -> Arrays.stream(ascending, bounds[i], bounds[i + 1]).average().orElse(Double.NaN));
      if (Double.isNaN(means[0] + means[1] + means[2])) {
        break;
      }
      for (int i = 1; i <= 2; i++) {
        threshold = (means[i - 1] + means[i]) / 2;
        int place = Arrays.binarySearch(ascending, 0, count, threshold);
        bounds[i] = place < 0 ? -place - 1 : place;
      }
    }
    return threshold;
  }

  @Override
  public void paint(Canvas pane, SliceLayout slice, Workers workers) {
    Drawn drawn = latest.get(slice.axes());
    if (drawn == null
        || !drawn.slice().equals(slice)
        || drawn.width() != pane.width
        || drawn.height() != pane.bottom) {
      drawn = new Drawn(slice, pane.width, pane.bottom, contour(pane, slice, workers));
      latest.put(slice.axes(), drawn);
    }
    for (int at : drawn.pixels()) {
      pane.pixels[at] = COLOUR;
    }
  }

  /** The pixels that are on the other side of the level than one to their right or below. */
  private int[] contour(Canvas pane, SliceLayout slice, Workers workers) {
    int width = pane.width;
    Vec3 corner = indicesAt(slice, 0.5, 0.5);
    Vec3 right = indicesAt(slice, 1.5, 0.5).minus(corner);
    Vec3 down = indicesAt(slice, 0.5, 1.5).minus(corner);
    float[] above = new float[width * pane.bottom];
    workers.forRanges(
        pane.bottom,
        BAND,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            Vec3 start = corner.plus(down.times(row));
            for (int column = 0; column < width; column++) {
              Vec3 at = start.plus(right.times(column));
              above[row * width + column] =
                  image.linearAtIndices((float) at.x(), (float) at.y(), (float) at.z())
                      - (float) (level * bias.at(image.space().toScanner(at)));
            }
          }
        });
    int reach = 1 + Math.max(width, pane.bottom) / PANE_PIXELS;
    return IntStream.range(0, above.length - reach * width)
        .filter(
            at ->
                (above[at] * above[at + reach] < 0 && at % width < width - reach)
                    || above[at] * above[at + reach * width] < 0)
        .toArray();
  }

  private Vec3 indicesAt(SliceLayout slice, double x, double y) {
    return image.space().toVoxel(VoxelSpace.of(slice.grid()).toScanner(slice.toIndices(x, y)));
  }
}
