package org.ellipsa.filter;

import java.util.OptionalInt;
import org.ellipsa.filter.internal.tissue.Extent;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.filter.internal.tissue.Tuned;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.VoxelBox;
import org.ellipsa.volume.Workers;

/**
 * Filters one volume, any number of times and from any thread. It keeps what does not depend on the
 * settings, so later runs are quicker than the first.
 */
public final class Denoiser {
  private final Tissue tissue;

  /** Prepares a volume, in time linear in its size. */
  public Denoiser(TensorField field, Workers workers) {
    this(new Tissue(field, workers));
  }

  Denoiser(Tissue tissue) {
    this.tissue = tissue;
  }

  /**
   * Prepares a volume that was fitted from images. The noise is not looked at until a filter needs
   * it.
   */
  public Denoiser(TensorField field, MeasuredNoise noise, Workers workers) {
    this(
        new Tissue(field, workers, noise.isMeasurable() ? Tuned::fromImages : Tuned::fromTensors),
        noise);
  }

  Denoiser(Tissue tissue, MeasuredNoise noise) {
    this(tissue);
    tissue.keep(MeasuredNoise.class, () -> noise);
  }

  /**
   * Does nothing.
   *
   * @deprecated the filters need no preparing
   */
  @Deprecated(since = "1.2.0")
  public static void prepareForTuning() {}

  /** The noise, estimated from the volume itself. */
  public NoiseLevel noise() {
    return NoiseLevel.of(tissue);
  }

  /** The voxels whose eigenvalues are impossible, which every filter first brings into range. */
  public Mask repaired() {
    return tissue.repaired();
  }

  /**
   * The settings with every automatic parameter worked out for this volume.
   *
   * @throws SettingsException if a value does not suit this volume
   */
  public Settings resolve(Settings settings) {
    return settings.method().resolve(tissue, settings);
  }

  /**
   * Filters the volume. The result is the same to the bit for any number of threads.
   *
   * @throws SettingsException if a value does not suit this volume
   * @throws java.util.concurrent.CancellationException if {@code progress} throws it
   */
  public FilterResult run(Settings settings, Progress progress) {
    Settings resolved = resolve(settings);
    FilterResult result =
        tissue.count() == 0 || resolved.method().steps(resolved).isEmpty()
            ? FilterResult.unchanged(tissue.field(), resolved)
            : resolved.method().run(tissue, resolved, progress);
    progress.report(1);
    return result;
  }

  /**
   * The part of {@link #run}'s result that lies in a box, to the bit, on the {@linkplain
   * VoxelBox#crop box's own grid}. It filters only the box and the margin that reaches it. The
   * first call for a method also pays for what that method learns from the whole volume.
   *
   * @throws SettingsException if a value does not suit this volume
   * @throws IllegalArgumentException if the box reaches beyond the volume
   */
  public TensorField preview(Settings settings, VoxelBox box, Progress progress) {
    Settings resolved = resolve(settings);
    OptionalInt steps = resolved.method().steps(resolved);
    if (!tissue.grid().contains(box.last(0), box.last(1), box.last(2))) {
      throw new IllegalArgumentException("The box reaches beyond a grid of " + tissue.grid() + ".");
    }
    Extent extent = Extent.of(tissue, box, steps.orElse(0));
    return steps.isEmpty() || extent.count() == 0
        ? box.crop(tissue.field())
        : extent.unpacked(resolved.method().filter(extent, resolved, progress));
  }
}
