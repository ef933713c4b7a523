package org.ellipsa.correct.internal.align;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.ellipsa.correct.internal.signal.DarkSlices;
import org.ellipsa.correct.internal.signal.Gaps;
import org.ellipsa.correct.internal.signal.Head;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Quantiles;
import org.ellipsa.volume.Workers;

/** Every image of a scan at every {@link Level}, scaled so that the head's mean is 1. */
final class Pyramid {
  /** In voxels. With less blur, linear interpolation errs by more than the noise. */
  private static final double LEAST_BLUR = 0.6;

  /** A thin slab is blurred by no more than this share of its thickness. */
  private static final double MOST_BLUR = 0.1;

  /** One wild value must not outweigh the head: this many times its mean is the most. */
  private static final float BRIGHTEST = 20;

  private final Head head;
  private final HeadFrame frame;
  private final Map<Level, Blurred[]> levels = new EnumMap<>(Level.class);

  Pyramid(
      Head head, HeadFrame frame, Gaps gaps, DarkSlices dark, Workers workers, Progress progress) {
    this.head = head;
    this.frame = frame;
    for (Level level : Level.values()) {
      levels.put(level, new Blurred[head.scan().count()]);
    }
    int[] images = head.images();
    Grid grid = head.grid();
    Lattice whole = new Lattice(grid.size(0), grid.size(1), grid.size(2), frame.fromVoxels());
    workers.forEachWithScratch(
        images.length,
        () -> {
          float[] known = new float[grid.voxelCount()];
          return i -> {
            progress.report((double) i / images.length);
            normalise(head.scan().image(images[i]), gaps, known);
            dark.bridge(images[i], known);
            blur(images[i], new Blurred(whole, known));
          };
        });
  }

  Blurred[] images(int[] group, Level level) {
    return Arrays.stream(group).mapToObj(i -> all(level)[i]).toArray(Blurred[]::new);
  }

  private void normalise(float[] image, Gaps gaps, float[] into) {
    float scale = (float) (1 / mean(image));
    for (int voxel = 0; voxel < into.length; voxel++) {
      float value = scale * image[voxel];
      boolean known = !gaps.contains(voxel) && Float.isFinite(value);
      into[voxel] = !known ? Float.NaN : value < 0 ? 0 : value > BRIGHTEST ? BRIGHTEST : value;
    }
  }

  /** Of the logarithm's sort, so that a few wild values count for little. */
  private double mean(float[] image) {
    int[] voxels = head.voxels();
    int step = voxels.length / 2000 + 1;
    float[] sample = new float[voxels.length / step + 1];
    int count = 0;
    for (int i = 0; i < voxels.length; i += step) {
      if (Head.isSignal(image[voxels[i]])) {
        sample[count++] = image[voxels[i]];
      }
    }
    return Quantiles.median(Arrays.copyOf(sample, count));
  }

  private Blurred[] all(Level level) {
    return Objects.requireNonNull(levels.get(level));
  }

  private void blur(int index, Blurred image) {
    double[] done = new double[3];
    Blurred last = image;
    for (Level level : Level.values()) {
      double[] sigmas = new double[3];
      int[] steps = new int[3];
      for (int axis = 0; axis < 3; axis++) {
        double voxel = head.grid().spacing(axis);
        double most = MOST_BLUR * voxel * head.grid().size(axis);
        double blur = Math.max(LEAST_BLUR * voxel, Math.min(level.blur * frame.radius(), most));
        double spacing = last.lattice().spacing(axis);
        sigmas[axis] = Math.sqrt(blur * blur - done[axis] * done[axis]) / spacing;
        steps[axis] = (int) Math.max(1, blur * level.widestSpacing / level.blur / spacing);
        if (level == Level.FINE) {
          steps[axis] =
              (int) Math.max(1, Math.min(level.widestSpacing * frame.radius(), most) / spacing);
        }
        done[axis] = blur;
      }
      last = last.coarser(sigmas, steps, level.leastKnown);
      all(level)[index] = last;
    }
  }
}
