package org.ellipsa.scan.internal.detect;

import java.util.Arrays;
import org.ellipsa.io.Order;
import org.ellipsa.io.internal.convention.StoredValues;
import org.ellipsa.io.internal.image.EvenSample;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.internal.OrderStatistics;

/** Six planes of unknown meaning, and an even sample of their foreground to judge them by. */
final class StoredTensors {
  private static final int SAMPLE = 30_000;
  private static final int SHORT_SAMPLE = 2_000;

  private final TensorField field;
  private final float[][] planes = new float[TensorField.COMPONENTS][];
  private final int[] sample;

  private StoredTensors(TensorField field, int[] sample) {
    this.field = field;
    this.sample = sample;
    for (int i = 0; i < planes.length; i++) {
      planes[i] = field.plane(i);
    }
  }

  /** The background is zero, not finite, or filled with one value that is nearly zero. */
  static StoredTensors of(Grid grid, float[][] planes) {
    TensorField field = new TensorField(grid, planes);
    StoredTensors all = new StoredTensors(field, EvenSample.of(field.foreground(), SAMPLE));
    double fill = all.fill();
    return fill > 0 ? all.within(Mask.where(grid, voxel -> all.size(voxel) > 2 * fill)) : all;
  }

  StoredTensors within(Mask mask) {
    TensorField part = field.within(mask);
    return new StoredTensors(part, EvenSample.of(part.foreground(), SAMPLE));
  }

  /** The same values, rearranged as xx, xy, xz, yy, yz and zz. */
  StoredTensors inOrder(Order order) {
    float[][] arranged = new float[planes.length][];
    for (int component = 0; component < planes.length; component++) {
      arranged[component] = planes[StoredValues.position(order, component)];
    }
    return new StoredTensors(field.withPlanes(arranged), sample);
  }

  /** The values as they are: not yet in scanner axes, nor in mm²/s. */
  TensorField field() {
    return field;
  }

  /** Foreground voxels, of which any leading part is spread evenly too. Never write to it. */
  int[] sample() {
    return sample;
  }

  /** Enough voxels for a share or a median. */
  int[] shortSample() {
    return Arrays.copyOf(sample, Math.min(sample.length, SHORT_SAMPLE));
  }

  /** Whether every eigenvalue exceeds a share of the trace, which may be negative. */
  boolean isPositive(int voxel, Order order, double margin) {
    double xx = planes[StoredValues.position(order, TensorField.XX)][voxel];
    double xy = planes[StoredValues.position(order, TensorField.XY)][voxel];
    double xz = planes[StoredValues.position(order, TensorField.XZ)][voxel];
    double yy = planes[StoredValues.position(order, TensorField.YY)][voxel];
    double yz = planes[StoredValues.position(order, TensorField.YZ)][voxel];
    double zz = planes[StoredValues.position(order, TensorField.ZZ)][voxel];
    double shift = margin * Math.abs(xx + yy + zz);
    xx -= shift;
    yy -= shift;
    zz -= shift;
    double minor = xx * yy - xy * xy;
    return xx > 0 && minor > 0 && zz * minor - yz * yz * xx - xz * (xz * yy - 2 * xy * yz) > 0;
  }

  /** The largest magnitude among a voxel's values. */
  private float size(int voxel) {
    float size = 0;
    for (float[] plane : planes) {
      size = Math.max(size, Math.abs(plane[voxel]));
    }
    return size;
  }

  /** The size of a tiny value that many voxels share, such as DIPY's lowest diffusivity, or 0. */
  private double fill() {
    int[] voxels = shortSample();
    float[] sizes = new float[voxels.length];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = size(voxels[i]);
    }
    double fill = OrderStatistics.of(sizes, 0.06);
    if (!(fill < 1.01 * OrderStatistics.of(sizes, 0.02))) {
      return 0;
    }
    int others = 0;
    for (float size : sizes) {
      if (size > 2 * fill) {
        sizes[others++] = size;
      }
    }
    return fill < 1e-3 * OrderStatistics.median(Arrays.copyOf(sizes, others)) ? fill : 0;
  }
}
