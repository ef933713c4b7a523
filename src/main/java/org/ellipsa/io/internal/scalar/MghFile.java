package org.ellipsa.io.internal.scalar;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.image.ByteSource;
import org.ellipsa.io.internal.image.HeaderLimits;
import org.ellipsa.io.internal.image.SampleType;
import org.ellipsa.io.internal.image.Storage;
import org.ellipsa.io.internal.image.VoxelData;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;

/**
 * FreeSurfer's own format, in which it leaves its labels and anatomy. The big-endian header has
 * seven integers (version, three sizes, frames, type, degrees of freedom), a flag for the geometry,
 * and then as floats the voxel sizes, each voxel axis's direction and the grid's centre in RAS.
 */
record MghFile(Grid grid, VoxelData samples) {
  static final List<String> EXTENSIONS = List.of(".mgz", ".mgh");

  private static final int HEADER_BYTES = 284;

  /** Where the fields start. */
  private static final int SIZES = 4;

  private static final int FRAMES = 16;
  private static final int TYPE = 20;
  private static final int HAS_GEOMETRY = 28;
  private static final int SPACING = 30;
  private static final int DIRECTIONS = 42;
  private static final int CENTRE = 78;

  /** By its name, since the format has no signature. */
  static boolean recognises(Path file) {
    return ImagePaths.hasExtension(file, EXTENSIONS.toArray(String[]::new));
  }

  static MghFile read(Path file, String role, Progress progress) throws FileException {
    try (ByteSource source = ByteSource.open(file)) {
      ByteBuffer header = ByteBuffer.wrap(source.read(HEADER_BYTES));
      // FreeSurfer keeps an intent, such as "labels", in the bytes above the version's lowest.
      if ((header.getInt(0) & 0xFF0000FF) != 1) {
        throw new FileException(file, "is not a FreeSurfer image; give it the right extension.");
      }
      ScalarFile.checkSingle(file, role, HeaderLimits.volumes(file, header.getInt(FRAMES)));
      Grid grid = grid(file, header);
      int voxels = grid.voxelCount();
      Storage storage =
          new Storage(type(file, header), ByteOrder.BIG_ENDIAN, voxels, 1, voxels, 1, 0);
      return new MghFile(grid, source.samples(storage, progress));
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    }
  }

  private static Grid grid(Path file, ByteBuffer header) throws FileException {
    if (header.getShort(HAS_GEOMETRY) <= 0) {
      throw new FileException(
          file, "does not say where it lies in the scanner; give an image with a position.");
    }
    long[] sizes = new long[3];
    double[] affine = new double[12];
    for (int row = 0; row < 3; row++) {
      affine[4 * row + 3] = header.getFloat(CENTRE + 4 * row);
      for (int axis = 0; axis < 3; axis++) {
        sizes[axis] = header.getInt(SIZES + 4 * axis);
        double step =
            (double) header.getFloat(SPACING + 4 * axis)
                * header.getFloat(DIRECTIONS + 4 * (3 * axis + row));
        affine[4 * row + axis] = step;
        // The centre is at index n/2, not at (n − 1)/2.
        affine[4 * row + 3] -= step * sizes[axis] / 2;
      }
    }
    return HeaderLimits.grid(file, sizes, affine);
  }

  private static SampleType type(Path file, ByteBuffer header) throws FileException {
    return switch (header.getInt(TYPE)) {
      case 0 -> SampleType.UINT8;
      case 1 -> SampleType.INT32;
      case 3 -> SampleType.FLOAT32;
      case 4 -> SampleType.INT16;
      case 10 -> SampleType.UINT16;
      default ->
          throw new FileException(
              file, "has numbers of an unknown type; convert it to NIfTI with mri_convert.");
    };
  }
}
