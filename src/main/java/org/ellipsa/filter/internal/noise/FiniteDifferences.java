package org.ellipsa.filter.internal.noise;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Arrays;
import org.ellipsa.filter.internal.matrix.FloatMatrices;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.filter.internal.tissue.Tuned;
import org.ellipsa.volume.internal.OrderStatistics;

/**
 * Tells noise from anatomy by the energies of a sample of patches under the stencils of {@link
 * PatchShape}. White noise has the same energy under all. Anatomy has most in the gradient and
 * least in the second difference.
 *
 * <p>With F the deviator's variance in the second difference, T the trace's, G the deviator's in
 * the gradient less F, and h the step in mm, anatomy's part of F is at most
 *
 * <pre>min(a h² G, c (T − F) + b h² G′)</pre>
 *
 * <p>The first is small in an object with little contrast. The second is small without partial
 * volume, which changes the trace far more than the deviator, whereas noise changes both alike. G′
 * is G in the least anisotropic patches, and is large only if a mask leaves nothing but tracts.
 */
final class FiniteDifferences {
  /** With fewer whole patches, noise cannot be told from anatomy. */
  static final int FEWEST_PATCHES = 48;

  /** With fewer patches than this, none can be spared for being anisotropic. */
  private static final int FEW_PATCHES = 1000;

  /** The medians of χ² with five degrees of freedom, and with one. */
  private static final double DEVIATOR_MEDIAN = 4.351;

  private static final double TRACE_MEDIAN = 0.455;

  /** Where there is no noise at all, rounding must not pass for it. */
  private static final double ROUNDING = 2e-9;

  /**
   * Multiplies G for a flat patch: 3 as its gradient sums a third as many voxels, and the rest as
   * its differences pass more anatomy.
   */
  private static final double FLAT_CONTRAST = 5;

  /** The rows of energies, after the mixed difference of each axis. */
  private static final int SECOND = 3;

  private static final int GRADIENT = 4;
  private static final int TRACE = 5;
  private static final int ANISOTROPY = 6;

  private static final double[] WHITE = new double[3];

  /**
   * What whole patches show.
   *
   * @param correlations of the noise along each axis
   * @param smoothness the largest correlation, with no allowance for anatomy
   * @param variance F
   * @param anatomyShare the most of F that anatomy could explain
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Reading(
      int patches,
      double[] correlations,
      double smoothness,
      double variance,
      double anatomyShare) {}

  private FiniteDifferences() {}

  /** The voxels of a sample whose patches lie wholly in the tissue. */
  static int[] whole(TissueIndex box, int[] steps, int[] sample) {
    PatchShape shape = new PatchShape(box, steps);
    int[] whole = new int[sample.length];
    int count = 0;
    for (int voxel : sample) {
      if (shape.isWhole(box, voxel)) {
        whole[count++] = voxel;
      }
    }
    return Arrays.copyOf(whole, count);
  }

  static Reading read(Tissue tissue, int[] steps, int[] sample) {
    TissueIndex box = ScreenedTensors.of(tissue).box();
    int[] voxels = whole(box, steps, sample);
    double[] correlations = new double[3];
    if (voxels.length < FEWEST_PATCHES) {
      return new Reading(voxels.length, correlations, 0, 0, 0);
    }
    PatchShape shape = new PatchShape(box, steps);
    float[][] energies = energies(tissue, shape, voxels);
    float[][] plain = leastAnisotropic(energies, tissue.tuned(Tuned.PLAIN_SHARE));
    double second = variance(energies[SECOND]);
    double contrast = contrast(energies, shape);
    double fine = variance(plain[SECOND]) + ROUNDING;
    double smoothness = 0;
    double cell = 1;
    for (int axis = 0; axis < 3; axis++) {
      double size = tissue.grid().spacing(axis) * steps[axis];
      double mixed = variance(plain[axis]);
      double anatomy = tissue.tuned(Tuned.MIXED_ANATOMY) * size * size * contrast;
      correlations[axis] = correlation(fine, mixed - anatomy);
      smoothness = Math.max(smoothness, correlation(fine, mixed));
      cell *= steps[axis] > 0 ? size : 1;
    }
    double squaredStep = StrictMath.pow(cell, shape.isFlat() ? 1 : 2.0 / 3);
    double trace = OrderStatistics.median(energies[TRACE]) / TRACE_MEDIAN;
    double anatomy =
        Math.min(
            tissue.tuned(Tuned.SECOND_ANATOMY) * squaredStep * contrast,
            tissue.tuned(Tuned.PARTIAL_VOLUME) * Math.max(0, trace - second)
                + tissue.tuned(Tuned.TRACT_ANATOMY) * squaredStep * contrast(plain, shape));
    return new Reading(
        voxels.length, correlations, smoothness, second, anatomy / (second + ROUNDING));
  }

