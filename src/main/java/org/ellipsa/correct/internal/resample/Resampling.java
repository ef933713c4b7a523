package org.ellipsa.correct.internal.resample;

import java.util.Arrays;
import java.util.BitSet;
import org.ellipsa.correct.internal.align.Movement;
import org.ellipsa.correct.internal.align.Pose;
import org.ellipsa.correct.internal.signal.DarkSlices;
import org.ellipsa.correct.internal.signal.Gaps;
import org.ellipsa.correct.internal.signal.Head;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.register.internal.HeadFrame;
import org.ellipsa.space.Affine;
import org.ellipsa.space.internal.Spline;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/** Applies all corrections in one pass. An image that needs none is shared with the input. */
public final class Resampling {
  /** Fluid and fat reach some 20 times the median of the head. */
  private static final double WILD = 50;

  private static final int VOXELS_PER_TASK = 1 << 16;

  private final Head head;
  private final Gaps gaps;
  private final DarkSlices dark;
  private final double[] gains;
  private final Pose[] poses;

  public Resampling(Head head, Gaps gaps, DarkSlices dark, double[] gains, Pose[] poses) {
    this.head = head;
    this.gaps = gaps;
    this.dark = dark;
    this.gains = gains.clone();
    this.poses = poses.clone();
  }

  /** Whether the fit can do without one image, so that its dark slices may be left out. */
  public static boolean canSpare(GradientTable table, int image) {
    BitSet one = new BitSet();
    one.set(image);
    return new Sufficiency(table).canSpare(one);
  }

  /** Makes the corrected scan, in the arrays of the input if {@code inPlace} is set. */
  public DiffusionImages run(
      Mask tissue, HeadFrame frame, boolean inPlace, Workers workers, Progress progress) {
    DiffusionImages scan = head.scan();
    Grid grid = scan.grid();
    boolean[] fine = new boolean[grid.voxelCount()];
    for (int voxel = 0; voxel < fine.length; voxel++) {
      fine[voxel] = tissue.contains(voxel) || head.mask().contains(voxel);
    }
    float[][] images = new float[scan.count()][];
    BitSet[] doubtful = new BitSet[scan.count()];
    workers.forEachWithScratch(
        images.length,
        () -> {
          Spline spline = new Spline(grid);
          return image -> {
            progress.report((double) image / images.length);
            images[image] = scan.image(image);
            doubtful[image] = new BitSet();
            if (!poses[image].isStill() || gains[image] != 1 || dark.count(image) > 0) {
              ImageWarp warp = new ImageWarp(grid, image, scan.image(image), gaps, dark);
              if (!poses[image].isStill()) {
                warp.clip((float) (WILD * head.median(scan.image(image))));
              }
              Affine map = frame.inVoxels(poses[image].map());
              // A stretch spreads the same signal over more voxels.
              float factor = (float) (map.determinant() / gains[image]);
              float[] values =
                  poses[image].isStill()
                      ? warp.scaled(grid, (float) (1 / gains[image]))
                      : warp.moved(map, factor, fine, spline);
              if (inPlace) {
                System.arraycopy(values, 0, images[image], 0, values.length);
              } else {
                images[image] = values;
              }
              doubtful[image] = warp.doubtful();
            }
          };
        });
    GradientTable table = Movement.rotated(scan.table(), poses);
    leaveOut(images, doubtful, table, workers);
    return scan.with(images, table);
  }

  /** Turns the doubtful values of a voxel into NaN, if its other values give a sound tensor. */
  private void leaveOut(float[][] images, BitSet[] doubtful, GradientTable table, Workers workers) {
    BitSet any = new BitSet();
    Arrays.stream(doubtful).forEach(any::or);
    int[] voxels = any.stream().filter(voxel -> !gaps.contains(voxel)).toArray();
    workers.forRanges(
        voxels.length,
        VOXELS_PER_TASK,
        (from, to) -> {
          Sufficiency sufficiency = new Sufficiency(table);
          BitSet missing = new BitSet();
          for (int i = from; i < to; i++) {
            leaveOut(images, doubtful, voxels[i], sufficiency, missing);
          }
        });
  }

  private static void leaveOut(
      float[][] images, BitSet[] doubtful, int voxel, Sufficiency sufficiency, BitSet missing) {
    missing.clear();
    for (int image = 0; image < images.length; image++) {
      if (doubtful[image].get(voxel) || !Float.isFinite(images[image][voxel])) {
        missing.set(image);
      }
    }
    if (sufficiency.canSpare(missing)) {
      for (int image = 0; image < images.length; image++) {
        if (doubtful[image].get(voxel)) {
          images[image][voxel] = Float.NaN;
        }
      }
    }
  }
}
