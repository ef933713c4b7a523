package org.ellipsa.render.internal.tracts;

import java.util.List;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.pixels.Colours;
import org.ellipsa.render.internal.scene.Underlay;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Plane;
import org.ellipsa.volume.TensorField;
import org.jspecify.annotations.Nullable;

/**
 * One slice of the tissue, to stand among streamlines in three dimensions. It shows FA or the
 * underlay in grey, so that all colour belongs to the streamlines. Immutable.
 */
public final class ContextSlice {
  /** The greys of the lowest and the highest value: tissue never vanishes into the black. */
  private static final double DARKEST = 0.1;

  private static final double LIGHTEST = 0.62;
  private static final double LIGHTEST_FA = 0.8;

  /** An underlay is usually finer than the tensors, and gets so many texels along a voxel. */
  private static final int UNDERLAY_FINENESS = 2;

  /** The share of its brightness that a slice keeps when seen from its edge. */
  private static final double EDGE_ON = 0.6;

  private static final int HALF_OPAQUE = 128;

  /** With a border of one texel. They are transparent there and outside the tissue. */
  private final int[] texels;

  private final int columns;
  private final int rows;

  // In the scanner: the first texel, and the steps to the next column and row.
  private final Vec3 corner;
  private final Vec3 columnStep;
  private final Vec3 rowStep;

  /** The slices in some planes through the voxel with an array index. */
  public static List<ContextSlice> of(
      TensorField field, @Nullable Underlay underlay, List<Plane> planes, int cursor) {
    return planes.stream().map(plane -> new ContextSlice(field, underlay, plane, cursor)).toList();
  }

  private ContextSlice(TensorField field, @Nullable Underlay underlay, Plane plane, int cursor) {
    Grid grid = field.grid();
    int through = grid.voxelAxis(plane.normal());
    int first = (through + 1) % 3;
    int second = (through + 2) % 3;
    int slice = grid.coordinate(cursor, through);
    int fine = underlay == null ? 1 : UNDERLAY_FINENESS;
    columns = fine * grid.size(first) + 2;
    rows = fine * grid.size(second) + 2;
    VoxelSpace space = VoxelSpace.of(grid);
    double outside = -0.5 - 0.5 / fine;
    Vec3 start = new Vec3(outside, outside, outside).with(through, slice);
    corner = space.toScanner(start);
    columnStep = space.toScanner(start.with(first, outside + 1.0 / fine)).minus(corner);
    rowStep = space.toScanner(start.with(second, outside + 1.0 / fine)).minus(corner);
    texels = new int[columns * rows];
    Eigensystem tensor = new Eigensystem();
    for (int row = 1; row < rows - 1; row++) {
      for (int column = 1; column < columns - 1; column++) {
        int voxel =
            (column - 1) / fine * grid.stride(first)
                + (row - 1) / fine * grid.stride(second)
                + slice * grid.stride(through);
        if (field.foreground().contains(voxel)) {
          double share =
              underlay == null
                  ? tensor.of(field, voxel).fractionalAnisotropy() / LIGHTEST_FA
                  : shareOf(underlay, column, row);
          double grey = DARKEST + (LIGHTEST - DARKEST) * Colours.clamp(share);
          texels[row * columns + column] = Colours.of(grey, grey, grey);
        }
      }
    }
  }

  /**
   * Paints a band of a picture where the slice is nearer than what is there.
   *
   * @param levels the {@link LineLayer#level} of each pixel, for each row of the band
   */
  void paint(Canvas band, int[][] levels, Projection projection, Vec3 towards) {
    Vec3 origin = projection.point(corner);
    Vec3 u = projection.step(columnStep);
    Vec3 v = projection.step(rowStep);
    double area = u.x() * v.y() - u.y() * v.x();
    if (Math.abs(area) < 1e-6) {
      return;
    }
    double facing = Math.abs(columnStep.cross(rowStep).unit().dot(towards));
    int brightness = (int) (Colours.FULL * (EDGE_ON + (1 - EDGE_ON) * facing));
    double columnPerPixel = v.y() / area;
    double rowPerPixel = -u.y() / area;
    for (int y = band.top; y < band.bottom; y++) {
      double across = 0.5 - origin.x();
      double down = y + 0.5 - origin.y();
      double column = (across * v.y() - down * v.x()) / area;
      double row = (down * u.x() - across * u.y()) / area;
      int[] rowLevels = levels[y - band.top];
      double left = Math.max(entry(column, columnPerPixel, columns), entry(row, rowPerPixel, rows));
      double right =
          -Math.max(entry(column, -columnPerPixel, columns), entry(row, -rowPerPixel, rows));
      for (int x = band.columnFrom(left + 0.5), end = band.columnTo(right + 0.5); x < end; x++) {
        double i = column + x * columnPerPixel;
        double j = row + x * rowPerPixel;
        int level = LineLayer.level(origin.z() + i * u.z() + j * v.z());
        int texel = level > rowLevels[x] ? texelAt(i, j) : 0;
        if (texel >>> 24 >= HALF_OPAQUE) {
          rowLevels[x] = level;
          band.pixels[y * band.width + x] = Colours.BLACK | Colours.mix(0, texel, brightness);
        }
      }
    }
  }

  /** The x from which {@code start + x × rate} lies within a count of texels, less their border. */
  private static double entry(double start, double rate, int count) {
    if (rate == 0) {
      return start > 0.5 && start < count - 1.5 ? -Double.MAX_VALUE : Double.MAX_VALUE;
    }
    return ((rate > 0 ? 0.5 : count - 1.5) - start) / rate;
  }

  private int texelAt(double column, double row) {
    int u = (int) (column * Colours.FULL);
    int v = (int) (row * Colours.FULL);
    int at = (v >> 8) * columns + (u >> 8);
    return Colours.mix(
        Colours.mix(texels[at], texels[at + 1], u & 0xFF),
        Colours.mix(texels[at + columns], texels[at + columns + 1], u & 0xFF),
        v & 0xFF);
  }

  private double shareOf(Underlay underlay, int column, int row) {
    Vec3 place = corner.plus(columnStep.times(column)).plus(rowStep.times(row));
    return (underlay.image().linear(place) - underlay.low()) / (underlay.high() - underlay.low());
  }
}
