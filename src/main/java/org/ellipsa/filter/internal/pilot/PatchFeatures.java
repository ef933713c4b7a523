package org.ellipsa.filter.internal.pilot;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Arrays;
import java.util.function.IntConsumer;
import org.ellipsa.filter.internal.matrix.FloatMatrices;
import org.ellipsa.filter.internal.noise.NoiseCorrelation;
import org.ellipsa.filter.internal.noise.PatchShape;
import org.ellipsa.filter.internal.noise.Patches;
import org.ellipsa.filter.internal.noise.ScreenedTensors;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.filter.internal.tissue.Tuned;
import org.ellipsa.volume.Workers;

/** A first look at the patch round every voxel: what tissue it holds, and how rough it is. */
final class PatchFeatures {
  /**
   * The mean tensor's six coordinates, then the spread of the trace, which marks tissue borders.
   */
  static final int FEATURES = COMPONENTS + 1;

  private final float traceWeight;
  private final float[][] features;
  private final float[] energy;
  private final float[] traceEnergy;
  private final boolean[] whole;

  PatchFeatures(Tissue tissue, NoiseCorrelation grain) {
    ScreenedTensors samples = ScreenedTensors.of(tissue);
    Workers workers = tissue.workers();
    traceWeight = (float) tissue.tuned(Tuned.TRACE_IN_CLASSES);
    int count = samples.count();
    features = FloatMatrices.zeros(FEATURES, count, workers);
    energy = new float[count];
    traceEnergy = new float[count];
    whole = new boolean[count];
    workers.forEachWithScratch(
        (count + Patches.CAPACITY - 1) / Patches.CAPACITY, () -> new Surveyor(samples, grain));
  }

  /** One row for each feature, with the trace and its spread times {@link #traceWeight}. */
  float[][] features() {
    return features;
  }

  float traceWeight() {
    return traceWeight;
  }

  /** The squared norm of the deviator in each patch's finest ripple. */
  float[] energy() {
    return energy;
  }

  /** The square of the trace coordinate in each patch's finest ripple. */
  float[] traceEnergy() {
    return traceEnergy;
  }

  /** Whether all voxels of each patch are tissue. */
  boolean[] whole() {
    return whole;
  }

  /** One thread's scratch space. */
  private final class Surveyor implements IntConsumer {
    private final PatchShape shape;
    private final Patches patches;
    private final float[] mean;
    private final float[] ripple;
    private final int[] voxels = new int[Patches.CAPACITY];
    private final float[][] response = new float[COMPONENTS][Patches.CAPACITY];
    private final float[] traces = new float[Patches.CAPACITY];
    private final float[] squares = new float[Patches.CAPACITY];

    Surveyor(ScreenedTensors samples, NoiseCorrelation grain) {
      shape = grain.shape();
      patches = new Patches(samples.box(), samples.values(), shape);
      mean = shape.mean();
      ripple = shape.ripple(PatchShape.NO_AXIS, grain.correlations());
    }

    @Override
    public void accept(int batch) {
      int from = batch * Patches.CAPACITY;
      int length = Math.min(Patches.CAPACITY, whole.length - from);
      number(from, length);
      patches.load(voxels, 0, length, new float[COMPONENTS]);
      patches.apply(ripple, response);
      patches.deviatoricEnergy(response, squares);
      System.arraycopy(squares, 0, energy, from, length);
      Arrays.fill(squares, 0);
      FloatMatrices.addSquares(squares, 1, response[0], length);
      System.arraycopy(squares, 0, traceEnergy, from, length);
      patches.apply(mean, response);
      for (int c = 1; c < COMPONENTS; c++) {
        System.arraycopy(response[c], 0, features[c], from, length);
      }
      describeTrace(response[0], from, length);
    }

    private void number(int from, int length) {
      for (int t = 0; t < length; t++) {
        voxels[t] = from + t;
      }
    }

    /** Finds the spread of each patch's traces about its mean. */
    private void describeTrace(float[] means, int from, int length) {
      float share = 1f / (2 * shape.pairs() + 1);
      Arrays.fill(squares, 0);
      for (int place = 0; place <= shape.pairs(); place++) {
        System.arraycopy(patches.half(true)[COMPONENTS * place], 0, traces, 0, length);
        FloatMatrices.add(traces, place < shape.pairs() ? -1 / PatchShape.FOLD : -1, means, length);
        FloatMatrices.addSquares(squares, share, traces, length);
        if (place < shape.pairs()) {
          FloatMatrices.addSquares(squares, share, patches.half(false)[COMPONENTS * place], length);
        }
      }
      keep(means, from, length);
    }

    private void keep(float[] means, int from, int length) {
      for (int t = 0; t < length; t++) {
        whole[from + t] = patches.isWhole(t);
        features[0][from + t] = traceWeight * means[t];
        features[COMPONENTS][from + t] = traceWeight * (float) Math.sqrt(squares[t]);
      }
    }
  }
}
