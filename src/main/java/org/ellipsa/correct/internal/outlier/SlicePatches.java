package org.ellipsa.correct.internal.outlier;

import java.util.Arrays;
import java.util.BitSet;
import org.ellipsa.correct.internal.signal.Outliers;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Workers;

/**
 * The head in small square cells, one slice thick, since an artefact may spoil a single slice. A
 * patch is a cell with its eight neighbours, weighted 1 2 1 along each side. Immutable.
 */
final class SlicePatches {
  /** A cell's side, as a share of the head's radius: 5 mm in an adult, and at least two voxels. */
  private static final double SIDE = 1 / 12.0;

  /** A patch is judged if the head fills this share of it. */
  private static final double LEAST_FILLED = 0.4;

  private static final float[] WEIGHTS = {1, 2, 1};

  private final AlignedImages images;
  private final Grid grid;
  private final int[] tissue;

  /** By voxel axis: a cell's side, and the cells with a margin of one, and their stride. */
  private final int[] sides = new int[3];

  private final int[] sizes = new int[3];
  private final int[] strides = new int[3];
  private final int across;
  private final int along;

  /** By cell, its patch; −1 if that is not judged. */
  private final int[] patches;

  /** By patch, its cell and the sum of its weights. */
  private final int[] cells;

  private final float[] weights;

  SlicePatches(AlignedImages images, int sliceAxis) {
    this.images = images;
    grid = images.grid();
    tissue = images.head().tissue().interior();
    for (int axis = 0, stride = 1; axis < 3; stride *= sizes[axis++]) {
      long side = Math.round(SIDE * images.frame().radius() / grid.spacing(axis));
      sides[axis] = axis == sliceAxis ? 1 : (int) Math.max(2, side);
      sizes[axis] = (grid.size(axis) - 1) / sides[axis] + 3;
      strides[axis] = stride;
    }
    across = strides[(sliceAxis + 1) % 3];
    along = strides[(sliceAxis + 2) % 3];
    float[] filled = new float[sizes[0] * sizes[1] * sizes[2]];
    sum((x, y, z) -> 1, filled);
    double least = LEAST_FILLED * 16 * sides[0] * sides[1] * sides[2];
    patches = new int[filled.length];
    int[] judged = new int[filled.length];
    int count = 0;
    for (int cell = 0; cell < filled.length; cell++) {
      judged[count] = cell;
      patches[cell] = filled[cell] > 0 && pooled(filled, cell) >= least ? count++ : -1;
    }
    cells = Arrays.copyOf(judged, count);
    weights = new float[count];
    for (int patch = 0; patch < count; patch++) {
      weights[patch] = pooled(filled, cells[patch]);
    }
  }

  private interface Values {
    float at(int x, int y, int z);
  }

  int count() {
    return cells.length;
  }

  /** The patch beside another, on one of six sides; −1 if there is none. */
  int neighbour(int patch, int side) {
    return patches[cells[patch] + (side < 3 ? strides[side] : -strides[side - 3])];
  }

  /** By patch and member, the mean logarithm; NaN unless the image shows all of the patch. */
  float[] logs(ShellModel shell, Outliers known, Workers workers) {
    float[] logs = new float[cells.length * shell.size()];
    workers.forEachWithScratch(
        shell.size(),
        () -> {
          float[] sums = new float[patches.length];
          return member -> {
            int image = shell.image(member);

            Arrays.fill(sums, 0);
            sum((x, y, z) -> images.log(image, known, x, y, z), sums);
            for (int patch = 0; patch < cells.length; patch++) {
              logs[patch * shell.size() + member] = pooled(sums, cells[patch]) / weights[patch];
            }
          };
        });
    return logs;
  }

  /** The raw voxels of an image that show the cells of some patches, or the rim beside them. */
  BitSet voxels(int image, BitSet chosen) {
    BitSet marked = new BitSet();
    for (int patch = chosen.nextSetBit(0); patch >= 0; patch = chosen.nextSetBit(patch + 1)) {
      for (int i = 0; i < 9; i++) {
        int cell = cells[patch] + (i % 3 - 1) * across + (i / 3 - 1) * along;
        if (cell == cells[patch] || patches[cell] < 0) {
          marked.set(cell);
        }
      }
    }
    BitSet voxels = new BitSet();
    marked.stream().forEach(cell -> mark(image, cell, voxels));
    return voxels;
  }

  /** Marks the raw voxels nearest to the corners of a box in each voxel, which leaves no holes. */
  private void mark(int image, int cell, BitSet voxels) {
    float reach = 0.25f;
    int[] first = new int[3];
    Arrays.setAll(first, axis -> (cell / strides[axis] % sizes[axis] - 1) * sides[axis]);
    for (int i = 0; i < sides[0] * sides[1] * sides[2]; i++) {
      int x = first[0] + i % sides[0];
      int y = first[1] + i / sides[0] % sides[1];
      int z = first[2] + i / sides[0] / sides[1];
      for (int corner = 0; corner < 8; corner++) {
        int voxel =
            images.nearest(
                image,
                x + ((corner & 1) == 0 ? -reach : reach),
                y + ((corner & 2) == 0 ? -reach : reach),
                z + ((corner & 4) == 0 ? -reach : reach));
        if (voxel >= 0) {
          voxels.set(voxel);
        }
      }
    }
  }

  /** Adds a value for each voxel of the head to its cell. */
  private void sum(Values values, float[] sums) {

    int width = grid.size(0);
    int[] columns = new int[width];
    Arrays.setAll(columns, x -> x / sides[0] + 1);
    for (int next = 0; next < tissue.length; ) {
      int row = tissue[next] / width;
      next = sumRow(values, next, row, columns, sums);
    }
  }

  private int sumRow(Values values, int first, int row, int[] columns, float[] sums) {
    int y = row % grid.size(1);
    int z = row / grid.size(1);
    int start = row * columns.length;
    int cell = (y / sides[1] + 1) * strides[1] + (z / sides[2] + 1) * strides[2];
    int next = first;
    for (; next < tissue.length && tissue[next] < start + columns.length; next++) {
      int x = tissue[next] - start;
      sums[cell + columns[x]] += values.at(x, y, z);
    }
    return next;
  }

  private float pooled(float[] sums, int cell) {
    float sum = 0;
    for (int row = 0, at = cell - along; row < 3; row++, at += along) {
      sum += WEIGHTS[row] * (sums[at - across] + 2 * sums[at] + sums[at + across]);
    }
    return sum;
  }
}
