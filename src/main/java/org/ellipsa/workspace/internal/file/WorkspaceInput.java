package org.ellipsa.workspace.internal.file;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.dicom.DicomFiles;
import org.ellipsa.io.internal.load.InputLoader;
import org.ellipsa.io.internal.scalar.ScalarFile;
import org.ellipsa.io.internal.text.Checksum;

/**
 * A file or DICOM folder that a workspace names, as it was when the workspace was saved.
 *
 * @param companions the checksum of each file that is read with it, such as its bvec, by its name
 */
public record WorkspaceInput(Kind kind, Path path, String sha256, Map<String, String> companions) {
  /** What an input is to the user. */
  public enum Kind {
    SCAN("the scan"),
    SERIES("a further series"),
    MASK("the mask"),
    GRADIENTS("the gradient table"),
    REFERENCE("the reference"),
    UNDERLAY("the underlay"),
    LABELS("the label image"),
    NAMES("the look-up table"),
    STREAMLINES("a bundle");

    private final String role;

    Kind(String role) {
      this.role = role;
    }

    /** As in "the mask". */
    public String role() {
      return role;
    }

    /** Whether a workspace still opens without it. */
    public boolean isOptional() {
      return compareTo(REFERENCE) >= 0;
    }

    private boolean isImage() {
      return this != GRADIENTS && this != NAMES && this != STREAMLINES;
    }

    private boolean hasCompanions() {
      return this == SCAN || this == SERIES || this == REFERENCE;
    }
  }

  /**
   * An input that is not as it was.
   *
   * @param file the input itself, or one of its companions
   */
  public record Mismatch(WorkspaceInput input, Path file, boolean missing) {
    /** As in "dwi.bvec, which is read with the scan, has changed". */
    public String finding() {
      return (file + (file.equals(input.path) ? ", " : ", which is read with "))
          + (input.kind.role + (missing ? ", is missing" : ", has changed"));
    }
  }

  /** Reads an input through, as it is now. */
  static WorkspaceInput of(Kind kind, Path path) throws FileException {
    Map<String, String> companions = new TreeMap<>();
    if (kind.hasCompanions() && !DicomFiles.isDicom(path)) {
      for (Path file : InputFiles.of(path, ReadOptions.automatic()).files()) {
        if (Files.isRegularFile(file) && !file.equals(path)) {
          companions.put(String.valueOf(file.getFileName()), Checksum.of(List.of(file)));
        }
      }
    }
    String own = Checksum.of(kind.isImage() ? InputLoader.files(path) : List.of(path));
    return new WorkspaceInput(kind, path, own, companions);
  }

  /** All that is read with it. */
  InputFiles files() {
    if (kind.hasCompanions()) {
      return InputFiles.of(path, ReadOptions.automatic());
    }
    InputFiles none = InputFiles.none();
    return kind.isImage() ? none.andImage(path, kind.role) : none.and(path, kind.role);
  }

  /** Whether it is, or stands for, a folder: one of DICOM, or of dtifit's results. */
  public boolean isFolder() {
    String name = path.toString().toLowerCase(Locale.ROOT);
    return kind.isImage() && ScalarFile.extensions().stream().noneMatch(name::endsWith);
  }

  /** The same input, expected in another place. */
  public WorkspaceInput at(Path other) {
    return new WorkspaceInput(kind, other, sha256, companions);
  }

  /** Empty if the input and its companions have the content that they had, under any names. */
  public Optional<Mismatch> mismatch() {
    // A device or a pipe would be read without end.
    if (!Files.isRegularFile(path) && !Files.isDirectory(path)) {
      return Optional.of(new Mismatch(this, path, true));
    }
    WorkspaceInput now;
    try {
      now = of(kind, path);
    } catch (FileException unreadable) {
      return Optional.of(new Mismatch(this, path, false));
    }
    if (!now.sha256.equals(sha256)) {
      return Optional.of(new Mismatch(this, path, false));
    }
    return companions.entrySet().stream()
        .filter(companion -> !now.companions.containsValue(companion.getValue()))
        .map(Map.Entry::getKey)
        .map(
            name ->
                new Mismatch(this, path.resolveSibling(name), !now.companions.containsKey(name)))
        .findFirst();
  }
}
