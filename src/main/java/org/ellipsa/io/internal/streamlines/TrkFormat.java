package org.ellipsa.io.internal.streamlines;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.tract.Streamline;
import org.ellipsa.volume.Grid;

/**
 * TrackVis's .trk, version 2: a header of 1000 bytes that describes a grid, then each streamline's
 * number of points and its points, in mm along the voxel axes from the first voxel's corner.
 */
public final class TrkFormat implements StreamlineFormat {
  static final String MAGIC = "TRACK";
  static final int HEADER_BYTES = 1000;

  // Where the header's fields lie.
  static final int SIZES = 6;
  static final int VOXEL_SIZES = 12;
  static final int SCALARS = 36;
  static final int PROPERTIES = 238;
  static final int AFFINE = 440;
  static final int VOXEL_ORDER = 948;
  static final int COUNT = 988;
  static final int VERSION = 992;
  static final int HEADER_SIZE = 996;

  /** The letters for where an axis points: two for each scanner axis, the positive one first. */
  static final String LETTERS = "RLAPSI";

  /** By how much a voxel axis's largest cosine must lead for all readers to give it one name. */
  private static final double CLEAR_LEAD = 0.02;

  private final Grid grid;
  private final VoxelSpace space;
  private final Vec3 voxel;

  /**
   * The header describes the tensors' grid, with one exception. Readers check its voxel order
   * against its affine, each in their own way, and move the points if the two seem to differ. So a
   * grid tilted by about 45° gives way to an upright one around it.
   */
  public TrkFormat(Grid tensors) {
    grid = hasClearOrder(tensors) ? tensors : uprightAround(tensors);
    space = VoxelSpace.of(grid);
    voxel = new Vec3(grid.spacing(0), grid.spacing(1), grid.spacing(2));
  }

  @Override
  public byte[] header(int count) {
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    header.put(MAGIC.getBytes(US_ASCII));
    for (int scannerAxis = 0; scannerAxis < 3; scannerAxis++) {
      int axis = grid.voxelAxis(scannerAxis);
      int letter = 2 * scannerAxis + (grid.direction(scannerAxis, axis) < 0 ? 1 : 0);
      header.putShort(SIZES + 2 * axis, (short) Math.min(Short.MAX_VALUE, grid.size(axis)));
      header.putFloat(VOXEL_SIZES + 4 * axis, (float) voxel.get(axis));
      header.put(VOXEL_ORDER + axis, (byte) LETTERS.charAt(letter));
    }
    header.position(AFFINE);
    for (double value : grid.affine()) {
      header.putFloat((float) value);
    }
    header.putFloat(0).putFloat(0).putFloat(0).putFloat(1);
    return header.putInt(COUNT, count).putInt(VERSION, 2).putInt(HEADER_SIZE, HEADER_BYTES).array();
  }

  @Override
  public void put(Streamline streamline, ByteBuffer out) {
    out.putInt(streamline.size());
    float[] points = streamline.points();
    for (int at = 0; at < points.length; at += 3) {
      Vec3 index = space.toVoxel(new Vec3(points[at], points[at + 1], points[at + 2]));
      out.putFloat((float) ((index.x() + 0.5) * voxel.x()));
      out.putFloat((float) ((index.y() + 0.5) * voxel.y()));
      out.putFloat((float) ((index.z() + 0.5) * voxel.z()));
    }
  }

  private static boolean hasClearOrder(Grid grid) {
    for (int scannerAxis = 0; scannerAxis < 3; scannerAxis++) {
      int axis = grid.voxelAxis(scannerAxis);
      double next = Math.abs(grid.direction((scannerAxis + 1) % 3, axis));
      double last = Math.abs(grid.direction((scannerAxis + 2) % 3, axis));
      if (Math.abs(grid.direction(scannerAxis, axis)) < Math.max(next, last) + CLEAR_LEAD) {
        return false;
      }
    }
    return true;
  }

  private static Grid uprightAround(Grid grid) {
    double side = Math.min(grid.spacing(0), Math.min(grid.spacing(1), grid.spacing(2)));
    double[] tilted = grid.affine();
    double[] middle =
        grid.toScanner(
            (grid.size(0) - 1) / 2.0, (grid.size(1) - 1) / 2.0, (grid.size(2) - 1) / 2.0);
    double[] affine = new double[12];
    int[] sizes = new int[3];
    for (int row = 0; row < 3; row++) {
      double extent = 0;
      for (int axis = 0; axis < 3; axis++) {
        extent += Math.abs(tilted[4 * row + axis]) * grid.size(axis);
      }
      sizes[row] = (int) Math.ceil(extent / side);
      affine[5 * row] = side;
      affine[4 * row + 3] = middle[row] - side * (sizes[row] - 1) / 2;
    }
    return new Grid(sizes[0], sizes[1], sizes[2], affine);
  }
}
