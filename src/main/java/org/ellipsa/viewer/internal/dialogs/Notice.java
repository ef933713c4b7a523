package org.ellipsa.viewer.internal.dialogs;

import java.util.List;

/**
 * What the bar over the panes tells the user, without stopping them.
 *
 * @param sentences the weightiest first
 */
public record Notice(Kind kind, List<String> sentences) {
  /** What a notice is about. */
  public enum Kind {
    /** A doubt about the open scan. */
    SCAN_WARNING,
    /** What was done to the open scan unasked. */
    SCAN_NOTE,
    /** What to know of a file that was just saved. */
    SAVED
  }
}
