package org.ellipsa.filter;

import org.ellipsa.filter.internal.noise.TensorNoise;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.volume.TensorField;

/** How noisy a volume is, estimated from the volume itself. */
public final class NoiseLevel {
  private final double relative;
  private final double scale;

  private NoiseLevel(double relative, double scale) {
    this.relative = relative;
    this.scale = scale;
  }

  static NoiseLevel of(Tissue tissue) {
    double variance = tissue.count() == 0 ? 0 : TensorNoise.of(tissue).variance();
    return new NoiseLevel(Math.sqrt(TensorField.COMPONENTS * variance), tissue.scale());
  }

  /** The relative level, less what fine anatomy could account for. */
  static double withoutAnatomy(Tissue tissue) {
    return tissue.count() == 0
        ? 0
        : of(tissue).relative * Math.sqrt(TensorNoise.of(tissue).noiseShare());
  }

  /** The typical norm of a tensor's noise, as a share of the median mean diffusivity. */
  public double relative() {
    return relative;
  }

  /** The typical norm of a tensor's noise, in mm²/s. */
  public double diffusivity() {
    return relative * scale;
  }
}
