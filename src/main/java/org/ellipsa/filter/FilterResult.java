package org.ellipsa.filter;

import java.util.List;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.TensorField;

/** Filtered tensors, and what was done to get them. */
public final class FilterResult {
  private final TensorField field;
  private final Settings settings;
  private final Mask repaired;
  private final List<String> notices;

  FilterResult(TensorField field, Settings settings, Mask repaired, List<String> notices) {
    this.field = field;
    this.settings = settings;
    this.repaired = repaired;
    this.notices = List.copyOf(notices);
  }

  /** The result of settings that ask for no filtering. */
  static FilterResult unchanged(TensorField field, Settings settings) {
    return new FilterResult(field, settings, Mask.where(field.grid(), voxel -> false), List.of());
  }

  /** The result. Its background is the input's, bit for bit. */
  public TensorField field() {
    return field;
  }

  /** The settings that were used, with nothing left automatic. */
  public Settings settings() {
    return settings;
  }

  /** The voxels whose eigenvalues were impossible, and were brought into range. */
  public Mask repaired() {
    return repaired;
  }

  /** Sentences that the user should read, such as why a method fell back to a simpler one. */
  public List<String> notices() {
    return notices;
  }
}
