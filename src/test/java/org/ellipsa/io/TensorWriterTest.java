package org.ellipsa.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.zip.GZIPInputStream;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TensorWriterTest {
  private static final TensorField RINGS = Fixtures.RINGS;
  private static final TensorField SMALL = Fixtures.SMALL;

  @TempDir Path folder;

  private Path write(
      TensorField field, @Nullable TensorImage source, String name, WriteOptions options)
      throws FileException {
    Path out = folder.resolve(name);
    TensorWriter.write(
        field, source, out, options, Provenance.of("test"), Fixtures.WORKERS, Progress.NONE);
    return out;
  }

  /** One voxel doubled, and a background that no writer should believe. */
  private static TensorField changed(TensorField field, int voxel) {
    float[][] planes = new float[6][field.grid().voxelCount()];
    for (int component = 0; component < 6; component++) {
      for (int at : field.foreground().voxels()) {
        planes[component][at] = field.plane(component)[at] * (at == voxel ? 2 : 1);
      }
    }
    return field.withPlanes(planes);
  }

  @ParameterizedTest
  @CsvSource({
    "FSL,t.nii.gz",
    "MRTRIX,t.nii",
    "MRTRIX,t.mif.gz",
    "ANTS,t.nii",
    "DIPY,t.nii",
    "NRRD,t.nrrd"
  })
  void writesEachToolsNumbersAndKnowsThemWithoutTheSidecar(Target target, String name)
      throws IOException {
    for (int storage : new int[] {0, 1, 26}) {
      TensorField field = Forms.restored(SMALL, storage);
      Path out = write(field, null, name, new WriteOptions(target, true));
      Files.delete(folder.resolve("t.json"));
      Convention stored =
          target == Target.NRRD
              ? new Convention(Order.UPPER, Frame.LPS, Swap.NONE, Flip.NONE, Unit.MM2_PER_S)
              : target.convention();
      float[][] volumes = ImageFiles.read(out, Progress.NONE).samples().volumes();
      for (int i = 0; i < 6; i++) {
        assertThat(volumes[volumes.length - 6 + i])
            .containsExactly(Forms.stored(field, stored)[i], within(1e-9f));
      }
      Fixtures.assertSame(Fixtures.read(out).field(), field, 1e-9);
    }
  }

  @Test
  void theQformAgreesWithTheSform() throws IOException {
    for (int storage = 0; storage < 48; storage += 5) {
      TensorField field = Forms.restored(SMALL, storage);
      Path out = write(field, null, "t.nii", WriteOptions.keep().withForce(true));
      byte[] bytes = Files.readAllBytes(out);
      bytes[254] = 0;
      assertThat(ImageFiles.header(Files.write(out, bytes)).grid().matches(field.grid())).isTrue();
    }
  }

  @Test
  void keepsTheHeaderAndEveryUnchangedVoxelToTheBit() throws IOException {
    ByteBuffer file =
        Fixtures.header(SMALL.grid(), 6, ByteOrder.BIG_ENDIAN, 64, 8)
            .putFloat(112, 1)
            .put(148, "mine".getBytes(UTF_8));
    for (float[] volume : Forms.stored(SMALL, Forms.TORTOISE)) {
      for (float value : volume) {
        file.putDouble(value == 0 ? Double.NaN : value * (1 + 1e-12));
      }
    }
    TensorImage source = Fixtures.read(Files.write(folder.resolve("in.nii"), Fixtures.bytes(file)));
    int voxel = SMALL.foreground().voxels()[9];
    ByteBuffer out =
        ByteBuffer.wrap(
            Files.readAllBytes(
                write(changed(source.field(), voxel), source, "out.nii", WriteOptions.keep())));
    for (int volume = 0; volume < 6; volume++) {
      int at = 352 + 8 * (volume * SMALL.grid().voxelCount() + voxel);
      assertThat(out.getDouble(at)).isCloseTo(2 * file.getDouble(at), within(1e-3));
      out.putDouble(at, file.getDouble(at));
    }
    assertThat(Fixtures.bytes(out)).isEqualTo(Fixtures.bytes(file));
  }

  @Test
  void keepsExtensionsAndTheSymmetryOfNineValues() throws IOException {
    float[][] nine =
        Forms.along(
            SMALL,
            Forms.axes(Target.FSL.convention(), SMALL.grid()),
            "xx xy xz xy yy yz xz yz zz",
            1);
    byte[] plain = Fixtures.nifti(SMALL.grid(), nine);
    ByteBuffer file = ByteBuffer.allocate(plain.length + 16).order(ByteOrder.LITTLE_ENDIAN);
    file.put(plain, 0, 348)
        .putInt(1)
        .putInt(16)
        .putInt(6)
        .put("a remark".getBytes(UTF_8))
        .put(plain, 352, plain.length - 352)
        .putFloat(108, 368);
    TensorImage source = Fixtures.read(Files.write(folder.resolve("in.nii"), Fixtures.bytes(file)));
    TensorField result = changed(source.field(), SMALL.foreground().voxels()[0]);
    Path out = write(result, source, "out.nii", WriteOptions.keep());
    assertThat(Files.readString(out, ISO_8859_1).substring(360, 368)).isEqualTo("a remark");
    Fixtures.assertSame(Fixtures.read(out).field(), result, 1e-9);
  }

  @Test
  void anotherConventionTakesItsBackgroundFromTheSource() throws IOException {
    Path in = Fixtures.save(SMALL, folder.resolve("in.nii"));
    float[][] half = new float[1][SMALL.grid().voxelCount()];
    Arrays.fill(half[0], 0, half[0].length / 2, 1);
    Path mask = Files.write(folder.resolve("mask.nii"), Fixtures.nifti(SMALL.grid(), half));
    TensorImage source = Fixtures.read(in, ReadOptions.automatic().withMask(mask));
    Path out = write(changed(source.field(), -1), source, "out.nrrd", WriteOptions.keep());
    Fixtures.assertSame(Fixtures.read(out).field(), SMALL, 1e-9);
  }

  @Test
  void gzipIsStandardAndTheSameForAnyNumberOfThreads() throws IOException {
    byte[] zipped = Files.readAllBytes(write(RINGS, null, "a.nii.gz", WriteOptions.keep()));
    Path alone = folder.resolve("b.nii.gz");
    TensorWriter.write(
        RINGS,
        null,
        alone,
        WriteOptions.keep(),
        Provenance.of("test"),
        new Workers(1),
        Progress.NONE);
    assertThat(alone).hasBinaryContent(zipped);
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(zipped))) {
      assertThat(write(RINGS, null, "c.nii", WriteOptions.keep()))
          .hasBinaryContent(in.readAllBytes());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "t.txt,,no extension",
    "t.nii,NRRD,end its name in .nrrd",
    "t.mif,FSL,cannot hold",
    "no/t.nii,,folder that does not exist",
    "in.nii,,is the input"
  })
  void refusesABadOutputBeforeAnyWork(String name, @Nullable Target target, String reason)
      throws IOException {
    Path in = Fixtures.save(SMALL, folder.resolve("in.nii"));
    assertThatThrownBy(
            () -> TensorWriter.check(folder.resolve(name), in, new WriteOptions(target, true)))
        .hasMessageContaining(reason);
  }

  @Test
  void aCancelledSaveLeavesTheEarlierFilesWhole() throws IOException {
    Path out = write(SMALL, null, "t.nii.gz", WriteOptions.keep());
    Progress cancel =
        fraction -> {
          if (fraction > 0.5) {
            throw new CancellationException();
          }
        };
    assertThatThrownBy(
            () ->
                TensorWriter.write(
                    RINGS,
                    null,
                    out,
                    WriteOptions.keep().withForce(true),
                    Provenance.of("test"),
                    new Workers(1),
                    cancel))
        .isInstanceOf(CancellationException.class);
    Fixtures.assertSame(Fixtures.read(out).field(), SMALL, 1e-9);
    assertThat(Sidecar.of(out)).isPresent();
    assertThat(ImagePaths.entries(folder)).hasSize(2);
  }
}
