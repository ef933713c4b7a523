package org.ellipsa.io.internal.image;

import java.util.Arrays;
import java.util.Collections;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/** An image's numbers, one array per volume. Nobody writes to the arrays once they are shared. */
public final class VoxelData {
  private final float[][] volumes;
  private final double @Nullable [][] exact;

  public VoxelData(float[][] volumes) {
    this(volumes, null);
  }

  public VoxelData(float[][] volumes, double @Nullable [][] exact) {
    this.volumes = volumes;
    this.exact = exact;
  }

  public float[][] volumes() {
    return volumes;
  }

  /** The same numbers in full, if they are stored as float64. */
  public double @Nullable [][] exact() {
    return exact;
  }

  public int count() {
    return volumes.length;
  }

  /** A copy that may be written to until it is shared. */
  public VoxelData copy(Workers workers) {
    float[][] floats = new float[count()][];
    double[][] doubles = exact == null ? null : new double[count()][];
    workers.forEach(
        count(),
        volume -> {
          floats[volume] = volumes[volume].clone();
          if (exact != null && doubles != null) {
            doubles[volume] = exact[volume].clone();
          }
        });
    return new VoxelData(floats, doubles);
  }

  /** Fills a range of a volume from the start of an array. */
  public void set(int volume, int from, int to, float[] values) {
    System.arraycopy(values, 0, volumes[volume], from, to - from);
    for (int voxel = from; exact != null && voxel < to; voxel++) {
      exact[volume][voxel] = values[voxel - from];
    }
  }

  /** The volumes from last to first. */
  public VoxelData reversed() {
    VoxelData reversed = new VoxelData(volumes.clone(), exact == null ? null : exact.clone());
    Collections.reverse(Arrays.asList(reversed.volumes));
    if (reversed.exact != null) {
      Collections.reverse(Arrays.asList(reversed.exact));
    }
    return reversed;
  }

  /** The type in which these numbers are written. */
  public SampleType type() {
    return exact == null ? SampleType.FLOAT32 : SampleType.FLOAT64;
  }
}
