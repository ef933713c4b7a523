package org.ellipsa.correct.internal.susceptibility;

import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import org.ellipsa.space.Affine;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Workers;

/**
 * A grid as lines along its first axis, that of phase encoding. It is staggered: images lie on the
 * cells, and displacements on the faces between the cells of a line, so a line has one more face.
 */
final class Lines {
  /** Fewer cells are not worth waking a thread. */
  private static final int CELLS_PER_TASK = 1 << 14;

  final Grid grid;
  final int cells;
  final int faces;
  final int height;
  final int depth;
  final int count;
  private final int linesPerTask;
  private final Workers workers;

  Lines(Grid grid, Workers workers) {
    this.grid = grid;
    this.workers = workers;
    cells = grid.size(0);
    faces = cells + 1;
    height = grid.size(1);
    depth = grid.size(2);
    count = height * depth;
    linesPerTask = CELLS_PER_TASK / cells + 1;
  }

  float[] onCells() {
    return new float[count * cells];
  }

  float[] onFaces() {
    return new float[count * faces];
  }

  int tasks() {
    return (count - 1) / linesPerTask + 1;
  }

  /** The task that a line belongs to. */
  int task(int line) {
    return line / linesPerTask;
  }

  /** Works on every line, a range at a time. */
  void forRanges(Workers.Range range) {
    workers.forRanges(count, linesPerTask, range);
  }

  void forEach(IntConsumer work) {
    forRanges(
        (from, to) -> {
          for (int line = from; line < to; line++) {
            work.accept(line);
          }
        });
  }

  /** The grid whose voxels are the faces. */
  Grid faceGrid() {
    Affine toScanner = Affine.toScanner(grid).after(Affine.shift(new double[] {-0.5, 0, 0}));
    return new Grid(faces, height, depth, toScanner.entries());
  }

  /** Adds up a value of every line, in an order that the threads do not change. */
  double sum(IntToDoubleFunction ofLine) {
    double[] sums = new double[tasks()];
    forRanges(
        (from, to) -> {
          double sum = 0;
          for (int line = from; line < to; line++) {
            sum += ofLine.applyAsDouble(line);
          }
          sums[task(from)] = sum;
        });
    double total = 0;
    for (double sum : sums) {
      total += sum;
    }
    return total;
  }

  /** How many lines away the neighbour before or after is along axis 1 or 2; 0 at the edge. */
  int neighbour(int line, int axis, int side) {
    int place = (axis == 1 ? line % height : line / height) + side;
    return place < 0 || place >= grid.size(axis) ? 0 : side * (axis == 1 ? 1 : height);
  }
}
