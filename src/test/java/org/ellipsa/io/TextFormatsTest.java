package org.ellipsa.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ellipsa.io.internal.convention.TensorEncoder;
import org.ellipsa.io.internal.load.MaskFile;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** NRRD and MRtrix images, written out by hand. */
class TextFormatsTest {
  private static final TensorField FIELD =
      new TensorField(
          new Grid(7, 6, 5, new double[] {0, -3, 0, 10, 2, 0, 0, 20, 0, 0, 4, 30}),
          TensorEncoder.planes(Fixtures.SMALL));
  private static final int VOXELS = FIELD.grid().voxelCount();

  /** The stored x, y and z are LPS's y, z and x. */
  private static final DMatrixRMaj FRAME = new DMatrixRMaj(3, 3, true, 0, 0, -1, -1, 0, 0, 0, 1, 0);

  private static final String NRRD =
      """
      NRRD0005
      # a comment: not a field
      type: float
      dimension: 4
      space: left-posterior-superior
      sizes: 6 7 6 5
      space directions: none (0,-2,0) (3, 0, 0) (0,0,4)
      kinds: 3D-symmetric-matrix space space space
      endian: big
      encoding: raw
      space origin: (-10,-20,30)
      measurement frame: (0,1,0) (0,0,1) (1,0,0)
      patient:=a: b
      """;

  private static final String MIF =
      """
      mrtrix image
      dim: 6,7,5,6
      vox: 3,2,4,nan
      layout: -2,+1,+3,+0
      datatype: Float32BE
      transform: 1,0,0,-5
      transform: 0,1,0,20
      transform: 0,0,1,30
      command_history: dwi2tensor a b
      file: . 256
      END
      """;

  @TempDir Path folder;

  private static float[][] measured(String components) {
    return Forms.along(FIELD, FRAME, components, 1);
  }

  private static float[][] upper() {
    return measured(Order.UPPER.components());
  }

  /** Big-endian floats, with the volumes changing after every run of voxels. */
  private static byte[] data(float[][] volumes, int run) {
    ByteBuffer data = ByteBuffer.allocate(4 * volumes.length * volumes[0].length);
    for (int start = 0; start < volumes[0].length; start += run) {
      for (float[] volume : volumes) {
        for (int i = 0; i < run; i++) {
          data.putFloat(volume[start + i]);
        }
      }
    }
    return Fixtures.bytes(data);
  }

  static byte[] nrrd() {
    return Fixtures.join((NRRD + "\n").getBytes(UTF_8), data(upper(), 1));
  }

  static byte[] mif() {
    return Fixtures.join(
        Arrays.copyOf(MIF.getBytes(UTF_8), 256),
        data(Forms.stored(FIELD, Target.MRTRIX.convention()), 1));
  }

  private TensorImage read(String header, byte[] data) throws IOException {
    return Fixtures.read(
        Files.write(
            folder.resolve("t.nrrd"), Fixtures.join((header + "\n").getBytes(UTF_8), data)));
  }

  @Test
  void appliesTheMeasurementFrameToSixSevenAndNineValues() throws IOException {
    Fixtures.assertSame(read(NRRD, data(upper(), 1)).field(), FIELD, 0);
    float[][] nine = measured("xx xy xz xy yy yz xz yz zz");
    Fixtures.assertSame(
        read(NRRD.replace("6 7 6", "9 7 6").replace("symmetric-", ""), data(nine, 1)).field(),
        FIELD,
        0);
    float[][] seven = measured("xx xx xy xz yy yz zz");
    for (int voxel = 0; voxel < VOXELS; voxel++) {
      seven[0][voxel] = FIELD.foreground().contains(voxel) ? 0.9f : 0.2f;
      seven[1][voxel] += FIELD.foreground().contains(voxel) ? 0 : 1;
    }
    Fixtures.assertSame(
        read(NRRD.replace("6 7 6", "7 7 6").replace("3D-", "3D-masked-"), data(seven, 1)).field(),
        FIELD,
        0);
  }

  @Test
  void findsTheValuesOnAnyAxis() throws IOException {
    String header =
        NRRD.replace("6 7 6 5", "7 6 6 5")
            .replace("none (0,-2,0) (3, 0, 0)", "(0,-2,0) (3,0,0) none");
    Fixtures.assertSame(read(header, data(upper(), 42)).field(), FIELD, 0);
  }

  @Test
  void readsGzipHexAndText() throws IOException {
    byte[] data = data(upper(), 1);
    StringBuilder text = new StringBuilder();
    for (ByteBuffer numbers = ByteBuffer.wrap(data); numbers.hasRemaining(); ) {
      text.append(numbers.getFloat()).append(numbers.position() % 24 == 0 ? "\r\n" : " ");
    }
    Map<String, byte[]> encodings =
        Map.of(
            "gz",
            Fixtures.gzip(data),
            "hex",
            HexFormat.of().formatHex(data).getBytes(UTF_8),
            "ASCII",
            text.toString().getBytes(UTF_8));
    for (Map.Entry<String, byte[]> encoding : encodings.entrySet()) {
      Fixtures.assertSame(
          read(NRRD.replace("raw", encoding.getKey()), encoding.getValue()).field(), FIELD, 0);
    }
    assertThatThrownBy(() -> read(NRRD.replace("raw", "bzip2"), data))
        .hasMessageContaining("unu save");
  }

