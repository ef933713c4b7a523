package org.ellipsa.filter.internal.tissue;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.ellipsa.filter.internal.kernel.Neighbours;
import org.ellipsa.filter.internal.kernel.Sweep;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.VoxelBox;
import org.jspecify.annotations.Nullable;

/**
 * The packed voxels that a filter's steps run over: the whole tissue, or its part in a box. A step
 * reads only face neighbours, so after n steps a part is exact from n voxels inside its faces.
 */
public final class Extent {
  private final Tissue tissue;
  private final int[] voxels;
  private final Sweep sweep;
  private final @Nullable Rows rows;

  /**
   * Row r of a box has {@code starts[r + 1] − starts[r]} packed voxels, from {@code sources[r]}.
   */
  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Rows(VoxelBox box, int[] sources, int[] starts) {}

  /** A slider asks for the same part again and again. */
  private static final class Latest extends AtomicReference<@Nullable Extent> {}

  private Extent(Tissue tissue, int[] voxels, Sweep sweep, @Nullable Rows rows) {
    this.tissue = tissue;
    this.voxels = voxels;
    this.sweep = sweep;
    this.rows = rows;
  }

  public static Extent whole(Tissue tissue) {
    return new Extent(tissue, tissue.voxels(), tissue.sweep(), null);
  }

  /** The part in a box on the grid, in time that does not grow with the rest of the volume. */
  public static Extent of(Tissue tissue, VoxelBox box) {
    Latest latest = tissue.keep(Latest.class, Latest::new);
    Extent kept = latest.get();
    if (kept != null && kept.rows != null && kept.rows.box.equals(box)) {
      return kept;
    }
    Rows rows = rows(tissue, box);
    int[] voxels = new int[rows.starts[rows.sources.length]];
    copy(rows, tissue.voxels(), voxels);
    Neighbours neighbours = new Neighbours(tissue.grid(), voxels, tissue.workers());
    Extent part =
        new Extent(tissue, voxels, Sweep.of(voxels.length, neighbours, tissue.workers()), rows);
    latest.set(part);
    return part;
  }

  public Tissue tissue() {
    return tissue;
  }

  public int count() {
    return voxels.length;
  }

  public Sweep sweep() {
    return sweep;
  }

  /** This part of a plane that is packed for the whole tissue. Never write to it. */
  public float[] take(float[] plane) {
    if (rows == null) {
      return plane;
    }
    float[] part = new float[count()];
    copy(rows, plane, part);
    return part;
  }

  /** As {@link #take(float[])}, for each plane. */
  public float[][] take(float[][] planes) {
    float[][] parts = new float[planes.length][];
    Arrays.setAll(parts, plane -> take(planes[plane]));
    return parts;
  }

  /** The places in this part of those of the whole tissue's packed voxels that lie in it. */
  public int[] take(int[] packed) {
    return Arrays.stream(packed)
        .map(voxel -> Arrays.binarySearch(voxels, tissue.voxels()[voxel]))
        .filter(place -> place >= 0)
        .toArray();
  }

  /** The input's tensors in a box, with those of this part replaced by packed, scaled ones. */
  public TensorField unpacked(float[][] packed, VoxelBox box) {
    TensorField input = box.crop(tissue.field());
    Grid grid = tissue.grid();
    float[][] planes = new float[COMPONENTS][];
    Arrays.setAll(planes, component -> input.plane(component).clone());
    for (int z = box.first(2), row = 0; z <= box.last(2); z++) {
      for (int y = box.first(1); y <= box.last(1); y++, row++) {
        int start = grid.index(box.first(0), y, z);
        int end = place(voxels, start + box.size(0));
        for (int i = place(voxels, start); i < end; i++) {
          for (int component = 0; component < COMPONENTS; component++) {
            planes[component][row * box.size(0) + voxels[i] - start] =
                tissue.unscaled(packed[component][i]);
          }
        }
      }
    }
    return input.withPlanes(planes);
  }

  private static Rows rows(Tissue tissue, VoxelBox box) {
    int[] sources = new int[box.size(1) * box.size(2)];
    int[] starts = new int[sources.length + 1];
    for (int z = box.first(2), row = 0; z <= box.last(2); z++) {
      for (int y = box.first(1); y <= box.last(1); y++, row++) {
        int start = tissue.grid().index(box.first(0), y, z);
        sources[row] = place(tissue.voxels(), start);
        starts[row + 1] = starts[row] + place(tissue.voxels(), start + box.size(0)) - sources[row];
      }
    }
    return new Rows(box, sources, starts);
  }

  private static void copy(Rows rows, Object whole, Object part) {
    for (int row = 0; row < rows.sources.length; row++) {
      int start = rows.starts[row];
      System.arraycopy(whole, rows.sources[row], part, start, rows.starts[row + 1] - start);
    }
  }

  /** How many of some ascending grid indices are below this one. */
  private static int place(int[] voxels, int index) {
    int found = Arrays.binarySearch(voxels, index);
    return found >= 0 ? found : -found - 1;
  }
}
