package org.ellipsa.render.internal.scene;

import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.slice.SliceLayout;
import org.ellipsa.volume.Workers;

/**
 * Something drawn over a slice, such as streamlines or the outlines of labels, in the window and in
 * figures alike. It is immutable: a picture is drawn again only when it gets another overlay.
 */
@FunctionalInterface
public interface Overlay {
  /** Paints on a whole pane, which holds the finished slice. Any thread may call it. */
  void paint(Canvas pane, SliceLayout slice, Workers workers);

  /** Whether its colours stand for directions, so that the legend must explain them. */
  default boolean showsDirections() {
    return false;
  }

  /** Whether the map gives way to it, by turning grey and a little dimmer. */
  default boolean leads() {
    return showsDirections();
  }
}
