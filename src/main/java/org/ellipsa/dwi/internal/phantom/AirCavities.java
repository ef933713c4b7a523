package org.ellipsa.dwi.internal.phantom;

import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Grid;

/**
 * The susceptibility distortion of the synthetic brain, along the axis from back to front. The
 * sinuses and the two mastoids are each a dipole in the scanner's field, softened at its centre: u
 * = A s³ (3z² − r²) / (r² + s²)^(5/2).
 */
public final class AirCavities {
  /** The centre in the scanner, s and A, all in mm. The peak of u is 0.37 A. */
  private static final double[][] CAVITIES = {
    {0, 50, -30, 25, 32}, {-48, -6, -46, 18, 20}, {48, -6, -46, 18, 20}
  };

  /** The slope of u is under 0.7, so this many rounds invert it to a thousandth of a millimetre. */
  private static final int ROUNDS = 30;

  private final Grid grid;

  /** For each face between voxels of each line, where its tissue really lies, in faces. */
  private final float[] origins;

  /** Prepares to distort images on a grid along the scanner's axes, by share × u. */
  public AirCavities(Grid grid, double share) {
    this.grid = grid;
    int faces = grid.size(1) + 1;
    origins = new float[grid.size(0) * grid.size(2) * faces];
    for (int at = 0; at < origins.length; at++) {
      int line = at / faces;
      int z = line / grid.size(0);
      Vec3 seen = Vec3.of(grid.toScanner(line % grid.size(0), at % faces - 0.5, z));
      double shift = 0;
      for (int round = 0; round < ROUNDS; round++) {
        shift = share * displacement(seen.with(1, seen.y() - shift));
      }
      origins[at] = (float) (at % faces - shift / grid.spacing(1));
    }
  }

  /** In mm, towards the front, at a position in the scanner. */
  public static double displacement(Vec3 place) {
    double sum = 0;
    for (double[] cavity : CAVITIES) {
      Vec3 r = place.minus(new Vec3(cavity[0], cavity[1], cavity[2])).times(1 / cavity[3]);
      double softened = r.dot(r) + 1;
      sum +=
          cavity[4] * (3 * r.z() * r.z() - r.dot(r)) / (softened * softened * Math.sqrt(softened));
    }
    return sum;
  }

  /** Each voxel receives the signal that lies between the origins of its two faces. */
  public float[] distort(float[] image) {
    int length = grid.size(1);
    float[] distorted = new float[image.length];
    double[] sums = new double[length + 1];
    for (int line = 0; line < grid.size(0) * grid.size(2); line++) {
      int first = grid.index(line % grid.size(0), 0, line / grid.size(0));
      for (int y = 0; y < length; y++) {
        sums[y + 1] = sums[y] + image[first + y * grid.size(0)];
      }
      for (int y = 0, at = line * (length + 1); y < length; y++, at++) {
        double signal = cubic(sums, origins[at + 1]) - cubic(sums, origins[at]);
        distorted[first + y * grid.size(0)] = (float) signal;
      }
    }
    return distorted;
  }

  /** Catmull-Rom interpolation of a sequence that is constant beyond its ends. */
  private static double cubic(double[] values, double place) {
    int i = (int) Math.floor(place);
    double t = place - i;
    double[] p = new double[4];
    for (int tap = 0; tap < p.length; tap++) {
      p[tap] = values[Math.max(0, Math.min(i - 1 + tap, values.length - 1))];
    }
    double square = 2 * p[0] - 5 * p[1] + 4 * p[2] - p[3];
    return p[1] + t / 2 * (p[2] - p[0] + t * (square + t * (3 * (p[1] - p[2]) + p[3] - p[0])));
  }
}
