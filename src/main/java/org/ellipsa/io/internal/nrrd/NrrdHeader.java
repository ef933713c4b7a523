package org.ellipsa.io.internal.nrrd;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrix3x3;
import org.ellipsa.internal.fault.Release;
import org.ellipsa.io.Frame;
import org.ellipsa.io.Order;
import org.ellipsa.io.internal.image.Axes;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.image.SampleType;
import org.ellipsa.io.internal.image.Storage;
import org.ellipsa.io.internal.image.ValueLayout;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Grid;

/**
 * A NRRD header.
 *
 * @param measurementFrame in RAS, whatever the space
 * @param remarks the comments and key-value pairs, which are written back
 */
public record NrrdHeader(
    Grid grid,
    Storage storage,
    Space space,
    DMatrix3x3 measurementFrame,
    List<String> remarks,
    List<String> gradients,
    List<Notice> notices)
    implements Header {
  /** The anatomical spaces of the format. */
  enum Space {
    RAS("right-anterior-superior", 1, 1),
    LAS("left-anterior-superior", -1, 1),
    LPS("left-posterior-superior", -1, -1);

    final String title;
    private final int x;
    private final int y;

    Space(String title, int x, int y) {
      this.title = title;
      this.x = x;
      this.y = y;
    }

    /** The factor between a coordinate of this space and that of RAS. */
    int sign(int axis) {
      return axis == 0 ? x : axis == 1 ? y : 1;
    }
  }

  /**
   * Seven values, the only kind that teem, ITK and Slicer all take as tensors, measured along LPS,
   * so that a tool that ignores the measurement frame is right too.
   */
  public static NrrdHeader create(Grid grid) {
    return new NrrdHeader(
        grid,
        Storage.floats(grid, ValueLayout.MASKED.count(), 1),
        Space.LPS,
        Axes.of(Frame.LPS, grid),
        // Not a "sample units" field: teem 1.12 can crash on files that have one.
        List.of("# Ellipsa " + Release.version() + ", mm^2/s"),
        List.of(),
        List.of());
  }

  @Override
  public String format() {
    return "NRRD";
  }

  @Override
  public Order order() {
    return Order.UPPER;
  }

  @Override
  public boolean hasMeasurementFrame() {
    return true;
  }

  @Override
  public boolean zipsOnlyNumbers() {
    return true;
  }

  @Override
  public Storage encodedStorage(SampleType type) {
    return Storage.floats(grid, storage.volumes(), 1).as(type);
  }

  @Override
  public byte[] encode(SampleType type) {
    double[] affine = grid.affine();
    List<String> axes = new ArrayList<>();
    List<String> frame = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      axes.add(vector(affine[i], affine[4 + i], affine[8 + i]));
      frame.add(
          vector(
              measurementFrame.get(0, i), measurementFrame.get(1, i), measurementFrame.get(2, i)));
    }
    int values = storage.volumes();
    String kind =
        switch (values) {
          case 6 -> "3D-symmetric-matrix";
          case 7 -> "3D-masked-symmetric-matrix";
          case 9 -> "3D-matrix";
          default -> "list";
        };
    List<String> lines = new ArrayList<>();
    lines.add("NRRD0005");
    lines.add("type: " + (type == SampleType.FLOAT64 ? "double" : "float"));
    lines.add("dimension: 4");
    lines.add("space: " + space.title);
    lines.add("sizes: " + values + " " + grid.size(0) + " " + grid.size(1) + " " + grid.size(2));
    lines.add("space directions: none " + String.join(" ", axes));
    lines.add("kinds: " + kind + " domain domain domain");
    lines.add("endian: little");
    lines.add("encoding: gzip");
    lines.add("space origin: " + vector(affine[3], affine[7], affine[11]));
    lines.add("measurement frame: " + String.join(" ", frame));
    lines.addAll(remarks);
    return (String.join("\n", lines) + "\n\n").getBytes(UTF_8);
  }

  /** Adding zero turns −0 into 0. */
  private String vector(double x, double y, double z) {
    return "(" + (space.sign(0) * x + 0) + "," + (space.sign(1) * y + 0) + "," + (z + 0) + ")";
  }
}
