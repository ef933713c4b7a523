package org.ellipsa.filter;

import java.util.Optional;
import org.ellipsa.filter.internal.noise.ImageNoise;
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

  /** The noise in the images of tissue that has at least one voxel, if they can show it. */
  static Optional<ImageNoise> measured(Tissue tissue) {
    return tissue
        .find(MeasuredNoise.class)
        .filter(MeasuredNoise::isMeasurable)
        .map(noise -> tissue.keep(ImageNoise.class, () -> measure(tissue, noise)));
  }

  private static ImageNoise measure(Tissue tissue, MeasuredNoise noise) {
    MeasuredNoise.Residuals residuals = noise.residuals(tissue.voxels(), tissue.workers());
    return new ImageNoise(tissue, residuals.deviations(), residuals.samples(), noise::covariance);
  }

  /** The relative level, less what fine anatomy could account for. */
  static double withoutAnatomy(Tissue tissue) {
    return of(tissue).relative * Math.sqrt(TensorNoise.of(tissue).noiseShare());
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
