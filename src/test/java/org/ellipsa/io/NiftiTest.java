package org.ellipsa.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ellipsa.io.internal.image.HeaderLimits;
import org.ellipsa.io.internal.image.Storage;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NiftiTest {
  private static final TensorField FIELD = Fixtures.SMALL;
  private static final Grid GRID = FIELD.grid();
  private static final float[][] FSL = Fixtures.fsl(FIELD);

  @TempDir Path folder;

  private TensorImage read(String name, byte[] bytes) throws IOException {
    return Fixtures.read(Files.write(folder.resolve(name), bytes));
  }

  private static ByteBuffer plain() {
    return ByteBuffer.wrap(Fixtures.nifti(GRID, FSL)).order(ByteOrder.LITTLE_ENDIAN);
  }

  @ParameterizedTest
  @CsvSource({
    "2,1,false",
    "256,1,true",
    "4,2,true",
    "512,2,false",
    "8,4,true",
    "768,4,false",
    "1024,8,true",
    "1280,8,false"
  })
  void readsScaledIntegersWithANearlyZeroBackground(int datatype, int size, boolean signed)
      throws IOException {
    float slope = (float) (3e-3 / Math.pow(2, Math.min(8 * size, 20)));
    float intercept = signed ? 0.6e-3f : -0.9e-3f;
    for (ByteOrder order : List.of(ByteOrder.BIG_ENDIAN, ByteOrder.LITTLE_ENDIAN)) {
      ByteBuffer file =
          Fixtures.header(GRID, 6, order, datatype, size)
              .putFloat(112, slope)
              .putFloat(116, intercept);
      for (float[] volume : FSL) {
        for (float value : volume) {
          long stored = Math.round(((double) value - intercept) / slope);
          for (int i = 0; i < size; i++) {
            file.put(
                (byte) (stored >> (8 * (order.equals(ByteOrder.BIG_ENDIAN) ? size - 1 - i : i))));
          }
        }
      }
      Fixtures.assertSame(read("t.nii", Fixtures.bytes(file)).field(), FIELD, 2 * slope);
    }
  }

  @Test
  void readsBigEndianNifti2WithDoubles() throws IOException {
    ByteBuffer file = ByteBuffer.allocate(544 + 48 * GRID.voxelCount());
    file.putInt(540)
        .put("n+2\0\r\n\032\n".getBytes(UTF_8))
        .putShort((short) 64)
        .putShort((short) 64);
    file.putLong(4).putLong(7).putLong(6).putLong(5).putLong(6).putLong(168, 544).putInt(348, 1);
    file.position(400).asDoubleBuffer().put(GRID.affine());
    file.position(544);
    for (float[] volume : FSL) {
      for (float value : volume) {
        file.putDouble(value);
      }
    }
    TensorImage image = read("t.nii", Fixtures.bytes(file));
    assertThat(image.format()).isEqualTo("NIfTI-2, float64, 6 values a voxel");
    Fixtures.assertSame(image.field(), FIELD, 1e-9);
  }

  @Test
  void findsGzipByContentAndReadsEveryMember() throws IOException {
    byte[] bytes = Fixtures.bytes(plain());
    byte[] members =
        Fixtures.join(
            Fixtures.gzip(Arrays.copyOf(bytes, 999)),
            Fixtures.gzip(Arrays.copyOfRange(bytes, 999, bytes.length)));
    Fixtures.assertSame(read("zipped.nii", members).field(), FIELD, 1e-9);
    Fixtures.assertSame(read("Plain é.NII.GZ", bytes).field(), FIELD, 1e-9);
  }

  @Test
  void readsAPairByEitherName() throws IOException {
    byte[] bytes = Fixtures.bytes(plain().putFloat(108, 0).put(344, "ni1".getBytes(UTF_8)));
    Path header = Files.write(folder.resolve("t.hdr"), Arrays.copyOf(bytes, 348));
    assertThatThrownBy(() -> Fixtures.read(header)).hasMessageContaining("t.img does not exist");
    TensorImage image = read("t.img", Arrays.copyOfRange(bytes, 352, bytes.length));
    Fixtures.assertSame(image.field(), FIELD, 1e-9);
    assertThat(Fixtures.read(header).checksum()).isEqualTo(image.checksum());
  }

  @Test
  void ignoresANanSlopeAndAnOffsetOfZero() throws IOException {
    ByteBuffer file = plain().putFloat(112, Float.NaN).putFloat(116, 5).putFloat(108, 0);
    Fixtures.assertSame(read("t.nii", Fixtures.bytes(file)).field(), FIELD, 1e-9);
  }

  @Test
  void readsAQformInMetres() throws IOException {
    ByteBuffer file = plain().putShort(252, (short) 1).putShort(254, (short) 0).put(123, (byte) 1);
    file.putFloat(76, -1).putFloat(80, 0.002f).putFloat(84, 0.003f).putFloat(88, 0.004f);
    file.putFloat(264, (float) Math.sqrt(0.5)).putFloat(268, 0.01f);
    assertThat(read("t.nii", Fixtures.bytes(file)).field().grid().affine())
        .containsExactly(new double[] {0, -3, 0, 10, 2, 0, 0, 0, 0, 0, -4, 0}, within(1e-5));
  }

  @Test
  void warnsOfMissingOrConflictingOrientations() throws IOException {
    assertThat(read("t.nii", Fixtures.bytes(plain().putShort(254, (short) 0))).warnings())
        .anyMatch(warning -> warning.contains("no orientation"));
    assertThat(read("t.nii", Fixtures.bytes(plain().putShort(252, (short) 1))).warnings())
        .anyMatch(warning -> warning.contains("disagree about left and right"));
  }

  @Test
  void readsCaminosEightValuesAndTheFullMatrix() throws IOException {
    float[][] si =
        Forms.stored(
            FIELD, new Convention(Order.UPPER, Frame.FSL, Swap.NONE, Flip.NONE, Unit.M2_PER_S));
    float[] exit = new float[GRID.voxelCount()];
    for (int voxel : Mask.where(GRID, at -> !FIELD.foreground().contains(at)).voxels()) {
      exit[voxel] = -1;
      si[0][voxel] = 3e-9f;
    }
    float[][] eight = {exit, new float[exit.length], si[0], si[1], si[2], si[3], si[4], si[5]};
    Fixtures.assertSame(read("t.nii", Fixtures.nifti(GRID, eight)).field(), FIELD, 1e-9);
    float[][] nine = {FSL[0], FSL[1], FSL[2], FSL[1], FSL[3], FSL[4], FSL[2], FSL[4], FSL[5]};
    Fixtures.assertSame(read("t.nii", Fixtures.nifti(GRID, nine)).field(), FIELD, 1e-9);
    nine[3] = FSL[0];
    assertThatThrownBy(() -> read("t.nii", Fixtures.nifti(GRID, nine)))
        .hasMessageContaining("not tensors");
  }

  @Test
  void readsADtifitSetByAnyMemberOrItsFolder() throws IOException {
    TensorField stored = new TensorField(GRID, FSL);
    Eigensystem tensor = new Eigensystem();
    for (int rank = 0; rank < 3; rank++) {
      float[][] parts = new float[4][GRID.voxelCount()];
      for (int voxel : stored.foreground().voxels()) {
        parts[3][voxel] = (float) tensor.of(stored, voxel).value(rank);
        for (int axis = 0; axis < 3; axis++) {
          parts[axis][voxel] = (float) tensor.vector(rank, axis);
        }
      }
      Files.write(
          folder.resolve("dti_V" + (rank + 1) + ".nii"),
          Fixtures.nifti(GRID, Arrays.copyOf(parts, 3)));
      Files.write(
          folder.resolve("dti_L" + (rank + 1) + ".nii.gz"),
          Fixtures.nifti(GRID, new float[][] {parts[3]}));
    }
    for (String name : List.of("dti_V1.nii", "dti_L3.nii.gz", "")) {
      Fixtures.assertSame(Fixtures.read(folder.resolve(name)).field(), FIELD, 1e-8);
    }
    assertThat(TensorReader.peek(folder.resolve("dti_V2.nii"))).isEqualTo(Contents.EIGEN_SET);
    Files.delete(folder.resolve("dti_V3.nii"));
    assertThatThrownBy(() -> Fixtures.read(folder.resolve("dti_V1.nii")))
        .hasMessageContaining("lacks dti_V3.nii");
  }

  @Test
  void tensorsFromAFirstVisitAreNotAnEigenvector() throws IOException {
    Fixtures.assertSame(read("subject_V1.nii", Fixtures.bytes(plain())).field(), FIELD, 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"30000, limit of 512³", "400, ends before its data", "0, is damaged"})
  void checksTheSizeBeforeAllocating(short side, String reason) {
    ByteBuffer file = plain().putShort(42, side).putShort(44, side).putShort(46, side);
    assertThatThrownBy(() -> read("t.nii", Fixtures.bytes(file)))
        .isInstanceOf(FileException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void saysHowMuchMemoryAVolumeNeeds() {
    Grid grid = Grid.aligned(512, 512, 512, 1, 1, 1);
    assertThatThrownBy(
            () -> HeaderLimits.checkMemory(Path.of("t.nii"), Storage.floats(grid, 30_000, 1)))
        .hasMessageContainingAll("needs about", "-Xmx");
  }

  @Test
  void noticesADamagedGzipStream() throws IOException {
    byte[] zipped = Fixtures.gzip(Fixtures.bytes(plain()));
    zipped[zipped.length / 2] ^= 1;
    assertThatThrownBy(() -> read("t.nii.gz", zipped))
        .isInstanceOf(FileException.class)
        .hasMessageContaining("again");
  }
}
