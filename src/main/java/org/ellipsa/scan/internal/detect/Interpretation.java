package org.ellipsa.scan.internal.detect;

import java.util.ArrayList;
import java.util.List;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.io.Convention;
import org.ellipsa.io.Finding;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * What was made of an input under some options.
 *
 * @param foreground the voxels that are worked on
 * @param tissue the foreground without air, even where the options keep the air
 */
public record Interpretation(
    Convention convention,
    Finding order,
    Finding frame,
    Finding unit,
    Mask foreground,
    Mask tissue,
    List<Notice> notices) {
  /** The same findings, with the foreground of another fit. */
  public Interpretation refound(
      TensorField fit, DiffusionImages images, ReadOptions options, Workers workers) {
    Mask all = fit.foreground();
    Mask found = options.mask() == null ? Interpreter.tissue(fit, images, workers) : all;
    Mask kept = options.automaticForeground() ? found : all;
    List<Notice> told = new ArrayList<>(notices);
    told.removeIf(notice -> notice.is(ConventionNotice.AUTOMATIC_FOREGROUND));
    if (kept.count() < all.count()) {
      told.add(Interpreter.automaticForeground(kept, all, false));
    }
    return new Interpretation(convention, order, frame, unit, kept, found, told);
  }
}
