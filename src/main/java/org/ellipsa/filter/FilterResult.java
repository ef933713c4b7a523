package org.ellipsa.filter;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ellipsa.filter.internal.FilterNotice;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.TensorField;

/** Filtered tensors, and what was done to get them. */
public final class FilterResult {
  private final TensorField field;
  private final Settings settings;
  private final Mask repaired;
  private final List<Notice> notices;

  FilterResult(TensorField field, Settings settings, Mask repaired, List<Notice> notices) {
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

  /**
   * What the user should know: what the method did unasked, then how many tensors were repaired.
   */
  public List<Notice> typedNotices() {
    List<Notice> all = new ArrayList<>(notices);
    int count = repaired.count();
    if (count > 0) {
      all.add(
          FilterNotice.REPAIRED_TENSORS.of(
              String.format(
                  Locale.ROOT,
                  "Eigenvalues were brought into range in %,d %s, as a routine part of filtering",
                  count,
                  count == 1 ? "voxel" : "voxels")));
    }
    return List.copyOf(all);
  }

  /** The sentences of {@link #typedNotices}, but for the count that {@link #repaired} gives. */
  public List<String> notices() {
    return notices.stream().map(Notice::toString).toList();
  }
}
