package org.ellipsa.correct.internal.outlier;

import java.util.stream.IntStream;
import org.ellipsa.correct.internal.signal.Outliers;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Workers;
import org.ellipsa.volume.internal.OrderStatistics;

/**
 * The residuals of one shell at a sample of the head's voxels. Each comes from the nearest raw
 * voxel, and so from one slice of its image, however the head was tilted. That voxel lies up to
 * half a voxel off, which adds a variance of |∇ ln S|² / 12, so points on edges count for less.
 * Immutable.
 */
final class ResidualSample {

  /** A pool does without an image that shows less than this share of its points. */
  private static final double LEAST_SHOWN = 0.5;

  /** No squared studentised residual counts for more, so that a few voxels cannot decide. */
  private static final float MOST_SQUARE = 12;

  /** For images without noise. */
  private static final double LEAST_VARIANCE = 0.02 * 0.02;

  /** A point with this variance from its edge counts half. It is about that of the noise. */
  private static final float USUAL_VARIANCE = 0.1f * 0.1f;

  /** Half a voxel off is three times the mean square. */
  private static final float EDGE_MARGIN = 3;

  /** Grey matter makes up about half of a brain. */
  private static final double ISOTROPIC_SHARE = 0.3;

  private static final int POINTS_PER_TASK = 2048;

  private final AlignedImages images;
  private final ShellModel shell;
  private final int size;
  private final int count;

  /** By member and point, the raw voxel; −1 if there is no signal to judge. */
  private final int[][] voxels;

  /** By point and axis, ∇ ln S. */
  private final float[] slopes;

  private final float[] weights;

  /** By point, in proportion to the variance that its tensor explains. */
  private final float[] anisotropy;

  /** By point and member. */
  private final float[] residuals;

  private final float[] studentised;

  /** The logarithms less their mean, from which a pool learns its anisotropy. */
  private final float[] deviations;

  ResidualSample(
      AlignedImages images, ShellModel shell, Outliers known, int pointsPerSlice, Workers workers) {
    this.images = images;
    this.shell = shell;
    size = shell.size();
    Grid grid = images.grid();
    int slices = Math.max(grid.size(0), Math.max(grid.size(1), grid.size(2)));
    int[] points = images.head().sample(pointsPerSlice * slices);
    count = points.length;
    voxels = new int[size][count];
    slopes = new float[3 * count];
    weights = new float[count];
    anisotropy = new float[count];
    residuals = new float[count * size];
    deviations = new float[count * size];
    studentised = new float[count * size];
    workers.forRanges(
        count,
        POINTS_PER_TASK,
        (from, to) -> {
          DeletedResiduals fit = new DeletedResiduals(shell);
          float[] logs = new float[size];
          for (int point = from; point < to; point++) {
            read(point, points[point], known, logs);
            fit.fit(logs, 0);
            float edge = edgeVariance(point);
            weights[point] = USUAL_VARIANCE / (USUAL_VARIANCE + edge);
            store(point, fit, logs, edge);
          }
        });
  }

  ShellModel shell() {
    return shell;
  }

  /** By point, the raw slice of a member that shows it; −1 if none does. */
  int[] slices(int member, int axis) {
    int stride = images.grid().stride(axis);
    int length = images.grid().size(axis);
    int[] slices = new int[count];
    for (int point = 0; point < count; point++) {
      int voxel = voxels[member][point];
      slices[point] = voxel < 0 ? -1 : voxel / stride % length;
    }
    return slices;
  }

  float weight(int point) {
    return weights[point];
  }

  /** The change of ln S per voxel along an axis. */
  float slope(int point, int axis) {
    return slopes[3 * point + axis];
  }

  float residual(int point, int member) {
    return residuals[point * size + member];
  }

  /**
   * The externally studentised residual t, where t² = (e²/R) / ((Σe² − e²/R) / (ν − 1)). It is
   * about ±1 for a sound signal, however noisy the voxel, and zero if it cannot be judged.
   */
  float studentised(int point, int member) {
    return studentised[point * size + member];
  }

  /** A point's place along an axis of a member's raw image, which must show it. */
  int coordinate(int point, int member, int axis) {
    return images.grid().coordinate(voxels[member][point], axis);
  }

  /** The fit of the mean logarithms over the whole head. */
  DeletedResiduals pooled() {
    return pooled(IntStream.range(0, count).toArray());
  }

