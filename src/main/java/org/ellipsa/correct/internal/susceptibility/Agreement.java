package org.ellipsa.correct.internal.susceptibility;

import java.util.List;

/**
 * How well two series agree after a fit.
 *
 * @param detail the correlation of the Laplacians of their logarithms, inside the head. Neither its
 *     outline, nor a coil's sensitivity, nor a few piled-up voxels count for much
 * @param residual the median absolute difference, where the head is 1
 * @param overlap the share of the first series' tissue that is in view of the second
 */
public record Agreement(double detail, double residual, double overlap) {
  /** Where the head is 1, all neighbours of a cell inside it are this bright. */
  private static final float INSIDE = 0.4f;

  /** Takes channels that have been unwarped. */
  static Agreement of(Lines lines, List<Channel> channels) {
    double detail = 0;
    double residual = 0;
    for (Channel channel : channels) {
      residual += (double) channel.noise / channels.size();
      detail += detail(lines, channel) / channels.size();
    }
    return new Agreement(detail, residual, overlap(channels.get(channels.size() - 1)));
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
