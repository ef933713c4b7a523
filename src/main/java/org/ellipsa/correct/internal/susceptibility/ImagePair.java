package org.ellipsa.correct.internal.susceptibility;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.ellipsa.register.internal.HeadFrame;
import org.ellipsa.space.Affine;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Workers;
import org.ellipsa.volume.internal.OrderStatistics;

/**
 * The mean images of two series in the contrasts that they share, as a pyramid in which the head is
 * about 1. Only one thread may use it at a time.
 */
public final class ImagePair {
  /** Nothing in a head is this many times as bright as its mean. */
  private static final float BRIGHTEST = 8;

  private static final float HEAD = 0.4f;

  /** Around the first series' head, in radii: the second may reach this far along the lines. */
  private static final double MARGIN_ALONG = 0.3;

  private static final double MARGIN_ACROSS = 0.05;

  /**
   * This multiple of the air's median is subtracted in quadrature. The Rician floor is no signal,
   * and if one series has a higher one, the field would stretch the air to match it.
   */
  private static final float NOISE_FLOOR = 1.3f;

  /** A series with this much more of its grid at exactly zero was masked. */
  private static final double MASKED = 0.25;

  private static final int SAMPLE = 5000;
  private static final double LEAST_AIR = 0.15;

  private final List<ScalarImage> first;
  private final List<ScalarImage> second;
  private final FieldSettings settings;
  private final Workers workers;
  private final HeadFrame frame;
  private final Masked masked;
  private final int[] lowest;
  private final int[] highest = new int[3];
  private final Map<Resolution, List<ScalarImage>> reducedSeconds = new EnumMap<>(Resolution.class);

  /** Which series alone has had its skull stripped. If both have, their outlines match. */
  enum Masked {
    NEITHER,
    FIRST,
    SECOND
  }

  /**
   * Takes one or two contrasts of each series, b = 0 first. Values must be finite, and some of each
   * image's positive.
   */
  public ImagePair(
      List<ScalarImage> first, List<ScalarImage> second, FieldSettings settings, Workers workers) {
    this.first = first.stream().map(ImagePair::normalised).toList();
    this.second = second.stream().map(ImagePair::normalised).toList();
    this.settings = settings;
    double excess = emptyShare(first.get(0).values()) - emptyShare(second.get(0).values());
    masked = excess > MASKED ? Masked.FIRST : excess < -MASKED ? Masked.SECOND : Masked.NEITHER;
    this.workers = workers;
    Grid grid = grid();
    float[] values = this.first.get(first.size() - 1).values();
    Mask head = Mask.where(grid, voxel -> values[voxel] > HEAD);
    frame = new HeadFrame(head);
    lowest = new int[] {grid.size(0), grid.size(1), grid.size(2)};
    for (int row = 0; row < grid.size(1) * grid.size(2); row++) {
      include(values, row);
    }
  }

  /** The mean of what is brighter than the mean: a brightness that the air hardly changes. */
  public static double level(float[] image) {
    return meanFrom(image, meanFrom(image, 0));
  }

  /** The voxel axis nearest to a direction in the scanner. */
  public static int nearestAxis(Grid grid, double[] direction) {
    int nearest = 0;
    double largest = 0;
    for (int axis = 0; axis < 3; axis++) {
      double cosine = Math.abs(Affine.dot(unit(grid, axis), direction));
      nearest = cosine > largest ? axis : nearest;
      largest = Math.max(largest, cosine);
    }
    return nearest;
  }

  /** The direction in the scanner of a voxel axis. */
  public static double[] unit(Grid grid, int axis) {
    return new double[] {grid.direction(0, axis), grid.direction(1, axis), grid.direction(2, axis)};
  }

  /** The first series' grid. */
  public Grid grid() {
    return first.get(0).grid();
  }

  /** How far a motion moves the head's points, as a root mean square in mm. */
  public double displacement(Affine motion) {
    Affine centre = Affine.shift(frame.centre());
    return frame.displacement(centre.inverse().after(motion).after(centre));
  }

