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
 * How coarse the noise is, and the patch that suits it. Interpolation, in the scanner or in motion
 * correction, makes neighbours share their noise. A mild correlation is modelled; where it is
 * strong, the patch steps over voxels.
 */
public final class NoiseCorrelation {
  /** The median of χ² with five degrees of freedom. */
  public static final double MEDIAN_ENERGY = 4.351;

  /** With fewer whole patches, noise cannot be told from anatomy. */
  static final int FEWEST_PATCHES = 48;

  /** Voxels enough to give a median energy to about one per cent. */
  private static final int SAMPLE = 12_000;

  private static final double[] WHITE = new double[3];

  /** Past the slight correlation, the one used catches up with the one seen at this slope. */
  private static final double RAMP = 2;

  /**
   * About the standard error of a correlation from the sample, taken off to err on the low side.
   */
  private static final double CORRELATION_BIAS = 0.03;

  /** With fewer patches than this, none can be spared for being anisotropic. */
  private static final int FEW_PATCHES = 1000;

  /** Above this, too little noise is left in the finest ripple to measure. */
  private static final double STRONG = 0.5;

  /** The clearance under which the trust is at its least. It is whole from a clearance of 1. */
  private static final double AMBIGUOUS = 0.75;

  private final PatchShape shape;
  private final double[] correlations = new double[3];
  private final boolean smooth;
  private final boolean measurable;
  private final double variance;
  private final double trust;

  /**
   * What whole patches show.
   *
   * @param correlations of the noise along each axis
   * @param smoothness the largest correlation, with no allowance for anatomy
   * @param energy the median in the finest ripple
   * @param clearance the finest ripple's energy over the most that anatomy could give it
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Reading(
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
  private record Source(
      float[] values, double plainShare, double anatomy, int widestStep, int sample) {}

  private NoiseCorrelation(Tissue tissue, Source source) {
    ScreenedTensors samples = ScreenedTensors.of(tissue);
    int[] sample = samples.box().sample(source.sample);
    int[] steps = usableAxes(tissue, samples.box(), sample);
    Reading reading = read(tissue, source, steps, sample);
    for (int step = 2; step <= source.widestStep; step++) {
      int[] wider = steps.clone();
      for (int axis = 0; axis < 3; axis++) {
        wider[axis] += reading.correlations[axis] > STRONG ? 1 : 0;
      }
      Reading next = Arrays.equals(wider, steps) ? reading : read(tissue, source, wider, sample);
      if (next.patches >= FEWEST_PATCHES) {
        steps = wider;
        reading = next;
      }
    }
    shape = new PatchShape(samples.box(), steps);
    measurable = reading.patches >= FEWEST_PATCHES;
    smooth = reading.smoothness > STRONG;
    double passed = 1;
    for (int axis = 0; axis < 3; axis++) {
      double seen = Math.min(reading.correlations[axis], STRONG);
      correlations[axis] =
          Math.max(
              0,
              Math.min(
                  RAMP * (seen - tissue.tuned(Tuned.SLIGHT_CORRELATION)), seen - CORRELATION_BIAS));
      passed *= 1 - correlations[axis] * 4 / 3;
    }
    variance = measurable ? reading.energy / MEDIAN_ENERGY / passed : fromNeighbours(samples);
    // Anatomy that is taken for correlated noise is overrated by 1 / passed.
    double clear = (reading.clearance * passed - AMBIGUOUS) / (1 - AMBIGUOUS);
    double least = tissue.tuned(Tuned.LEAST_TRUST);
    trust = clear < 1 && measurable ? least + (1 - least) * Math.max(0, clear) : 1;
  }

  /** As the tensors show it, in tissue that has at least one voxel. */
  public static NoiseCorrelation of(Tissue tissue) {
    Source tensors =
        new Source(
            ScreenedTensors.of(tissue).values(),
            tissue.tuned(Tuned.PLAIN_SHARE),
            tissue.tuned(Tuned.RIPPLE_ANATOMY),
            TissueIndex.MARGIN,
            SAMPLE);
    return tissue.keep(NoiseCorrelation.class, () -> new NoiseCorrelation(tissue, tensors));
  }

  /**
   * As six residuals for each voxel show it, which hold no anatomy. A rough reading is enough, and
   * the patch never steps over voxels, since each class learns its own covariance from them later.
   */
  static NoiseCorrelation ofResiduals(Tissue tissue, float[] residuals) {
    return new NoiseCorrelation(tissue, new Source(residuals, 1, 0, 1, SAMPLE / 4));
  }

  /**
   * The share of the estimate to count as noise. It is 1 unless anatomy alone could account for the
   * finest ripple, as in a clean scan with large voxels.
   */
  public double trust() {
    return trust;
  }

  public PatchShape shape() {
    return shape;
  }

  /** The noise's correlation between voxels one step of the patch apart, along each axis. */
  public double[] correlations() {
    return correlations.clone();
  }

  /** The share of a region's voxels whose noise counts as independent. */
  public double independence() {
    double share = 1.0 / shape.volume();
    for (double correlation : correlations) {
      share /= 1 + 2 * correlation;
    }
    return share;
  }

  /** Whether there are enough whole patches to learn from. */
  public boolean isMeasurable() {
    return measurable;
  }

  /** Whether the image is smooth even at the widest step, so that noise may have been missed. */
  public boolean isTooSmooth() {
    return smooth;
  }

  /** The typical variance of the noise in one coordinate. */
  public double variance() {
    return variance;
  }

  /** All three axes, unless the tissue is so thin that few such patches fit; then the best two. */
  private static int[] usableAxes(Tissue tissue, TissueIndex box, int[] sample) {
    int[] best = {1, 1, 1};
    if (whole(box, best, sample).length >= Math.max(4 * FEWEST_PATCHES, sample.length / 5)) {
      return best;
    }
    double most = 2 * whole(box, best, sample).length;
    for (int axis = 0; axis < 3; axis++) {
      int[] steps = {1, 1, 1};
      steps[axis] = 0;
      // The fraction breaks a tie towards leaving out the axis of the thickest voxels.
      double count = whole(box, steps, sample).length - 1 / (1 + tissue.grid().spacing(axis));
      if (count > most) {
        most = count;
        best = steps;
      }
    }
    return best;
  }

  private static int[] whole(TissueIndex box, int[] steps, int[] sample) {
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
  private static Reading read(Tissue tissue, Source source, int[] steps, int[] sample) {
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

  /** Differences between face neighbours hold anatomy too, so only half is taken for noise. */
  private static double fromNeighbours(ScreenedTensors samples) {
    TissueIndex box = samples.box();
    int[] sample = box.sample(SAMPLE);
    float[] energies = new float[6 * sample.length];
    int count = 0;
    for (int face : new int[] {box.offset(1, 0, 0), box.offset(0, 1, 0), box.offset(0, 0, 1)}) {
      for (int i = 0; i < 2 * sample.length; i++) {
        int other = box.neighbour(sample[i / 2], i % 2 == 0 ? face : -face);
        if (other != TissueIndex.ABSENT) {
          energies[count++] = Coordinates.squaredDistance(samples.values(), sample[i / 2], other);
        }
      }
    }
    return count == 0 ? 0 : median(energies, count) / (2 * COMPONENTS) / 2;
  }

  private static double median(float[] values, int count) {
    return Quantiles.median(Arrays.copyOf(values, count));
  }
}
