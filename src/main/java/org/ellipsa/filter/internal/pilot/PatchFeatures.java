package org.ellipsa.filter.internal.pilot;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.function.IntConsumer;
import org.ellipsa.filter.internal.matrix.FloatMatrices;
import org.ellipsa.filter.internal.noise.NoiseCorrelation;
import org.ellipsa.filter.internal.noise.PatchShape;
import org.ellipsa.filter.internal.noise.Patches;
import org.ellipsa.filter.internal.noise.ScreenedTensors;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.volume.Workers;

/** A first look at the patch round every voxel: its mean tensor, and whether it is whole. */
final class PatchFeatures {

  private final float[][] features;

  private final boolean[] whole;

  PatchFeatures(Tissue tissue, NoiseCorrelation grain) {
    ScreenedTensors samples = ScreenedTensors.of(tissue);
    Workers workers = tissue.workers();

    int count = samples.count();
    features = FloatMatrices.zeros(COMPONENTS, count, workers);

    whole = new boolean[count];
    workers.forEachWithScratch(
        (count + Patches.CAPACITY - 1) / Patches.CAPACITY, () -> new Surveyor(samples, grain));
  }

  /** One row for each coordinate of the patch's mean tensor. */
  float[][] features() {
    return features;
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

    private final int[] voxels = new int[Patches.CAPACITY];
    private final float[][] response = new float[COMPONENTS][Patches.CAPACITY];

    Surveyor(ScreenedTensors samples, NoiseCorrelation grain) {
      shape = grain.shape();
      patches = new Patches(samples.box(), samples.values(), shape);
      mean = shape.mean();
    }

    @Override
    public void accept(int batch) {
      int from = batch * Patches.CAPACITY;
      int length = Math.min(Patches.CAPACITY, whole.length - from);
      number(from, length);
      patches.load(voxels, 0, length, new float[COMPONENTS]);

      patches.apply(mean, response);
      for (int c = 0; c < COMPONENTS; c++) {
        System.arraycopy(response[c], 0, features[c], from, length);
      }
      for (int t = 0; t < length; t++) {
        whole[from + t] = patches.isWhole(t);
      }
    }

    private void number(int from, int length) {
      for (int t = 0; t < length; t++) {
        voxels[t] = from + t;
      }
    }
  }
}
