package org.ellipsa.filter.internal.noise;

import static org.ellipsa.filter.internal.noise.PatchShape.FOLD;
import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Arrays;
import org.ellipsa.filter.internal.matrix.FloatMatrices;

/**
 * A batch of folded patches, one to a column. The rows of a half run through the places of the
 * {@link PatchShape}, and within a place through the six {@link Coordinates}.
 */
public final class Patches {
  /** The most patches in a batch. */
  public static final int CAPACITY = 512;

  private final TissueIndex box;
  private final float[] values;
  private final PatchShape shape;
  private final float[][] even;
  private final float[][] odd;
  private final int[] voxels = new int[CAPACITY];
  private final float[] scales = new float[CAPACITY];
  private final boolean[] whole = new boolean[CAPACITY];
  private float[] tensor = new float[COMPONENTS];
  private int length;

  /** Prepares for patches of six values for each packed voxel. */
  public Patches(TissueIndex box, float[] values, PatchShape shape) {
    this.box = box;
    this.values = values;
    this.shape = shape;
    even = new float[COMPONENTS * (shape.pairs() + 1)][CAPACITY];
    odd = new float[COMPONENTS * shape.pairs()][CAPACITY];
  }

  /**
   * Loads the patches round some voxels of a list, less one tensor. The centre stands in for a
   * missing voxel.
   */
  public void load(int[] list, int from, int to, float[] tensor) {
    this.tensor = tensor;
    length = to - from;
    System.arraycopy(list, from, voxels, 0, length);
    Arrays.fill(whole, true);
    for (int row = 0; row < odd.length; row += COMPONENTS) {
      int offset = shape.offset(row / COMPONENTS);
      gather(offset, odd, row);
      gather(-offset, even, row);
    }
    gather(0, even, odd.length);
    fold(odd.length, FOLD);
  }

  /** Divides each patch by its own voxel's scale. */
  public void standardise(float[] scaleOfVoxel) {
    float[] inverses = lookUp(scaleOfVoxel);
    for (int row = 0; row < even.length + odd.length; row++) {
      FloatMatrices.scale(
          row < even.length ? even[row] : odd[row - even.length], inverses, 0, length);
    }
  }

  /**
   * Undoes all that for the centre and so many of the nearest pairs. The odd rows then hold the
   * voxels at each pair's offset, and the even rows those opposite.
   */
  public void restore(int pairs) {
    fold(COMPONENTS * pairs, -FOLD);
    for (int row = 0; row < COMPONENTS * pairs; row++) {
      FloatMatrices.scale(even[row], scales, tensor[row % COMPONENTS], length);
      FloatMatrices.scale(odd[row], scales, tensor[row % COMPONENTS], length);
    }
    for (int c = 0; c < COMPONENTS; c++) {
      FloatMatrices.scale(even[odd.length + c], scales, tensor[c], length);
    }
  }

  /** Fills the columns after the last patch with zeros, up to a width. */
  public void pad(int width) {
    for (float[][] half : new float[][][] {even, odd}) {
      for (float[] row : half) {
        Arrays.fill(row, length, width, 0);
      }
    }
  }

  public int length() {
    return length;
  }

  /** The voxel at the centre of a column's patch. */
  public int voxel(int column) {
    return voxels[column];
  }

  /** Whether all voxels of a column's patch are tissue. */
  public boolean isWhole(int column) {
    return whole[column];
  }

  /** What {@link #standardise} divided each column by. */
  public float[] scales() {
    return scales;
  }

  public float[][] half(boolean isEven) {
    return isEven ? even : odd;
  }

  /** One coordinate's row for each place of a half. */
  public float[][] places(boolean isEven, int coordinate) {
    float[][] half = half(isEven);
    float[][] rows = new float[half.length / COMPONENTS][];
    for (int place = 0; place < rows.length; place++) {
      rows[place] = half[COMPONENTS * place + coordinate];
    }
    return rows;
  }

  /** Applies a stencil of either half to each coordinate, into six rows. */
  public void apply(float[] stencil, float[][] out) {
    for (int c = 0; c < COMPONENTS; c++) {
      float[][] rows = places(stencil.length > shape.pairs(), c);
      FloatMatrices.multiply(new float[][] {stencil}, rows, new float[][] {out[c]}, length);
    }
  }

  /** Keeps each column's scale, and returns the inverses. */
  private float[] lookUp(float[] scaleOfVoxel) {
    float[] inverses = new float[length];
    for (int t = 0; t < length; t++) {
      scales[t] = scaleOfVoxel[voxels[t]];
      inverses[t] = 1 / scales[t];
    }
    return inverses;
  }

  private void fold(int rows, float sin) {
    for (int row = 0; row < rows; row++) {
      FloatMatrices.rotate(odd[row], even[row], FOLD, sin, length);
    }
  }

  /** The six coordinates are spelt out, which takes the look-up of rows out of the loop. */
  private void gather(int offset, float[][] rows, int first) {
    float[] a = rows[first];
    float[] b = rows[first + 1];
    float[] c = rows[first + 2];
    float[] d = rows[first + 3];
    float[] e = rows[first + 4];
    float[] f = rows[first + 5];
    float ta = tensor[0];
    float tb = tensor[1];
    float tc = tensor[2];
    float td = tensor[3];
    float te = tensor[4];
    float tf = tensor[5];
    for (int t = 0; t < length; t++) {
      int voxel = box.neighbour(voxels[t], offset);
      if (voxel == TissueIndex.ABSENT) {
        voxel = voxels[t];
        whole[t] = false;
      }
      int at = COMPONENTS * voxel;
      a[t] = values[at] - ta;
      b[t] = values[at + 1] - tb;
      c[t] = values[at + 2] - tc;
      d[t] = values[at + 3] - td;
      e[t] = values[at + 4] - te;
      f[t] = values[at + 5] - tf;
    }
  }
}
