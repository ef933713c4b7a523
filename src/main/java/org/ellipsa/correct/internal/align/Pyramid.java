package org.ellipsa.correct.internal.align;

import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.ellipsa.correct.internal.signal.Gaps;
import org.ellipsa.correct.internal.signal.Head;
import org.ellipsa.correct.internal.signal.Outliers;
import org.ellipsa.register.internal.HeadFrame;
import org.ellipsa.register.internal.Lattice;
import org.ellipsa.register.internal.Level;
import org.ellipsa.register.internal.PyramidImage;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/** Every image of a scan at every {@link Level}, scaled so that the head's median is 1. */
final class Pyramid {
  /** In voxels. With less blur, linear interpolation errs by more than the noise. */
  private static final double LEAST_BLUR = 0.6;

  /** A thin slab is blurred by no more than this share of its thickness. */
  private static final double MOST_BLUR = 0.1;

  /** One wild value must not outweigh the head: this many times its median is the most. */
  private static final float BRIGHTEST = 20;

  /** A scan is thinned as long as so many voxels remain, which bounds the time and the memory. */
  private static final int ENOUGH_VOXELS = 400_000;

  /** A slice with less than this share of its signal is mostly noise. */
  private static final double FAINTEST = 0.25;

  private static final int VOXELS_PER_TASK = 1 << 16;

  private final Head head;
  private final HeadFrame frame;
  private final Gaps gaps;
  private final Outliers outliers;
  private final Lattice whole;
  private final double budgetSpacing;
  private final Map<Level, PyramidImage[]> levels = new EnumMap<>(Level.class);

  Pyramid(
      Head head,
      HeadFrame frame,
      Gaps gaps,
      Outliers outliers,
      Workers workers,
      Progress progress) {
    this.head = head;
    this.frame = frame;
    this.gaps = gaps;
    this.outliers = outliers;
    for (Level level : Level.values()) {
      levels.put(level, new PyramidImage[head.scan().count()]);
    }
    int[] images = head.images();
    Grid grid = head.grid();
    whole = new Lattice(grid.size(0), grid.size(1), grid.size(2), frame.fromVoxels());
    budgetSpacing = Math.cbrt(whole.voxelVolume() * whole.count() / ENOUGH_VOXELS);
    workers.forEachWithScratch(
        images.length,
        () -> {
          float[] scratch = scratch();
          return i -> {
            progress.report((double) i / images.length);
            blur(images[i], sharp(images[i], scratch, new Workers(1)));
          };
        });
  }

  /** A slice that is merely darker or brighter still shows where the head lay. */
  static boolean showsPose(Outliers outliers, int image, int slice) {
    return outliers.brightness(image, slice) > FAINTEST;
  }

  PyramidImage[] images(int[] group, Level level) {
    return Arrays.stream(group).mapToObj(i -> all(level)[i]).toArray(PyramidImage[]::new);
  }

  /** Room for one {@link #sharp} image. */
  float[] scratch() {
    return new float[whole.count()];
  }

  /**
   * An image with no blur, and with its outliers mended or unknown. It lives in the scratch array.
   */
  PyramidImage sharp(int image, float[] scratch, Workers workers) {
    BitSet spoilt = outliers.toPredict(image);
    float[] raw = spoilt.isEmpty() ? head.scan().image(image) : rescaled(image, spoilt, scratch);
    float scale = (float) (1 / head.median(raw));
    workers.forRanges(
        raw.length, VOXELS_PER_TASK, (from, to) -> normalise(raw, scale, from, to, scratch));
    // What is unknown must not pass for air.
    spoilt.stream()
        .filter(voxel -> !isScalable(image, voxel))
        .forEach(voxel -> scratch[voxel] = Float.NaN);
    outliers.dropout().bridge(image, scratch);
    return new PyramidImage(whole, scratch);
  }

  /** Makes one level's blur of an image that has none. It may lie on the finest lattice. */
  PyramidImage blurred(PyramidImage sharp, Level level) {
    return coarser(sharp, new double[3], level);
  }

  /** Takes an image from one level to a coarser one. */
  PyramidImage coarser(PyramidImage image, Level from, Level to) {
    return coarser(image, new double[] {blur(from, 0), blur(from, 1), blur(from, 2)}, to);
  }

  private PyramidImage[] all(Level level) {
    return Objects.requireNonNull(levels.get(level));
  }

  /**
   * Copies an image, with the slices that are merely too dark or too bright scaled back; other
   * outliers are NaN.
   */
  private float[] rescaled(int image, BitSet spoilt, float[] into) {
    System.arraycopy(head.scan().image(image), 0, into, 0, into.length);
    for (int voxel = spoilt.nextSetBit(0); voxel >= 0; voxel = spoilt.nextSetBit(voxel + 1)) {
      int slice = head.grid().coordinate(voxel, outliers.axis());
      into[voxel] /=
          isScalable(image, voxel) ? (float) outliers.brightness(image, slice) : Float.NaN;
    }
    return into;
  }

  private boolean isScalable(int image, int voxel) {
    int slice = head.grid().coordinate(voxel, outliers.axis());
    return outliers.isSlice(image, slice) && showsPose(outliers, image, slice);
  }

  private void normalise(float[] image, float scale, int from, int to, float[] into) {
    for (int voxel = from; voxel < to; voxel++) {
      float value = scale * image[voxel];
      if (gaps.contains(voxel)) {
        into[voxel] = Float.NaN;
      } else if (Float.isFinite(value)) {
        into[voxel] = value < 0 ? 0 : value > BRIGHTEST ? BRIGHTEST : value;
      } else {
        into[voxel] = gaps.isAir(voxel) ? 0 : Float.NaN;
      }
    }
  }

  private void blur(int index, PyramidImage image) {
    PyramidImage fine = blurred(image, Level.FINE);
    PyramidImage middle = coarser(fine, Level.FINE, Level.MIDDLE);
    all(Level.FINE)[index] = fine;
    all(Level.MIDDLE)[index] = middle;
    all(Level.COARSE)[index] = coarser(middle, Level.MIDDLE, Level.COARSE);
  }

  /** Takes an image to a level, given the blur in mm that it has along each axis. */
  private PyramidImage coarser(PyramidImage image, double[] done, Level level) {
    double[] sigmas = new double[3];
    int[] steps = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      double blur = blur(level, axis);
      double spacing = image.lattice().spacing(axis);
      double widest = Math.max(level.widestSpacing * frame.radius(), budgetSpacing);
      widest = Math.min(widest, mostBlur(axis));
      sigmas[axis] = Math.sqrt(blur * blur - done[axis] * done[axis]) / spacing;
      steps[axis] = (int) Math.max(1, widest / spacing);
    }
    return image.coarser(sigmas, steps, level.leastKnown);
  }

  private double blur(Level level, int axis) {
    double wanted = Math.min(level.blur * frame.radius(), mostBlur(axis));
    return Math.max(LEAST_BLUR * whole.spacing(axis), wanted);
  }

  private double mostBlur(int axis) {
    return MOST_BLUR * whole.spacing(axis) * whole.size(axis);
  }
}
