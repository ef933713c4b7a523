package org.ellipsa.study.internal.discovery;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ellipsa.io.Contents;
import org.ellipsa.io.FileException;
import org.ellipsa.io.FileNames;
import org.ellipsa.io.Target;
import org.jspecify.annotations.Nullable;

/** Where each result goes: at its input's place under the output folder. */
public final class OutputPaths {
  private OutputPaths() {}

  /** The deepest folder that holds all of some absolute paths; for BIDS, whole data sets. */
  public static Path root(List<Path> inputs) throws FileException {
    Path root = anchor(inputs.get(0));
    for (Path input : inputs) {
      while (!anchor(input).startsWith(root)) {
        root = root.getParent();
        if (root == null) {
          throw new FileException(input, "is on another drive; give it a run of its own.");
        }
      }
    }
    return root;
  }

  /** The scans in the order of their names, which every shard and every system agrees on. */
  public static List<StudyInput> scans(
      Map<Path, Contents> found, Path root, @Nullable Target target) throws FileException {
    Map<String, StudyInput> byResult = new HashMap<>();
    for (Map.Entry<Path, Contents> entry : found.entrySet()) {
      Path file = entry.getKey();
      Path result = file.resolveSibling(stem(file, entry.getValue()) + extension(file, target));
      StudyInput scan = new StudyInput(file, within(root, file), within(root, result));
      StudyInput rival = byResult.get(scan.result());
      // The members of an eigenvector set, and the tensor file beside them, are one scan.
      if (rival != null && entry.getValue() == Contents.EIGEN_SET) {
        continue;
      }
      if (rival != null && found.get(rival.file()) != Contents.EIGEN_SET) {
        throw new FileException(
            file, "would get the same result as " + rival.name() + "; choose one with --match.");
      }
      byResult.put(scan.result(), scan);
    }
    return byResult.values().stream().sorted(Comparator.comparing(StudyInput::name)).toList();
  }

  private static Path anchor(Path input) {
    return Bids.rootOf(input)
        .orElseGet(
            () -> Files.isDirectory(input) ? input : Objects.requireNonNull(input.getParent()));
  }

  private static String within(Path root, Path file) {
    return root.relativize(file).toString().replace(File.separatorChar, '/');
  }

  private static String stem(Path file, Contents contents) {
    String stem = FileNames.stem(file);
    return switch (contents) {
      case EIGEN_SET -> stem.replaceFirst("(?i)[VL][123]$", "") + "tensor";
      case DIFFUSION_IMAGES, SERIES -> stem + "_tensor";
      case TENSORS, OTHER -> stem;
    };
  }

  /** The input's own container, in one file, unless it cannot hold the target. */
  private static String extension(Path file, @Nullable Target target) {
    if (target == Target.NRRD) {
      return ".nrrd";
    }
    String own = FileNames.resultExtension(file);
    boolean fits =
        target == null
            || own.startsWith(".nii")
            || (target == Target.MRTRIX && own.startsWith(".mif"));
    return fits ? own : ".nii.gz";
  }
}
