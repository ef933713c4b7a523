package org.ellipsa.correct.internal.outlier;

import java.util.Arrays;
import org.ellipsa.correct.internal.align.SamplePoints;
import org.ellipsa.correct.internal.signal.Outliers;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Workers;

/**
 * How much better tensors fit a scan in some poses than in others: the mean, over a sample of the
 * head, of ln(residual variance before / after). The points lie at random between the voxels, so
 * that interpolation smooths the noise alike in any pose.
 *
 * @param mean NaN if no shell has more images than a tensor needs
 */
public record FitImprovement(double mean, double standardError) {
  private static final int POINTS = 2000;

  /** For images without noise. */
  private static final double LEAST_VARIANCE = 1e-5;

  public static FitImprovement of(
      AlignedImages before, AlignedImages after, Outliers known, Workers workers) {
    float[][] places = places(before);
    double[] earlier = logVariances(before, places, known, workers);
    double[] later = logVariances(after, places, known, workers);
    Arrays.setAll(earlier, point -> earlier[point] - later[point]);
    double[] changes = Arrays.stream(earlier).filter(Double::isFinite).toArray();
    double mean = Arrays.stream(changes).average().orElse(Double.NaN);
    double squares = Arrays.stream(changes).map(change -> (change - mean) * (change - mean)).sum();
    return new FitImprovement(mean, Math.sqrt(squares) / changes.length);
  }

  private static float[][] places(AlignedImages images) {
    Grid grid = images.grid();
    int[] voxels = images.head().sample(POINTS);
    float[][] places = new float[voxels.length][3];
    for (int point = 0; point < voxels.length; point++) {
      for (int axis = 0; axis < 3; axis++) {
        double turns = point * SamplePoints.STRIDES.get(axis);
        places[point][axis] = (float) (grid.coordinate(voxels[point], axis) + turns % 1 - 0.5);
      }
    }
    return places;
  }

  private static double[] logVariances(
      AlignedImages images, float[][] places, Outliers known, Workers workers) {
    double[] squares = new double[places.length];
    int[] freedom = new int[places.length];
    for (ShellModel shell : images.shells()) {
      float[] logs = new float[places.length * shell.size()];
      workers.forEach(
          shell.size(),
          member -> {
            for (int point = 0; point < places.length; point++) {
              float[] p = places[point];
              logs[point * shell.size() + member] =
                  images.log(shell.image(member), known, p[0], p[1], p[2]);
            }
          });
      DeletedResiduals fit = new DeletedResiduals(shell);
      for (int point = 0; point < places.length; point++) {
        fit.fit(logs, point * shell.size());
        squares[point] += fit.squares();
        freedom[point] += fit.freedom();
      }
    }
    Arrays.setAll(
        squares,
        i -> freedom[i] > 0 ? Math.log(squares[i] / freedom[i] + LEAST_VARIANCE) : Double.NaN);
    return squares;
  }
}
