package org.ellipsa.correct.internal.resample;

import java.util.Arrays;
import java.util.BitSet;
import org.ellipsa.correct.internal.align.Movement;
import org.ellipsa.correct.internal.align.Pose;
import org.ellipsa.correct.internal.estimate.Artefacts;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.space.Affine;
import org.ellipsa.space.internal.Spline;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/** Applies all corrections of a series in one pass. An image that needs none is not copied. */
public final class SeriesResampler {
  /** A mean is summed in this many parts, each of which takes the memory of an image. */
  private static final int PARTS = 4;

  private final Artefacts artefacts;
  private final DiffusionImages scan;
  private final Grid grid;
  private final double[] scales;
  private final Pose[] poses;
  private final Workers workers;

  public SeriesResampler(Artefacts artefacts, Workers workers) {
    this.artefacts = artefacts;
    this.workers = workers;
    scan = artefacts.head().scan();
    grid = scan.grid();
    scales = artefacts.scales();
    poses = artefacts.movement().undone();
  }

  /** Whether the fit can do without one image, so that its outliers may be left out. */
  public static boolean canSpare(GradientTable table, int image) {
    BitSet one = new BitSet();
    one.set(image);
    return new Sufficiency(table).canSpare(one);
  }

  /** Corrects a scan of one series, in the arrays of the input if {@code inPlace} is set. */
  public DiffusionImages run(Mask tissue, boolean inPlace, Progress progress) {
    ResampledImages result = run(unmoved(), true, tissue, inPlace, progress);
    result.leaveOutDoubtful(workers);
    return scan.with(result.images(), result.table());
  }

  /**
   * Carries the series onto the result's grid.
   *
   * @param alone whether it must cover all of the result, even beyond its field of view
   * @param tissue on that grid
   * @param inPlace whether the input's arrays are used again, where they have the right length
   */
  public ResampledImages run(
      Warp warp, boolean alone, Mask tissue, boolean inPlace, Progress progress) {
    Coverage coverage = new Coverage(artefacts, warp, tissue, alone);
    float[][] images = new float[scan.count()][];
    BitSet[] doubtful = new BitSet[scan.count()];
    workers.forEachWithScratch(
        images.length,
        () -> {
          Spline spline = new Spline(grid);
          return image -> {
            progress.report((double) image / images.length);
            doubtful[image] = new BitSet();
            images[image] = corrected(image, warp, coverage, spline, doubtful[image]);
            if (inPlace && images[image].length == grid.voxelCount()) {
              System.arraycopy(images[image], 0, scan.image(image), 0, grid.voxelCount());
              images[image] = scan.image(image);
            }
          };
        });
    return new ResampledImages(images, doubtful, rotated(warp.motion()));
  }

  /** The mean of some images, each corrected for its own artefacts. What none measured is 0. */
  public float[] mean(int[] images) {
    Warp unmoved = unmoved();
    Coverage coverage = new Coverage(artefacts, unmoved, artefacts.head().mask(), true);
    float[][] sums = new float[Math.min(PARTS, images.length)][grid.voxelCount()];
    workers.forEach(
        sums.length,
        part -> {
          for (int i = part; i < images.length; i += sums.length) {
            float[] image = corrected(images[i], unmoved, coverage, null, new BitSet());
            add(image, 1f / images.length, sums[part]);
          }
        });
    for (int part = 1; part < sums.length; part++) {
      add(sums[part], 1, sums[0]);
    }
    return sums[0];
  }

  private static void add(float[] image, float share, float[] sum) {
    for (int voxel = 0; voxel < sum.length; voxel++) {
      sum[voxel] += Float.isFinite(image[voxel]) ? share * image[voxel] : 0;
    }
  }

  private Warp unmoved() {
    return Warp.rigid(grid, Affine.IDENTITY);
  }

  private float[] corrected(
      int image, Warp warp, Coverage coverage, @Nullable Spline spline, BitSet doubtful) {
    boolean still = poses[image].isStill() && warp.leaves(grid);
    double scale = scales[image];
    if (still && scale == 1 && !artefacts.outliers().any(image)) {
      return scan.image(image);
    }
    ImageResampler one = new ImageResampler(artefacts, image);
    Affine pose = artefacts.frame().inVoxels(poses[image].map());
    float[] values =
        still
            ? one.scaled((float) (1 / scale))
            : one.resampled(warp, coverage, pose, scale, spline);
    one.doubtful().stream().filter(voxel -> !coverage.empty[voxel]).forEach(doubtful::set);
    coverage.beyond.stream().forEach(voxel -> values[voxel] = Float.NaN);
    return values;
  }

  private GradientTable rotated(Affine motion) {
    GradientTable table = Movement.rotated(scan.table(), poses);
    if (motion.equals(Affine.IDENTITY)) {
      return table;
    }
    Affine back = motion.inverse();
    double[] bValues = new double[table.size()];
    double[][] directions = new double[table.size()][];
    Arrays.setAll(bValues, table::bValue);
    Arrays.setAll(directions, image -> back.turn(table.direction(image)));
    return new GradientTable(bValues, directions);
  }
}
