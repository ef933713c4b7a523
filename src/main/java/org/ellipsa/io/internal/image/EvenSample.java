package org.ellipsa.io.internal.image;

import org.ellipsa.volume.Mask;

/** Some voxels of a mask, of which any leading part is spread evenly too. */
public final class EvenSample {
  private static final double GOLDEN_RATIO = 0.6180339887;

  private EvenSample() {}

  /** A stride near the golden section, and prime to the count, visits each voxel at most once. */
  public static int[] of(Mask mask, int most) {
    int[] voxels = mask.voxels();
    int stride = (int) (voxels.length * GOLDEN_RATIO) + 1;
    while (voxels.length > 0 && greatestDivisor(stride, voxels.length) > 1) {
      stride++;
    }
    int[] sample = new int[Math.min(voxels.length, most)];
    for (int i = 0; i < sample.length; i++) {
      sample[i] = voxels[(int) ((long) i * stride % voxels.length)];
    }
    return sample;
  }

  private static int greatestDivisor(int a, int b) {
    return b == 0 ? a : greatestDivisor(b, a % b);
  }
}
