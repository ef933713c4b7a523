package org.ellipsa.study.internal.discovery;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.ellipsa.io.Contents;
import org.ellipsa.io.FileException;
import org.ellipsa.io.FileNames;
import org.ellipsa.io.TensorReader;

/** Finds a scan's own mask. Another subject's may well be on the same grid, so doubt is refused. */
public final class Companions {
  private Companions() {}

  /** Of the images beside a scan that match, the one whose name starts most like the scan's. */
  public static Path beside(Path scan, Glob pattern) throws IOException {
    List<Path> images =
        StudyInput.filesIn(Objects.requireNonNull(scan.getParent()), Discovery::isImage);
    List<Path> masks =
        images.stream()
            .filter(mask -> pattern.matches(mask) && !mask.equals(scan))
            .filter(mask -> !Bids.contradict(scan, mask))
            .sorted(Comparator.comparing(mask -> -likeness(scan, mask)))
            .toList();
    if (masks.isEmpty() || belongsToAnother(masks.get(0), scan, images)) {
      throw new FileException(
          scan, "has no mask of its own like '" + pattern.text() + "'; add one or change --masks.");
    }
    if (masks.size() > 1 && likeness(scan, masks.get(0)) == likeness(scan, masks.get(1))) {
      throw new FileException(
          scan, "has several masks like '" + pattern.text() + "' beside it; narrow --masks.");
    }
    return masks.get(0);
  }

  private static boolean belongsToAnother(Path mask, Path scan, List<Path> images) {
    return images.stream()
        .filter(other -> !other.equals(mask) && likeness(other, mask) > likeness(scan, mask))
        .anyMatch(Companions::mayBeScan);
  }

  private static boolean mayBeScan(Path image) {
    try {
      return TensorReader.peek(image) != Contents.OTHER;
    } catch (FileException e) {
      return true;
    }
  }

  /** How many words two names start with in common. */
  private static int likeness(Path one, Path other) {
    String[] words = words(one);
    int first = Arrays.mismatch(words, words(other));
    return first < 0 ? words.length : first;
  }

  private static String[] words(Path file) {
    return FileNames.stem(file).split("[-_. ]", -1);
  }
}
