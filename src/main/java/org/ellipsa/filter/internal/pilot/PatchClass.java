package org.ellipsa.filter.internal.pilot;

import java.util.Arrays;
import java.util.function.IntPredicate;
import org.ellipsa.filter.internal.matrix.FloatMatrices;

/** One class of patches, and what the {@link PatchFeatures} says of it. */
final class PatchClass {
  /** A class learns from its most complete patches: at least so many, or half of them. */
  private static final int ENOUGH = 600;

  private static final int NEIGHBOURS = 26;

  private final int[] voxels;
  private final int examples;
  private final float[] tensor;

  /** Describes a class by those of its members that are in a sample. */
  PatchClass(int[] members, PatchFeatures features, boolean[] sampled) {
    voxels = members.clone();
    int inSample = moveToFront(voxels, voxels.length, voxel -> sampled[voxel]);
    int chosen = inSample > 0 ? inSample : voxels.length;
    int limit = mostMissing(features, chosen);
    examples = moveToFront(voxels, chosen, voxel -> features.missing(voxel) <= limit);
    int[] learnt = Arrays.copyOf(voxels, examples);
    tensor = FloatMatrices.mean(FloatMatrices.columns(features.means(), learnt));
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

  /** The fewest missing voxels to allow a patch, so that enough of the first members pass. */
  private int mostMissing(PatchFeatures features, int count) {
    int[] histogram = new int[NEIGHBOURS + 1];
    for (int i = 0; i < count; i++) {
      histogram[features.missing(voxels[i])]++;
    }
    int limit = 0;
    for (int passed = histogram[0];
        passed < Math.min(ENOUGH, (count + 1) / 2);
        passed += histogram[limit]) {
      limit++;
    }
    return limit;
  }

  /**
   * Keeps the order within both parts, so that near voxels stay together. Returns the first's size.
   */
  private static int moveToFront(int[] voxels, int count, IntPredicate wanted) {
    int[] others = new int[count];
    int front = 0;
    for (int i = 0; i < count; i++) {
      if (wanted.test(voxels[i])) {
        voxels[front++] = voxels[i];
      } else {
        others[i - front] = voxels[i];
      }
    }
    System.arraycopy(others, 0, voxels, front, count - front);
    return front;
  }
}
