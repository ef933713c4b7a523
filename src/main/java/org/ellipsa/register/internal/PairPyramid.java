package org.ellipsa.register.internal;

import java.util.Arrays;
import org.ellipsa.space.Affine;
import org.ellipsa.volume.Grid;

/**
 * One image of a pair on any two grids, at each scale that their registration needs. Lengths are
 * shares of the reference head's radius, as in {@link Level}.
 */
final class PairPyramid {
  /** 2 mm for an adult. Finer voxels add time and no accuracy. */
  private static final double FINEST = 0.035;

  /** The standard deviations of the two blurs, whose ratio is the band-pass image. */
  private static final double NARROW_BLUR = 0.05;

  private static final double WIDE_BLUR = 0.075;

  /** The standard deviation of a Gaussian whose width at half height is 1. */
  private static final double SIGMA_PER_WIDTH = 0.42;

  /** A thin slab is blurred by no more than this share of its thickness. */
  private static final double MOST_BLUR = 0.1;

  /** Voxels are dropped until the rest are about this many standard deviations apart. */
  private static final double WIDEST_SPACING = 1.6;

  /** Where the head is 1 and the widest blur is darker than this, there is only air. */
  private static final float AIR = 0.12f;

  /** A voxel is in the interior if this share of those around it is brighter than air and bone. */
  private static final float LEAST_BRIGHT = 0.85f;

  /** Air and bone are darker than this share of what lies around the centre of the head. */
  private static final double DARK = 0.22;

  /** At the resolution of the coarser image. What is masked out is unknown. */
  final PyramidImage fine;

  /** What is masked out is dark, so that a masked head has an outline. */
  final PyramidImage blurred;

  /** Without the slow changes, which any two heads share at any pose. */
  final PyramidImage bandPass;

  private final PyramidImage widest;
  private final double radius;
  private final double dark;

  /** Takes an image, the grid of the other, and the way from the scanner to the frame. */
  PairPyramid(NormalisedImage image, Grid other, Affine toFrame, double radius) {
    this.radius = radius;
    // Labels have nothing but edges.
    dark = image.isLabels() ? -1 : DARK * image.centralMedian();
    PyramidImage whole = image.in(toFrame);
    double[] sigmas = new double[3];
    int[] steps = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      double spacing = whole.lattice().spacing(axis);
      double finest = Math.min(FINEST * radius, mostBlur(whole, axis));
      double width = Math.max(finest, voxelWidth(other, image.grid(), axis)) / spacing;
      sigmas[axis] = SIGMA_PER_WIDTH * Math.sqrt(Math.max(0, width * width - 1));
      steps[axis] = (int) Math.max(1, Math.round(finest / spacing));
    }
    fine = whole.coarser(sigmas, steps, Level.MIDDLE.leastKnown);

    float[] filled = fine.values().clone();
    for (int voxel = 0; voxel < filled.length; voxel++) {
      filled[voxel] = Float.isNaN(filled[voxel]) ? 0 : filled[voxel];
    }
    for (int axis = 0; axis < 3; axis++) {
      double blur = Math.min(NARROW_BLUR * radius, mostBlur(fine, axis));
      sigmas[axis] = blur / fine.lattice().spacing(axis);
      steps[axis] = (int) Math.max(1, WIDEST_SPACING * sigmas[axis] + 0.25);
    }
    blurred =
        new PyramidImage(fine.lattice(), filled).coarser(sigmas, steps, Level.MIDDLE.leastKnown);

    widest = blurred.smoothed(WIDE_BLUR * radius);
    float[] ratios = new float[blurred.values().length];
    for (int voxel = 0; voxel < ratios.length; voxel++) {
      ratios[voxel] =
          (blurred.values()[voxel] + RigidOptimiser.LOG_FLOOR)
              / (widest.values()[voxel] + RigidOptimiser.LOG_FLOOR);
    }
    bandPass = new PyramidImage(blurred.lattice(), ratios);
  }

  /** The band-pass image, cut down to the head and a margin around it. */
  PyramidImage bandPassOfHead() {
    return bandPass.where(widest, AIR).trimmed();
  }

  /**
   * The fine image without air and without the edge towards it. That edge is the brain's in one
   * contrast and the scalp's in another, and is alike in any two heads.
   */
  PyramidImage interior() {
    float[] bright = new float[fine.values().length];
    for (int voxel = 0; voxel < bright.length; voxel++) {
      float value = fine.values()[voxel];
      bright[voxel] = value > dark ? 1 : 0 * value;
    }
    PyramidImage share = new PyramidImage(fine.lattice(), bright).smoothed(NARROW_BLUR * radius);
    return fine.where(share, LEAST_BRIGHT).trimmed();
  }

  private static double mostBlur(PyramidImage image, int axis) {
    return MOST_BLUR * image.lattice().spacing(axis) * image.lattice().size(axis);
  }

  /** The width of one grid's voxel along an axis of another grid, in mm. */
  private static double voxelWidth(Grid measured, Grid along, int axis) {
    double[] direction = new double[3];
    Arrays.setAll(direction, i -> along.direction(i, axis));
    double[] sides = new double[3];
    Arrays.setAll(sides, i -> Affine.dot(direction, Affine.toScanner(measured).column(i)));
    return Affine.length(sides);
  }
}
