package org.ellipsa.io.internal.streamlines;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.image.ByteSource;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.tract.Streamline;
import org.ellipsa.volume.Grid;

/** Reads a {@link TrkFormat} file of either byte order, without its scalars and properties. */
final class TrkReader {
  private final Path file;
  private final ByteBuffer header;
  private final VoxelSpace space;

  /** The voxel index along each axis is {@code start + scale × stored}. */
  private final double[] start = new double[3];

  private final double[] scale = new double[3];

  private TrkReader(ByteSource source) throws IOException {
    file = source.file();
    header = ByteBuffer.wrap(source.read(TrkFormat.HEADER_BYTES));
    if (header.getInt(TrkFormat.HEADER_SIZE) != TrkFormat.HEADER_BYTES) {
      header.order(ByteOrder.LITTLE_ENDIAN);
    }
    if (header.getInt(TrkFormat.HEADER_SIZE) != TrkFormat.HEADER_BYTES) {
      throw FileErrors.damaged(file, "its header has the wrong size");
    }
    Grid placed = placement();
    space = VoxelSpace.of(placed);
    for (int scannerAxis = 0; scannerAxis < 3; scannerAxis++) {
      int axis = placed.voxelAxis(scannerAxis);
      boolean reversed = pointsBack(axis, scannerAxis) != (placed.direction(scannerAxis, axis) < 0);
      start[axis] = reversed ? header.getShort(TrkFormat.SIZES + 2 * axis) - 0.5 : -0.5;
      scale[axis] = (reversed ? -1.0 : 1.0) / header.getFloat(TrkFormat.VOXEL_SIZES + 4 * axis);
    }
  }

  static void read(ByteSource source, Consumer<Streamline> receiver) throws IOException {
    new TrkReader(source).readAll(source, receiver);
  }

  private void readAll(ByteSource source, Consumer<Streamline> receiver) throws IOException {
    int perPoint = 3 + Short.toUnsignedInt(header.getShort(TrkFormat.SCALARS));
    int properties = Short.toUnsignedInt(header.getShort(TrkFormat.PROPERTIES));
    // A count of 0 means that the streamlines go on to the end of the file.
    int count = header.getInt(TrkFormat.COUNT);
    for (int done = 0; count > 0 ? done < count : source.peek(1).length > 0; done++) {
      int size = bytes(source, Integer.BYTES).getInt();
      long length = Float.BYTES * ((long) size * perPoint + properties);
      if (size < 0 || length > Math.min(Integer.MAX_VALUE - 8, source.bytesLeft())) {
        throw new EOFException();
      }
      StreamlineFile.checkSize(file, size);
      FloatBuffer values = bytes(source, (int) length).asFloatBuffer();
      if (size > 0) {
        receiver.accept(streamline(values, size, perPoint));
      }
    }
  }

  private Streamline streamline(FloatBuffer values, int size, int perPoint) throws FileException {
    float[] points = new float[3 * size];
    for (int point = 0; point < size; point++) {
      int at = point * perPoint;
      Vec3 scanner =
          space.toScanner(
              new Vec3(
                  start[0] + scale[0] * values.get(at),
                  start[1] + scale[1] * values.get(at + 1),
                  start[2] + scale[2] * values.get(at + 2)));
      for (int axis = 0; axis < 3; axis++) {
        points[3 * point + axis] = StreamlineFile.checked(file, scanner.get(axis));
      }
    }
    return new Streamline(points);
  }

  private ByteBuffer bytes(ByteSource source, int count) throws IOException {
    return ByteBuffer.wrap(source.read(count)).order(header.order());
  }

  /** One voxel with the header's affine. */
  private Grid placement() throws FileException {
    if (header.getInt(TrkFormat.VERSION) < 2 || header.getFloat(TrkFormat.AFFINE + 60) == 0) {
      throw new FileException(
          file, "does not say where its streamlines lie in the scanner; convert it to .tck.");
    }
    double[] affine = new double[12];
    for (int i = 0; i < affine.length; i++) {
      affine[i] = header.getFloat(TrkFormat.AFFINE + 4 * i);
    }
    try {
      return new Grid(1, 1, 1, affine);
    } catch (IllegalArgumentException e) {
      throw FileErrors.damaged(file, "its affine cannot be inverted");
    }
  }

  /** Whether the voxel order, which is LPS if blank, has an axis run against a scanner axis. */
  private boolean pointsBack(int axis, int scannerAxis) throws FileException {
    boolean blank = header.get(TrkFormat.VOXEL_ORDER) == 0;
    char stated = blank ? "LPS".charAt(axis) : (char) header.get(TrkFormat.VOXEL_ORDER + axis);
    int letter = TrkFormat.LETTERS.indexOf(Character.toUpperCase(stated));
    if (letter < 0 || letter / 2 != scannerAxis) {
      // Tools disagree on what that means, and a guess could mirror a tract.
      throw new FileException(
          file, "has a voxel order with other axes than its affine; convert it to .tck.");
    }
    return letter % 2 == 1;
  }
}
