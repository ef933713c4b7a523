package org.ellipsa.io.internal.nifti;

import static org.ellipsa.io.internal.nifti.NiftiField.DATATYPE;
import static org.ellipsa.io.internal.nifti.NiftiField.DIM;
import static org.ellipsa.io.internal.nifti.NiftiField.MAGIC;
import static org.ellipsa.io.internal.nifti.NiftiField.NIFTI1_SIZE;
import static org.ellipsa.io.internal.nifti.NiftiField.NIFTI2_SIZE;
import static org.ellipsa.io.internal.nifti.NiftiField.SCALING;
import static org.ellipsa.io.internal.nifti.NiftiField.VOX_OFFSET;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.image.ByteSource;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.image.HeaderLimits;
import org.ellipsa.io.internal.image.ImageReader;
import org.ellipsa.io.internal.image.SampleType;
import org.ellipsa.io.internal.image.Storage;
import org.ellipsa.io.internal.image.VoxelData;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.jspecify.annotations.Nullable;

/** Reads NIfTI-1, NIfTI-2 and ANALYZE, from one file or a .hdr and .img pair. */
public final class NiftiReader implements ImageReader {
  private static final int RGB = 128;
  private static final int RGBA = 2304;
  private static final int LARGEST_EXTENSIONS = 1 << 26;

  private final ByteSource source;
  private final NiftiHeader header;
  private final boolean pair;
  private final double offset;

  /** Whether a file's first four bytes are a header size, in either byte order. */
  public static boolean recognises(byte[] start) {
    int size = start.length < 4 ? 0 : ByteBuffer.wrap(start).getInt();
    return isHeaderSize(size) || isHeaderSize(Integer.reverseBytes(size));
  }

  public NiftiReader(ByteSource source) throws IOException {
    this.source = source;
    Path file = source.file();
    ByteBuffer start = ByteBuffer.wrap(source.peek(4));
    ByteOrder order =
        isHeaderSize(start.getInt(0)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
    int size = start.order(order).getInt(0);
    ByteBuffer fixed = ByteBuffer.wrap(source.read(size)).order(order);
    pair = ImagePaths.hasExtension(file, ".hdr", ".hdr.gz") && !MAGIC.text(fixed, 2).equals("n+");
    offset = Math.max(VOX_OFFSET.get(fixed, 0), pair ? 0 : size + 4);
    if (!Double.isFinite(offset)) {
      throw FileErrors.damaged(file, "its data offset is not a number");
    }
    byte[] extensions =
        pair
            ? source.peek(LARGEST_EXTENSIONS)
            : source.read((int) Math.min(offset - size, LARGEST_EXTENSIONS));
    header = parse(file, withExtensions(fixed, extensions));
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public @Nullable Path dataFile() {
    return pair ? ImagePaths.partner(source.file(), ".img") : null;
  }

  @Override
  public VoxelData samples(Progress progress) throws IOException {
    Path data = dataFile();
    if (data == null) {
      source.skip((long) offset - source.position());
      return source.samples(header.storage(), progress);
    }
    try (ByteSource image = ByteSource.open(data)) {
      image.skip((long) offset);
      return image.samples(header.storage(), progress);
    } catch (IOException e) {
      throw FileErrors.reading(data, e);
    }
  }

  /** Whether the start of a file is that of a header for RGB or RGBA. */
  public static boolean isColour(byte[] start) {
    if (!recognises(start) || start.length < 72) {
      return false;
    }
    ByteBuffer bytes = ByteBuffer.wrap(start);
    bytes.order(isHeaderSize(bytes.getInt(0)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
    int code = (int) DATATYPE.get(bytes, 0);
    return code == RGB || code == RGBA;
  }

  private static boolean isHeaderSize(int size) {
    return size == NIFTI1_SIZE || size == NIFTI2_SIZE;
  }

  /** The header followed by those of its extensions that are well formed. */
  private static ByteBuffer withExtensions(ByteBuffer fixed, byte[] rest) {
    ByteBuffer extensions = ByteBuffer.wrap(rest).order(fixed.order());
    int end = 4;
    while (end + 8 <= rest.length && rest[0] != 0) {
      int size = extensions.getInt(end);
      if (size < 16 || size % 16 != 0 || size > rest.length - end) {
        break;
      }
      end += size;
    }
    ByteBuffer all = ByteBuffer.allocate(fixed.capacity() + end).put(0, fixed, 0, fixed.capacity());
    return all.put(fixed.capacity(), rest, 0, end > 4 ? end : 0).order(fixed.order());
  }

  private static NiftiHeader parse(Path file, ByteBuffer bytes) throws FileException {
    double rank = DIM.get(bytes, 0);
    if (rank < 1 || rank > 7) {
      throw FileErrors.damaged(file, "its header claims " + (long) rank + " dimensions");
    }
    long[] sizes = {1, 1, 1};
    double volumes = 1;
    for (int axis = 0; axis < rank; axis++) {
      if (axis < 3) {
        sizes[axis] = (long) DIM.get(bytes, axis + 1);
      } else {
        // As in the reference library, an unused axis may be 0 instead of 1.
        volumes *= DIM.get(bytes, axis + 1) < 0 ? 0 : Math.max(1, DIM.get(bytes, axis + 1));
      }
    }
    List<Notice> notices = new ArrayList<>();
    Grid grid = HeaderLimits.grid(file, sizes, NiftiGeometry.affine(bytes, notices));
    double slope = SCALING.get(bytes, 0);
    double intercept = SCALING.get(bytes, 1);
    boolean scaled = Double.isFinite(slope) && slope != 0;
    Storage storage =
        new Storage(
            type(file, (int) DATATYPE.get(bytes, 0)),
            bytes.order(),
            grid.voxelCount(),
            HeaderLimits.volumes(file, volumes),
            grid.voxelCount(),
            scaled ? slope : 1,
            scaled && Double.isFinite(intercept) ? intercept : 0);
    return new NiftiHeader(bytes, grid, storage, List.copyOf(notices));
  }

  private static SampleType type(Path file, int code) throws FileException {
    return switch (code) {
      case 2 -> SampleType.UINT8;
      case 4 -> SampleType.INT16;
      case 8 -> SampleType.INT32;
      case 16 -> SampleType.FLOAT32;
      case 64 -> SampleType.FLOAT64;
      case 256 -> SampleType.INT8;
      case 512 -> SampleType.UINT16;
      case 768 -> SampleType.UINT32;
      case 1024 -> SampleType.INT64;
      case 1280 -> SampleType.UINT64;
      case RGB, RGBA ->
          throw new FileException(
              file, "is a colour picture; open the tensors that it was made from.");
      default ->
          throw new FileException(
              file,
              "has NIfTI data type " + code + ", which Ellipsa cannot read; save it as float32.");
    };
  }
}