  /** The root mean square distance of the head's points from its centre, in mm. */
  public double radius() {
    return Math.max(frame.radius(), grid().spacing(0));
  }

  HeadFrame frame() {
    return frame;
  }

  Masked masked() {
    return masked;
  }

  FieldSettings settings() {
    return settings;
  }

  Workers workers() {
    return workers;
  }

  /** The first series around its head, with a voxel axis made the first. */
  List<ScalarImage> firstAlong(int axis) {
    Grid grid = grid();
    int[] from = new int[3];
    int[] to = new int[3];
    for (int other = 0; other < 3; other++) {
      double margin = (other == axis ? MARGIN_ALONG : MARGIN_ACROSS) * radius();
      int voxels = (int) Math.ceil(margin / grid.spacing(other));
      from[other] = Math.max(0, lowest[other] - voxels);
      to[other] = Math.min(grid.size(other), highest[other] + voxels + 1);
    }
    int[] axes = {axis, (axis + 1) % 3, (axis + 2) % 3};
    return first.stream().map(image -> LevelGrids.cropped(image, axes, from, to)).toList();
  }

  List<ScalarImage> second(Resolution resolution) {
    return reducedSeconds.computeIfAbsent(resolution, key -> reduced(second, key));
  }

  /** If the voxels are large, so are the levels: those that are fitted first must be coarser. */
  List<ScalarImage> reduced(List<ScalarImage> images, Resolution resolution) {
    Grid grid = grid();
    double voxel = Math.min(grid.spacing(0), Math.min(grid.spacing(1), grid.spacing(2)));
    double unit = Math.max(radius(), voxel / Resolution.FINE.spacing);
    ScalarImage[] reduced = new ScalarImage[images.size()];
    workers.forEach(
        reduced.length,
        i ->
            reduced[i] =
                LevelGrids.reduced(
                    images.get(i), resolution.spacing * unit, resolution.blur * unit));
    return List.of(reduced);
  }

  private void include(float[] values, int row) {
    Grid grid = grid();
    int[] place = {0, row % grid.size(1), row / grid.size(1)};
    for (; place[0] < grid.size(0); place[0]++) {
      for (int axis = 0; axis < 3 && values[row * grid.size(0) + place[0]] > HEAD; axis++) {
        lowest[axis] = Math.min(lowest[axis], place[axis]);
        highest[axis] = Math.max(highest[axis], place[axis]);
      }
    }
  }

  private static ScalarImage normalised(ScalarImage image) {
    float[] values = image.values();
    float factor = (float) (1 / level(values));
    float[] scaled = new float[values.length];
    float floor = NOISE_FLOOR * air(values, factor);
    for (int voxel = 0; voxel < scaled.length; voxel++) {
      float value = factor * values[voxel];
      value = value > floor ? (float) Math.sqrt(value * value - floor * floor) : 0;
      scaled[voxel] = value > BRIGHTEST ? BRIGHTEST : value > 0 ? value : 0;
    }
    return new ScalarImage(image.grid(), scaled);
  }

  /** The median of the air, in the head's unit; 0 if a crop has left too little of it. */
  private static float air(float[] values, float factor) {
    int step = values.length / SAMPLE | 1;
    float[] sample = new float[values.length / step + 1];
    int count = 0;
    for (int voxel = 0; voxel < values.length; voxel += step) {
      sample[count] = factor * values[voxel];
      count += sample[count] < HEAD ? 1 : 0;
    }
    return count < LEAST_AIR * sample.length
        ? 0
        : (float) Math.max(0, OrderStatistics.median(Arrays.copyOf(sample, count)));
  }

  private static double emptyShare(float[] values) {
    int empty = 0;
    for (float value : values) {
      empty += value == 0 ? 1 : 0;
    }
    return (double) empty / values.length;
  }

  private static double meanFrom(float[] values, double threshold) {
    double sum = 0;
    int count = 0;
    for (float value : values) {
      if (value >= threshold) {
        sum += value;
        count++;
      }
    }
    return sum / Math.max(1, count);
  }
}
