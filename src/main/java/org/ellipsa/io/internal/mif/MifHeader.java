package org.ellipsa.io.internal.mif;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import org.ellipsa.dwi.Protocol;
import org.ellipsa.internal.fault.Release;
import org.ellipsa.io.Order;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.image.SampleType;
import org.ellipsa.io.internal.image.Storage;
import org.ellipsa.io.internal.image.ValueLayout;
import org.ellipsa.volume.Grid;

/**
 * The header of an MRtrix image. The grid follows the voxels as they are stored.
 *
 * @param remarks the lines that do not describe the storage, which are written back
 */
public record MifHeader(
    Grid grid, Storage storage, List<String> remarks, List<String> gradients, Protocol protocol)
    implements Header {
  /** Room for the last two lines. */
  private static final int CLOSING = 32;

  public static MifHeader create(Grid grid) {
    return new MifHeader(
        grid,
        Storage.floats(grid, ValueLayout.SIX.count(), grid.voxelCount()),
        List.of("comments: Ellipsa " + Release.version()),
        List.of(),
        Protocol.UNKNOWN);
  }

  @Override
  public String format() {
    return "MRtrix image";
  }

  @Override
  public Order order() {
    return Order.DIAGONAL;
  }

  @Override
  public Storage encodedStorage(SampleType type) {
    return Storage.floats(grid, storage.volumes(), grid.voxelCount()).as(type);
  }

  @Override
  public byte[] encode(SampleType type) {
    StringBuilder sizes = new StringBuilder();
    StringBuilder spacings = new StringBuilder();
    StringBuilder transform = new StringBuilder();
    for (int i = 0; i < 3; i++) {
      sizes.append(grid.size(i)).append(',');
      spacings.append(grid.spacing(i)).append(',');
      transform.append("\ntransform: ");
      for (int axis = 0; axis < 3; axis++) {
        transform.append(grid.direction(i, axis)).append(", ");
      }
      transform.append(grid.affine()[4 * i + 3]);
    }
    StringBuilder text = new StringBuilder("mrtrix image");
    text.append("\ndim: ").append(sizes).append(storage.volumes());
    text.append("\nvox: ").append(spacings).append(1);
    text.append("\nlayout: +0,+1,+2,+3");
    text.append("\ndatatype: Float").append(8 * type.bytes()).append("LE").append(transform);
    remarks.forEach(line -> text.append('\n').append(line));
    int offset = (text.toString().getBytes(UTF_8).length + CLOSING + 15) / 16 * 16;
    return Arrays.copyOf((text + "\nfile: . " + offset + "\nEND\n").getBytes(UTF_8), offset);
  }
}
