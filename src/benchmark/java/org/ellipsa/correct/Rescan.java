package org.ellipsa.correct;

import java.util.Arrays;
import java.util.Locale;
import org.ellipsa.register.internal.Matrix;
import org.ellipsa.space.Affine;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.space.internal.Spline;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.TensorField;

/**
 * How far two results for one head are apart, once their FA maps are rigidly aligned. Each is moved
 * half of the way, so that both are interpolated alike.
 *
 * @param fa the root mean square difference
 * @param degrees the mean angle between the principal directions, where the mean FA exceeds 0.4
 * @param md the root mean square difference, in µm²/ms
 */
record Rescan(double fa, double degrees, double md) {
  /** In mm²/s. Air holds wild values, which would ring into the brain. */
  private static final double MOST_DIFFUSIVITY = 3.5e-3;

  /** In mm. A turn is measured by the arc at this radius. */
  private static final double RADIUS = 50;

  private static final int ROUNDS = 8;

  static Rescan of(TensorField first, TensorField second, Mask mask) {
    Vec3[] points =
        Arrays.stream(mask.voxels())
            .mapToObj(VoxelSpace.of(mask.grid())::centreOf)
            .toArray(Vec3[]::new);
    Vec3 centre = Arrays.stream(points).reduce(Vec3.ZERO, Vec3::plus).times(1.0 / points.length);
    float[][] one = planes(first);
    float[][] other = planes(second);
    Half a = new Half(first.grid(), points, centre, -1);
    Half b = new Half(second.grid(), points, centre, 1);
    Matrix pose = align(a, one[TensorField.COMPONENTS], b, other[TensorField.COMPONENTS]);
    float[][] here = a.sampleAll(one, pose);
    float[][] there = b.sampleAll(other, pose);
    Affine turn = a.motion(pose).after(b.motion(pose).inverse());
    double[] sums = new double[4];
    for (int i = 0; i < points.length; i++) {
      Eigensystem p = at(here, i);
      Eigensystem q = at(there, i);
      sums[0] += Math.pow(p.fractionalAnisotropy() - q.fractionalAnisotropy(), 2);
      sums[1] += Math.pow(1e3 * (p.meanDiffusivity() - q.meanDiffusivity()), 2);
      if (p.fractionalAnisotropy() + q.fractionalAnisotropy() > 0.8) {
        double cosine = Vec3.eigenvector(p, 0).dot(turn.turn(Vec3.eigenvector(q, 0)));
        sums[2] += Math.toDegrees(Math.acos(Math.min(1, Math.abs(cosine))));
        sums[3]++;
      }
    }
    return new Rescan(
        Math.sqrt(sums[0] / points.length), sums[2] / sums[3], Math.sqrt(sums[1] / points.length));
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "%.4f, %.2f°", fa, degrees);
  }

  /** Gauss-Newton on the difference of the FA maps, with derivatives by differences. */
  private static Matrix align(Half a, float[] first, Half b, float[] second) {
    Spline one = a.spline(smoothed(first, a.grid));
    Spline other = b.spline(smoothed(second, b.grid));
    Matrix pose = Matrix.of(6, 1, (i, j) -> 0);
    for (int round = 0; round < ROUNDS; round++) {
      float[][] misfits = new float[7][];
      for (int k = 0; k < misfits.length; k++) {
        int changed = k;
        Matrix near = pose.plus(Matrix.of(6, 1, (i, j) -> i == changed ? 0.1 : 0));
        misfits[k] = a.sample(one, near, 7);
        float[] subtracted = b.sample(other, near, 7);
        for (int i = 0; i < subtracted.length; i++) {
          misfits[k][i] -= subtracted[i];
        }
      }
      int count = misfits[6].length;
      Matrix slopes = Matrix.of(6, count, (k, i) -> (misfits[k][i] - misfits[6][i]) / 0.1);
      Matrix gradient = slopes.times(Matrix.of(count, 1, (i, j) -> misfits[6][i]));
      pose = pose.minus(slopes.times(slopes.transposed()).dampedInverse(0).times(gradient));
    }
    return pose;
  }

  private static float[] smoothed(float[] image, Grid grid) {
    float[] result = image;
    for (int axis = 0; axis < 3; axis++) {
      float[] before = result;
      result = before.clone();
      int stride = grid.stride(axis);
      for (int voxel = stride; voxel < image.length - stride; voxel++) {
        result[voxel] = (before[voxel - stride] + 2 * before[voxel] + before[voxel + stride]) / 4;
      }
    }
    return result;
  }

  /** The six components with their eigenvalues limited, then FA. */
  private static float[][] planes(TensorField field) {
    float[][] planes = new float[TensorField.COMPONENTS + 1][field.grid().voxelCount()];
    Eigensystem tensor = new Eigensystem();
    for (int voxel : field.foreground().voxels()) {
      tensor.of(field, voxel);
      for (int rank = 0; rank < 3; rank++) {
        double value = Math.max(0, Math.min(tensor.value(rank), MOST_DIFFUSIVITY));
        for (int row = 0, component = 0; row < 3; row++) {
          for (int column = row; column < 3; column++) {
            planes[component++][voxel] +=
                (float) (value * tensor.vector(rank, row) * tensor.vector(rank, column));
          }
        }
      }
      planes[TensorField.COMPONENTS][voxel] = (float) at(planes, voxel).fractionalAnisotropy();
    }
    return planes;
  }

  private static Eigensystem at(float[][] p, int i) {
    return new Eigensystem().of(p[0][i], p[1][i], p[2][i], p[3][i], p[4][i], p[5][i]);
  }

  /** One result, which moves by a pose or by its negative. */
  private static final class Half {
    private final Grid grid;
    private final Vec3[] points;
    private final Affine about;
    private final int sign;

    Half(Grid grid, Vec3[] points, Vec3 centre, int sign) {
      this.grid = grid;
      this.points = points;
      this.sign = sign;
      about = Affine.shift(new double[] {centre.x(), centre.y(), centre.z()});
    }

    Affine motion(Matrix pose) {
      Affine rigid =
          Affine.rigid(pose.times(sign / RADIUS).triple(3, 0), pose.times(sign).triple(0, 0));
      return about.after(rigid).after(about.inverse());
    }

    Spline spline(float[] image) {
      Spline spline = new Spline(grid);
      spline.load(image);
      return spline;
    }

    float[][] sampleAll(float[][] planes, Matrix pose) {
      return Arrays.stream(planes)
          .map(plane -> sample(spline(plane), pose, 1))
          .toArray(float[][]::new);
    }

    float[] sample(Spline spline, Matrix pose, int step) {
      Affine map = Affine.toScanner(grid).inverse().after(motion(pose));
      float[] values = new float[points.length / step];
      for (int i = 0; i < values.length; i++) {
        Vec3 place = map.apply(points[i * step]);
        values[i] = spline.at(inside(place, 0), inside(place, 1), inside(place, 2));
      }
      return values;
    }

    private float inside(Vec3 place, int axis) {
      return (float) Math.max(0, Math.min(place.get(axis), grid.size(axis) - 1));
    }
  }
}
