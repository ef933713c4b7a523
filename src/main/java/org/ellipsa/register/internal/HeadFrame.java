package org.ellipsa.register.internal;

import org.ellipsa.space.Affine;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;

/** The space of poses: mm along the scanner's axes, from the centre of the head. */
public final class HeadFrame {
  private static final double USUAL_VOXELS_IN_RADIUS = 30;

  private final Grid grid;
  private final Affine fromVoxels;
  private final double[] centre;

  /** The head's second moments, in mm². */
  private final double[][] spread = new double[3][3];

  public HeadFrame(Mask head) {
    grid = head.grid();
    // Sums of whole numbers are exact, so the voxel order plays no part.
    long[] sums = new long[3];
    long[][] products = new long[3][3];
    for (int voxel : head.voxels()) {
      add(voxel, sums, products);
    }
    double count = Math.max(1, head.count());
    Affine toScanner = new Affine(grid.affine());
    centre = toScanner.apply(new double[] {sums[0] / count, sums[1] / count, sums[2] / count});
    fromVoxels = Affine.shift(new double[] {-centre[0], -centre[1], -centre[2]}).after(toScanner);
    for (int a = 0; a < 3; a++) {
      for (int b = 0; b < 3; b++) {
        double covariance = products[a][b] / count - sums[a] / count * (sums[b] / count);
        for (int entry = 0; entry < 9; entry++) {
          spread[entry / 3][entry % 3] +=
              toScanner.get(entry / 3, a) * covariance * toScanner.get(entry % 3, b);
        }
      }
    }
  }

  /** The centre of the head in scanner RAS. */
  public double[] centre() {
    return centre.clone();
  }

  /** A map of this space as a map of voxel indices. */
  public Affine inVoxels(Affine map) {
    return fromVoxels.inverse().after(map).after(fromVoxels);
  }

  /** How far a map moves the head's points, as a root mean square in mm (Jenkinson 1999). */
  public double displacement(Affine map) {
    return distance(map, Affine.IDENTITY);
  }

  /** How far apart two maps put the head's points, as a root mean square in mm. */
  public double distance(Affine one, Affine other) {
    return size(Matrix.of(12, 1, (i, j) -> one.get(i / 4, i % 4) - other.get(i / 4, i % 4)), 0);
  }

  /** The same for a column that holds the change in a map's twelve entries, row by row. */
  public double size(Matrix changes, int column) {
    double sum = 0;
    for (int row = 0; row < 3; row++) {
      double[] linear = changes.triple(4 * row, column);
      sum += changes.get(4 * row + 3, column) * changes.get(4 * row + 3, column);
      for (int a = 0; a < 3; a++) {
        sum += linear[a] * Affine.dot(spread[a], linear);
      }
    }
    return Math.sqrt(Math.max(0, sum));
  }

  /** The shortest side of a voxel, in mm. */
  double finestSpacing() {
    return Math.min(grid.spacing(0), Math.min(grid.spacing(1), grid.spacing(2)));
  }

  /** The root mean square distance of the head's points from its centre, in mm. */
  public double radius() {
    return Math.sqrt(spread[0][0] + spread[1][1] + spread[2][2]);
  }

  /** The standard deviation of the head's points along a unit vector, in mm. */
  public double spreadAlong(double[] direction) {
    double sum = 0;
    for (int a = 0; a < 3; a++) {
      sum += direction[a] * Affine.dot(spread[a], direction);
    }
    return Math.sqrt(Math.max(0, sum));
  }

  /** The turn and shift in one column of a matrix, cut short if they go further than a limit. */
  public Affine limited(Matrix steps, int column, double limit) {
    double length = displacement(Affine.rigid(steps.triple(0, column), steps.triple(3, column)));
    if (Double.isNaN(length)) {
      return Affine.IDENTITY;
    }
    Matrix cut = length > limit ? steps.times(limit / length) : steps;
    return Affine.rigid(cut.triple(0, column), cut.triple(3, column));
  }

  /** The same, but no less than for a usual scan of a head: fine voxels are noisy ones. */
  public double coarseSpacing() {
    return Math.max(finestSpacing(), radius() / USUAL_VOXELS_IN_RADIUS);
  }

  public Grid grid() {
    return grid;
  }

  public Affine fromVoxels() {
    return fromVoxels;
  }

  /** The unit vector along a voxel axis. */
  public double[] direction(int axis) {
    return new double[] {grid.direction(0, axis), grid.direction(1, axis), grid.direction(2, axis)};
  }

  private void add(int voxel, long[] sums, long[][] products) {
    int row = voxel / grid.size(0);
    int[] place = {voxel - row * grid.size(0), row % grid.size(1), row / grid.size(1)};
    for (int a = 0; a < 3; a++) {
      sums[a] += place[a];
      for (int b = 0; b < 3; b++) {
        products[a][b] += (long) place[a] * place[b];
      }
    }
  }
}
