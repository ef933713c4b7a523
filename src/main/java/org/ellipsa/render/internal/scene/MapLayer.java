package org.ellipsa.render.internal.scene;

import java.util.Arrays;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.pixels.Colours;
import org.ellipsa.render.internal.slice.SliceLayout;

/** One colour for each cell of a slice, stretched over a pane. */
final class MapLayer {
  private final SliceLayout layout;
  private final double smoothness;

  /** The cells, with a black border one cell wide. */
  private final int[][] colours;

  private final int[] columnBefore;
  private final int[] columnWeight;

  /**
   * At a smoothness of 0 cells are crisp, with anti-aliased borders; at 1 they are interpolated.
   */
  MapLayer(SliceLayout layout, int width, double smoothness) {
    this.layout = layout;
    this.smoothness = smoothness;
    colours = new int[layout.rows() + 2][layout.columns() + 2];
    for (int[] row : colours) {
      Arrays.fill(row, Colours.BLACK);
    }
    columnBefore = new int[width];
    columnWeight = new int[width];
    for (int x = 0; x < width; x++) {
      double position = position(x - layout.left(), layout.cellWidth(), layout.columns());
      columnBefore[x] = (int) position;
      columnWeight[x] = weight(position, layout.cellWidth());
    }
  }

  void put(int column, int row, int colour) {
    colours[row + 1][column + 1] = colour;
  }

  void paint(Canvas canvas) {
    int width = canvas.width;
    int[] upper = new int[width];
    int[] lower = new int[width];
    int stretched = -1;
    for (int y = canvas.top; y < canvas.bottom; y++) {
      double position = position(y - layout.top(), layout.cellHeight(), layout.rows());
      if ((int) position != stretched) {
        stretched = (int) position;
        stretch(colours[stretched], upper);
        stretch(colours[stretched + 1], lower);
      }
      int weight = weight(position, layout.cellHeight());
      if (weight == 0 || weight == Colours.FULL) {
        System.arraycopy(weight == 0 ? upper : lower, 0, canvas.pixels, y * width, width);
      } else {
        for (int x = 0; x < width; x++) {
          canvas.pixels[y * width + x] = Colours.mix(upper[x], lower[x], weight);
        }
      }
    }
  }

  private void stretch(int[] cells, int[] line) {
    for (int x = 0; x < line.length; x++) {
      line[x] = Colours.mix(cells[columnBefore[x]], cells[columnBefore[x] + 1], columnWeight[x]);
    }
  }

  /** A pixel's centre among the bordered cells, whose centres are at whole numbers. */
  private static double position(double offset, double cell, int count) {
    return Math.max(0, Math.min(count + 0.999, (offset + 0.5) / cell + 0.5));
  }

  private int weight(double position, double cell) {
    double rampPixels = Math.min(cell, 1 + smoothness * (cell - 1));
    double share = 0.5 + (position - (int) position - 0.5) * cell / rampPixels;
    return (int) (Colours.FULL * Colours.clamp(share) + 0.5);
  }
}
