package org.ellipsa.space;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.function.ToDoubleFunction;
import org.ellipsa.space.internal.mean.Averager;
import org.ellipsa.space.internal.mean.Terms;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** Carries tensors, labels and scalar images to another grid. What is out of view becomes zero. */
public final class Resampler {
  /** In voxels. Headers hold single precision, so a place this near a voxel's centre is on it. */
  private static final double ON_CENTRE = 1e-4;

  /** A voxel is foreground if this share of its weight falls on the source's foreground. */
  static final double LEAST_COVER = 0.5 - 1e-9;

  private static final int VOXELS_PER_TASK = 1 << 13;

  private final Grid target;
  private final Affine transform;
  private final Workers workers;

  /**
   * Prepares to fill a grid.
   *
   * @param transform from a scanner position on that grid to the same anatomy in the source
   */
  public Resampler(Grid target, Affine transform, Workers workers) {
    this.target = target;
    this.transform = transform;
    this.workers = workers;
  }

  /** Each voxel takes the value of the one that holds its centre, as labels need. */
  public ScalarImage nearest(ScalarImage source) {
    return sampled(source.moved(transform)::nearest);
  }

  /** Interpolates trilinearly. */
  public ScalarImage linear(ScalarImage source) {
    return sampled(source.moved(transform)::linear);
  }

  /**
   * Takes the mean of the eight tensors around each place, with trilinear weights, and turns it
   * with the anatomy. Background takes no part in a mean.
   */
  public TensorField tensors(TensorField source, TensorMean method, Progress progress) {
    Affine toSource =
        Affine.toScanner(source.grid()).inverse().after(transform).after(Affine.toScanner(target));
    float[] encoded = encoded(source, method);
    float[][] planes = new float[COMPONENTS][target.voxelCount()];
    workers.forRanges(
        target.voxelCount(),
        VOXELS_PER_TASK,
        (from, to) -> {
          progress.report((double) from / target.voxelCount());
          Interpolator interpolator = new Interpolator(source, method.averager(), encoded);
          Reorientation reorientation = new Reorientation(transform.inverse());
          double[] tensor = new double[COMPONENTS];
          double[] indices = new double[3];
          for (int voxel = from; voxel < to; voxel++) {
            for (int axis = 0; axis < 3; axis++) {
              indices[axis] = target.coordinate(voxel, axis);
            }
            if (interpolator.at(toSource.apply(indices), tensor)) {
              reorientation.write(tensor, planes, voxel);
            }
          }
        });
    return new TensorField(target, planes);
  }

  private ScalarImage sampled(ToDoubleFunction<Vec3> source) {
    VoxelSpace space = VoxelSpace.of(target);
    float[] values = new float[target.voxelCount()];
    workers.forRanges(
        values.length,
        VOXELS_PER_TASK,
        (from, to) -> {
          for (int voxel = from; voxel < to; voxel++) {
            double value = source.applyAsDouble(space.centreOf(voxel));
            values[voxel] = Double.isNaN(value) ? 0 : (float) value;
          }
        });
    return new ScalarImage(target, values);
  }

  private float[] encoded(TensorField source, TensorMean method) {
    double scale = TensorMean.scale(source);
    int[] voxels = source.foreground().voxels();
    int size = method.averager().size();
    float[] encoded = new float[Math.multiplyExact(size, source.grid().voxelCount())];
    workers.forRanges(
        voxels.length,
        VOXELS_PER_TASK,
        (from, to) -> {
          Averager averager = method.averager();
          double[] tensor = new double[COMPONENTS];
          for (int i = from; i < to; i++) {
            read(source, voxels[i], tensor);
            averager.encode(tensor, scale, encoded, size * voxels[i]);
          }
        });
    return encoded;
  }

  private static void read(TensorField field, int voxel, double[] into) {
    for (int component = 0; component < COMPONENTS; component++) {
      into[component] = field.plane(component)[voxel];
    }
  }

  /** The mean of the tensors around a place. One for each thread. */
  private static final class Interpolator {
    private final TensorField source;
    private final Averager averager;
    private final Terms terms;
    private final int[] below = new int[3];
    private final double[] shares = new double[3];

    Interpolator(TensorField source, Averager averager, float[] encoded) {
      this.source = source;
      this.averager = averager;
      terms = new Terms(encoded, 8);
    }

    /** Takes voxel indices, and says whether the place is in the foreground. */
    boolean at(double[] place, double[] into) {
      Grid grid = source.grid();
      for (int axis = 0; axis < 3; axis++) {
        double last = grid.size(axis) - 1;
        if (!(Math.abs(place[axis] - last / 2) <= last / 2 + 0.5 + ON_CENTRE)) {
          return false;
        }
        double inside = Math.max(0, Math.min(place[axis], last));
        below[axis] = (int) (inside + ON_CENTRE);
        shares[axis] = inside - below[axis] < ON_CENTRE ? 0 : inside - below[axis];
      }
      Mask foreground = source.foreground();
      terms.clear();
      int latest = 0;
      for (int corner = 0; corner < 8; corner++) {
        double weight = 1;
        int voxel = 0;
        for (int axis = 0; axis < 3; axis++) {
          int step = (corner >> axis) & 1;
          weight *= step == 0 ? 1 - shares[axis] : shares[axis];
          voxel += (below[axis] + step) * grid.stride(axis);
        }
        if (weight > 0 && foreground.contains(voxel)) {
          terms.add(voxel * averager.size(), weight);
          latest = voxel;
        }
      }
      if (terms.total() < LEAST_COVER) {
        return false;
      }
      if (terms.count() == 1) {
        // A tensor alone is its own mean, and needs no floor.
        read(source, latest, into);
      } else {
        averager.mean(terms, into);
      }
      return true;
    }
  }

  /**
   * Preservation of principal direction (Alexander and others 2001): the first eigenvector follows
   * the map, the second stays in the mapped plane of both, and eigenvalues are kept. For a rotation
   * R this is R D Rᵀ. One for each thread.
   */
  private static final class Reorientation {
    private final Affine map;
    private final Eigensystem eigen = new Eigensystem();

    Reorientation(Affine map) {
      this.map = map;
    }

    void write(double[] t, float[][] planes, int voxel) {
      eigen.of(t[0], t[1], t[2], t[3], t[4], t[5]);
      Vec3 first = map.turn(Vec3.eigenvector(eigen, 0)).unit();
      Vec3 third = first.cross(map.turn(Vec3.eigenvector(eigen, 1))).unit();
      Vec3 second = third.cross(first);
      for (int row = 0, component = 0; row < 3; row++) {
        for (int column = row; column < 3; column++) {
          planes[component++][voxel] =
              (float)
                  (eigen.value(0) * first.get(row) * first.get(column)
                      + eigen.value(1) * second.get(row) * second.get(column)
                      + eigen.value(2) * third.get(row) * third.get(column));
        }
      }
    }
  }
}
