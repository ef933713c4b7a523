package org.ellipsa.study.internal.discovery;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.ellipsa.internal.fault.Release;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.io.internal.text.ImagePaths;

/** What the Brain Imaging Data Structure says about folders and names. */
public final class Bids {
  public static final String DESCRIPTION = "dataset_description.json";

  /** Where a study data set keeps its raw data; the second is the older habit. */
  private static final List<String> RAW_DATA = List.of("rawbids", "rawdata");

  private static final Set<String> RESERVED =
      Set.of("derivatives", "sourcedata", "code", "docs", "logs", "phenotype", "stimuli");

  private Bids() {}

  /** The data set that a folder is, or that a subject's file or folder belongs to. */
  public static Optional<Path> rootOf(Path path) {
    if (isRoot(path)) {
      return Optional.of(path);
    }
    for (Path inner = path; inner.getParent() != null; inner = inner.getParent()) {
      if (isSubject(inner) && isRoot(inner.getParent())) {
        return Optional.of(inner.getParent());
      }
    }
    return Optional.empty();
  }

  /** The raw data of a study data set that has no subjects of its own; else the path itself. */
  public static Path rawDataOf(Path path) throws FileException {
    if (!isRoot(path) || ImagePaths.entries(path).stream().anyMatch(Bids::isSubject)) {
      return path;
    }
    return RAW_DATA.stream().map(path::resolve).filter(Files::isDirectory).findFirst().orElse(path);
  }

  /** The description of an output folder as a derivative data set. */
  public static String description() {
    return """
        {
          "Name": "Denoised diffusion tensors",
          "BIDSVersion": "1.9.0",
          "DatasetType": "derivative",
          "GeneratedBy": [{"Name": "Ellipsa", "Version": "%s"}]
        }
        """
        .formatted(Release.version());
  }

  /** Whether a folder at the top of a data set is neither a subject nor the raw data. */
  static boolean isAside(Path folder) {
    Path parent = folder.getParent();
    return parent != null
        && !isSubject(folder)
        && !RAW_DATA.contains(ImagePaths.name(folder))
        && isRoot(parent);
  }

  /** Whether BIDS gives a folder's name to something that is not raw data. */
  static boolean isReserved(Path folder) {
    return RESERVED.contains(ImagePaths.name(folder));
  }

  static boolean isSubject(Path folder) {
    return ImagePaths.name(folder).startsWith("sub-");
  }

  /** Whether BIDS says that a file is anatomy, fMRI or the like, or a table for those below it. */
  static boolean isElsewhere(Path file) {
    return !file.resolveSibling("").endsWith("dwi") && !isRaw(file) && rootOf(file).isPresent();
  }

  static boolean isRaw(Path file) {
    return ImageNames.stem(file).endsWith("_dwi") && rootOf(file).isPresent();
  }

  /** Which part of a complex image a name says that it is, or "". */
  static String part(Path file) {
    return entity(file, "part");
  }

  /** The value of an entity in a name, or "". */
  static String entity(Path file, String key) {
    return entities(file).getOrDefault(key, "");
  }

  /** The subject and the session of a name, as one word. */
  static String visit(Path file) {
    return entity(file, "sub") + "_" + entity(file, "ses");
  }

  static long sharedEntities(Path one, Path other) {
    return entities(one).entrySet().stream().filter(entities(other).entrySet()::contains).count();
  }

  /** Whether an image has all the entities of a more general name, and its suffix. */
  static boolean inherits(Path image, Path general) {
    return List.of(ImageNames.stem(image).split("_", -1))
        .containsAll(List.of(ImageNames.stem(general).split("_", -1)));
  }

  static boolean differOnlyInPart(Path one, Path other) {
    return agree(one, other, key -> !key.equals("part"));
  }

  static boolean shareSession(Path one, Path other) {
    return agree(one, other, Set.of("sub", "ses")::contains);
  }

  /** Whether two names can be of one acquisition: only their descriptions may differ. */
  static boolean shareSource(Path one, Path other) {
    return agree(one, other, key -> !key.equals("desc"));
  }

  /**
   * The stem of a derivative: the source's entities, a description, and no suffix but its own. It
   * is empty if the source is not named in BIDS's way.
   */
  static Optional<String> derivativeStem(Path source) {
    Map<String, String> entities = entities(source);
    if (!isSubject(source)) {
      return Optional.empty();
    }
    String description = entities.remove("desc");
    entities.put("desc", description == null ? "denoised" : description + "Denoised");
    List<String> parts = new ArrayList<>();
    entities.forEach((key, value) -> parts.add(key + "-" + value));
    return Optional.of(String.join("_", parts) + "_tensor");
  }

  private static boolean agree(Path one, Path other, Predicate<String> compared) {
    Map<String, String> theirs = entities(other);
    return entities(one).entrySet().stream()
        .filter(entity -> compared.test(entity.getKey()) && theirs.containsKey(entity.getKey()))
        .allMatch(entity -> entity.getValue().equals(theirs.get(entity.getKey())));
  }

  private static Map<String, String> entities(Path file) {
    Map<String, String> entities = new LinkedHashMap<>();
    for (String part : ImageNames.stem(file).split("_", -1)) {
      int dash = part.indexOf('-');
      if (dash > 0) {
        entities.put(part.substring(0, dash), part.substring(dash + 1));
      }
    }
    return entities;
  }

  private static boolean isRoot(Path folder) {
    return Files.exists(folder.resolve(DESCRIPTION));
  }
}