  @ParameterizedTest
  @ValueSource(strings = {"byte skip: -1", "byte skip: 5", "line skip: 1\nbyte skip: 2"})
  void readsADetachedHeaderFromWindows(String skip) throws IOException {
    Path data =
        Files.write(
            folder.resolve("my data.raw"),
            Fixtures.join("ab\ncd".getBytes(UTF_8), data(upper(), 1)));
    Path header =
        Files.writeString(
            folder.resolve("t.nhdr"),
            (NRRD + skip + "\ndata file: my data.raw").replace("\n", "\r\n"));
    TensorImage image = Fixtures.read(header);
    Fixtures.assertSame(image.field(), FIELD, 0);
    Files.writeString(data, "other");
    assertThat(TensorReader.checksum(header)).isNotEqualTo(image.checksum());
  }

  @Test
  void readsASlice() throws IOException {
    String header =
        NRRD.replace("dimension: 4", "dimension: 3")
            .replace("6 7 6 5", "6 7 30")
            .replace(" (0,0,4)", "")
            .replace("space space space", "space space");
    TensorField slice = read(header, data(upper(), 1)).field();
    assertThat(slice.grid()).hasToString("7×30×1");
    assertThat(slice.plane(TensorField.XY))
        .usingComparatorWithPrecision(0f)
        .containsExactly(FIELD.plane(TensorField.XY));
  }

  @Test
  void undoesAnMrtrixLayoutZippedOrDetached() throws IOException {
    Files.write(folder.resolve("t.dat"), Arrays.copyOfRange(mif(), 256, mif().length));
    for (Path file :
        List.of(
            Files.write(folder.resolve("t.mif"), mif()),
            Files.write(folder.resolve("t.mif.gz"), Fixtures.gzip(mif())),
            Files.writeString(folder.resolve("t.mih"), MIF.replace(". 256", "t.dat")))) {
      Fixtures.assertSame(Fixtures.read(file).field(), FIELD, 0);
    }
  }

  @Test
  void readsMrtrixValuesThatAreScaledAndStoredBackwards() throws IOException {
    float[][] backwards = Forms.along(FIELD, CommonOps_DDRM.identity(3), "yz xz xy zz yy xx", 0.5);
    byte[] header = MIF.replace("+0", "-0").replace("file:", "scaling: 0,2\nfile:").getBytes(UTF_8);
    Path file =
        Files.write(
            folder.resolve("t.mif"), Fixtures.join(Arrays.copyOf(header, 256), data(backwards, 1)));
    Fixtures.assertSame(Fixtures.read(file).field(), FIELD, 0);
  }

  @Test
  void readsAnMrtrixMaskOfBits() throws IOException {
    byte[] file =
        Arrays.copyOf(
            MIF.replace("5,6", "5").replace(",+0", "").replace("Float32BE", "Bit").getBytes(UTF_8),
            256 + 27);
    file[257] = 0b0100_0001;
    assertThat(MaskFile.read(Files.write(folder.resolve("m.mif"), file), FIELD.grid()).voxels())
        .containsExactly(9, 15);
  }

  @Test
  void fitsRawImagesWithTheTableInTheirHeader() throws IOException {
    double[][] table = Fixtures.table();
    StringBuilder pairs = new StringBuilder("modality:=DWMRI\nDWMRI_b-value:=1000\n");
    StringBuilder scheme = new StringBuilder();
    for (int i = 0; i < table.length; i++) {
      double[] g = table[i];
      g[3] /= i % 2 == 0 ? 4 : 1;
      double length = Math.sqrt(g[3] / 1000);
      pairs.append(
          "DWMRI_gradient_%04d:=%s %s %s\n"
              .formatted(i, length * g[0], length * g[1], length * g[2]));
      scheme.append("dw_scheme: %s,%s,%s,%s\n".formatted(g[0], g[1], g[2], g[3]));
    }
    String nrrd = NRRD.replace("6 7 6", "13 7 6").replace("3D-symmetric-matrix", "list") + pairs;
    Fixtures.assertSame(read(nrrd, data(Fixtures.signals(upper(), table), 1)).field(), FIELD, 1e-8);
    byte[] header =
        MIF.replace("5,6", "5,13").replace("file: . 256", scheme + "file: . 2048").getBytes(UTF_8);
    Path mif =
        Files.write(
            folder.resolve("t.mif"),
            Fixtures.join(
                Arrays.copyOf(header, 2048),
                data(Fixtures.signals(TensorEncoder.planes(FIELD), table), 1)));
    Fixtures.assertSame(Fixtures.read(mif).field(), FIELD, 1e-8);
  }

  @Test
  void aResultKeepsTheFrameAndRemarksOfItsSource() throws IOException {
    Map<String, String> kept =
        Map.of(
            "nrrd",
            "measurement frame: (0.0,1.0,0.0) (0.0,0.0,1.0) (1.0,0.0,0.0)\n# a comment: not a field\npatient:=a: b\n",
            "mif",
            "command_history: dwi2tensor a b\n");
    for (Map.Entry<String, String> form : kept.entrySet()) {
      TensorImage source =
          Fixtures.read(
              Files.write(
                  folder.resolve("in." + form.getKey()),
                  form.getKey().equals("mif") ? mif() : nrrd()));
      Path out = folder.resolve("out." + form.getKey());
      TensorWriter.write(
          source.field(),
          source,
          out,
          WriteOptions.keep(),
          Provenance.of("convert"),
          Fixtures.WORKERS,
          Progress.NONE);
      assertThat(Files.readString(out, ISO_8859_1)).contains(form.getValue());
      Fixtures.assertSame(Fixtures.read(out).field(), FIELD, 0);
    }
  }
}
