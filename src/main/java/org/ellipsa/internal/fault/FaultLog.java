package org.ellipsa.internal.fault;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Supplier;

/** A text file of stack traces, in the first of some folders that can be written. */
final class FaultLog {
  private static final String NAME = "faults.log";

  /** A fuller log replaces the previous one, so a repeating fault cannot fill a disk. */
  private static final long MOST_BYTES = 1 << 20;

  /** Nobody else on a shared machine can guess this name and lay a link there. */
  private static final String TEMPORARY = "ellipsa-" + UUID.randomUUID();

  private final List<Supplier<Path>> folders;

  FaultLog(List<Supplier<Path>> folders) {
    this.folders = folders;
  }

  /** A compute node may have no home to write in, so a new temporary folder comes second. */
  static FaultLog ofThisUser() {
    return new FaultLog(List.of(FaultLog::usualFolder, FaultLog::temporaryFolder));
  }

  /** Adds an entry, and returns the file if it could be written. */
  Optional<Path> append(String activity, Throwable failure) {
    byte[] entry = entry(activity, failure).getBytes(UTF_8);
    for (Supplier<Path> folder : folders) {
      try {
        return Optional.of(append(folder.get().toAbsolutePath(), entry));
      } catch (IOException | InvalidPathException unwritable) {
        failure.addSuppressed(unwritable);
      }
    }
    return Optional.empty();
  }

  private static synchronized Path append(Path folder, byte[] entry) throws IOException {
    Path file = Files.createDirectories(folder).resolve(NAME);
    if (Files.exists(file) && Files.size(file) > MOST_BYTES) {
      Files.move(file, folder.resolve("previous-" + NAME), StandardCopyOption.REPLACE_EXISTING);
    }
    return Files.write(file, entry, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
  }

  private static String entry(String activity, Throwable failure) {
    StringWriter text = new StringWriter();
    PrintWriter lines = new PrintWriter(text);
    lines.printf(
        "%s Ellipsa %s, Java %s, %s %s: %s%n",
        Instant.now(),
        Release.version(),
        Runtime.version(),
        System.getProperty("os.name"),
        System.getProperty("os.arch"),
        activity);
    failure.printStackTrace(lines);
    lines.println();
    return text.toString();
  }

  /** Where this system keeps a user's logs, unless {@code ellipsa.logs} names a folder. */
  private static Path usualFolder() {
    String chosen = System.getProperty("ellipsa.logs", "");
    if (!chosen.isBlank()) {
      return Path.of(chosen);
    }
    String system = System.getProperty("os.name", "");
    String named = System.getenv(system.startsWith("Windows") ? "LOCALAPPDATA" : "XDG_STATE_HOME");
    if (named != null && !named.isBlank()) {
      return Path.of(named, "ellipsa");
    }
    String place = system.startsWith("Mac") ? "Library/Logs" : ".local/state";
    return Path.of(System.getProperty("user.home", "."), place, "ellipsa");
  }

  private static Path temporaryFolder() {
    return Path.of(System.getProperty("java.io.tmpdir", "."), TEMPORARY);
  }
}
