package org.ellipsa.io.internal.dicom;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.ellipsa.internal.fault.Faults;
import org.jspecify.annotations.Nullable;

/**
 * A temporary folder that only this user can read, and the process that writes into it. It holds a
 * patient's images, so both go when it is closed, or when Java is told to stop.
 */
final class Workspace implements AutoCloseable {
  private static final Set<Workspace> OPEN = ConcurrentHashMap.newKeySet();

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> OPEN.forEach(Workspace::close)));
  }

  private final Path folder;
  private @Nullable Process process;

  private Workspace(Path folder) {
    this.folder = folder;
  }

  /** Java takes no notice of TMPDIR, by which clusters give each job its own scratch space. */
  static Workspace create() throws IOException {
    String scratch = System.getenv("TMPDIR");
    Path parent =
        scratch != null && !scratch.isBlank() && Files.isWritable(Path.of(scratch))
            ? Path.of(scratch)
            : Path.of(System.getProperty("java.io.tmpdir", "."));
    Workspace workspace =
        new Workspace(Files.createTempDirectory(parent.toAbsolutePath(), "ellipsa-dicom-"));
    OPEN.add(workspace);
    return workspace;
  }

  Path resolve(String name) {
    return folder.resolve(name);
  }

  /** An existing folder for the converted images. */
  Path output() throws IOException {
    return Files.createDirectories(folder.resolve("out"));
  }

  synchronized Process start(ProcessBuilder builder) throws IOException {
    process = builder.directory(folder.toFile()).start();
    return process;
  }

  @Override
  public synchronized void close() {
    if (!OPEN.remove(this)) {
      return;
    }
    if (process != null) {
      process.destroyForcibly().onExit().join();
    }
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    } catch (IOException | UncheckedIOException e) {
      Faults.note("removing converted DICOM images", e);
    }
  }
}
