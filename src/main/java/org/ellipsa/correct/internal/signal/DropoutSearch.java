package org.ellipsa.correct.internal.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.volume.internal.OrderStatistics;

/**
 * Searches the slices across one axis for lost signal. Motion and gain change an image's brightness
 * smoothly from slice to slice, while a dropout cuts a narrow valley. Fibres can cut one too, but
 * then the other directions predict it.
 */
final class DropoutSearch {
  /** The least loss that counts, as a logarithm: 15 %. */
  private static final double LEAST_LOSS = -Math.log(0.85);

  /** A loss that counts however much the other images scatter, or if there are none: 33 %. */
  private static final double CERTAIN_LOSS = -Math.log(0.67);

  /** Against images of another contrast, the head's end looks dark. It must be all but empty. */
  private static final double EMPTY_LOSS = -Math.log(0.1);

  /** Between the first two, a loss must be this many times the scatter of the other images. */
  private static final double SCATTERS = 6;

  /** A valley may be up to twice this many slices wide. */
  private static final int REACH = 3;

  /** Across an axis that is probably not the slices', a wider valley is taken for a bundle. */
  private static final int WIDEST_OFF_AXIS = 2;

  /** A slice with less than this share of the largest area changes too much with motion. */
  private static final double SMALLEST_AREA = 0.2;

  private static final double SMALLEST_AREA_OFF_AXIS = 0.4;

  /** The mean of fewer voxels is too noisy. */
  private static final int FEWEST_VOXELS = 30;

  /** Fewer images than this have no median of their own, and borrow the largest group's. */
  private static final int SMALLEST_GROUP = 3;

  /** Keeps the logarithm of an empty slice finite. */
  private static final double DARKEST = 0.01;

  private static final double ANISOTROPY_PENALTY = 0.02;

  private final GradientTable table;
  private final SliceProfile[] profiles;
  private final int axis;
  private final boolean isLikelyAxis;
  private final int slices;

  /** By image and slice, the logarithm of the brightness over the usual; NaN if unknown. */
  private final double[][] levels;

  private final boolean[][] suspect;
  private final boolean[][] dark;
  private double lost;

  DropoutSearch(Head head, SliceProfile[] profiles, int axis) {
    this.profiles = profiles;
    this.axis = axis;
    isLikelyAxis = axis == SliceDropout.likelyAxis(head.grid());
    table = head.scan().table();
    slices = head.grid().size(axis);
    levels = new double[profiles.length][];
    suspect = new boolean[profiles.length][slices];
    dark = new boolean[profiles.length][slices];
    int[] largest =
        head.groups().stream().reduce(new int[0], (a, b) -> b.length > a.length ? b : a);
    for (int[] group : head.groups()) {
      double[] usual = usual(group.length >= SMALLEST_GROUP ? group : largest);
      for (int image : group) {
        findValleys(image, usual);
      }
      for (int image : group) {
        confirm(image, group);
      }
    }
  }

  /** By image and slice. */
  boolean[][] dark() {
    return dark;
  }

  /** The signal that was lost in all, in voxels' worth. */
  double lost() {
    return lost;
  }

  private double[] usual(int[] group) {
    double[] usual = new double[slices];
    float[] means = new float[group.length];
    for (int slice = 0; slice < slices; slice++) {
      int count = 0;
      for (int image : group) {
        if (profiles[image].area(axis, slice) > 0) {
          means[count++] = (float) profiles[image].mean(axis, slice);
        }
      }
      usual[slice] = OrderStatistics.median(Arrays.copyOf(means, count));
    }
    return usual;
  }

  private void findValleys(int image, double[] usual) {
    SliceProfile profile = profiles[image];
    double[] level = new double[slices];
    double largestArea = 0;
    for (int slice = 0; slice < slices; slice++) {
      double ratio = usual[slice] > 0 ? profile.mean(axis, slice) / usual[slice] : Double.NaN;
      level[slice] = Math.log(Math.max(DARKEST, ratio));
      largestArea = Math.max(largestArea, profile.area(axis, slice));
    }
    levels[image] = level;

    double leastArea =
        Math.max(
            FEWEST_VOXELS, (isLikelyAxis ? SMALLEST_AREA : SMALLEST_AREA_OFF_AXIS) * largestArea);
    // A morphological closing fills the valleys and keeps the slopes.
    double[] closed = extreme(extreme(level, 1), -1);
    for (int slice = 0; slice < slices; slice++) {
      suspect[image][slice] =
          closed[slice] - level[slice] > LEAST_LOSS && profile.area(axis, slice) >= leastArea;
    }
  }

