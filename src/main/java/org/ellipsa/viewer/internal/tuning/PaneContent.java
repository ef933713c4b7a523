package org.ellipsa.viewer.internal.tuning;

import java.util.Objects;
import org.ellipsa.filter.FilterResult;
import org.ellipsa.filter.Parameter;
import org.ellipsa.filter.Settings;
import org.ellipsa.scan.Result;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.volume.TensorField;
import org.jspecify.annotations.Nullable;

/**
 * What a pane shows: a scan, or a result with the settings that were asked for.
 *
 * @param asked null for the original
 * @param result null for the original, and for a preview
 * @param field the tensors that are shown; those of a preview are right only where they are in
 *     sight
 */
public record PaneContent(
    OpenScan scan, @Nullable Settings asked, @Nullable FilterResult result, TensorField field) {
  static PaneContent original(OpenScan scan) {
    return new PaneContent(scan, null, null, scan.field());
  }

  static PaneContent filtered(OpenScan scan, Settings asked, FilterResult result) {
    return new PaneContent(scan, asked, result, scan.shown(result.field()));
  }

  public static String titleOf(@Nullable Settings settings) {
    return settings == null ? "Original" : settings.method().title();
  }

  /** A title without its explanation in brackets, for where room is short. */
  public static String brief(String title) {
    return title.replaceFirst(" \\(.*", "");
  }

  /** The explanation in a title's brackets; empty if it has none. */
  public static String gloss(String title) {
    return title.substring(brief(title).length()).replaceAll("[()]", "").strip();
  }

  /** The values that the user chose, in a line. */
  public static String summaryOf(@Nullable Settings settings) {
    return settings == null ? "Not filtered" : settings.summary(Parameter::label);
  }

  /** All tissue with its history, as it would be saved. Not for a preview. */
  public Result whole() {
    return result == null ? scan.result() : scan.result().filtered(result);
  }

  /** The method, as tables and files name it. */
  public String title() {
    return whole().history().label().method();
  }

  /** The settings that were used, and whether they were applied to a plain fit. */
  public String summary() {
    return whole().history().label().settings();
  }

  /** Whether this is the outcome of some settings on the tensors of a scan. */
  public boolean isOf(OpenScan other, @Nullable Settings settings) {
    return scan.denoiser().equals(other.denoiser()) && Objects.equals(asked, settings);
  }
}
