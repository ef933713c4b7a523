package org.ellipsa.workspace.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.internal.text.AtomicWriter;
import org.ellipsa.io.internal.text.Json;

/** A workspace as it was stored, with the inputs that it names. Immutable. */
public final class WorkspaceFile {
  public static final String EXTENSION = ".ellipsa";

  static final String FORMAT = "ellipsa-workspace";
  static final int VERSION = 1;

  /** In bytes; a text file of more is not read. */
  private static final int LARGEST = 8_000_000;

  private final Path path;
  private final JsonObject json;

  /** Where inputs are now, by their stored place; empty for one that is left out. */
  private final Map<Path, Optional<Path>> moved;

  private final Workspace workspace;
  private final List<WorkspaceInput> inputs;

  private WorkspaceFile(Path path, JsonObject json, Map<Path, Optional<Path>> moved) {
    this.path = path;
    this.json = json;
    this.moved = moved;
    WorkspaceReader reader = new WorkspaceReader(folderOf(path), moved);
    workspace = JsonMembers.read(json, "", reader::workspace);
    inputs = reader.inputs();
  }

  /** Whether a file is named as a workspace. */
  public static boolean isNamed(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(EXTENSION) && !Files.isDirectory(file);
  }

  /** Reads the file alone; {@link #check} or {@link #mismatches} looks at its inputs. */
  public static WorkspaceFile read(Path file) throws FileException {
    JsonObject json = Json.read(file, "a workspace");
    if (!Json.text(json, "format").equals(FORMAT)) {
      throw new FileException(file, "is not a workspace; give one that the window saved.");
    }
    if (Json.text(json, "version").matches("[1-9]\\d+|[2-9]")) {
      throw new FileException(
          file,
          "was saved by a later release, and is left as it is; open it with a newer Ellipsa.");
    }
    try {
      if (!Json.hasVersion(json, VERSION)) {
        throw new IllegalArgumentException("The key \"version\" must be " + VERSION + ".");
      }
      return new WorkspaceFile(file.toAbsolutePath(), json, Map.of());
    } catch (IllegalArgumentException e) {
      throw new FileException(
          file, "is damaged (" + clause(e) + ") and is left as it is; mend it, or open a copy.");
    }
  }

  /**
   * Writes a workspace, replacing any file of that name but one of its inputs.
   *
   * @return those of its stored paths that may hold a patient's name
   */
  public static List<String> write(Workspace workspace, Path file, Checksums checksums)
      throws FileException {
    WorkspaceWriter writer = new WorkspaceWriter(workspace);
    List<WorkspaceInput> inputs = new ArrayList<>();
    for (WorkspaceWriter.Mention mention : writer.mentions()) {
      inputs.add(checksums.of(mention.kind(), mention.path()));
    }
    filesOf(inputs).check(file);
    String text = writer.print(folderOf(file), inputs);
    try {
      // What could not be opened again must not take the place of what can.
      if (text.getBytes(UTF_8).length > LARGEST) {
        throw new IllegalArgumentException("It would take more than " + LARGEST + " bytes.");
      }
      JsonMembers.read(
          JsonParser.parseString(text).getAsJsonObject(),
          "",
          new WorkspaceReader(folderOf(file), Map.of())::workspace);
    } catch (IllegalArgumentException e) {
      throw new FileException(
          file, "cannot hold this work (" + clause(e) + "); delete the largest regions first.");
    }
    AtomicWriter.writeText(file, true, text);
    return inputs.stream()
        .map(input -> RelativePaths.from(folderOf(file), input.path()))
        .filter(RelativePaths::mayNameSomeone)
        .distinct()
        .toList();
  }

  public Path path() {
    return path;
  }

  /** Its bundles from files have no streamlines until {@link Workspace#withBundlesRead}. */
  public Workspace workspace() {
    return workspace;
  }

  /** The release that saved it. */
  public String release() {
    return Json.text(json, "ellipsa");
  }

  public List<WorkspaceInput> inputs() {
    return inputs;
  }

  /** The workspace itself and all that it names, none of which an output may replace. */
  public InputFiles files() {
    return filesOf(inputs).and(path, "the workspace");
  }

  /** Reads every input through, and gives those that are not as they were. */
  public List<WorkspaceInput.Mismatch> mismatches() {
    Set<List<Object>> seen = new HashSet<>();
    return inputs.stream()
        .filter(input -> seen.add(List.of(input.path(), input.sha256())))
        .flatMap(input -> input.mismatch().stream())
        .toList();
  }

  /** Refuses a workspace with an input that is missing or has changed, and names that. */
  public void check() throws FileException {
    List<WorkspaceInput.Mismatch> found = mismatches();
    if (!found.isEmpty()) {
      throw new FileException(
          path,
          ("cannot give the numbers that were saved: " + found.get(0).finding())
              + "; put it back, or open the workspace in the window to find it.");
    }
  }

  /**
   * With an input in another place. Other missing inputs follow if they are found at the same way
   * from it, as when their folder was moved.
   */
  public WorkspaceFile withMoved(WorkspaceInput input, Path now) {
    Path place = now.toAbsolutePath().normalize();
    Map<Path, Optional<Path>> changes = new HashMap<>(Map.of(input.path(), Optional.of(place)));
    for (WorkspaceInput other : inputs) {
      Path guess =
          RelativePaths.resolve(
              folderOf(place), RelativePaths.from(folderOf(input.path()), other.path()));
      if (!Files.exists(other.path()) && Files.exists(guess)) {
        changes.putIfAbsent(other.path(), Optional.of(guess));
      }
    }
    return changed(changes);
  }

  /** Without an {@linkplain WorkspaceInput.Kind#isOptional optional} input, or what needs it. */
  public WorkspaceFile without(WorkspaceInput input) {
    return changed(Map.of(input.path(), Optional.empty()));
  }

  private WorkspaceFile changed(Map<Path, Optional<Path>> changes) {
    Map<Path, Optional<Path>> all = new HashMap<>(moved);
    all.replaceAll((stored, now) -> now.flatMap(place -> changes.getOrDefault(place, now)));
    changes.forEach(all::putIfAbsent);
    return new WorkspaceFile(path, json, all);
  }

  private static InputFiles filesOf(List<WorkspaceInput> inputs) {
    return InputFiles.ofAll(inputs.stream().map(WorkspaceInput::files).toList());
  }

  private static Path folderOf(Path file) {
    Path whole = file.toAbsolutePath();
    return Objects.requireNonNullElse(whole.getParent(), whole);
  }

  /** A fault's sentence, to stand in brackets. */
  private static String clause(IllegalArgumentException fault) {
    String sentence = String.valueOf(fault.getMessage()).replaceFirst("\\.$", "");
    return Character.toLowerCase(sentence.charAt(0)) + sentence.substring(1);
  }
}
