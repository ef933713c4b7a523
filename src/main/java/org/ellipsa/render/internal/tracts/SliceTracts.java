package org.ellipsa.render.internal.tracts;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.pixels.Colours;
import org.ellipsa.render.internal.scene.Overlay;
import org.ellipsa.render.internal.slice.SliceLayout;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Workers;

/**
 * Streamlines over a slice. The latest pictures of them are remembered, since a filter's slider
 * repaints the slice many times under the same lines.
 */
public final class SliceTracts implements Overlay {
  private static final int SLAB_SLICES = 3;

  /** Lines are paler than the glyphs, which have the same hues; out of 256. */
  private static final int PALENESS = 45;

  /** A line's width is this share of a cell's, but stays between these shares of the pane's. */
  private static final double CELL_SHARE = 0.12;

  private static final double THINNEST = 1 / 600.0;
  private static final double THICKEST = 1 / 300.0;

  /** In slices. */
  private static final double RIM_SET_BACK = 1;

  private static final int BAND = 64;

  /** One for each of three planes. */
  private static final int KEPT = 3;

  /** A larger picture is for print, and its memory is better given back. */
  private static final int MOST_PIXELS_KEPT = 1 << 21;

  private record Drawn(SliceLayout slice, int width, int height, LineRaster lines) {}

  private final StreamlineMesh mesh;
  private final boolean whole;
  private final boolean leading;
  private volatile List<Drawn> latest = List.of();

  /**
   * Lines to which the map gives way.
   *
   * @param whole whether to project all of them onto the slice, and not only what runs in it or in
   *     the slice on either side
   */
  public SliceTracts(StreamlineMesh mesh, boolean whole) {
    this(mesh, whole, true);
  }

  /** Unless they are {@code leading}, the map keeps its brightness and colours, to be drawn on. */
  public SliceTracts(StreamlineMesh mesh, boolean whole, boolean leading) {
    this.mesh = mesh;
    this.whole = whole;
    this.leading = leading;
  }

  @Override
  public boolean showsDirections() {
    return leading && mesh.showsDirections();
  }

  @Override
  public boolean leads() {
    return leading;
  }

  @Override
  public void paint(Canvas pane, SliceLayout slice, Workers workers) {
    if (mesh.pieces().isEmpty()) {
      return;
    }
    LineRaster lines = recalled(pane, slice).orElseGet(() -> remembered(pane, slice, workers));
    int[] underAll = new int[pane.width];
    workers.forRanges(
        pane.bottom,
        BAND,
        (from, to) -> {
          for (int row = from; row < to; row++) {
            lines.paintRow(pane, row, underAll, Colours.FULL);
          }
        });
  }

  private Optional<LineRaster> recalled(Canvas pane, SliceLayout slice) {
    return latest.stream()
        .filter(drawn -> drawn.width() == pane.width && drawn.height() == pane.bottom)
        .filter(drawn -> drawn.slice().equals(slice))
        .map(Drawn::lines)
        .findFirst();
  }

  private LineRaster remembered(Canvas pane, SliceLayout slice, Workers workers) {
    LineRaster lines = draw(pane, slice, workers);
    if ((long) pane.width * pane.bottom <= MOST_PIXELS_KEPT) {
      Stream<Drawn> otherPlanes =
          latest.stream().filter(drawn -> !drawn.slice().axes().equals(slice.axes()));
      latest =
          Stream.concat(Stream.of(new Drawn(slice, pane.width, pane.bottom, lines)), otherPlanes)
              .limit(KEPT)
              .toList();
    }
    return lines;
  }

  private LineRaster draw(Canvas pane, SliceLayout slice, Workers workers) {
    Grid grid = slice.grid();
    int through = slice.axes().through();
    double depth = whole ? 2.0 * grid.size(through) : SLAB_SLICES;
    Vec3 normal =
        new Vec3(
            grid.direction(0, through), grid.direction(1, through), grid.direction(2, through));
    double nearer = Math.signum(normal.dot(slice.axes().towards())) / depth;
    VoxelSpace space = VoxelSpace.of(grid);
    Projection projection =
        Projection.of(
            scanner -> {
              Vec3 at = slice.toPane(space.toVoxel(scanner));
              return at.with(2, 0.5 + nearer * at.z());
            });
    int side = Math.max(pane.width, pane.bottom);
    double cell = Math.min(slice.cellWidth(), slice.cellHeight());
    Pen pen =
        new Pen(
            Math.max(THINNEST * side, Math.min(THICKEST * side, CELL_SHARE * cell)),
            RIM_SET_BACK / depth,
            (hue, direction, nearness) -> Colours.mix(hue, 0xFFFFFFFF, PALENESS));
    return new LineRaster(mesh, projection, pen, pane, true, workers);
  }
}
