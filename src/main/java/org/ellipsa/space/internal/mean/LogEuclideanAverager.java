package org.ellipsa.space.internal.mean;

import org.ellipsa.volume.TensorField;

/** exp(Σ wᵢ log Dᵢ) (Arsigny and others 2007). */
public sealed class LogEuclideanAverager extends Averager permits KarcherAverager {
  final double[] scratch = new double[TensorField.COMPONENTS];

  @Override
  public int size() {
    return TensorField.COMPONENTS;
  }

  @Override
  public void encode(double[] tensor, double scale, float[] into, int at) {
    decompose(tensor);
    compose(
        Math.log(limited(0, scale)),
        Math.log(limited(1, scale)),
        Math.log(limited(2, scale)),
        scratch);
    store(scratch, into, at);
  }

  @Override
  public void mean(Terms terms, double[] into) {
    for (int i = 0; i < TensorField.COMPONENTS; i++) {
      into[i] = terms.mean(i);
    }
    exponential(into, 1);
  }

  /** Replaces X by exp(factor X). */
  final void exponential(double[] tensor, double factor) {
    decompose(tensor);
    compose(
        Math.exp(factor * eigen.value(0)),
        Math.exp(factor * eigen.value(1)),
        Math.exp(factor * eigen.value(2)),
        tensor);
  }
}
