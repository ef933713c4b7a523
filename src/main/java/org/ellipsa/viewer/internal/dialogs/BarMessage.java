package org.ellipsa.viewer.internal.dialogs;

import java.util.List;

/**
 * What the bar over the panes tells the user, without stopping them.
 *
 * @param sentences the weightiest first
 */
public record BarMessage(Kind kind, List<String> sentences) {
  /** Two lines of the bar hold about this many characters in the smallest window. */
  private static final int ROOM = 190;

  /** The first sentence, those after it for which there is room, and the number of the others. */
  public String brief() {
    StringBuilder text = new StringBuilder(sentences.get(0));
    int shown = 1;
    while (shown < sentences.size() && text.length() + sentences.get(shown).length() < ROOM) {
      text.append(' ').append(sentences.get(shown++));
    }
    return text + (shown < sentences.size() ? " (" + (sentences.size() - shown) + " more)" : "");
  }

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
