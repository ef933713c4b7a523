package org.ellipsa.viewer.internal.display;

import org.ellipsa.space.Roi;

/** What the left button does in a picture while it does not move the cursor. */
@FunctionalInterface
public interface PointerTool {
  /**
   * Takes a click or an outline, on the release of the button.
   *
   * @param voxels those of the slice that were enclosed, or the one that was clicked; never empty
   * @param takingOut whether Ctrl, or Command, was held
   */
  void use(Roi voxels, boolean takingOut);
}
