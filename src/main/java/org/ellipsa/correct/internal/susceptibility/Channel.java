package org.ellipsa.correct.internal.susceptibility;

import java.util.Arrays;
import org.ellipsa.space.Affine;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.space.internal.Spline;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.internal.OrderStatistics;

/**
 * One contrast of both series on one level of the pyramid, and its residual
 *
 * <p>r = first(x + u) (1 + u′) − gain · second(T x + s u) (1 + s u′),
 *
 * <p>where T is the motion, and s is −1 for opposite phase encoding with equal readout times.
 */
final class Channel {
  /** Brighter than this, where the head is 1, a cell is not air. */
  static final float TISSUE = 0.3f;

  private static final int SAMPLE = 8000;

  private final Lines lines;
  private final float scale;
  private final ImagePair.Masked masked;
  private final LineIntegrals first;
  private final LineIntegrals second;
  private final Grid secondGrid;
  private final Spline spline;
  private float gain = 1;
  private boolean moved;

  /** The median absolute residual of the tissue. */
  float noise;

  /** On the cells: both images unwarped, the second without its gain. NaN is out of view. */
  final float[] one;

  final float[] other;

  /** On the faces: the derivative by u of the residual behind. That ahead is its negative. */
  final float[] derivatives;

  Channel(
      Lines lines,
      ScalarImage firstImage,
      ScalarImage secondImage,
      double scale,
      ImagePair.Masked masked) {
    this.masked = masked;
    this.lines = lines;
    this.scale = (float) scale;
    first = new LineIntegrals(lines);
    second = new LineIntegrals(lines);
    lines.forEach(
        line -> first.load(line, firstImage.values(), line * lines.cells, 0, lines.cells));
    secondGrid = secondImage.grid();
    spline = new Spline(secondGrid);
    spline.load(secondImage.values());
    one = lines.onCells();
    other = lines.onCells();
    derivatives = lines.onFaces();
  }

  boolean isMoved() {
    return moved;
  }

  /** The mean of both unwarped images in a cell. */
  float mean(int cell) {
    return (one[cell] + gain * other[cell]) / 2;
  }

  float residual(int cell) {
    return one[cell] - gain * other[cell];
  }

  /**
   * Carries the second image onto the lines of the first. Once the head has turned, its phase
   * encoding no longer runs along them, so what u displaces across them is undone here.
   */
  void move(Affine motion, BiasField bias, float[] u) {
    moved = true;
    Affine map =
        Affine.toScanner(secondGrid).inverse().after(motion).after(Affine.toScanner(lines.grid));
    int axis =
        ImagePair.nearestAxis(secondGrid, motion.turn(Affine.toScanner(lines.grid).column(0)));
    float[] drift = new float[3];
    for (int row = 0; row < 3; row++) {
      double along = row == axis ? lines.grid.spacing(0) / secondGrid.spacing(axis) : 0;
      drift[row] = (float) (Math.copySign(along, map.get(row, 0)) - map.get(row, 0));
    }
    float[] entries = map.floats();
    float[] coordinates = bias.coordinates(lines);
    lines.forRanges(
        (from, to) -> {
          float[] cells = new float[lines.cells];
          float[][] terms = new float[BiasField.TERMS][lines.cells];
          int[] seen = new int[2];
          for (int line = from; line < to; line++) {
            displacements(line, u, cells);
            moveLine(line, entries, drift, cells, seen);
            if (bias.size() > 0) {
              BiasField.terms(lines, coordinates, line, terms, 0);
              bias.apply(terms, cells);
            }
            second.load(line, cells, 0, seen[0], seen[1]);
          }
        });
  }

  /** Unwarps both images, and matches their brightness. */
  void unwarp(float[] u) {
    double[][] sums = new double[lines.tasks()][2];
    lines.forRanges(
        (from, to) -> {
          Arrays.fill(derivatives, from * lines.faces, to * lines.faces, 0);
          for (int line = from; line < to; line++) {
            first.unwarp(line, u, 1, one, 1, derivatives);
            second.unwarp(line, u, scale, other, -gain, derivatives);
            if (masked != ImagePair.Masked.NEITHER) {
              hideStripped(line);
            }
            addTissue(line, sums[lines.task(from)]);
          }
        });
    double firstSum = 0;
    double secondSum = 0;
    for (double[] sum : sums) {
      firstSum += sum[0];
      secondSum += sum[1];
    }
    gain = secondSum > 0 ? (float) (firstSum / secondSum) : gain;
    noise = medianResidual();
  }

  private float medianResidual() {
    int step = one.length / SAMPLE | 1;
    float[] sample = new float[one.length / step + 1];
    int count = 0;
    for (int cell = 0; cell < one.length; cell += step) {
      if (mean(cell) > TISSUE) {
        sample[count++] = Math.abs(residual(cell));
      }
    }
    return count == 0 ? 0 : (float) OrderStatistics.median(Arrays.copyOf(sample, count));
  }

  /** Where a mask emptied one image, the other's scalp and eyes have nothing to match. */
  private void hideStripped(int line) {
    float[] stripped = masked == ImagePair.Masked.FIRST ? one : other;
    float[] whole = masked == ImagePair.Masked.FIRST ? other : one;
    for (int at = line * lines.cells, end = at + lines.cells; at < end; at++) {
      if (stripped[at] < TISSUE && whole[at] > stripped[at]) {
        whole[at] = stripped[at];
      }
    }
  }

  private void addTissue(int line, double[] sums) {
    float firstSum = 0;
    float secondSum = 0;
    for (int at = line * lines.cells, end = at + lines.cells; at < end; at++) {
      if (one[at] > TISSUE && gain * other[at] > TISSUE) {
        firstSum += one[at];
        secondSum += other[at];
      }
    }
    sums[0] += firstSum;
    sums[1] += secondSum;
  }

  /** For each cell of the distorted second image, how far its tissue was displaced. */
  private void displacements(int line, float[] u, float[] into) {
    int at = line * lines.faces;
    int face = 0;
    for (int cell = 0; cell < lines.cells; cell++) {
      while (face < lines.cells - 1 && face + 1 + scale * u[at + face + 1] < cell + 0.5f) {
        face++;
      }
      float behind = scale * u[at + face];
      float change = scale * u[at + face + 1] - behind;
      float share = (cell + 0.5f - face - behind) / (1 + change);
      into[cell] = behind + change * (share < 0 ? 0 : share > 1 ? 1 : share);
    }
  }

  /** Replaces displacements by the image, and gives the range of faces that is in view. */
  private void moveLine(int line, float[] m, float[] drift, float[] cells, int[] seen) {
    int j = line % lines.height;
    int k = line / lines.height;
    float startX = m[1] * j + m[2] * k + m[3];
    float startY = m[5] * j + m[6] * k + m[7];
    float startZ = m[9] * j + m[10] * k + m[11];
    seen[0] = Integer.MAX_VALUE;
    seen[1] = 0;
    for (int i = 0; i < cells.length; i++) {
      float x = startX + i * m[0] + cells[i] * drift[0];
      float y = startY + i * m[4] + cells[i] * drift[1];
      float z = startZ + i * m[8] + cells[i] * drift[2];
      float insideX = LevelGrids.inside(x, secondGrid.size(0));
      float insideY = LevelGrids.inside(y, secondGrid.size(1));
      float insideZ = LevelGrids.inside(z, secondGrid.size(2));
      if (x == insideX && y == insideY && z == insideZ) {
        seen[0] = Math.min(seen[0], i);
        seen[1] = i + 1;
      }
      cells[i] = spline.at(insideX, insideY, insideZ);
    }
  }
}
