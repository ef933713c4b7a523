package org.ellipsa.filter.internal.pilot;

import java.util.List;
import org.ellipsa.filter.internal.noise.Patches;
import org.ellipsa.filter.internal.pilot.PatchPca.Root;

/**
 * The noise in a patch: a scale of its own, times its class's covariance. That covariance is a
 * spatial one, for each half of the patch, times a 6×6 one between the tensor's coordinates.
 */
interface NoiseModel {
  /** The covariance of one class's standardised patches. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Covariance(Root even, Root odd, float[][] tensorial) {}

  /** What to divide the patch round each voxel by. */
  float[] scales();

  /**
   * May be called from many threads.
   *
   * @param examples the class's examples, standardised
   */
  Covariance covariance(PatchClass members, List<Patches> examples);
}
