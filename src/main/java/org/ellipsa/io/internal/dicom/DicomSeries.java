package org.ellipsa.io.internal.dicom;

import org.jspecify.annotations.Nullable;

/**
 * A series of a DICOM folder that has a gradient table.
 *
 * @param id the word after {@code --series}: the series' number, and a suffix if several share it
 * @param description what was typed at the scanner. Show it for a choice, and never store it
 * @param contents its images and grid, as in "17 images up to b = 1000, 64×64×20 voxels"
 * @param weighted whether any image is diffusion-weighted, unlike a reversed b = 0 series
 * @param problem a sentence on why it gives no tensors; null if it does
 */
public record DicomSeries(
    String id, String description, String contents, boolean weighted, @Nullable String problem) {
  public boolean isUsable() {
    return problem == null;
  }

  /** A line for a list of series. */
  public String label() {
    return id + (description.isEmpty() ? "" : " \"" + description + "\"") + " (" + contents + ")";
  }
}