  /** The greatest (sign 1) or least (sign −1) value within reach of each known one. */
  private static double[] extreme(double[] values, int sign) {
    double[] result = values.clone();
    for (int i = 0; i < values.length; i++) {
      for (int j = Math.max(0, i - REACH); j <= Math.min(values.length - 1, i + REACH); j++) {
        if (sign * values[j] > sign * result[i]) {
          result[i] = values[j];
        }
      }
    }
    return result;
  }

  private void confirm(int image, int[] group) {
    for (int slice = 0; slice < slices; slice++) {
      if (suspect[image][slice]) {
        int[] sound = SliceDropout.soundNeighbours(suspect[image], slice);
        if (isAbrupt(image, slice, sound, group)
            && isDimmer(image, slice, sound)
            && isUnexplained(image, slice, sound, group)
            && (isRedundant(group) || standsOut(image, slice, sound, group))) {
          dark[image][slice] = true;
          lost += profiles[image].area(axis, slice) * -Math.expm1(-depth(image, slice, sound));
        }
      }
    }
  }

  /** Tells a dropout from the floor of a wide valley, whose sides go on rising. */
  private boolean isAbrupt(int image, int slice, int[] sound, int[] group) {
    if (!isLikelyAxis && sound[1] - sound[0] - 1 > WIDEST_OFF_AXIS) {
      return false;
    }
    double depth = depth(image, slice, sound);
    if (sound[0] == sound[1]) {
      return isLikelyAxis && (group.length >= SMALLEST_GROUP || depth > EMPTY_LOSS);
    }
    return !(rise(image, sound[0], -1) > depth / 2 && rise(image, sound[1], 1) > depth / 2);
  }

  private double rise(int image, int slice, int way) {
    int next = Math.max(0, Math.min(slice + way, slices - 1));
    return levels[image][next] - levels[image][slice];
  }

  /** Tells a dropout from a slice that part of the head has left, or that is bright elsewhere. */
  private boolean isDimmer(int image, int slice, int[] sound) {
    SliceProfile profile = profiles[image];
    double beside = (profile.brightMean(axis, sound[0]) + profile.brightMean(axis, sound[1])) / 2;
    double loss = sound[0] == sound[1] ? CERTAIN_LOSS : LEAST_LOSS / 2;
    return profile.brightMean(axis, slice) < beside * Math.exp(-loss);
  }

  private boolean isRedundant(int[] group) {
    return table.isUnweighted(group[0]) || group.length > 2 + Contrasts.ANISOTROPY_TERMS;
  }

  /**
   * Where a tensor could explain any image, the others must show that fibres cut no valley here.
   */
  private boolean standsOut(int image, int slice, int[] sound, int[] group) {
    float[] others = new float[group.length];
    int count = 0;
    for (int other : group) {
      double depth = depth(other, slice, sound);
      if (other != image && Double.isFinite(depth)) {
        others[count++] = (float) Math.abs(depth);
      }
    }
    return !(depth(image, slice, sound)
        < SCATTERS * OrderStatistics.of(Arrays.copyOf(others, count), 0.75));
  }

  private boolean isUnexplained(int image, int slice, int[] sound, int[] group) {
    List<double[]> rows = new ArrayList<>();
    double[] depths = new double[group.length];
    for (int other : group) {
      boolean[] marks = suspect[other];
      double depth = depth(other, slice, sound);
      if (!marks[slice] && !marks[sound[0]] && !marks[sound[1]] && Double.isFinite(depth)) {
        depths[rows.size()] = depth;
        rows.add(row(other));
      }
    }
    double depth = depth(image, slice, sound);
    if (rows.isEmpty()) {
      return depth > CERTAIN_LOSS;
    }
    Ridge fit = new Ridge(rows, Arrays.copyOf(depths, rows.size()), ANISOTROPY_PENALTY);
    int spare = rows.size() - (table.isUnweighted(image) ? 1 : 1 + Contrasts.ANISOTROPY_TERMS);
    double limit = spare < 2 ? CERTAIN_LOSS : SCATTERS * Math.sqrt(fit.squares() / spare);
    return depth - fit.predict(row(image)) > Math.max(LEAST_LOSS, Math.min(limit, CERTAIN_LOSS));
  }

  /** How far a slice lies below two others, or below the one of them that is known. */
  private double depth(int image, int slice, int[] sound) {
    double below = levels[image][sound[0]];
    double above = levels[image][sound[1]];
    double beside = Double.isNaN(below) ? above : Double.isNaN(above) ? below : (below + above) / 2;
    return beside - levels[image][slice];
  }

  private double[] row(int image) {
    double[] direction = table.isUnweighted(image) ? new double[3] : table.direction(image);
    double[] row = Arrays.copyOf(Contrasts.anisotropy(direction), Contrasts.ANISOTROPY_TERMS + 1);
    row[Contrasts.ANISOTROPY_TERMS] = 1;
    return row;
  }
}
