package org.ellipsa.tract;

import org.ellipsa.space.PlacedMask;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Mask;

/** A mask, on any grid, that streamlines must pass through or keep out of. */
final class Gate {
  private final PlacedMask mask;
  private final int samplesPerStep;

  Gate(Mask mask, double step) {
    this.mask = new PlacedMask(mask);
    // A step longer than the mask's voxels could jump over a region that is one slice thick.
    samplesPerStep = (int) Math.ceil(step / TrackingRules.voxelSize(mask.grid()));
  }

  boolean isCrossedBy(Streamline streamline) {
    float[] points = streamline.points();
    for (int at = 0; at < points.length; at += 3) {
      int before = Math.max(0, at - 3);
      for (int sample = 0; sample < samplesPerStep; sample++) {
        double back = (double) sample / samplesPerStep;
        if (mask.contains(
            new Vec3(
                points[at] + back * (points[before] - points[at]),
                points[at + 1] + back * (points[before + 1] - points[at + 1]),
                points[at + 2] + back * (points[before + 2] - points[at + 2])))) {
          return true;
        }
      }
    }
    return false;
  }
}
