package org.ellipsa.viewer.internal.dialogs;

import java.util.List;
import org.ellipsa.notice.Notice;

/**
 * What the bar over the panes tells the user, without stopping them.
 *
 * @param isOfScan false if it is about a file that was just saved
 * @param headline a few words in bold; may be empty
 * @param sentences the weightiest first; the bar shows that one
 */
public record BarMessage(
    boolean isOfScan, Notice.Severity severity, String headline, List<String> sentences) {

  public static BarMessage ofSaved(List<String> sentences) {
    return new BarMessage(false, Notice.Severity.NOTE, "Saved", sentences);
  }
}
