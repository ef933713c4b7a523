package org.ellipsa.filter.internal.noise;

import static org.ellipsa.filter.internal.noise.PatchShape.NO_AXIS;
import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Arrays;
import org.ellipsa.filter.internal.matrix.FloatMatrices;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.filter.internal.tissue.Tuned;
import org.ellipsa.volume.Quantiles;
import org.ellipsa.volume.Workers;

/**
 * Reads noise from the {@linkplain PatchShape#ripple ripples} of a sample of patches. White noise
 * fills all ripples alike. Correlated noise, and anatomy, fill the coarser ones more.
 */
final class Ripples {
  /** With fewer whole patches, noise cannot be told from anatomy. */
  static final int FEWEST_PATCHES = 48;

  /** With fewer patches than this, none can be spared for being anisotropic. */
  private static final int FEW_PATCHES = 1000;

  private static final double[] WHITE = new double[3];

  /**
   * What whole patches show.
   *
   * @param correlations of the noise along each axis
   * @param smoothness the largest correlation, with no allowance for anatomy
   * @param energy the median in the finest ripple
   * @param clearance the finest ripple's energy over the most that anatomy could give it
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Reading(
      int patches, double[] correlations, double smoothness, double energy, double clearance) {}

  /**
   * Six values for each voxel, which hold the noise.
   *
   * @param plainShare of the patches to read
   * @param anatomy its energy in a coarser ripple, per mm² of the patch's step
   * @param widestStep of a patch, in voxels
   * @param sample about how many voxels to read
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Source(float[] values, double plainShare, double anatomy, int widestStep, int sample) {}

  private Ripples() {}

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

  /** Noise has 1 − 4ρ/3 times the energy in the finest ripple that it has in a coarser one. */
  private static double correlation(double fine, double coarse) {
    return 0.75 * (1 - fine / Math.max(fine, coarse));
  }

  /** Correlations come from the least anisotropic patches, whose ripples hold the least anatomy. */
  static Reading read(Tissue tissue, Source source, int[] steps, int[] sample) {
    ScreenedTensors samples = ScreenedTensors.of(tissue);
    int[] voxels = whole(samples.box(), steps, sample);
    double[] correlations = new double[3];
    if (voxels.length < FEWEST_PATCHES) {
      return new Reading(voxels.length, correlations, 0, 0, 0);
    }
    PatchShape shape = new PatchShape(samples.box(), steps);
    float[][] energies = energies(samples.box(), source.values, shape, voxels, tissue.workers());
    float[] finest = energies[3];
    float[] anisotropy = energies[4];
    double limit =
        Quantiles.of(anisotropy.clone(), voxels.length < FEW_PATCHES ? 1 : source.plainShare);
    int[] plain = new int[voxels.length];
    int count = 0;
    for (int i = 0; i < voxels.length; i++) {
      plain[count] = i;
      count += anisotropy[i] <= limit ? 1 : 0;
    }
    float[][] quiet = FloatMatrices.columns(energies, Arrays.copyOf(plain, count));
    // Where there is no noise at all, rounding must not pass for a grain.
    double fine = Quantiles.median(quiet[3]) + 1e-8;
    double smoothness = 0;
    double cell = 1;
    double excess = 0;
    int axes = 0;
    for (int axis = 0; axis < 3; axis++) {
      double size = tissue.grid().spacing(axis) * steps[axis];
      double coarse = Quantiles.median(quiet[axis]);
      correlations[axis] = correlation(fine, coarse - source.anatomy * size * size);
      smoothness = Math.max(smoothness, correlation(fine, coarse));
      if (steps[axis] > 0) {
        cell *= size;
        excess += Math.max(0, coarse - fine);
        axes++;
      }
    }
    double anatomy =
        Math.min(
            tissue.tuned(Tuned.FINE_ANATOMY) * StrictMath.pow(cell, 2.0 / axes),
            tissue.tuned(Tuned.EXCESS_ANATOMY) * excess / axes);
    return new Reading(
        voxels.length, correlations, smoothness, Quantiles.median(finest), fine / anatomy);
  }

  /** For each patch: the energy of the three coarser ripples and the finest, and its anisotropy. */
  private static float[][] energies(
      TissueIndex box, float[] values, PatchShape shape, int[] voxels, Workers workers) {
    float[][] stencils = {
      shape.ripple(0, WHITE),
      shape.ripple(1, WHITE),
      shape.ripple(2, WHITE),
      shape.ripple(NO_AXIS, WHITE),
      shape.mean()
    };
    float[][] energies = new float[stencils.length][voxels.length];
    workers.forEachWithScratch(
        (voxels.length - 1) / Patches.CAPACITY + 1,
        () -> {
          Patches patches = new Patches(box, values, shape);
          return batch -> measure(patches, stencils, voxels, batch * Patches.CAPACITY, energies);
        });
    return energies;
  }

  private static void measure(
      Patches patches, float[][] stencils, int[] voxels, int from, float[][] energies) {
    float[][] response = new float[COMPONENTS][Patches.CAPACITY];
    float[] energy = new float[Patches.CAPACITY];
    patches.load(
        voxels, from, Math.min(voxels.length, from + Patches.CAPACITY), new float[COMPONENTS]);
    for (int s = 0; s < stencils.length; s++) {
      patches.apply(stencils[s], response);
      patches.deviatoricEnergy(response, energy);
      System.arraycopy(energy, 0, energies[s], from, patches.length());
    }
    for (int t = 0; t < patches.length(); t++) {
      energies[4][from + t] /= response[0][t] * response[0][t] + 1e-6f;
    }
  }
}
