package org.ellipsa.render;

import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.ellipsa.render.internal.slice.Framing;
import org.ellipsa.render.internal.slice.SliceAxes;
import org.ellipsa.render.internal.slice.SliceLayout;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Plane;
import org.ellipsa.volume.TensorField;

/**
 * What part of a grid a pane shows: plane, cursor, zoom, pan and display convention. Immutable.
 *
 * <p>Slices follow the voxel planes nearest to the anatomical ones and pass through the cursor. A
 * view has no size of its own: a pane with twice the pixels shows the same picture twice as finely.
 * Pixel (0, 0) is the top left corner of the pane.
 */
public final class SliceView {
  public static final double MIN_ZOOM = 0.25;
  public static final double MAX_ZOOM = 64;

  private final Framing framing;
  private final Plane plane;
  private final boolean radiological;
  private final int cursor;
  private final double zoom;
  private final Vec3 centre;
  private final SliceAxes axes;

  /** The anatomical letters (L, R, A, P, S or I) for the four edges of a pane. */
  public record Edges(String left, String right, String top, String bottom) {}

  /** A rectangle in a pane, in pixels. */
  public record Cell(double x, double y, double width, double height) {}

  private SliceView(
      Framing framing, Plane plane, boolean radiological, int cursor, double zoom, Vec3 centre) {
    this.framing = framing;
    this.plane = plane;
    this.radiological = radiological;
    this.cursor = cursor;
    this.zoom = zoom;
    this.centre = centre;
    this.axes = SliceAxes.of(framing.grid(), plane, radiological);
  }

  /**
   * The whole foreground, cut through its centre of mass, in the radiological convention. The plane
   * is axial unless the field is a single slice in another.
   */
  public static SliceView of(TensorField field) {
    Grid grid = field.grid();
    Framing framing = Framing.around(field.foreground());
    Plane plane =
        Stream.of(Plane.values())
            .min(Comparator.comparing(each -> grid.size(grid.voxelAxis(each.normal())) > 1))
            .orElseThrow();
    return new SliceView(framing, plane, true, framing.heart(), 1, framing.middle());
  }

  public Grid grid() {
    return framing.grid();
  }

  public Plane plane() {
    return plane;
  }

  /** Whether the subject's right is on the left of the screen. */
  public boolean radiological() {
    return radiological;
  }

  /** The array index of the voxel under the cursor. */
  public int cursor() {
    return cursor;
  }

  /** 1 when the foreground just fits the pane. */
  public double zoom() {
    return zoom;
  }

  /** The voxel index of the slice, from 0. */
  public int slice() {
    return grid().coordinate(cursor, axes.through());
  }

  public int sliceCount() {
    return grid().size(axes.through());
  }

  /** Whether this view is one of three planes around the cursor. */
  public boolean threePlanes() {
    return framing.threePlanes();
  }

  /** The pictures that a pane shows: this one, or the axial, coronal and sagittal ones. */
  public List<SliceView> planes() {
    return threePlanes() ? Stream.of(Plane.values()).map(this::withPlane).toList() : List.of(this);
  }

  /**
   * Makes this view one of three planes, which share their cursor, their middle and their
   * magnification, or a single plane again. A width and a height are then those of one picture.
   */
  public SliceView withThreePlanes(boolean three) {
    return new SliceView(framing.withThreePlanes(three), plane, radiological, cursor, zoom, centre);
  }

  /** Another plane through the cursor; a single plane that is zoomed in is centred on it. */
  public SliceView withPlane(Plane other) {
    if (other == plane) {
      return this;
    }
    Vec3 middle = threePlanes() ? centre : zoom > 1 ? position(cursor) : framing.middle();
    return new SliceView(framing, other, radiological, cursor, zoom, middle);
  }

  public SliceView withRadiological(boolean rightOnLeft) {
    return new SliceView(framing, plane, rightOnLeft, cursor, zoom, centre);
  }

  /** Moves the cursor, and so the slice, to the voxel with this array index. */
  public SliceView withCursor(int voxel) {
    if (voxel < 0 || voxel >= grid().voxelCount()) {
      throw new IllegalArgumentException("Voxel " + voxel + " is off a grid of " + grid() + ".");
    }
    return new SliceView(framing, plane, radiological, voxel, zoom, centre);
  }

  /** Moves the cursor by whole voxels to the right and down the screen, stopping at the edge. */
  public SliceView withCursorMoved(int right, int down) {
    return stepped(axes.across(), axes.acrossSign() * (long) right)
        .stepped(axes.along(), axes.alongSign() * (long) down);
  }

  /** Moves to a slice, or to the nearest that exists. */
  public SliceView withSlice(int index) {
    return stepped(axes.through(), (long) index - slice());
  }

