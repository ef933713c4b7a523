package org.ellipsa.study.internal.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.ellipsa.io.FileException;
import org.ellipsa.io.SafeFile;

/**
 * The hidden folder in which a study remembers each scan's outcome and pictures. Every scan has
 * files of its own, each replaced in one step, so shards need no lock and a kill spoils nothing.
 */
public final class Ledger {
  private static final String FOLDER = ".ellipsa-study";
  private static final Gson GSON =
      new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

  private final Path folder;

  /** The pictures that the report shows of each scan. */
  public enum Picture {
    BEFORE,
    AFTER,
    RESIDUAL
  }

  public Ledger(Path output) {
    this.folder = output.resolve(FOLDER);
  }

  /** Whether a folder is some study's output. */
  public static boolean isIn(Path folder) {
    return Files.isDirectory(folder.resolve(FOLDER));
  }

  public static void makeFolder(Path path) throws FileException {
    try {
      Files.createDirectories(path);
    } catch (IOException e) {
      FileException refusal =
          new FileException(path, "cannot be made as a folder; choose another place for results.");
      refusal.initCause(e);
      throw refusal;
    }
  }

  public void create() throws FileException {
    makeFolder(folder);
  }

  public Optional<Outcome> read(String result) {
    return parse(file(result, "json"));
  }

  public List<Outcome> readAll() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toString().endsWith(".json"))
          .sorted()
          .flatMap(file -> parse(file).stream())
          .toList();
    }
  }

  public void write(Outcome outcome) throws FileException {
    SafeFile.writeText(file(outcome.result(), "json"), true, GSON.toJson(outcome) + "\n");
  }

  public Path picture(String result, Picture which) {
    return file(result, which.name().toLowerCase(Locale.ROOT) + ".png");
  }

  private Path file(String result, String extension) {
    return folder.resolve(UUID.nameUUIDFromBytes(result.getBytes(UTF_8)) + "." + extension);
  }

  /** A record that is damaged, or from a later version, counts as none. */
  private static Optional<Outcome> parse(Path file) {
    try {
      return Optional.ofNullable(GSON.fromJson(Files.readString(file), Outcome.class))
          .filter(outcome -> outcome.version() == Outcome.VERSION);
    } catch (IOException | RuntimeException e) {
      return Optional.empty();
    }
  }
}
