package org.ellipsa.study.internal.discovery;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ellipsa.io.FileNames;
import org.ellipsa.io.Installation;
import org.ellipsa.io.ReadOptions;

/** What the Brain Imaging Data Structure says about folders and names. */
public final class Bids {
  public static final String DESCRIPTION = "dataset_description.json";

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

  /** Whether a folder is a data set's derivatives, source data or code. */
  static boolean isAside(Path folder) {
    Path parent = folder.getParent();
    return parent != null && !isSubject(folder) && isRoot(parent);
  }

  /** Whether a file of a data set holds diffusion data, as opposed to anatomy or phase. */
  static boolean isDiffusion(Path file) {
    Path folder = file.getParent();
    return folder != null
        && folder.endsWith("dwi")
        && !FileNames.stem(file).endsWith("_sbref")
        && entities(file).getOrDefault("part", "mag").equals("mag");
  }

  static boolean isRaw(Path file) {
    return FileNames.stem(file).endsWith("_dwi") && rootOf(file).isPresent();
  }

  /** Whether two names are of different subjects, sessions or runs. */
  static boolean contradict(Path one, Path other) {
    Map<String, String> ours = entities(one);
    Map<String, String> theirs = entities(other);
    return List.of("sub", "ses", "acq", "dir", "run", "space").stream()
        .filter(key -> ours.containsKey(key) && theirs.containsKey(key))
        .anyMatch(key -> !theirs.getOrDefault(key, "").equals(ours.get(key)));
  }

  /** Names the gradient files of raw images, which may be shared from a folder further up. */
  public static ReadOptions withInheritedGradients(Path file, ReadOptions options)
      throws IOException {
    if (!isRaw(file)) {
      return options;
    }
    Optional<Path> bval = inherited(file, "dwi.bval");
    Optional<Path> bvec = inherited(file, "dwi.bvec");
    return bval.isPresent() && bvec.isPresent()
        ? options.withBval(bval.get()).withBvec(bvec.get())
        : options;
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
        .formatted(Installation.version());
  }

  /** The nearest file with this ending whose entities are all among the image's. */
  private static Optional<Path> inherited(Path image, String ending) throws IOException {
    Path root = rootOf(image).orElseThrow();
    for (Path in = image.getParent(); in != null && in.startsWith(root); in = in.getParent()) {
      Optional<Path> found =
          StudyInput.filesIn(in, file -> ("_" + file.getFileName()).endsWith("_" + ending)).stream()
              .filter(file -> !Discovery.isHidden(file))
              .filter(file -> entities(image).entrySet().containsAll(entities(file).entrySet()))
              .max(Comparator.comparing(file -> entities(file).size()));
      if (found.isPresent()) {
        return found;
      }
    }
    return Optional.empty();
  }

  private static Map<String, String> entities(Path file) {
    Map<String, String> entities = new HashMap<>();
    for (String part : FileNames.stem(file).split("_", -1)) {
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

  private static boolean isSubject(Path folder) {
    return String.valueOf(folder.getFileName()).startsWith("sub-");
  }
}