  /** Zooms about the middle of the pane, within the limits. */
  public SliceView withZoom(double factor) {
    if (Double.isNaN(factor)) {
      throw new IllegalArgumentException("The zoom must be a number.");
    }
    double limited = Math.max(MIN_ZOOM, Math.min(MAX_ZOOM, factor));
    return new SliceView(framing, plane, radiological, cursor, limited, centre);
  }

  /** Multiplies the zoom, keeping what is under a pixel in its place. */
  public SliceView zoomedAbout(double factor, double x, double y, double width, double height) {
    SliceView zoomed = withZoom(zoom * factor);
    double drift = 1 - zoomed.zoom / zoom;
    return zoomed.panned((x - width / 2) * drift, (y - height / 2) * drift, width, height);
  }

  /** Drags the picture by some pixels; the middle of the pane never leaves the grid. */
  public SliceView panned(double dx, double dy, double width, double height) {
    if (!(width > 0 && height > 0)) {
      return this;
    }
    double scale = pixelsPerMillimetre(width, height);
    Vec3 moved = shifted(centre, axes.across(), -axes.acrossSign() * dx / scale);
    moved = shifted(moved, axes.along(), -axes.alongSign() * dy / scale);
    return new SliceView(framing, plane, radiological, cursor, zoom, moved);
  }

  public SliceView centredOnCursor() {
    return new SliceView(framing, plane, radiological, cursor, zoom, position(cursor));
  }

  /** Undoes zoom and pan. */
  public SliceView fitted() {
    return new SliceView(framing, plane, radiological, cursor, 1, framing.middle());
  }

  public double pixelsPerMillimetre(double width, double height) {
    return zoom * framing.scale(axes, width, height);
  }

  /** The array index of the voxel at a point of a pane; empty off the grid. */
  public OptionalInt voxelAt(double x, double y, double width, double height) {
    SliceLayout layout = layout(width, height);
    int column = (int) Math.floor((x - layout.left()) / layout.cellWidth());
    int row = (int) Math.floor((y - layout.top()) / layout.cellHeight());
    return layout.contains(column, row)
        ? OptionalInt.of(layout.voxel(column, row))
        : OptionalInt.empty();
  }

  /** Where a voxel is drawn in a pane, or would be if it were in this slice. */
  public Cell cellOf(int voxel, double width, double height) {
    SliceLayout layout = layout(width, height);
    Vec3 at = position(voxel);
    return new Cell(
        layout.left() + layout.cellWidth() * onScreen(at, axes.across(), axes.acrossSign()),
        layout.top() + layout.cellHeight() * onScreen(at, axes.along(), axes.alongSign()),
        layout.cellWidth(),
        layout.cellHeight());
  }

  public Edges edges() {
    return switch (plane) {
      case SAGITTAL -> new Edges("A", "P", "S", "I");
      case AXIAL -> radiological ? new Edges("R", "L", "A", "P") : new Edges("L", "R", "A", "P");
      case CORONAL -> radiological ? new Edges("R", "L", "S", "I") : new Edges("L", "R", "S", "I");
    };
  }

  /** The width over the height of the foreground in this plane: the pane shape that suits it. */
  public double aspect() {
    return framing.width(axes) / framing.height(axes);
  }

  /** The angle between the slices and the true anatomical plane, in degrees. */
  public double tilt() {
    return Math.toDegrees(Math.acos(Math.min(1, Math.abs(axes.towards().get(plane.normal())))));
  }

  SliceAxes axes() {
    return axes;
  }

  private SliceLayout layout(double width, double height) {
    Grid grid = grid();
    double scale = pixelsPerMillimetre(width, height);
    double cellWidth = scale * grid.spacing(axes.across());
    double cellHeight = scale * grid.spacing(axes.along());
    return new SliceLayout(
        grid,
        axes,
        slice(),
        width / 2 - cellWidth * (onScreen(centre, axes.across(), axes.acrossSign()) + 0.5),
        height / 2 - cellHeight * (onScreen(centre, axes.along(), axes.alongSign()) + 0.5),
        cellWidth,
        cellHeight);
  }

  /** A position along a voxel axis, counted from the left or the top of the screen. */
  private double onScreen(Vec3 point, int axis, int sign) {
    return sign > 0 ? point.get(axis) : grid().size(axis) - 1 - point.get(axis);
  }

  private Vec3 position(int voxel) {
    Grid grid = grid();
    return new Vec3(
        grid.coordinate(voxel, 0), grid.coordinate(voxel, 1), grid.coordinate(voxel, 2));
  }

  private Vec3 shifted(Vec3 point, int axis, double millimetres) {
    double moved = point.get(axis) + millimetres / grid().spacing(axis);
    return point.with(axis, Math.max(-0.5, Math.min(grid().size(axis) - 0.5, moved)));
  }

  private SliceView stepped(int axis, long voxels) {
    int from = grid().coordinate(cursor, axis);
    int to = (int) Math.max(0, Math.min(grid().size(axis) - 1, from + voxels));
    return withCursor(cursor + (to - from) * grid().stride(axis));
  }
}
