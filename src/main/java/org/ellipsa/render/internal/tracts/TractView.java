package org.ellipsa.render.internal.tracts;

/** The ways to show streamlines. */
public enum TractView {
  /** Over a slice, those parts that run in it or next to it. */
  SLICE("slice"),
  /** Over a slice, all of them. */
  PROJECTED("projected"),
  THREE_D("3d");

  private final String word;

  TractView(String word) {
    this.word = word;
  }

  /** As the command line names it. */
  @Override
  public String toString() {
    return word;
  }
}
