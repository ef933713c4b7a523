package org.ellipsa.correct.internal.susceptibility;

import java.util.List;
import org.ellipsa.register.internal.Matrix;

/**
 * How well two series agree after a fit.
 *
 * @param detail the correlation of the Laplacians of their logarithms, inside the head. Neither its
 *     outline, nor a coil's sensitivity, nor a few piled-up voxels count for much
 * @param residual the median absolute difference, where the head is 1
 * @param overlap the share of the first series' tissue that is in view of the second
 * @param warp the root mean square of the field less its best affine part, in radii of the head.
 *     Eddy currents, a drift of frequency and a misjudged motion give none
 */
public record Agreement(double detail, double residual, double overlap, double warp) {
  /** Where the head is 1, all neighbours of a cell inside it are this bright. */
  private static final float INSIDE = 0.4f;

  /** The field is smooth, so one cell in so many stands for it. */
  private static final int WARP_STEP = 17;

  /** Takes channels that have been unwarped. */
  static Agreement of(Lines lines, List<Channel> channels, float[] u, double radius) {
    double detail = 0;
    double residual = 0;
    for (Channel channel : channels) {
      residual += (double) channel.noise / channels.size();
      detail += detail(lines, channel) / channels.size();
    }
    Channel last = channels.get(channels.size() - 1);
    double warp = warp(lines, last, u) * lines.grid.spacing(0) / radius;
    return new Agreement(detail, residual, overlap(last), warp);
  }

  private static double warp(Lines lines, Channel channel, float[] u) {
    double[][] sums = new double[5][5];
    for (int cell = 0; cell < channel.one.length; cell += WARP_STEP) {
      int line = cell / lines.cells;
      int z = line / lines.height;
      double[] row = {1, cell % lines.cells, line % lines.height, z, u[cell + line]};
      for (int entry = 0; entry < 25 && channel.mean(cell) > INSIDE; entry++) {
        sums[entry / 5][entry % 5] += row[entry / 5] * row[entry % 5];
      }
    }
    Matrix right = Matrix.of(4, 1, (i, j) -> sums[i][4]);
    Matrix affine = Matrix.of(4, 4, (i, j) -> sums[i][j]).dampedInverse(1e-9).times(right);
    return Math.sqrt(Math.max(0, sums[4][4] - affine.dot(right)) / Math.max(1, sums[0][0]));
  }

  private static double overlap(Channel channel) {
    int tissue = 0;
    int shared = 0;
    for (int cell = 0; cell < channel.one.length; cell++) {
      if (channel.one[cell] > Channel.TISSUE) {
        tissue++;
        shared += Float.isNaN(channel.other[cell]) ? 0 : 1;
      }
    }
    return (double) shared / Math.max(1, tissue);
  }

  private static double detail(Lines lines, Channel channel) {
    double[] sums = new double[6];
    for (int line = 0; line < lines.count; line++) {
      addLine(lines, line, channel, sums);
    }
    double count = sums[5];
    double variances =
        (sums[2] - sums[0] * sums[0] / count) * (sums[3] - sums[1] * sums[1] / count);
    return variances > 0 ? (sums[4] - sums[0] * sums[1] / count) / Math.sqrt(variances) : 0;
  }

  private static void addLine(Lines lines, int line, Channel channel, double[] sums) {
    int[] around = {
      -1,
      1,
      lines.cells * lines.neighbour(line, 1, -1),
      lines.cells * lines.neighbour(line, 1, 1),
      lines.cells * lines.neighbour(line, 2, -1),
      lines.cells * lines.neighbour(line, 2, 1)
    };
    for (int cell = line * lines.cells + 1; cell < (line + 1) * lines.cells - 1; cell++) {
      if (isInside(channel, cell, around)) {
        float one = laplacian(channel.one, cell, around);
        float other = laplacian(channel.other, cell, around);
        sums[0] += one;
        sums[1] += other;
        sums[2] += one * one;
        sums[3] += other * other;
        sums[4] += one * other;
        sums[5]++;
      }
    }
  }

  private static boolean isInside(Channel channel, int cell, int[] around) {
    for (int offset : around) {
      if (!(channel.one[cell + offset] > INSIDE && channel.other[cell + offset] > INSIDE)) {
        return false;
      }
    }
    return channel.mean(cell) > INSIDE;
  }

  /** (a − b) / (a + b) is half of ln(a / b) to second order, and is bounded. */
  private static float laplacian(float[] image, int cell, int[] around) {
    float sum = 0;
    for (int offset : around) {
      sum += image[cell + offset];
    }
    float centre = around.length * Math.max(0, image[cell]);
    return (sum - centre) / (sum + centre);
  }
}
