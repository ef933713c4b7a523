package org.ellipsa.correct.internal.resample;

import java.util.Arrays;
import java.util.BitSet;
import org.ellipsa.space.Affine;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.space.internal.Spline;
import org.ellipsa.volume.Grid;

/**
 * Where a series shows the tissue of each voxel x of the result: at T x + u(x) d, in scanner
 * coordinates. The field u moves with the head, while its direction d stays with the scanner.
 * Immutable.
 */
public final class Warp {
  private static final float[] NO_FIELD = {};

  /** A slope of the field can exceed its limit once the head has turned. */
  private static final float LEAST_JACOBIAN = 0.05f;

  private final Grid target;
  private final Affine motion;
  private final float[] field;
  private final double[] direction;

  private Warp(Grid target, Affine motion, float[] field, double[] direction) {
    this.target = target;
    this.motion = motion;
    this.field = field;
    this.direction = direction;
  }

  /** The rigid motion T alone. */
  public static Warp rigid(Grid target, Affine motion) {
    return new Warp(target, motion, NO_FIELD, new double[3]);
  }

  /**
   * The same motion with a field, which is shared.
   *
   * @param u in mm, on the result's grid
   * @param d the series' phase-encoding axis in the scanner, times its share of u
   */
  public Warp withField(float[] u, double[] d) {
    return new Warp(target, motion, u, d.clone());
  }

  public Grid target() {
    return target;
  }

  public Affine motion() {
    return motion;
  }

  public boolean hasField() {
    return field.length > 0;
  }

  /** By voxel, the factor by which the series stretches the tissue: 1 + ∇u · T⁻¹d. */
  public float[] jacobian() {
    float[] jacobian = new float[target.voxelCount()];
    Arrays.fill(jacobian, 1);
    double[] along = motion.after(Affine.toScanner(target)).inverse().turn(direction);
    for (int axis = 0; axis < 3 && hasField(); axis++) {
      if (Math.abs(along[axis]) * target.spacing(axis) > 1e-3) {
        addSlope(axis, (float) along[axis], jacobian);
      }
    }
    for (int voxel = 0; voxel < jacobian.length; voxel++) {
      jacobian[voxel] = jacobian[voxel] > LEAST_JACOBIAN ? jacobian[voxel] : LEAST_JACOBIAN;
    }
    return jacobian;
  }

  /** An image of the series, carried onto the result's grid. What is out of view is NaN. */
  public float[] unwarp(ScalarImage image) {
    Grid source = image.grid();
    if (leaves(source)) {
      return image.values();
    }
    Spline spline = new Spline(source);
    spline.load(image.values());
    Places places = new Places(source, this, inVoxels(source), directionIn(source));
    float[] result = jacobian();
    BitSet outOfView = new BitSet();
    int width = target.size(0);
    for (int row = 0; row < result.length / width; row++) {
      places.find(row, 0, width, 0, outOfView);
      for (int x = 0; x < width; x++) {
        float value = spline.at(places.along[0][x], places.along[1][x], places.along[2][x]);
        result[row * width + x] *= value > 0 ? value : 0;
      }
    }
    outOfView.stream().forEach(voxel -> result[voxel] = Float.NaN);
    return result;
  }

  /** Whether every voxel of a series on this grid stays where it is. */
  boolean leaves(Grid source) {
    return !hasField() && motion.equals(Affine.IDENTITY) && source.matches(target);
  }

  /** T, from the result's voxels to those of a series. */
  Affine inVoxels(Grid source) {
    return Affine.toScanner(source).inverse().after(motion).after(Affine.toScanner(target));
  }

  /** d, in the voxels of a series. */
  double[] directionIn(Grid source) {
    return Affine.toScanner(source).inverse().turn(direction);
  }

  float[] field() {
    return field;
  }

  private void addSlope(int axis, float factor, float[] into) {
    int stride = target.stride(axis);
    int size = target.size(axis);
    for (int block = 0; block < into.length; block += stride * size) {
      for (int place = 0; place < size && size > 1; place++) {
        int before = place > 0 ? -stride : 0;
        int after = place + 1 < size ? stride : 0;
        float weight = factor * stride / (after - before);
        for (int at = block + place * stride, end = at + stride; at < end; at++) {
          into[at] += weight * (field[at + after] - field[at + before]);
        }
      }
    }
  }
}
