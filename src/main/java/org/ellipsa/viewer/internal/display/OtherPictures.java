package org.ellipsa.viewer.internal.display;

import javafx.scene.layout.Region;
import org.ellipsa.render.internal.figure.Panel;

/** Pictures that take the place of every pane's slices, such as a 3-D view. */
public interface OtherPictures {
  /**
   * The node for a pane, asked for once each time that these pictures come into sight. It is
   * resized to the pane, and handles the pointer itself.
   */
  Region view(int pane);

  /** What a pane shows now, for a figure that another thread draws. */
  Panel panel(int pane);

  /** Whether their colours stand for directions, so that the legend must explain them. */
  default boolean showsDirections() {
    return true;
  }

  /** The zoom buttons and keys. */
  default void zoomBy(double factor) {}

  /** Undoes zoom and pan. */
  default void fit() {}

  /** The keys that drag a slice by some layout units. */
  default void pan(double dx, double dy) {}

  /** The keys that move the cursor in a slice, by steps to the right and down. */
  default void drag(int right, int down) {}
}
