package org.ellipsa.correct;

/** A series does not show the head of the first, so it can neither be joined nor correct it. */
public final class OtherHeadException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final int index;

  OtherHeadException(int index, String name) {
    super(name + " does not show the same head as the first series.");
    this.index = index;
  }

  /** The series' place, from 0, among the fitted series followed by the reversed ones. */
  public int index() {
    return index;
  }
}
