package org.ellipsa.study.internal.discovery;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.io.internal.text.FolderListing;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.volume.TensorField;

/**
 * Finds a scan's own mask or labels. Another subject's may well be on the same grid, so doubt is
 * refused.
 *
 * @param noun what is looked for, as in "mask"
 * @param flag the option that gave the pattern
 * @param images whether only images count
 */
public record Companions(Glob pattern, String noun, String flag, boolean images) {
  /** The scan's own, or if it has none beside it, that among its BIDS subject's anatomy. */
  public Path orAnatomical(Path scan) throws FileException {
    try {
      return of(scan);
    } catch (FileException notBeside) {
      boolean several = !matches(scan, namedMostLike(scan)).isEmpty();
      return (several ? Optional.<Path>empty() : AnatomySearch.named(scan, pattern, flag))
          .orElseThrow(() -> notBeside);
    }
  }

  /**
   * Of the images beside a scan that match, the one whose name starts most like the scan's. Those
   * inside a DICOM folder come before those beside it.
   */
  public Path of(Path scan) throws FileException {
    List<Path> entries = ImagePaths.entries(scan);
    if (matches(scan, entries).isEmpty()) {
      entries = namedMostLike(scan);
    }
    List<Path> found = matches(scan, entries);
    String like = " like '" + pattern.text() + "'";
    if (found.isEmpty() || belongsToAnother(found.get(0), scan, entries)) {
      throw new FileException(
          scan, "has no " + noun + " of its own" + like + "; add one or change " + flag + ".");
    }
    if (found.size() > 1 && commonWords(scan, found.get(0)) == commonWords(scan, found.get(1))) {
      throw new FileException(
          scan, "has several " + noun + "s" + like + " beside it; narrow " + flag + ".");
    }
    return found.get(0);
  }

  /** The files that share the most words with a scan and include a match, of perhaps thousands. */
  private List<Path> namedMostLike(Path scan) throws FileException {
    FolderListing folder = FolderListing.of(scan.resolveSibling(""));
    String[] words = words(scan);
    int length = ImageNames.stem(scan).length();
    for (int shared = words.length; shared > 0; length -= words[--shared].length() + 1) {
      int least = shared;
      List<Path> alike =
          folder.startingWith(ImageNames.stem(scan).substring(0, length)).stream()
              .filter(file -> commonWords(scan, file) >= least)
              .toList();
      if (!matches(scan, alike).isEmpty()) {
        return alike;
      }
    }
    return folder.entries();
  }

  private List<Path> matches(Path scan, List<Path> entries) {
    return entries.stream()
        .filter(
            image ->
                pattern.matches(image)
                    && (!images
                        || FolderWalk.isImage(image)
                        || ImagePaths.hasExtension(image, ".mgz", ".mgh")))
        .filter(image -> !image.equals(scan) && Bids.shareSource(scan, image))
        .sorted(Comparator.comparing(image -> -commonWords(scan, image)))
        .toList();
  }

  private static boolean belongsToAnother(Path companion, Path scan, List<Path> entries) {
    return entries.stream()
        .filter(other -> !other.equals(companion))
        .filter(other -> commonWords(other, companion) > commonWords(scan, companion))
        .anyMatch(other -> Files.isDirectory(other) ? Files.isDirectory(scan) : mayBeScan(other));
  }

  private static boolean mayBeScan(Path file) {
    try {
      return FolderWalk.isImage(file)
          && ImageFiles.header(file).storage().volumes() >= TensorField.COMPONENTS;
    } catch (FileException damaged) {
      return true;
    }
  }

  /** How many words two names start with in common. */
  private static int commonWords(Path one, Path other) {
    String[] words = words(one);
    int first = Arrays.mismatch(words, words(other));
    return first < 0 ? words.length : first;
  }

  private static String[] words(Path file) {
    return ImageNames.stem(file).split("[-_. ]", -1);
  }
}
