package org.ellipsa.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.internal.streamlines.StreamlineFile;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.io.internal.transform.TransformFile;
import org.ellipsa.scan.History;
import org.ellipsa.scan.Result;
import org.ellipsa.tract.Streamline;
import org.ellipsa.tract.TrackingRules;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.ellipsa.workspace.internal.file.WorkspaceFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever happens to a file, reading it gives a result or one sentence. */
@Timeout(300)
class MutationTest {
  private static final int ROUNDS = Integer.getInteger("ellipsa.mutations", 250);
  private static final List<String> WORDS =
      List.of(
          "",
          "0",
          "-1",
          "-0",
          "1e308",
          "1e-320",
          "nan",
          "inf",
          "2147483648",
          "99999999999999999999",
          "0.5",
          "none",
          "(",
          "\n",
          "\0",
          "1 2",
          "[[[[",
          "\"");
  private static final float[] NUMBERS = {
    0, -1, Float.MIN_VALUE, 3e38f, 1e9f, Float.NaN, Float.NEGATIVE_INFINITY
  };

  @TempDir Path folder;

  private interface Reader {
    void read(Path file) throws FileException;
  }

  private void survives(String name, byte[] original, int header, Reader reader)
      throws IOException {
    Random random = new Random(name.hashCode());
    int results = 0;
    for (int round = 0; round < ROUNDS; round++) {
      byte[] bytes = original;
      for (int change = random.nextInt(3); change >= 0 && bytes.length > 8; change--) {
        bytes =
            mutated(
                bytes,
                random.nextInt(8) == 0 ? bytes.length : Math.min(header, bytes.length),
                random);
      }
      Path file = Files.write(folder.resolve(name), bytes);
      try {
        reader.read(file);
        results++;
      } catch (FileException e) {
        assertThat(e.getMessage())
            .as("round %d", round)
            .startsWith(folder.toString())
            .endsWith(".")
            .doesNotContain("\n", "Exception", "null");
      } catch (RuntimeException e) {
        throw new AssertionError("Round " + round + " of " + name, e);
      }
    }
    assertThat(results).as("both outcomes occur").isBetween(1, ROUNDS - 1);
  }

  private static byte[] mutated(byte[] original, int span, Random random) {
    byte[] bytes = original.clone();
    int at = random.nextInt(span - 4);
    ByteBuffer buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    switch (random.nextInt(9)) {
      case 0 -> bytes = Arrays.copyOf(bytes, at);
      case 1, 2 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
      case 3 -> buffer.putShort(at & ~1, (short) (random.nextInt(12) - 2));
      case 4, 5 -> buffer.putFloat(at & ~3, NUMBERS[random.nextInt(NUMBERS.length)]);
      default -> {
        String text = new String(bytes, ISO_8859_1);
        String word = WORDS.get(random.nextInt(WORDS.size()));
        bytes =
            (text.substring(0, at) + text.substring(at).replaceFirst("[-.\\d]+", word))
                .getBytes(ISO_8859_1);
      }
    }
    return bytes;
  }

  /** Whatever opens must also be written. */
  private static void open(Path file) throws FileException {
    TensorImage image =
        TensorReader.read(file, ReadOptions.automatic(), new Workers(1), Progress.NONE);
    Path out = file.resolveSibling("out" + ImageNames.resultExtension(file));
    image.result().save(out, WriteOptions.keep().withForce(true), Progress.NONE);
    assertThat(out).isNotEmptyFile();
    assertThat(image.counts().foreground()).isPositive();
  }

  @Test
  void nifti() throws IOException {
    byte[] plain = Fixtures.nifti(Fixtures.SMALL.grid(), Fixtures.fsl(Fixtures.SMALL));
    survives("t.nii", plain, 352, MutationTest::open);
    survives("t.nii.gz", Fixtures.gzip(plain), 60, MutationTest::open);
    plain[252] = 1;
    plain[254] = 0;
    survives("qform.nii", plain, 280, MutationTest::open);
  }

  @Test
  void nrrd() throws IOException {
    survives("t.nrrd", TextFormatsTest.nrrd(), 330, MutationTest::open);
  }

  @Test
  void mrtrix() throws IOException {
    survives("t.mif", TextFormatsTest.mif(), 200, MutationTest::open);
  }

  @ParameterizedTest
  @ValueSource(strings = {"dwi.bval", "dwi.bvec"})
  void gradients(String name) throws IOException {
    Path scan = Fixtures.saveScan(Fixtures.SMALL, folder);
    survives(name, Files.readAllBytes(folder.resolve(name)), 400, file -> open(scan));
  }

  @ParameterizedTest
  @ValueSource(strings = {"t.tck", "t.trk"})
  void streamlines(String name) throws IOException {
    Grid grid = Fixtures.SMALL.grid();
    List<Streamline> lines =
        List.of(
            new Streamline(new float[] {0, 0, 0, 1, 2, 3}),
            new Streamline(new float[] {4, 4, 4, 5, 5, 5, 6, 7, 8}));
    StreamlineWriter.write(
        lines::forEach, grid, TrackingRules.of(grid), folder.resolve(name), true);
    survives(name, Files.readAllBytes(folder.resolve(name)), 1100, StreamlineFile::read);
  }

  @ParameterizedTest
  @ValueSource(strings = {"itk-composite.txt", "ants-double.mat", "flirt.mat", "mrtrix.txt"})
  void transforms(String name) throws IOException {
    byte[] bytes =
        Files.readAllBytes(Path.of("src/test/resources/org/ellipsa/io/internal/transform", name));
    survives(name, bytes, bytes.length, TransformFile::read);
  }

  @Test
  void workspaces() throws IOException {
    byte[] bytes =
        Files.readAllBytes(
            Path.of("src/test/resources/org/ellipsa/workspace/internal/file/version-1.ellipsa"));
    survives("w.ellipsa", bytes, bytes.length, WorkspaceFile::read);
  }

  @Test
  void history() throws IOException {
    Path image = folder.resolve("t.nii");
    Result fit = Fixtures.read(Fixtures.saveScan(Fixtures.SMALL, folder)).result();
    fit.filter(Settings.of(Methods.named("split")), Progress.NONE)
        .save(image, WriteOptions.keep(), Progress.NONE);
    survives(
        "t.json",
        Files.readAllBytes(folder.resolve("t.json")),
        9999,
        file -> {
          History history = Fixtures.read(image).result().history();
          assertThat(history.methods().text() + history.label() + history.verdict()).isNotEmpty();
          Presets.read(file);
        });
  }

  @Test
  void presetsAndSidecars() throws IOException {
    survives("p.json", PresetsTest.VERSION_1.getBytes(UTF_8), 400, Presets::read);
    Path image = folder.resolve("t.nii");
    TensorWriter.write(
        Fixtures.SMALL,
        null,
        image,
        WriteOptions.keep(),
        Provenance.of("test", Map.of("method", "split")),
        Fixtures.WORKERS,
        Progress.NONE);
    survives(
        "t.json",
        Files.readAllBytes(folder.resolve("t.json")),
        999,
        file -> {
          Fixtures.assertSame(Fixtures.read(image).field(), Fixtures.SMALL, 1e-9);
          Presets.read(file);
        });
  }
}
