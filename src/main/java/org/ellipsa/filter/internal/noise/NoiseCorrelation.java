package org.ellipsa.filter.internal.noise;

import static org.ellipsa.filter.internal.noise.Ripples.FEWEST_PATCHES;
import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Arrays;
import org.ellipsa.filter.internal.noise.Ripples.Reading;
import org.ellipsa.filter.internal.noise.Ripples.Source;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.filter.internal.tissue.Tuned;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Quantiles;

/**
 * How coarse the noise is, and the patch that suits it. Interpolation, in the scanner or in motion
 * correction, makes neighbours share their noise. A mild correlation is modelled; where it is
 * strong, the patch steps over voxels.
 */
public final class NoiseCorrelation {
  /** The median of χ² with five degrees of freedom. */
  public static final double MEDIAN_ENERGY = 4.351;

  /** Voxels enough to give a median energy to about one per cent. */
  private static final int SAMPLE = 12_000;

  /** Past the slight correlation, the one used catches up with the one seen at this slope. */
  private static final double RAMP = 2;

  /**
   * About the standard error of a correlation from the sample, taken off to err on the low side.
   */
  private static final double CORRELATION_BIAS = 0.03;

  /** Above this, too little noise is left in the finest ripple to measure. */
  private static final double STRONG = 0.5;

  /** The clearance under which the trust is at its least. It is whole from a clearance of 1. */
  private static final double AMBIGUOUS = 0.75;

  /** In mm. Anatomy gave a false correlation in no scan with voxels this small. */
  private static final double SMALL_VOXEL = 2.2;

  /** From this size, it can give one as strong as a scanner's interpolation does. */
  private static final double LARGE_VOXEL = 3;

  private final PatchShape shape;
  private final double[] correlations = new double[3];
  private final boolean smooth;
  private final boolean measurable;
  private final double variance;
  private final double trust;

  private NoiseCorrelation(Tissue tissue, Source source) {
    ScreenedTensors samples = ScreenedTensors.of(tissue);
    int[] sample = samples.box().sample(source.sample());
    int[] steps = usableAxes(tissue, samples.box(), sample);
    Reading reading = Ripples.read(tissue, source, steps, sample);
    for (int step = 2; step <= source.widestStep(); step++) {
      int[] wider = steps.clone();
      for (int axis = 0; axis < 3; axis++) {
        wider[axis] += reading.correlations()[axis] > STRONG ? 1 : 0;
      }
      Reading next =
          Arrays.equals(wider, steps) ? reading : Ripples.read(tissue, source, wider, sample);
      if (next.patches() >= FEWEST_PATCHES) {
        steps = wider;
        reading = next;
      }
    }
    shape = new PatchShape(samples.box(), steps);
    measurable = reading.patches() >= FEWEST_PATCHES;
    smooth = reading.smoothness() > STRONG;
    double passed = 1;
    for (int axis = 0; axis < 3; axis++) {
      double seen = Math.min(reading.correlations()[axis], STRONG);
      correlations[axis] =
          Math.max(
              0,
              Math.min(
                  RAMP * (seen - tissue.tuned(Tuned.SLIGHT_CORRELATION)), seen - CORRELATION_BIAS));
      passed *= 1 - correlations[axis] * 4 / 3;
    }
    variance = measurable ? reading.energy() / MEDIAN_ENERGY / passed : fromNeighbours(samples);
    trust = measurable ? trust(tissue, reading.clearance(), passed) : 1;
  }

  /** In large voxels, anatomy passes for correlated noise, and is then overrated by 1 / passed. */
  private static double trust(Tissue tissue, double clearance, double passed) {
    Grid grid = tissue.grid();
    double size = StrictMath.cbrt(grid.spacing(0) * grid.spacing(1) * grid.spacing(2));
    double overrated = StrictMath.pow(passed, -ramp(size, SMALL_VOXEL, LARGE_VOXEL));
    double least = tissue.tuned(Tuned.LEAST_TRUST);
    return clearance >= overrated
        ? 1
        : least + (1 - least) * ramp(clearance / overrated, AMBIGUOUS, 1);
  }

  private static double ramp(double value, double from, double to) {
    return Math.max(0, Math.min(1, (value - from) / (to - from)));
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
    if (Ripples.whole(box, best, sample).length
        >= Math.max(4 * FEWEST_PATCHES, sample.length / 5)) {
      return best;
    }
    double most = 2 * Ripples.whole(box, best, sample).length;
    for (int axis = 0; axis < 3; axis++) {
      int[] steps = {1, 1, 1};
      steps[axis] = 0;
      // The fraction breaks a tie towards leaving out the axis of the thickest voxels.
      double count =
          Ripples.whole(box, steps, sample).length - 1 / (1 + tissue.grid().spacing(axis));
      if (count > most) {
        most = count;
        best = steps;
      }
    }
    return best;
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
