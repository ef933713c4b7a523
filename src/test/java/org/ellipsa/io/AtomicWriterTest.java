package org.ellipsa.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import org.ellipsa.io.internal.text.AtomicWriter;
import org.ellipsa.io.internal.text.ImagePaths;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AtomicWriterTest {
  @TempDir Path folder;
  private Path file;

  @BeforeEach
  void writeEarlierFile() throws IOException {
    file = Files.writeString(folder.resolve("result.txt"), "earlier");
  }

  @Test
  void replacesOnlyWhenForced() throws IOException {
    assertThatThrownBy(() -> AtomicWriter.writeText(file, false, "later"))
        .hasMessageContaining("--force");
    assertThat(file).hasContent("earlier");
    AtomicWriter.writeText(file, true, "later");
    assertThat(file).hasContent("later");
  }

  @Test
  void aFullDiskLeavesEveryEarlierFileWhole() throws IOException {
    Map<Path, AtomicWriter.Content> files = new LinkedHashMap<>();
    files.put(file, out -> out.write(1));
    files.put(
        folder.resolve("second.txt"),
        out -> {
          out.write(new byte[100_000]);
          throw new IOException("No space left on device");
        });
    assertThatThrownBy(() -> AtomicWriter.writeAll(files, files.keySet()))
        .hasMessageContainingAll("second.txt", "No space left", "make room");
    assertThat(file).hasContent("earlier");
    assertThat(ImagePaths.entries(folder)).containsExactly(file);
  }

  @Test
  void aFileThatAppearsMeanwhileIsNotReplaced() {
    Path other = folder.resolve("other.txt");
    assertThatThrownBy(
            () -> AtomicWriter.write(other, false, out -> Files.writeString(other, "theirs")))
        .hasMessageContaining("already exists");
    assertThat(other).hasContent("theirs");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  @Timeout(120)
  void aKillLeavesTheEarlierFileWhole(boolean forcibly) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process writer =
        new ProcessBuilder(
                java,
                "-cp",
                System.getProperty("java.class.path"),
                Stalled.class.getName(),
                file.toString())
            .start();
    try {
      assertThat(writer.getInputStream().read()).isEqualTo('!');
      assertThat(ImagePaths.entries(folder)).hasSize(2);
    } finally {
      (forcibly ? writer.destroyForcibly() : stop(writer)).waitFor();
    }
    assertThat(file).hasContent("earlier");
    assertThat(ImagePaths.entries(folder))
        .filteredOn(path -> !ImagePaths.name(path).startsWith("."))
        .containsExactly(file);
  }

  private static Process stop(Process process) {
    process.destroy();
    return process;
  }

  /** A process that stalls half-way through a write. */
  static final class Stalled {
    private Stalled() {}

    public static void main(String[] args) throws FileException {
      AtomicWriter.write(
          Path.of(args[0]),
          true,
          out -> {
            out.write(new byte[100_000]);
            System.out.println('!');
            while (true) {
              LockSupport.park();
            }
          });
    }
  }
}
