package org.ellipsa.filter.internal.noise;

import static org.ellipsa.filter.internal.noise.FiniteDifferences.FEWEST_PATCHES;
import static org.ellipsa.filter.internal.noise.NoiseCorrelation.STRONG;
import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Arrays;
import org.ellipsa.filter.internal.noise.FiniteDifferences.Reading;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.filter.internal.tissue.Tuned;
import org.ellipsa.volume.internal.OrderStatistics;

/**
 * The noise as tensors alone show it, in their {@link FiniteDifferences}. A mild correlation is
 * modelled; where it is strong, the patch steps over voxels.
 */
public final class TensorNoise {
  /** Voxels enough to give a median energy to about one per cent. */
  private static final int SAMPLE = 12_000;

  /** Until anatomy could explain this share of the second differences, all counts as noise. */
  private static final double LITTLE_ANATOMY = 0.45;

  /** From this share, only {@link Tuned#LEAST_NOISE_SHARE} does. */
  private static final double MUCH_ANATOMY = 0.8;

  private final NoiseCorrelation correlation;
  private final boolean smooth;
  private final double variance;
  private final double noiseShare;

  private TensorNoise(Tissue tissue) {
    ScreenedTensors samples = ScreenedTensors.of(tissue);
    int[] sample = samples.box().sample(SAMPLE);
    int[] steps = usableAxes(tissue, samples.box(), sample);
    Reading reading = FiniteDifferences.read(tissue, steps, sample);
    for (int step = 2; step <= TissueIndex.MARGIN; step++) {
      int[] wider = steps.clone();
      for (int axis = 0; axis < 3; axis++) {
        wider[axis] += reading.correlations()[axis] > STRONG ? 1 : 0;
      }
      Reading next =
          Arrays.equals(wider, steps) ? reading : FiniteDifferences.read(tissue, wider, sample);
      if (next.patches() >= FEWEST_PATCHES) {
        steps = wider;
        reading = next;
      }
    }
    double held = (reading.anatomyShare() - LITTLE_ANATOMY) / (MUCH_ANATOMY - LITTLE_ANATOMY);
    noiseShare = 1 - (1 - tissue.tuned(Tuned.LEAST_NOISE_SHARE)) * Math.max(0, Math.min(1, held));
    // Anatomy passes for correlation too.
    double[] seen = reading.correlations().clone();
    for (int axis = 0; axis < 3; axis++) {
      seen[axis] *= noiseShare;
    }
    boolean measurable = reading.patches() >= FEWEST_PATCHES;
    correlation = new NoiseCorrelation(new PatchShape(samples.box(), steps), seen, measurable);
    smooth = reading.smoothness() > STRONG;
    double passed = 1;
    for (double along : correlation.correlations()) {
      passed *= 1 - along * 4 / 3;
    }
    variance = measurable ? reading.variance() / passed : fromNeighbours(samples);
  }

  /** The noise of tissue that has at least one voxel. */
  public static TensorNoise of(Tissue tissue) {
    return tissue.keep(TensorNoise.class, () -> new TensorNoise(tissue));
  }

  public NoiseCorrelation correlation() {
    return correlation;
  }

  /** The typical variance of the noise in one coordinate, with any fine anatomy. */
  public double variance() {
    return variance;
  }

  /** The share of that variance to count as noise. It is under 1 in a clean, coarse scan. */
  public double noiseShare() {
    return noiseShare;
  }

  /** Whether the image is smooth even at the widest step, so that noise may have been missed. */
  public boolean isTooSmooth() {
    return smooth;
  }

  /**
   * All three axes if enough such patches fit, since flat ones hold more anatomy; else the best
   * two.
   */
  private static int[] usableAxes(Tissue tissue, TissueIndex box, int[] sample) {
    int[] best = {1, 1, 1};
    if (FiniteDifferences.whole(box, best, sample).length >= 4 * FEWEST_PATCHES) {
      return best;
    }
    double most = 2 * FiniteDifferences.whole(box, best, sample).length;
    for (int axis = 0; axis < 3; axis++) {
      int[] steps = {1, 1, 1};
      steps[axis] = 0;
      // The fraction breaks a tie towards leaving out the axis of the thickest voxels.
      double count =
          FiniteDifferences.whole(box, steps, sample).length
              - 1 / (1 + tissue.grid().spacing(axis));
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
    return OrderStatistics.median(Arrays.copyOf(values, count));
  }
}