  /** Noise has 1 − 4ρ/3 times the variance in the second difference that it has in a mixed one. */
  private static double correlation(double second, double mixed) {
    return 0.75 * (1 - second / Math.max(second, mixed));
  }

  /** G, for the patches in some columns. */
  private static double contrast(float[][] energies, PatchShape shape) {
    return Math.max(0, variance(energies[GRADIENT]) - variance(energies[SECOND]))
        * (shape.isFlat() ? FLAT_CONTRAST : 1);
  }

  private static double variance(float[] deviatoricEnergies) {
    return OrderStatistics.median(deviatoricEnergies.clone()) / DEVIATOR_MEDIAN;
  }

  /** The columns of the patches that hold the least anatomy, and so show the correlation best. */
  private static float[][] leastAnisotropic(float[][] energies, double share) {
    float[] anisotropy = energies[ANISOTROPY];
    double limit =
        OrderStatistics.of(anisotropy.clone(), anisotropy.length < FEW_PATCHES ? 1 : share);
    int[] plain = new int[anisotropy.length];
    int count = 0;
    for (int i = 0; i < anisotropy.length; i++) {
      plain[count] = i;
      count += anisotropy[i] <= limit ? 1 : 0;
    }
    return FloatMatrices.columns(energies, Arrays.copyOf(plain, count));
  }

  private static float[][] energies(Tissue tissue, PatchShape shape, int[] voxels) {
    ScreenedTensors samples = ScreenedTensors.of(tissue);
    float[][] energies = new float[ANISOTROPY + 1][voxels.length];
    tissue
        .workers()
        .forEachWithScratch(
            (voxels.length - 1) / Patches.CAPACITY + 1,
            () -> {
              Patches patches = new Patches(samples.box(), samples.values(), shape);
              return batch -> {
                int from = batch * Patches.CAPACITY;
                int to = Math.min(voxels.length, from + Patches.CAPACITY);
                patches.load(voxels, from, to, new float[COMPONENTS]);
                measure(patches, shape, energies, from);
              };
            });
    return energies;
  }

  private static void measure(Patches patches, PatchShape shape, float[][] energies, int from) {
    float[][] response = new float[COMPONENTS][Patches.CAPACITY];
    float[][] rows = new float[energies.length][Patches.CAPACITY];
    int length = patches.length();
    for (int axis = 0; axis < 3; axis++) {
      if (shape.step(axis) > 0) {
        patches.apply(shape.mixedDifference(axis, WHITE), response);
        addDeviators(rows[axis], 1, response, length);
        patches.apply(shape.gradient(axis), response);
        addDeviators(rows[GRADIENT], shape.isFlat() ? 1f / 2 : 1f / 3, response, length);
      }
    }
    patches.apply(shape.secondDifference(WHITE), response);
    addDeviators(rows[SECOND], 1, response, length);
    FloatMatrices.addSquares(rows[TRACE], 1, response[0], length);
    patches.apply(shape.mean(), response);
    addDeviators(rows[ANISOTROPY], 1, response, length);
    for (int t = 0; t < length; t++) {
      rows[ANISOTROPY][t] /= response[0][t] * response[0][t] + 1e-6f;
    }
    for (int row = 0; row < rows.length; row++) {
      System.arraycopy(rows[row], 0, energies[row], from, length);
    }
  }

  private static void addDeviators(
      float[] energy, float weight, float[][] coordinates, int length) {
    for (int c = 1; c < COMPONENTS; c++) {
      FloatMatrices.addSquares(energy, weight, coordinates[c], length);
    }
  }
}
