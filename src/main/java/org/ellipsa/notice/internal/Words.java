package org.ellipsa.notice.internal;

import java.util.List;

/** Parts of sentences. */
public final class Words {
  private Words() {}

  /** As in "3, 5 and 8". There must be an item. */
  public static String listed(List<String> items) {
    int last = items.size() - 1;
    return last == 0
        ? items.get(0)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }
}
