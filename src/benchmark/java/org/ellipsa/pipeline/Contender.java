package org.ellipsa.pipeline;

import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.ResidualNoise;
import org.ellipsa.filter.Denoiser;
import org.ellipsa.filter.Settings;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** A way to get denoised tensors from raw images and their plain fit. */
@FunctionalInterface
public interface Contender {
  Workers WORKERS = Workers.available();

  TensorField denoise(DiffusionImages images, TensorField fit);

  /** One of our filters, which may take the noise from the images. */
  static Contender fromImages(Settings settings) {
    return (images, fit) ->
        new Denoiser(fit, ResidualNoise.of(images, fit), WORKERS)
            .run(settings, Progress.NONE)
            .field();
  }

  /** One of our filters, which sees only the fit. */
  static Contender fromTensors(Settings settings) {
    return (images, fit) -> new Denoiser(fit, WORKERS).run(settings, Progress.NONE).field();
  }
}
