package org.ellipsa.io.internal.gradients;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.text.Checksum;
import org.ellipsa.io.internal.text.FileNotice;
import org.ellipsa.io.internal.text.FolderListing;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.io.internal.text.ImagePaths;
import org.jspecify.annotations.Nullable;

/** BIDS lets a table or a JSON file serve every image below it that has all of its entities. */
final class BidsInheritance {
  /** Above an image's own folder lie a session, a subject and the data set. */
  private static final int LEVELS = 3;

  private BidsInheritance() {}

  /**
   * The files with an extension that apply to an image: the nearest first, and of those the most
   * specific.
   */
  static List<Path> applicable(Path image, String extension) throws FileException {
    List<String> ours = parts(ImageNames.stem(image));
    List<Path> found = new ArrayList<>();
    for (Path folder : folders(image)) {
      List<Path> here = new ArrayList<>();
      FolderListing listing = FolderListing.of(folder);
      // Another subject's files cannot apply, and a flat folder may hold thousands.
      List<Path> files = new ArrayList<>(listing.outsideSubjects());
      if (ours.get(0).startsWith("sub-")) {
        files.addAll(listing.startingWith(ours.get(0) + "_"));
      }
      for (Path file : files) {
        String name = ImagePaths.name(file);
        if (name.endsWith(extension)) {
          List<String> theirs = parts(name.substring(0, name.length() - extension.length()));
          if (suffix(theirs).equals(suffix(ours)) && ours.containsAll(theirs)) {
            here.add(file);
          }
        }
      }
      here.sort(Comparator.comparingInt(file -> -specificity(file)));
      found.addAll(here);
    }
    return found;
  }

  /**
   * The one file that serves an image. BIDS forbids a tie, and to guess could bend every tensor.
   */
  static @Nullable Path nearest(Path image, String extension) throws FileException {
    List<Path> files = applicable(image, extension);
    if (files.isEmpty()) {
      return null;
    }
    Path first = files.get(0);
    for (Path other : files.subList(1, files.size())) {
      if (Objects.equals(other.getParent(), first.getParent())
          && specificity(other) == specificity(first)
          && !Checksum.of(List.of(other)).equals(Checksum.of(List.of(first)))) {
        throw new FileException(
            image,
            FileNotice.NO_TABLE.of(
                "could inherit either %s or %s"
                    .formatted(ImagePaths.name(first), ImagePaths.name(other)),
                "remove one, or name the right one with --bval and --bvec"));
      }
    }
    return first;
  }

  /** From the image's folder up to the top of its data set; none if nothing suggests BIDS. */
  private static List<Path> folders(Path image) {
    String subject = parts(ImageNames.stem(image)).get(0);
    List<Path> folders = new ArrayList<>();
    int top = subject.startsWith("sub-") ? 1 : 0;
    Path folder = image.toAbsolutePath().normalize().getParent();
    for (; folder != null && folders.size() <= LEVELS; folder = folder.getParent()) {
      folders.add(folder);
      if (Files.exists(folder.resolve("dataset_description.json"))) {
        return folders;
      }
      // A copied data set often lacks its description, but its top still holds the subject.
      if (top > 0 && ImagePaths.name(folder).equals(subject)) {
        top = folders.size() + 1;
      }
    }
    return folders.subList(0, Math.min(top, folders.size()));
  }

  private static int specificity(Path file) {
    return parts(ImagePaths.name(file)).size();
  }

  private static List<String> parts(String stem) {
    return List.of(stem.split("_", -1));
  }

  private static String suffix(List<String> parts) {
    return parts.get(parts.size() - 1);
  }
}
