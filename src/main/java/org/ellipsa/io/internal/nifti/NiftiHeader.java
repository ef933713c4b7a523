package org.ellipsa.io.internal.nifti;

import static org.ellipsa.io.internal.nifti.NiftiField.BITPIX;
import static org.ellipsa.io.internal.nifti.NiftiField.DATATYPE;
import static org.ellipsa.io.internal.nifti.NiftiField.DESCRIP;
import static org.ellipsa.io.internal.nifti.NiftiField.DIM;
import static org.ellipsa.io.internal.nifti.NiftiField.INTENT_CODE;
import static org.ellipsa.io.internal.nifti.NiftiField.INTENT_P;
import static org.ellipsa.io.internal.nifti.NiftiField.MAGIC;
import static org.ellipsa.io.internal.nifti.NiftiField.NIFTI1_SIZE;
import static org.ellipsa.io.internal.nifti.NiftiField.NIFTI2_SIZE;
import static org.ellipsa.io.internal.nifti.NiftiField.PIXDIM;
import static org.ellipsa.io.internal.nifti.NiftiField.SCALING;
import static org.ellipsa.io.internal.nifti.NiftiField.VOX_OFFSET;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.List;
import org.ellipsa.internal.fault.Release;
import org.ellipsa.io.Order;
import org.ellipsa.io.Target;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.image.SampleType;
import org.ellipsa.io.internal.image.Storage;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Grid;
import org.jspecify.annotations.Nullable;

/**
 * A NIfTI-1, NIfTI-2 or ANALYZE header.
 *
 * @param bytes the header, the four bytes that announce extensions, and the extensions
 */
public record NiftiHeader(ByteBuffer bytes, Grid grid, Storage storage, List<Notice> notices)
    implements Header {
  static final int INTENT_SYMMETRIC_MATRIX = 1005;

  static boolean hasMagic(ByteBuffer header) {
    return List.of("n+1", "ni1", "n+2", "ni2").contains(MAGIC.text(header, 4));
  }

  /** A header for float32 volumes, with the source's own qform and sform if it has them. */
  public static NiftiHeader create(
      Grid grid, @Nullable Header source, int volumes, @Nullable Target target) {
    boolean symmetricMatrix = target == Target.ANTS || target == Target.DIPY;
    boolean wide = Math.max(grid.size(0), Math.max(grid.size(1), grid.size(2))) > Short.MAX_VALUE;
    int size = wide ? NIFTI2_SIZE : NIFTI1_SIZE;
    ByteBuffer bytes = ByteBuffer.allocate(size + 4).order(ByteOrder.LITTLE_ENDIAN).putInt(0, size);
    int rank = symmetricMatrix ? 5 : volumes > 1 ? 4 : 3;
    DIM.set(
        bytes,
        rank,
        grid.size(0),
        grid.size(1),
        grid.size(2),
        rank == 4 ? volumes : 1,
        rank == 5 ? volumes : 1,
        1,
        1);
    PIXDIM.set(bytes, 1, 1, 1, 1, 1, 1, 1, 1);
    MAGIC.setText(bytes, wide ? "n+2" : "n+1");
    DESCRIP.setText(
        bytes, "Ellipsa " + Release.version() + (target == null ? "" : " for " + target));
    if (symmetricMatrix) {
      INTENT_CODE.set(bytes, INTENT_SYMMETRIC_MATRIX);
      INTENT_P.set(bytes, 3);
    }
    if (source instanceof NiftiHeader nifti && NiftiGeometry.isOriented(nifti.bytes)) {
      NiftiGeometry.copy(nifti.bytes, bytes);
    } else {
      NiftiGeometry.set(bytes, grid);
    }
    return new NiftiHeader(
        bytes, grid, Storage.floats(grid, volumes, grid.voxelCount()), List.of());
  }

  @Override
  public String format() {
    return !hasMagic(bytes) ? "ANALYZE" : bytes.getInt(0) == NIFTI1_SIZE ? "NIfTI-1" : "NIfTI-2";
  }

  int intent() {
    return hasMagic(bytes) ? (int) INTENT_CODE.get(bytes, 0) : 0;
  }

  /** Whether the values of a voxel lie along the fifth axis, as the standard asks. */
  boolean isFiveDimensional() {
    return DIM.get(bytes, 0) >= 5 && DIM.get(bytes, 5) > 1;
  }

  String description() {
    return DESCRIP.text(bytes, 80);
  }

  /** Whether Ellipsa wrote the header for a tool, which tells even if the sidecar is lost. */
  boolean isFor(Target target) {
    return description().startsWith("Ellipsa") && description().endsWith(" for " + target);
  }

  @Override
  public Order order() {
    if (intent() == INTENT_SYMMETRIC_MATRIX || isFiveDimensional()) {
      return Order.LOWER;
    }
    return description().startsWith("MRtrix") || isFor(Target.MRTRIX)
        ? Order.DIAGONAL
        : Order.UPPER;
  }

  @Override
  public boolean statesOrder() {
    return intent() == INTENT_SYMMETRIC_MATRIX || order() == Order.DIAGONAL;
  }

  /** DIPY sets intent_p1 and writes float64; ITK, and so ANTs, leaves intent_p1 at zero. */
  @Override
  public boolean suggestsDipy(Path file) {
    boolean likeDipy =
        storage.type() == SampleType.FLOAT64 || ImageNames.stem(file).equalsIgnoreCase("tensors");
    return isFor(Target.DIPY) || (!isFor(Target.ANTS) && INTENT_P.get(bytes, 0) == 3 && likeDipy);
  }

  @Override
  public Storage encodedStorage(SampleType type) {
    return storage.as(type);
  }

  @Override
  public byte[] encode(SampleType type) {
    byte[] copy = new byte[bytes.capacity()];
    bytes.get(0, copy);
    ByteBuffer out = ByteBuffer.wrap(copy).order(bytes.order());
    if (!hasMagic(bytes)) {
      NiftiField.FORM_CODES.set(out, 0, 0);
      INTENT_CODE.set(out, 0);
    }
    DATATYPE.set(out, type == SampleType.FLOAT64 ? 64 : 16);
    BITPIX.set(out, 8 * type.bytes());
    SCALING.set(out, 1, 0);
    VOX_OFFSET.set(out, out.capacity());
    MAGIC.setText(out, out.getInt(0) == NIFTI1_SIZE ? "n+1\0" : "n+2\0\r\n\032\n");
    return copy;
  }
}
