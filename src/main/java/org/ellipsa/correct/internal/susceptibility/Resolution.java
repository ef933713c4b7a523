package org.ellipsa.correct.internal.susceptibility;

/**
 * The levels of the pyramid. Lengths are in radii of the head, some 60 mm in an adult, so that a
 * mouse is treated alike. No level has smaller voxels than the images.
 */
enum Resolution {
  COARSEST(0.2, 0.13, 5, 15),
  COARSE(0.13, 0.08, 4, 15),
  MIDDLE(0.085, 0.045, 4, 15),
  FINE(0.05, 0.025, 2, 8),
  /** The bending energy leaves the field no finer detail than this. */
  FINEST(0.03, 0, 3, 16);

  final double spacing;

  /** The Gaussian's standard deviation. */
  final double blur;

  /** Of Gauss-Newton. */
  final int steps;

  /** Of conjugate gradients, at most, in each step. */
  final int iterations;

  Resolution(double spacing, double blur, int steps, int iterations) {
    this.spacing = spacing;
    this.blur = blur;
    this.steps = steps;
    this.iterations = iterations;
  }
}