  /** The same over its most isotropic tissue, where a tensor holds best. */
  DeletedResiduals pooledIsotropic() {
    double usual = OrderStatistics.of(anisotropy.clone(), ISOTROPIC_SHARE) + Float.MIN_NORMAL;
    float[] shares = new float[count];
    for (int point = 0; point < count; point++) {
      double ratio = anisotropy[point] / usual;
      shares[point] = (float) (weights[point] / (1 + ratio * ratio));
    }
    return pooled(IntStream.range(0, count).toArray(), shares);
  }

  /** The same over some points. */
  DeletedResiduals pooled(int[] points) {
    return pooled(points, weights);
  }

  private DeletedResiduals pooled(int[] points, float[] shares) {
    double[] sums = new double[size];
    double[] contrast = new double[size];
    double[] shown = new double[size];
    double all = 0;
    for (int point : points) {
      all += shares[point];
      add(point, shares[point], sums, contrast, shown);
    }
    double[] unexplained = contrast.clone();
    shell.project(unexplained);
    float[] means = new float[size];
    for (int member = 0; member < size; member++) {
      double sum = sums[member] + contrast[member] - unexplained[member];
      means[member] = shown[member] > LEAST_SHOWN * all ? (float) (sum / all) : Float.NaN;
    }
    DeletedResiduals fit = new DeletedResiduals(shell);
    fit.fit(means, 0);
    return fit;
  }

  private void add(int point, float weight, double[] sums, double[] contrast, double[] shown) {
    for (int member = 0, at = point * size; member < size; member++, at++) {
      sums[member] += weight * residuals[at];
      if (!Float.isNaN(deviations[at])) {
        contrast[member] += weight * deviations[at];
        shown[member] += weight;
      }
    }
  }

  private void read(int point, int voxel, Outliers known, float[] logs) {
    Grid grid = images.grid();
    int x = grid.coordinate(voxel, 0);
    int y = grid.coordinate(voxel, 1);
    int z = grid.coordinate(voxel, 2);
    for (int member = 0; member < size; member++) {
      int raw = images.nearest(shell.image(member), x, y, z);
      logs[member] = images.log(shell.image(member), raw, known);
      voxels[member][point] = Float.isNaN(logs[member]) ? -1 : raw;
    }
  }

  /** Takes the gentler slope of two images, since either may be spoilt. */
  private float edgeVariance(int point) {
    float least = Float.POSITIVE_INFINITY;
    for (int member = 0, tried = 0; member < size && tried < 2; member++) {
      int voxel = voxels[member][point];
      if (voxel >= 0) {
        tried++;
        float x = images.slope(shell.image(member), voxel, 0);
        float y = images.slope(shell.image(member), voxel, 1);
        float z = images.slope(shell.image(member), voxel, 2);
        if (x * x + y * y + z * z < least) {
          least = x * x + y * y + z * z;
          slopes[3 * point] = x;
          slopes[3 * point + 1] = y;
          slopes[3 * point + 2] = z;
        }
      }
    }
    return least / 12;
  }

  private void store(int point, DeletedResiduals fit, float[] logs, float edge) {
    anisotropy[point] = (float) fit.modelVariance();
    double sum = fit.squares();
    int freedom = fit.freedom();
    double least = LEAST_VARIANCE + EDGE_MARGIN * edge + fit.modelVariance();
    double mean = 0;
    for (float log : logs) {
      mean += Float.isNaN(log) ? 0 : log / (size - fit.depth());
    }
    for (int member = 0; member < size; member++) {
      residuals[point * size + member] = (float) fit.residual(member);
      deviations[point * size + member] = (float) (logs[member] - mean);
      if (freedom > 1 && fit.isPredicted(member)) {
        double reduction = fit.reduction(member);
        double square = reduction / Math.max(least, (sum - reduction) / (freedom - 1));
        // The variance of ln S is σ²/S², so an image that should be dark is noisier by right.
        double darker = Math.max(0, mean - (logs[member] - fit.deleted(member)));
        square /= 1 + 2 * darker * (1 + darker);
        studentised[point * size + member] =
            (float) Math.copySign(Math.sqrt(Math.min(square, MOST_SQUARE)), fit.residual(member));
      }
    }
  }
}
