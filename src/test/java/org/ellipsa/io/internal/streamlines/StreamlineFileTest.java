package org.ellipsa.io.internal.streamlines;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.ellipsa.io.FileException;
import org.ellipsa.io.StreamlineWriter;
import org.ellipsa.tract.FibreFields;
import org.ellipsa.tract.Streamline;
import org.ellipsa.tract.TrackingRules;
import org.ellipsa.volume.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StreamlineFileTest {
  /** Voxel axes towards the back, the top and the left. */
  private static final Grid PSL =
      new Grid(10, 20, 30, new double[] {0, 0, -3, 40, -2, 0, 0, 50, 0, 1, 0, 60});

  private static final List<Streamline> TWO =
      List.of(
          new Streamline(new float[] {40, 50, 60, 37, 46, 63}),
          new Streamline(new float[] {1, 2, 3, 4, 5, 6, 7, 8, 9}));

  @TempDir Path folder;

  @Test
  void aTckFileIsLaidOutAsMrtrixDescribesIt() throws IOException {
    byte[] bytes = Files.readAllBytes(write(TWO, PSL, "a.tck"));
    String text = new String(bytes, ISO_8859_1);
    assertThat(text)
        .startsWith("mrtrix tracks\n")
        .contains("\ndatatype: Float32LE\n", "\ncount: 0000000002\n", "\nstep_size: 0.5\n");
    int offset = Integer.parseInt(text.replaceFirst("(?s).*\nfile: \\. (\\d+)\nEND\n.*", "$1"));
    float[] values = new float[(bytes.length - offset) / 4];
    little(bytes).position(offset).asFloatBuffer().get(values);
    assertThat(Arrays.toString(values).replace(".0", ""))
        .isEqualTo(
            "[40, 50, 60, 37, 46, 63, NaN, NaN, NaN, 1, 2, 3, 4, 5, 6, 7, 8, 9, NaN, NaN, NaN,"
                + " Infinity, Infinity, Infinity]");
  }

  @Test
  void aTrkFileIsLaidOutAsTrackVisDescribesIt() throws IOException {
    byte[] bytes = Files.readAllBytes(write(TWO, PSL, "a.TRK"));
    ByteBuffer file = little(bytes);
    assertThat(new String(bytes, 0, 6, ISO_8859_1)).isEqualTo("TRACK\0");
    assertThat(new String(bytes, 948, 4, ISO_8859_1)).isEqualTo("PSL\0");
    assertThat(new int[] {file.getShort(6), file.getShort(8), file.getShort(10)})
        .containsExactly(10, 20, 30);
    assertThat(floats(file, 12, 3)).containsExactly(2, 1, 3);
    assertThat(floats(file, 440, 16))
        .containsExactly(0, 0, -3, 40, -2, 0, 0, 50, 0, 1, 0, 60, 0, 0, 0, 1);
    assertThat(new int[] {file.getInt(988), file.getInt(992), file.getInt(996), file.getInt(1000)})
        .containsExactly(2, 2, 1000, 2);
    // The centres of voxels (0, 0, 0) and (2, 3, 1).
    assertThat(floats(file, 1004, 6)).containsExactly(1, 0.5f, 1.5f, 5, 3.5f, 4.5f);
    assertThat(bytes).hasSize(1000 + 2 * 4 + 5 * 12);
  }

  @ParameterizedTest
  @CsvSource({"a.tck,20", "a.trk,20", "a.trk,45"})
  void longStreamlinesComeBackFromAnObliqueGrid(String name, double degrees) throws IOException {
    float[] points = new float[3 * 100_000];
    Random random = new Random(1);
    for (int i = 0; i < points.length; i++) {
      points[i] = 100 * random.nextFloat() - 50;
    }
    List<Streamline> written = List.of(TWO.get(0), new Streamline(points), TWO.get(1));
    assertSame(StreamlineFile.read(write(written, FibreFields.oblique(9, degrees), name)), written);
  }

  @Test
  void aGridWithNoClearVoxelOrderGivesWayToAnUprightOne() throws IOException {
    byte[] bytes = Files.readAllBytes(write(TWO, FibreFields.oblique(9, 45), "a.trk"));
    assertThat(new String(bytes, 948, 3, ISO_8859_1)).isEqualTo("RAS");
    assertThat(floats(little(bytes), 440, 3)).containsExactly(1, 0, 0);
  }

  @Test
  void readsABigEndianTckOfDoubles() throws IOException {
    String header = "mrtrix tracks    \r\ndatatype: Float64BE\r\nfile: . 64\r\nEND\r\n";
    ByteBuffer file = ByteBuffer.allocate(64 + 4 * 24).put(header.getBytes(ISO_8859_1));
    file.position(64).asDoubleBuffer().put(new double[] {40, 50, 60, 37, 46, 63});
    file.putDouble(64 + 48, Double.NaN).putDouble(64 + 72, Double.POSITIVE_INFINITY);
    assertSame(read(file.array()), TWO.subList(0, 1));
  }

  @Test
  void readsABigEndianTrkWithScalarsNoCountAndAnotherVoxelOrder() throws IOException {
    ByteBuffer file = ByteBuffer.allocate(1000 + 4 + 4 * 9).put("TRACK".getBytes(ISO_8859_1));
    file.putShort(6, (short) 10).putShort(8, (short) 10).putShort(10, (short) 10);
    file.position(12).asFloatBuffer().put(new float[] {2, 2, 2});
    file.putShort(36, (short) 1).putShort(238, (short) 1).put(948, "LAS".getBytes(ISO_8859_1));
    file.position(440).putFloat(2).putFloat(460, 2).putFloat(480, 2).putFloat(500, 1);
    file.putInt(992, 2).putInt(996, 1000).putInt(1000, 2);
    file.position(1004).asFloatBuffer().put(new float[] {1, 1, 1, 0.7f, 3, 5, 7, 0.7f, 99});
    // The first axis is stored against the affine, so its first voxel is the affine's tenth.
    assertSame(read(file.array()), List.of(new Streamline(new float[] {18, 0, 0, 16, 4, 6})));

    assertThatThrownBy(() -> read(file.put(948, "ALS".getBytes(ISO_8859_1)).array()))
        .hasMessageContaining("voxel order");
    assertThatThrownBy(() -> read(file.putFloat(500, 0).array()))
        .hasMessageContaining("does not say where");
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.tck", "a.trk"})
  void aFileThatIsCutShortIsRefusedAndADamagedOneCausesNoFault(String name) throws IOException {
    byte[] whole = Files.readAllBytes(write(TWO, PSL, name));
    for (int length = whole.length - 1; length >= 0; length -= 11) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThatThrownBy(() -> read(cut)).isInstanceOf(FileException.class);
    }
    Random random = new Random(2);
    for (int trial = 0; trial < 300; trial++) {
      byte[] damaged = whole.clone();
      for (int i = 0; i < 8; i++) {
        damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
      }
      try {
        assertThat(read(damaged)).noneMatch(line -> Double.isNaN(line.length()));
      } catch (FileException refused) {
        assertThat(refused).hasMessageEndingWith(".");
      }
    }
  }

  @Test
  void aCancelledWriteLeavesTheEarlierFileAndNothingElse() throws IOException {
    Path file = write(TWO, PSL, "a.tck");
    assertThatThrownBy(
            () ->
                StreamlineWriter.write(
                    sink -> {
                      sink.accept(TWO.get(1));
                      throw new CancellationException();
                    },
                    PSL,
                    TrackingRules.of(PSL),
                    file,
                    true))
        .isInstanceOf(CancellationException.class);
    assertThat(folder.toFile().list()).containsExactly("a.tck");
    assertSame(StreamlineFile.read(file), TWO);
  }

  private Path write(List<Streamline> streamlines, Grid grid, String name) throws FileException {
    Path file = folder.resolve(name);
    assertThat(
            StreamlineWriter.write(streamlines::forEach, grid, TrackingRules.of(grid), file, false))
        .isEqualTo(streamlines.size());
    return file;
  }

  private List<Streamline> read(byte[] bytes) throws IOException {
    return StreamlineFile.read(Files.write(folder.resolve("given"), bytes));
  }

  private static void assertSame(List<Streamline> found, List<Streamline> expected) {
    assertThat(found).hasSameSizeAs(expected);
    for (int i = 0; i < found.size(); i++) {
      assertArrayEquals(expected.get(i).points(), found.get(i).points(), 1e-4f);
    }
  }

  private static ByteBuffer little(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static float[] floats(ByteBuffer file, int at, int count) {
    float[] values = new float[count];
    file.position(at).asFloatBuffer().get(values);
    return values;
  }
}
