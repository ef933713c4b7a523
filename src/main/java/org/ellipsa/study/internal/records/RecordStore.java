package org.ellipsa.study.internal.records;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.ellipsa.internal.fault.Faults;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.text.AtomicWriter;
import org.ellipsa.io.internal.text.Json;

/**
 * The hidden folder in which a study remembers each scan's outcome and pictures. Every scan has
 * files of its own, each replaced in one step, so shards need no lock and a kill spoils nothing.
 */
public final class RecordStore {
  private static final String FOLDER = ".ellipsa-study";
  static final Gson GSON = new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create();

  private static final String REGIONS = "regions.csv";

  private final Path output;
  private final Path folder;
  private final Set<Path> unreadable = ConcurrentHashMap.newKeySet();

  public RecordStore(Path output) {
    this.output = output;
    this.folder = output.resolve(FOLDER);
  }

  /** The folder of the results. */
  public Path output() {
    return output;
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
    makeFolder(output);
    makeFolder(folder);
  }

  public Optional<Outcome> read(String result) {
    return outcome(file(result, "json"));
  }

  public List<Outcome> readAll() throws IOException {
    return files("json").stream().flatMap(file -> outcome(file).stream()).toList();
  }

  public void write(Outcome outcome) throws FileException {
    save(file(outcome.result(), "json"), outcome);
  }

  /** Keeps the series of a DICOM folder, under the name that stands for their results. */
  public void write(String result, SeriesList list) throws FileException {
    save(file(result, "series"), list);
  }

  public Optional<SeriesList> series(String result) {
    return parse(
        file(result, "series"), SeriesList.class, SeriesList.VERSION, Migration::upgradeSeries);
  }

  /** Where a scan's rows of the table of regions are kept. */
  public Path regions(String result) {
    return file(result, REGIONS);
  }

  public void writeRegions(String result, String rows) throws FileException {
    AtomicWriter.writeText(regions(result), true, rows);
  }

  public boolean hasRegions(Outcome outcome) {
    return outcome.isDone()
        && outcome.request().has(Request.LABELS)
        && Files.exists(regions(outcome.result()));
  }

  /** Whether a scan is done, and its result still there. */
  public boolean stands(Outcome record) {
    return record.isDone() && Files.exists(output.resolve(record.result()));
  }

  public boolean hasRegions() throws IOException {
    return Files.isDirectory(folder) && !files(REGIONS).isEmpty();
  }

  /** How many records have proved damaged, or to be from a later version. Each counts as none. */
  public int unreadable() {
    return unreadable.size();
  }

  public void writePicture(String result, Quality.View which, byte[] png) throws FileException {
    AtomicWriter.write(picture(result, which), true, out -> out.write(png));
  }

  public Path picture(String result, Quality.View which) {
    return file(result, which.name().toLowerCase(Locale.ROOT) + ".png");
  }

  Path file(String result, String extension) {
    return folder.resolve(UUID.nameUUIDFromBytes(result.getBytes(UTF_8)) + "." + extension);
  }

  List<Path> files(String extension) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith("." + extension)).sorted().toList();
    }
  }

  static void save(Path file, Object record) throws FileException {
    AtomicWriter.writeText(file, true, GSON.toJson(record) + "\n");
  }

  private Optional<Outcome> outcome(Path file) {
    return parse(file, Outcome.class, Outcome.VERSION, Migration::upgrade);
  }

  <T> Optional<T> parse(Path file, Class<T> type, int version, UnaryOperator<JsonObject> upgrade) {
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try {
      JsonObject json = upgrade.apply(Json.read(file, "a study's record"));
      if (Json.hasVersion(json, version)) {
        return Optional.of(GSON.fromJson(json, type));
      }
      unreadable.add(file);
    } catch (FileException | RuntimeException e) {
      // Gson wraps whatever a record's constructor refuses in a bare RuntimeException.
      // A run's announcement may vanish while it is read.
      if (Files.exists(file) && unreadable.add(file)) {
        Faults.note("reading the study's record " + file, e);
      }
    }
    return Optional.empty();
  }
}
