package org.ellipsa.io.internal.image;

import org.ellipsa.volume.TensorField;

/** Where a tensor's six values stand among a voxel's. */
public enum ValueLayout {
  SIX("012345"),
  /** Teem's: a confidence, under a half in the background, comes first. */
  MASKED("-012345"),
  /** Camino's: an exit code, negative in the background, and ln S₀ come first. */
  CAMINO("--012345"),
  /** The full matrix. */
  NINE("012134245");

  private final String values;

  ValueLayout(String values) {
    this.values = values;
  }

  /** The layout of six to nine values. */
  public static ValueLayout of(int count) {
    return switch (count) {
      case 6 -> SIX;
      case 7 -> MASKED;
      case 8 -> CAMINO;
      case 9 -> NINE;
      default -> throw new IllegalArgumentException("No tensor has " + count + " values.");
    };
  }

  public int count() {
    return values.length();
  }

  /** Which of the six a volume holds; negative if it holds something else. */
  public int value(int volume) {
    return values.charAt(volume) - '0';
  }

  /** Whether volumes can have this layout. Raw images of the same number rarely can. */
  public boolean fits(float[][] volumes) {
    float[] first = volumes[0];
    for (int voxel = 0; voxel < first.length; voxel++) {
      float flag = Float.isNaN(first[voxel]) ? 0 : first[voxel];
      boolean fits =
          switch (this) {
            case SIX -> true;
            case MASKED -> flag > -0.5 && flag < 1.5;
            case CAMINO -> flag == Math.rint(flag) && Math.abs(flag) <= 100;
            case NINE -> isSymmetric(volumes, voxel);
          };
      if (!fits) {
        return false;
      }
    }
    return true;
  }

  /** The six planes, zero where the first value marks the background. */
  public float[][] planes(float[][] volumes) {
    float[][] planes = new float[TensorField.COMPONENTS][];
    for (int value = 0; value < planes.length; value++) {
      planes[value] = volumes[values.indexOf('0' + value)];
      if (value(0) < 0) {
        planes[value] = planes[value].clone();
        for (int voxel = 0; voxel < planes[value].length; voxel++) {
          if (!(volumes[0][voxel] >= (this == MASKED ? 0.5 : 0))) {
            planes[value][voxel] = 0;
          }
        }
      }
    }
    return planes;
  }

  private static boolean isSymmetric(float[][] m, int at) {
    float size = 0;
    for (float[] volume : m) {
      size += Math.abs(volume[at]);
    }
    float skew =
        Math.abs(m[1][at] - m[3][at])
            + Math.abs(m[2][at] - m[6][at])
            + Math.abs(m[5][at] - m[7][at]);
    return !(skew > 1e-3 * size);
  }
}
