package org.ellipsa.io.internal.gradients;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.text.FolderListing;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.io.internal.text.ImagePaths;
import org.jspecify.annotations.Nullable;

/** Looks for the gradient table of one image. */
public final class GradientSearch {
  private final Path image;
  private final Header header;
  private final ReadOptions options;
  private final Optional<FolderListing> beside;

  private record Found(Path file, Claim claim) {}

  public GradientSearch(Path image, Header header, ReadOptions options) throws FileException {
    this.image = image;
    this.header = header;
    this.options = options;
    boolean named = options.grad() != null || (options.bval() != null && options.bvec() != null);
    beside = named ? Optional.empty() : Optional.of(FolderListing.of(image.resolveSibling("")));
  }

  /** Whether the user has named a gradient file. */
  public static boolean isNamed(ReadOptions options) {
    return options.bval() != null || options.bvec() != null || options.grad() != null;
  }

  /** The table with the firmest claim, or else half of FSL's pair, or else nothing. */
  public Optional<GradientFiles> find() throws FileException {
    Path grad = options.grad();
    if (grad != null) {
      if (options.bval() != null || options.bvec() != null) {
        throw new FileException(image, "was given two gradient tables; give only one of them.");
      }
      return Optional.of(new GradientFiles(null, null, grad, Claim.NAMED));
    }
    if (!isNamed(options) && !header.gradients().isEmpty()) {
      return Optional.of(new GradientFiles(null, null, null, Claim.HEADER));
    }
    Found bval = fslFile("bval", options.bval());
    Found bvec = fslFile("bvec", options.bvec());
    Found single = isNamed(options) ? null : singleFile();
    if (single != null
        && (bval == null || bvec == null || single.claim.compareTo(bvec.claim) < 0)) {
      return Optional.of(new GradientFiles(null, null, single.file, single.claim));
    }
    return Stream.of(bval, bvec)
        .filter(Objects::nonNull)
        .map(Found::claim)
        .min(Comparator.naturalOrder())
        .map(
            claim ->
                new GradientFiles(
                    bval == null ? null : bval.file, bvec == null ? null : bvec.file, null, claim));
  }

  /** The files beside the image whose names say that they hold rotated directions. */
  List<Path> rotatedDirections() {
    return beside.stream()
        .flatMap(folder -> folder.containing("rotated").stream())
        .filter(file -> isRotated(folded(ImagePaths.name(file))))
        .toList();
  }

  private static boolean isRotated(String name) {
    return name.contains("rotated") && name.contains("bvec") && !name.startsWith(".");
  }

  /** Whether a file is named after another image of the folder. */
  boolean belongsToAnother(Path file) {
    String start = ImagePaths.name(file).replaceFirst("(?s)\\..*", ".");
    return beside.stream()
        .flatMap(folder -> folder.startingWith(start).stream())
        .anyMatch(
            other ->
                !ImageNames.extension(other).isEmpty()
                    && ImagePaths.name(file).startsWith(ImageNames.stem(other) + ".")
                    && !ImageNames.stem(other).equals(ImageNames.stem(image)));
  }

  private @Nullable Found fslFile(String kind, @Nullable Path named) throws FileException {
    if (named != null) {
      return new Found(named, Claim.NAMED);
    }
    String stem = ImageNames.stem(image);
    List<String> own = new ArrayList<>();
    // Eddy appends to the name that it was given, with or without an extension.
    for (String start : List.of(ImagePaths.name(image), stem, stem + ".nii.gz", stem + ".nii")) {
      own.add(start + ".eddy_rotated_" + kind + "s");
    }
    for (String start : List.of(stem + ".", stem + "_", ImagePaths.name(image) + ".")) {
      own.addAll(spellings(start + kind));
    }
    Found found = first(own, Claim.OWN_NAME);
    if (found != null) {
      return found;
    }
    Path inherited = BidsInheritance.nearest(image, "." + kind);
    return inherited == null
        ? first(spellings(kind), Claim.FOLDER)
        : new Found(inherited, Claim.INHERITED);
  }

  private @Nullable Found singleFile() {
    List<String> own =
        Stream.of(".b", ".grad", "_grad.b", "_grad.txt", "_b_table.txt", ".b_table.txt")
            .map(ImageNames.stem(image)::concat)
            .toList();
    Found found = first(own, Claim.OWN_NAME);
    return found != null
        ? found
        : first(List.of("grad.b", "grad.txt", "encoding.b", "b_table.txt"), Claim.FOLDER);
  }

  private static String folded(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  private static List<String> spellings(String name) {
    return List.of(name, name + "s", name + ".txt", name + "s.txt");
  }

  /** The file with the earliest of some names: as it is spelt, or else in another case. */
  private @Nullable Found first(List<String> names, Claim claim) {
    for (String name : names) {
      Path match = null;
      for (Path file : beside.map(folder -> folder.named(name)).orElse(List.of())) {
        if (match == null || ImagePaths.name(file).equals(name)) {
          match = file;
        }
      }
      if (match != null && !Files.isDirectory(match)) {
        return new Found(match, claim);
      }
    }
    return null;
  }
}
