package org.ellipsa.correct.internal.susceptibility;

import org.ellipsa.register.internal.Matrix;
import org.ellipsa.space.Affine;

/**
 * How a channel's residual changes with what is estimated beside the field: three rotations about
 * the scanner's axes through the head's centre, three shifts along the grid's axes, in cells, and
 * the terms of the {@link BiasField}. The derivatives are those of the mean of both images.
 */
final class GlobalParameters {
  static final int RIGID = 6;
  static final int ALL = RIGID + BiasField.TERMS;

  /** The parameter that shifts along the lines, as a constant displacement does. */
  static final int ALONG_LINES = 3;

  /** How many are estimated: none, {@link #RIGID} or {@link #ALL}. */
  final int count;

  private final Lines lines;
  private final Affine centre;
  private final float[] fromCells;
  private final float[] toCells;
  private final float[] toRadii;

  GlobalParameters(int count, Lines lines, double[] centre, BiasField bias) {
    this.count = count;
    toRadii = bias.coordinates(lines);
    this.lines = lines;
    this.centre = Affine.shift(centre);
    Affine map = this.centre.inverse().after(Affine.toScanner(lines.grid));
    fromCells = map.floats();
    toCells = map.inverse().floats();
  }

  /** The motion that a column of parameters stands for. */
  Affine motion(Matrix parameters) {
    double[] shift = Affine.toScanner(lines.grid).turn(parameters.triple(3, 0));
    Affine motion = Affine.rigid(parameters.triple(0, 0), shift);
    return centre.after(motion).after(centre.inverse());
  }

  /** Writes the derivatives of a line, by parameter and cell. */
  void derivatives(Channel channel, int line, float[][] into) {
    byMotion(channel, line, into);
    if (count == ALL) {
      byBias(channel, line, into);
    }
  }

  private void byBias(Channel channel, int line, float[][] into) {
    BiasField.terms(lines, toRadii, line, into, RIGID);
    for (int i = 0; i < lines.cells; i++) {
      float mean = channel.mean(line * lines.cells + i);
      float factor = Float.isNaN(mean) ? 0 : -mean;
      for (int term = RIGID; term < ALL; term++) {
        into[term][i] *= factor;
      }
    }
  }

  private void byMotion(Channel channel, int line, float[][] into) {
    int back = lines.neighbour(line, 1, -1) * lines.cells;
    int front = lines.neighbour(line, 1, 1) * lines.cells;
    int below = lines.neighbour(line, 2, -1) * lines.cells;
    int above = lines.neighbour(line, 2, 1) * lines.cells;
    int j = line % lines.height;
    int k = line / lines.height;
    float[] m = fromCells;
    float[] n = toCells;
    for (int i = 0, at = line * lines.cells; i < lines.cells; i++, at++) {
      float di = fall(channel, at, i > 0 ? -1 : 0, i + 1 < lines.cells ? 1 : 0);
      float dj = fall(channel, at, back, front);
      float dk = fall(channel, at, below, above);
      float dx = di * n[0] + dj * n[4] + dk * n[8];
      float dy = di * n[1] + dj * n[5] + dk * n[9];
      float dz = di * n[2] + dj * n[6] + dk * n[10];
      float x = m[0] * i + m[1] * j + m[2] * k + m[3];
      float y = m[4] * i + m[5] * j + m[6] * k + m[7];
      float z = m[8] * i + m[9] * j + m[10] * k + m[11];
      into[0][i] = y * dz - z * dy;
      into[1][i] = z * dx - x * dz;
      into[2][i] = x * dy - y * dx;
      into[3][i] = di;
      into[4][i] = dj;
      into[5][i] = dk;
    }
  }

  private static float fall(Channel channel, int at, int before, int after) {
    float fall = channel.mean(at + before) - channel.mean(at + after);
    return Float.isNaN(fall) ? 0 : before == 0 || after == 0 ? fall : fall / 2;
  }
}
