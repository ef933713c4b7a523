package org.ellipsa.dwi;

import java.util.Arrays;
import java.util.Optional;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.SingularOps_DDRM;
import org.ellipsa.volume.TensorField;

/**
 * How each image of a diffusion scan was weighted: a b-value in s/mm² and a unit direction in
 * scanner RAS. Immutable.
 *
 * <p>An image with no direction is a baseline if its b-value is well below those of the directed
 * images: the imaging gradients of an animal scanner weight it a little, and alike in all
 * directions. Otherwise it is a trace image, which some scanners compute from the others and
 * append. The fit leaves that out.
 */
public final class GradientTable {
  /** The fit's unknowns: the six components, then the logarithm of the unweighted signal. */
  static final int UNKNOWNS = TensorField.COMPONENTS + 1;

  /** Scanners report b-values up to this, in s/mm², for images that count as unweighted. */
  private static final double UNWEIGHTED = 50;

  /** Up to this b-value, in s/mm², no direction means no weighting, as in MRtrix. */
  private static final double NOMINAL_ZERO = 10;

  /** A trace image has the b-value of a shell; a baseline has under this share of the lowest. */
  private static final double BASELINE_SHARE = 0.8;

  /** Under this singular value, a fit would multiply the noise more than twentyfold. */
  static final double WEAKEST_CONSTRAINT = 0.05;

  private final double[] bValues;
  private final double[][] directions;
  private final double lowestShell;

  /**
   * Creates a table.
   *
   * @param bValues one for each image, in s/mm²
   * @param directions x, y and z for each image, in scanner RAS; they are scaled to unit length,
   *     and may be zero or NaN for an unweighted image
   * @throws IllegalArgumentException if the counts differ, a b-value is negative or not finite, or
   *     a weighted image's direction is not finite
   */
  public GradientTable(double[] bValues, double[][] directions) {
    if (bValues.length != directions.length) {
      throw new IllegalArgumentException(
          "There are " + bValues.length + " b-values but " + directions.length + " directions.");
    }
    this.bValues = bValues.clone();
    this.directions = new double[bValues.length][];
    double lowest = Double.POSITIVE_INFINITY;
    for (int image = 0; image < bValues.length; image++) {
      if (!Double.isFinite(bValues[image]) || bValues[image] < 0) {
        throw new IllegalArgumentException(
            "The b-value of image " + (image + 1) + " is negative or not a number.");
      }
      double[] g = directions[image];
      double length = g.length == 3 ? length(g) : 0;
      this.directions[image] =
          length > 1e-6 && Double.isFinite(length)
              ? new double[] {g[0] / length, g[1] / length, g[2] / length}
              : new double[3];
      if (hasDirection(image) && bValues[image] > UNWEIGHTED) {
        lowest = Math.min(lowest, bValues[image]);
      }
    }
    lowestShell = Double.isFinite(lowest) ? lowest : 0;
    for (int image = 0; image < bValues.length; image++) {
      double[] g = directions[image];
      if (g.length != 3 || (!Double.isFinite(length(g)) && !isUnweighted(image))) {
        throw new IllegalArgumentException(
            "The direction of image " + (image + 1) + " is not three numbers.");
      }
    }
  }

  /** The number of images. */
  public int size() {
    return bValues.length;
  }

  /** An image's b-value, in s/mm². */
  public double bValue(int image) {
    return bValues[image];
  }

  /** A copy of an image's unit direction in scanner RAS; zero if it has none. */
  public double[] direction(int image) {
    return directions[image].clone();
  }

  /** Whether an image's b-value is 50 s/mm² or less, or it is a baseline with no direction. */
  public boolean isUnweighted(int image) {
    return bValues[image] <= UNWEIGHTED
        || (!hasDirection(image) && bValues[image] < BASELINE_SHARE * lowestShell);
  }

  /** Whether an image was computed from the others, going by its entry. */
  public boolean isTrace(int image) {
    return !isUnweighted(image) && !hasDirection(image);
  }

  /** One sentence on why these images cannot give a tensor; empty if they suffice. */
  public Optional<String> whyNoTensor() {
    int[] weighted = Arrays.stream(measured()).filter(image -> !isUnweighted(image)).toArray();
    if (weighted.length < TensorField.COMPONENTS) {
      return Optional.of(
          "A tensor needs at least 6 diffusion directions, but there are only "
              + weighted.length
              + ".");
    }
    if (!determines(weighted, TensorField.COMPONENTS)) {
      return Optional.of(
          "A tensor needs at least 6 well-spread diffusion directions,"
              + " but these repeat or lie on one plane or cone.");
    }
    if (!determines(measured(), UNKNOWNS)) {
      return Optional.of("A tensor needs a b = 0 image or a second b-value, but there is neither.");
    }
    return Optional.empty();
  }

  /** All images but the trace images. */
  int[] measured() {
    int[] images = new int[size()];
    int count = 0;
    for (int image = 0; image < images.length; image++) {
      if (!isTrace(image)) {
        images[count++] = image;
      }
    }
    return Arrays.copyOf(images, count);
  }

  double largestB() {
    double largest = 0;
    for (int image : measured()) {
      largest = Math.max(largest, bValues[image]);
    }
    return largest;
  }

  /** The coefficients of ln S = −b gᵀDg + ln S₀, with b in the given unit. */
  double[] designRow(int image, double bUnit) {
    double b = -bValues[image] / bUnit;
    if (!hasDirection(image) && bValues[image] > NOMINAL_ZERO) {
      return new double[] {b / 3, 0, 0, b / 3, 0, b / 3, 1};
    }
    double x = directions[image][0];
    double y = directions[image][1];
    double z = directions[image][2];
    return new double[] {
      b * x * x, 2 * b * x * y, 2 * b * x * z, b * y * y, 2 * b * y * z, b * z * z, 1
    };
  }

  private boolean determines(int[] images, int unknowns) {
    if (images.length < unknowns) {
      return false;
    }
    double bUnit = largestB();
    double[][] design = new double[images.length][];
    Arrays.setAll(design, row -> Arrays.copyOf(designRow(images[row], bUnit), unknowns));
    return Arrays.stream(SingularOps_DDRM.singularValues(new DMatrixRMaj(design)))
        .allMatch(value -> value > WEAKEST_CONSTRAINT);
  }

  private boolean hasDirection(int image) {
    return length(directions[image]) > 0;
  }

  private static double length(double[] g) {
    return Math.sqrt(g[0] * g[0] + g[1] * g[1] + g[2] * g[2]);
  }
}
