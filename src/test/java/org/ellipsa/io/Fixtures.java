package org.ellipsa.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** Small generated volumes, and files of them made byte by byte from the standards. */
public final class Fixtures {
  public static final Workers WORKERS = new Workers(2);

  /** Three rings of fibres in oblique planes, tilted by 25°, on a left-handed grid. */
  public static final TensorField RINGS =
      Forms.restored(Forms.tilted(rings(Grid.aligned(36, 34, 28, 2, 2, 2.5)), 25), 1);

  /** A corner of {@link #RINGS} with tissue and background, for tests that need no fibre test. */
  public static final TensorField SMALL = Forms.crop(RINGS, new int[] {1, 10, 9}, 7, 6, 5);

  private Fixtures() {}

  private static TensorField rings(Grid grid) {
    double[][] normals = {{0.8, 0.6, 0}, {0, 0.6, 0.8}, {-0.6, 0, 0.8}};
    Random random = new Random(7);
    float[][] planes = new float[6][grid.voxelCount()];
    for (int voxel = 0; voxel < grid.voxelCount(); voxel++) {
      double[] p =
          grid.toScanner(
              grid.coordinate(voxel, 0), grid.coordinate(voxel, 1), grid.coordinate(voxel, 2));
      double distance = Math.sqrt(p[0] * p[0] + p[1] * p[1] + p[2] * p[2]);
      double[] v = new double[3];
      for (double[] n : normals) {
        if (Math.abs(n[0] * p[0] + n[1] * p[1] + n[2] * p[2]) < 3.5
            && Math.abs(distance - 22) < 4) {
          Arrays.setAll(
              v,
              i -> (n[(i + 1) % 3] * p[(i + 2) % 3] - n[(i + 2) % 3] * p[(i + 1) % 3]) / distance);
        }
      }
      double base = v[0] == 0 && v[1] == 0 ? 0.8 : 0.35;
      for (int row = 0, at = 0; distance < 31 && row < 3; row++) {
        for (int column = row; column < 3; column++) {
          double value = (row == column ? base : 0) + 1.3 * v[row] * v[column];
          planes[at++][voxel] = (float) (1e-3 * (value + 0.04 * random.nextGaussian()));
        }
      }
    }
    return new TensorField(grid, planes);
  }

  public static TensorImage read(Path file) throws FileException {
    return read(file, ReadOptions.automatic());
  }

  public static TensorImage read(Path file, ReadOptions options) throws FileException {
    return TensorReader.read(file, options, WORKERS, Progress.NONE);
  }

  /** Writes a field in FSL's convention, with no sidecar. */
  public static Path save(TensorField field, Path file) throws IOException {
    return Files.write(file, nifti(field.grid(), fsl(field)));
  }

  static float[][] fsl(TensorField field) {
    return Forms.stored(field, Target.FSL.convention());
  }

  /** A little-endian float32 NIfTI-1 file. */
  static byte[] nifti(Grid grid, float[][] volumes) {
    ByteBuffer file = header(grid, volumes.length, ByteOrder.LITTLE_ENDIAN, 16, 4);
    for (float[] volume : volumes) {
      for (float value : volume) {
        file.putFloat(value);
      }
    }
    return bytes(file);
  }

  /** A NIfTI-1 header with an sform, and room after it for the numbers. */
  static ByteBuffer header(Grid grid, int volumes, ByteOrder order, int datatype, int size) {
    ByteBuffer file = ByteBuffer.allocate(352 + size * volumes * grid.voxelCount()).order(order);
    file.putInt(0, 348).putShort(40, (short) 4).putShort(48, (short) volumes);
    for (int axis = 0; axis < 3; axis++) {
      file.putShort(42 + 2 * axis, (short) grid.size(axis));
      file.putFloat(80 + 4 * axis, (float) grid.spacing(axis));
    }
    for (int i = 0; i < 12; i++) {
      file.putFloat(280 + 4 * i, (float) grid.affine()[i]);
    }
    file.putShort(70, (short) datatype).putShort(72, (short) (8 * size)).putFloat(108, 352);
    return file.putShort(254, (short) 1).put(344, "n+1".getBytes(UTF_8)).position(352);
  }

  static byte[] bytes(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.capacity()];
    buffer.get(0, bytes);
    return bytes;
  }

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  static byte[] join(byte[] first, byte[] second) {
    byte[] both = Arrays.copyOf(first, first.length + second.length);
    System.arraycopy(second, 0, both, first.length, second.length);
    return both;
  }

  /** Holds a field to another in place, foreground and value; the tolerance is in mm²/s. */
  public static void assertSame(TensorField actual, TensorField expected, double tolerance) {
    assertThat(actual.grid().matches(expected.grid())).as("the same grid").isTrue();
    assertThat(Arrays.equals(actual.foreground().voxels(), expected.foreground().voxels()))
        .as("the same foreground")
        .isTrue();
    double worst = 0;
    for (int voxel : expected.foreground().voxels()) {
      for (int component = 0; component < 6; component++) {
        worst =
            Math.max(
                worst, Math.abs(actual.plane(component)[voxel] - expected.plane(component)[voxel]));
      }
    }
    assertThat(worst).isLessThanOrEqualTo(tolerance);
  }

  /** One unweighted image and twelve directions: x, y, z and b. */
  static double[][] table() {
    double[][] rows = new double[13][4];
    for (int i = 1; i < rows.length; i++) {
      double z = (i - 0.5) / 12;
      double r = Math.sqrt(1 - z * z);
      rows[i] = new double[] {r * Math.cos(2.4 * i), r * Math.sin(2.4 * i), z, 1000};
    }
    return rows;
  }

  /** The signals that a table in the stored tensors' own axes gives. */
  static float[][] signals(float[][] d, double[][] table) {
    float[][] images = new float[table.length][d[0].length];
    for (int i = 0; i < table.length; i++) {
      double[] g = table[i];
      for (int at = 0; at < d[0].length; at++) {
        double along =
            g[0] * g[0] * d[0][at]
                + g[1] * g[1] * d[3][at]
                + g[2] * g[2] * d[5][at]
                + 2 * (g[0] * g[1] * d[1][at] + g[0] * g[2] * d[2][at] + g[1] * g[2] * d[4][at]);
        images[i][at] = d[0][at] == 0 ? 0 : (float) (1000 * Math.exp(-g[3] * along));
      }
    }
    return images;
  }

  /** Some columns of a table as text, either a line for each or a line for each image. */
  static String text(double[][] table, int from, int to, boolean linePerColumn) {
    StringBuilder text = new StringBuilder();
    for (int line = 0; line < (linePerColumn ? to - from : table.length); line++) {
      for (int i = 0; i < (linePerColumn ? table.length : to - from); i++) {
        double value = linePerColumn ? table[i][from + line] : table[line][from + i];
        text.append(i == 0 ? "" : " ").append(String.format(Locale.ROOT, "%.6f", value));
      }
      text.append('\n');
    }
    return text.toString();
  }

  /** Writes a raw scan of a field as dwi.nii, dwi.bval and dwi.bvec. */
  public static Path saveScan(TensorField field, Path folder) throws IOException {
    Files.writeString(folder.resolve("dwi.bval"), text(table(), 3, 4, true));
    Files.writeString(folder.resolve("dwi.bvec"), text(table(), 0, 3, true));
    return Files.write(
        folder.resolve("dwi.nii"), nifti(field.grid(), signals(fsl(field), table())));
  }
}
