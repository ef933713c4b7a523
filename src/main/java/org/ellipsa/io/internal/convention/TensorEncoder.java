package org.ellipsa.io.internal.convention;

import java.util.Arrays;
import org.ellipsa.io.Convention;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.image.ValueLayout;
import org.ellipsa.io.internal.image.VoxelData;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** Turns a field into the numbers of a file. */
public final class TensorEncoder {
  private static final int SIX = TensorField.COMPONENTS;
  private static final int VOXELS_PER_TASK = 1 << 10;

  private final ConventionTransform map;
  private final ValueLayout layout;
  private final Workers workers;

  public TensorEncoder(Convention convention, Header header, Workers workers) {
    this.map = ConventionTransform.toFile(convention, header);
    this.layout = ValueLayout.of(header.storage().volumes());
    this.workers = workers;
  }

  /** New float32 numbers, for six values or for teem's seven. */
  public VoxelData afresh(TensorField field) {
    float[][] six = map.apply(planes(field), workers);
    if (layout == ValueLayout.SIX) {
      return new VoxelData(six);
    }
    float[] confidence = new float[six[0].length];
    for (int voxel : new TensorField(field.grid(), six).foreground().voxels()) {
      confidence[voxel] = 1;
    }
    return new VoxelData(
        new float[][] {confidence, six[0], six[1], six[2], six[3], six[4], six[5]});
  }

  /** The numbers of a source, with those replaced that lie in a mask and have changed. */
  public VoxelData over(VoxelData original, TensorField source, TensorField field, Mask replaced) {
    if (source == field) {
      return original;
    }
    float[][] after = planes(field);
    float[][] before = planes(source);

    VoxelData out = original.copy(workers);
    int voxels = after[0].length;
    workers.forEachWithScratch(
        (voxels - 1) / VOXELS_PER_TASK + 1,
        () -> {
          float[][] run = new float[SIX][VOXELS_PER_TASK];
          return task -> {
            int to = Math.min(voxels, (task + 1) * VOXELS_PER_TASK);
            for (int start = task * VOXELS_PER_TASK, end = start; start < to; start = ++end) {
              while (end < to && replaced.contains(end) && differ(before, after, end)) {
                end++;
              }
              if (end > start) {
                replace(after, start, end, run, out);
              }
            }
          };
        });
    return out;
  }

  private void replace(float[][] planes, int from, int to, float[][] run, VoxelData out) {
    for (float[] values : run) {
      Arrays.fill(values, 0, to - from, 0);
    }
    map.apply(planes, from, to, run, from);
    for (int volume = 0; volume < layout.count(); volume++) {
      if (layout.value(volume) >= 0) {
        out.set(volume, from, to, run[layout.value(volume)]);
      }
    }
  }

  public static float[][] planes(TensorField field) {
    float[][] planes = new float[SIX][];
    for (int component = 0; component < SIX; component++) {
      planes[component] = field.plane(component);
    }
    return planes;
  }

  private static boolean differ(float[][] before, float[][] after, int voxel) {
    for (int component = 0; component < SIX; component++) {
      if (before[component][voxel] != after[component][voxel]) {
        return true;
      }
    }
    return false;
  }
}
