package org.ellipsa.viewer.internal.quality;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.ellipsa.render.SliceView;
import org.ellipsa.volume.Mask;

/** Draws one slice of a diffusion image, voxel for voxel, with the tissue's outline. */
final class SignalSlice {
  static final int BLACK = 0xff000000;
  static final int LEFT_OUT = 0xffd1242f;
  static final int OUTLINE = 0xff2f8f9d;

  private static final int BETWEEN_HATCHES = 0xff5c1218;
  private static final int HATCH = 8;
  private static final int OFF_GRID = -1;

  private SignalSlice() {}

  /** Greys up to a signal that is white. Tissue with no signal was left out of the fit. */
  static IntUnaryOperator greys(float[] signals, double white, Mask tissue) {
    return voxel ->
        Float.isFinite(signals[voxel])
            ? grey(signals[voxel] / white)
            : tissue.contains(voxel) ? LEFT_OUT : BLACK;
  }

  /** ARGB pixels, row by row, from the colour of each voxel. What was left out is hatched. */
  static int[] draw(IntUnaryOperator colours, Mask tissue, SliceView view, int width, int height) {
    int[] voxels = voxels(view, width, height);
    int[] pixels = new int[voxels.length];
    for (int pixel = 0; pixel < pixels.length; pixel++) {
      int voxel = voxels[pixel];
      boolean inside = holds(tissue, voxel);
      boolean rim =
          (pixel % width > 0 && holds(tissue, voxels[pixel - 1]) != inside)
              || (pixel >= width && holds(tissue, voxels[pixel - width]) != inside);
      if (rim) {
        pixels[pixel] = OUTLINE;
      } else if (voxel == OFF_GRID) {
        pixels[pixel] = BLACK;
      } else {
        int colour = colours.applyAsInt(voxel);
        pixels[pixel] = colour == LEFT_OUT ? hatched(pixel % width + pixel / width) : colour;
      }
    }
    return pixels;
  }

  /** The voxel under each pixel, from those of the row and the column through the cursor. */
  private static int[] voxels(SliceView view, int width, int height) {
    SliceView.Cell cursor = view.cellOf(view.cursor(), width, height);
    double across = cursor.x() + cursor.width() / 2;
    double down = cursor.y() + cursor.height() / 2;
    int[] columns = new int[width];
    Arrays.setAll(columns, x -> view.voxelAt(x + 0.5, down, width, height).orElse(OFF_GRID));
    int[] voxels = new int[width * height];
    for (int y = 0; y < height; y++) {
      int row = view.voxelAt(across, y + 0.5, width, height).orElse(OFF_GRID);
      for (int x = 0; x < width; x++) {
        boolean off = row == OFF_GRID || columns[x] == OFF_GRID;
        voxels[y * width + x] = off ? OFF_GRID : row + columns[x] - view.cursor();
      }
    }
    return voxels;
  }

  private static boolean holds(Mask tissue, int voxel) {
    return voxel != OFF_GRID && tissue.contains(voxel);
  }

  private static int hatched(int diagonal) {
    return diagonal % HATCH < HATCH / 2 ? LEFT_OUT : BETWEEN_HATCHES;
  }

  private static int grey(double share) {
    return BLACK | 0x010101 * (int) Math.round(255 * Math.max(0, Math.min(1, share)));
  }
}
