package org.ellipsa.io.internal.scalar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.ellipsa.io.FileException;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.Progress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MghFileTest {
  @TempDir Path folder;

  @Test
  void aZippedImageLiesWhereNibabelPutsIt() throws IOException {
    Path file = folder.resolve("aseg.MGZ");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write(image().array());
    }

    ScalarImage image = read(file);

    assertThat(image.grid().affine()).containsExactly(-1, 0, 0, 11, 0, 0, 3, 14, 0, -2, 0, 33);
    assertThat(image.value(image.grid().index(1, 2, 3))).isEqualTo(2023);
  }

  @Test
  void labelsThatAreMarkedAsSuchAreRead() throws IOException {
    Path file = Files.write(folder.resolve("aseg.mgh"), image().putInt(0, 257).array());
    assertThat(LabelFile.read(file, Progress.NONE).labels()).hasSize(24).startsWith(2000);
  }

  @ParameterizedTest
  @CsvSource({
    "0,2,not a FreeSurfer image",
    "4,-1,claims -1",
    "12,400,ends before",
    "16,3,has 3 volumes",
    "20,7,unknown type",
    "26,0,where it lies",
    "30,0,voxel axes"
  })
  void aBadHeaderGetsOneSentence(int offset, int value, String cause) throws IOException {
    byte[] bytes = image().putInt(offset, value).array();
    Path file = Files.write(folder.resolve("bad.mgh"), bytes);

    assertThatThrownBy(() -> read(file))
        .isInstanceOf(FileException.class)
        .hasMessageContainingAll("bad.mgh", cause);
  }

  /** 2×3×4 shorts in FreeSurfer's usual order: to the left, down, and to the front. */
  private static ByteBuffer image() {
    ByteBuffer bytes = ByteBuffer.allocate(284 + 2 * 24);
    IntStream.of(1, 2, 3, 4, 1, 4, 0).forEach(bytes::putInt);
    bytes.putShort((short) 1);
    IntStream.of(1, 2, 3, -1, 0, 0, 0, 0, -1, 0, 1, 0, 10, 20, 30).forEach(bytes::putFloat);
    IntStream.range(0, 24)
        .forEach(voxel -> bytes.putShort(284 + 2 * voxel, (short) (2000 + voxel)));
    return bytes;
  }

  private static ScalarImage read(Path file) throws FileException {
    return ScalarFile.read(file, "a label image", Progress.NONE).image();
  }
}
