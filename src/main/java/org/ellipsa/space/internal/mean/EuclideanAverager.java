package org.ellipsa.space.internal.mean;

import org.ellipsa.volume.TensorField;

/** Σ wᵢ Dᵢ. It needs no positive eigenvalues, and repairs none. */
public final class EuclideanAverager extends Averager {
  @Override
  public int size() {
    return TensorField.COMPONENTS;
  }

  @Override
  public void encode(double[] tensor, double scale, float[] into, int at) {
    store(tensor, into, at);
  }

  @Override
  public void mean(Terms terms, double[] into) {
    for (int i = 0; i < TensorField.COMPONENTS; i++) {
      into[i] = terms.mean(i);
    }
  }
}
