package org.ellipsa.io.internal.convention;

import org.ejml.data.DMatrix3x3;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.io.Convention;
import org.ellipsa.io.Order;
import org.ellipsa.io.internal.image.Axes;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** The linear map between six stored values and a tensor in scanner RAS and mm²/s. */
public final class ConventionTransform {
  private static final int SIX = TensorField.COMPONENTS;
  private static final int[] ROW = {0, 0, 0, 1, 1, 2};
  private static final int[] COLUMN = {0, 1, 2, 1, 2, 2};
  private static final int VOXELS_PER_TASK = 1 << 10;

  private final double[][] weights = new double[SIX][SIX];

  /** Above this norm, a result might not fit a float. */
  private final double largest;

  /** D ↦ scale · F D Fᵀ, from one order to another. */
  private ConventionTransform(Order from, DMatrix3x3 f, double scale, Order to) {
    largest = Float.MAX_VALUE / (2 * scale);
    for (int out = 0; out < SIX; out++) {
      for (int in = 0; in < SIX; in++) {
        double weight = f.get(ROW[out], ROW[in]) * f.get(COLUMN[out], COLUMN[in]);
        if (ROW[in] != COLUMN[in]) {
          weight += f.get(ROW[out], COLUMN[in]) * f.get(COLUMN[out], ROW[in]);
        }
        weights[StoredValues.position(to, out)][StoredValues.position(from, in)] = scale * weight;
      }
    }
  }

  public static ConventionTransform toField(Convention stored, Header header) {
    DMatrix3x3 frame = Orientation.of(stored).matrix(header);
    return new ConventionTransform(
        stored.order(), frame, StoredValues.size(stored.unit()), Order.UPPER);
  }

  static ConventionTransform toFile(Convention stored, Header header) {
    DMatrix3x3 frame = Axes.transposed(Orientation.of(stored).matrix(header));
    return new ConventionTransform(
        Order.UPPER, frame, 1 / StoredValues.size(stored.unit()), stored.order());
  }

  /** Six new planes. What is finite stays finite, and one NaN makes all six values NaN. */
  public float[][] apply(float[][] planes, Workers workers) {
    float[][] mapped = new float[SIX][];
    // Touching fresh memory takes longer than the arithmetic, so the threads share that too.
    workers.forEach(SIX, i -> mapped[i] = new float[planes[0].length]);
    workers.forRanges(
        planes[0].length, VOXELS_PER_TASK, (from, to) -> apply(planes, from, to, mapped, 0));
    return mapped;
  }

  /**
   * Maps a range of voxels into planes that begin at the voxel {@code first}; zeros are skipped.
   */
  public void apply(float[][] planes, int from, int to, float[][] mapped, int first) {
    for (int voxel = from; voxel < to; voxel++) {
      double a = planes[0][voxel];
      double b = planes[1][voxel];
      double c = planes[2][voxel];
      double d = planes[3][voxel];
      double e = planes[4][voxel];
      double f = planes[5][voxel];
      double squares = a * a + b * b + c * c + d * d + e * e + f * f;
      if (squares == 0) {
        continue;
      }
      double shrink = squares > largest * largest ? largest / Math.sqrt(squares) : 1;
      for (int i = 0; i < SIX; i++) {
        double[] w = weights[i];
        mapped[i][voxel - first] =
            (float) (shrink * (w[0] * a + w[1] * b + w[2] * c + w[3] * d + w[4] * e + w[5] * f));
      }
    }
  }

  /** Raw images with their table in scanner RAS, so that their fit is the field itself. */
  public static DiffusionImages toScanner(
      DiffusionImages stored, Convention convention, Header header) {
    DMatrix3x3 frame = Orientation.of(convention).matrix(header);
    float[][] images = new float[stored.count()][];
    double[] bValues = new double[images.length];
    double[][] directions = new double[images.length][];
    for (int i = 0; i < images.length; i++) {
      double[] g = stored.table().direction(i);
      images[i] = stored.image(i);
      bValues[i] = stored.table().bValue(i) / StoredValues.size(convention.unit());
      directions[i] = Axes.apply(frame, g[0], g[1], g[2]);
    }
    return stored.with(images, new GradientTable(bValues, directions));
  }
}
