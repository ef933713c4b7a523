package org.ellipsa.study.internal.discovery;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.scalar.ScalarFile;
import org.ellipsa.io.internal.text.FolderListing;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.io.internal.text.ImagePaths;

/**
 * Finds a BIDS subject's T1-weighted image, and what was drawn on it, in anat or in derivatives.
 */
public final class AnatomySearch {
  /** The values of BIDS's space entity that mean the subject's own anatomy. */
  private static final Set<String> NATIVE =
      Set.of("", "T1w", "anat", "orig", "individual", "fsnative");

  /** The image that FreeSurfer's labels lie on. */
  private static final String FREESURFER = "orig.mgz";

  private AnatomySearch() {}

  /**
   * The subject's image whose name matches: of the scan's own session if there is one.
   *
   * @param flag the option by which the user can narrow the search
   * @throws FileException if there is more than one
   */
  public static Optional<Path> named(Path scan, Glob pattern, String flag) throws FileException {
    return nearest(scan, scan, pattern::matches, "like '" + pattern.text() + "'; narrow " + flag);
  }

  /** The T1 that labels lie on: one beside them, or else the subject's of their session. */
  public static Optional<Path> t1For(Path scan, Path labels) throws FileException {
    String advice = "that are T1-weighted; name one with --drawn-on";
    List<Path> beside = images(labels.resolveSibling(""), scan, AnatomySearch::isT1);
    return beside.isEmpty()
        ? nearest(scan, Bids.isSubject(labels) ? labels : scan, AnatomySearch::isT1, advice)
        : Optional.of(best(scan, labels, beside, advice));
  }

  private static boolean isT1(Path file) {
    return ImagePaths.name(file).equals(FREESURFER)
        || (ImageNames.stem(file).endsWith("_T1w") && Set.of("", "mag").contains(Bids.part(file)));
  }

  /** From the raw data before any derivative, and from the session of a file before any other. */
  private static Optional<Path> nearest(Path scan, Path like, Predicate<Path> wanted, String advice)
      throws FileException {
    Path root = Bids.rootOf(scan).orElse(null);
    if (root == null || !scan.startsWith(root) || scan.equals(root)) {
      return Optional.empty();
    }
    Path subject = root.relativize(scan).getName(0);
    String session = Bids.entity(like, "ses");
    List<Path> derived =
        FolderListing.of(root.resolve("derivatives")).entries().stream()
            .map(pipeline -> pipeline.resolve(subject))
            .toList();
    for (boolean anySession : new boolean[] {false, true}) {
      for (List<Path> subjects : List.of(List.of(root.resolve(subject)), derived)) {
        List<Path> found = new ArrayList<>();
        for (Path folder : folders(subjects, anySession ? "" : session, anySession)) {
          found.addAll(images(folder, scan, wanted));
        }
        if (!found.isEmpty()) {
          return Optional.of(best(scan, like, found, advice));
        }
      }
    }
    return Optional.empty();
  }

  private static List<Path> folders(List<Path> subjects, String session, boolean anySession)
      throws FileException {
    List<Path> folders = new ArrayList<>();
    for (Path subject : subjects) {
      folders.addAll(List.of(subject.resolve("anat"), subject.resolve("mri")));
      for (Path visit : FolderListing.of(subject).startingWith("ses-")) {
        if (anySession || ImagePaths.name(visit).equals("ses-" + session)) {
          folders.add(visit.resolve("anat"));
        }
      }
    }
    return folders;
  }

  private static List<Path> images(Path folder, Path scan, Predicate<Path> wanted)
      throws FileException {
    String[] extensions = ScalarFile.extensions().toArray(String[]::new);
    return FolderListing.of(folder).entries().stream()
        .filter(file -> wanted.test(file) && ImagePaths.hasExtension(file, extensions))
        .filter(file -> !ImagePaths.name(file).startsWith("."))
        .filter(file -> NATIVE.contains(Bids.entity(file, "space")))
        .filter(file -> List.of("", Bids.entity(scan, "sub")).contains(Bids.entity(file, "sub")))
        .toList();
  }

  /** The one that has the most entities in common with a file. */
  private static Path best(Path scan, Path like, List<Path> found, String advice)
      throws FileException {
    List<Path> sorted =
        found.stream()
            .sorted(Comparator.comparing(file -> -Bids.sharedEntities(file, like)))
            .toList();
    if (sorted.size() > 1
        && Bids.sharedEntities(sorted.get(0), like) == Bids.sharedEntities(sorted.get(1), like)) {
      throw new FileException(scan, "has several anatomical images " + advice + ".");
    }
    return sorted.get(0);
  }
}
