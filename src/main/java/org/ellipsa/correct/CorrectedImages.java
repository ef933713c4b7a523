package org.ellipsa.correct;

import org.ellipsa.correct.internal.resample.Completion;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** A scan after its corrections, with an account of them. */
public final class CorrectedImages {
  private final DiffusionImages images;
  private final CorrectionReport report;

  CorrectedImages(DiffusionImages images, CorrectionReport report) {
    this.images = images;
    this.report = report;
  }

  /**
   * The images to fit, on the input's grid and in the pose of its first b = 0 image, with each
   * gradient turned to match. What was dark or out of view is NaN, unless the voxel's tensor cannot
   * do without it. If nothing was applied, this is the input itself.
   */
  public DiffusionImages images() {
    return images;
  }

  public CorrectionReport report() {
    return report;
  }

  /**
   * The images for other programs, which cannot leave a measurement out: each NaN is replaced by
   * what the fit predicts, or by zero where there is no tensor. Images that hold a NaN are copied.
   *
   * @param fit the unfiltered tensors of {@link #images}
   */
  public DiffusionImages completed(TensorField fit, Workers workers) {
    return Completion.of(images, fit, workers);
  }
}
