package org.ellipsa.render.internal.figure;

import java.util.List;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.volume.Workers;

/** One picture of a figure, which can be drawn at any size. */
public interface Panel {
  /** An anatomical letter, and the pixel position of its middle. */
  record Letter(String text, double x, double y) {}

  /** Fills a canvas with an opaque picture. */
  void paint(Canvas canvas, Workers workers);

  /** The letters for a picture of this size, none nearer to an edge than a margin. */
  List<Letter> letters(int width, int height, double margin);
}
