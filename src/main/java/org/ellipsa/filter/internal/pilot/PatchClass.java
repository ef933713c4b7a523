package org.ellipsa.filter.internal.pilot;

import java.util.Arrays;
import org.ellipsa.filter.internal.matrix.FloatMatrices;

/** One class of patches, and what the {@link PatchFeatures} says of it. */
final class PatchClass {
  /** With fewer whole patches than this, those on the rim are learnt from too. */
  private static final int ENOUGH = 200;

  private final int[] voxels;
  private final int examples;
  private final float[] tensor;

  /** Describes a class by those of its members that are in a sample. */
  PatchClass(int[] members, PatchFeatures survey, boolean[] sampled) {
    voxels = members.clone();
    int inSample = moveToFront(voxels, voxels.length, sampled);
    int chosen = inSample > 0 ? inSample : voxels.length;
    int whole = moveToFront(voxels, chosen, survey.whole());
    examples = whole >= Math.min(ENOUGH, chosen / 4 + 1) ? whole : chosen;
    int[] learnt = Arrays.copyOf(voxels, examples);
    tensor = FloatMatrices.mean(FloatMatrices.columns(survey.features(), learnt));
  }

  /** The members, examples first. */
  int[] voxels() {
    return voxels;
  }

  /** How many of the first members to learn from. */
  int examples() {
    return examples;
  }

  /** The coordinates of the mean tensor. */
  float[] tensor() {
    return tensor;
  }

  /**
   * Keeps the order within both parts, so that near voxels stay together. Returns the first's size.
   */
  private static int moveToFront(int[] voxels, int count, boolean[] wanted) {
    int[] others = new int[count];
    int front = 0;
    for (int i = 0; i < count; i++) {
      if (wanted[voxels[i]]) {
        voxels[front++] = voxels[i];
      } else {
        others[i - front] = voxels[i];
      }
    }
    System.arraycopy(others, 0, voxels, front, count - front);
    return front;
  }
}
