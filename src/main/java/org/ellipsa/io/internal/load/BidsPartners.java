package org.ellipsa.io.internal.load;

import com.google.gson.JsonObject;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.gradients.ScanJson;
import org.ellipsa.io.internal.text.FolderListing;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.io.internal.text.Json;

/**
 * The images that may be a BIDS scan's partner of opposite phase encoding, going by names and JSON
 * files. Only their voxels can confirm it.
 */
public final class BidsPartners {
  private static final Pattern DIRECTION = Pattern.compile("_dir-[a-zA-Z0-9]+");
  private static final Pattern VISIT =
      Pattern.compile("^sub-[a-zA-Z0-9]+(_ses-[a-zA-Z0-9]+)?(?=_)");
  private static final Pattern POLARITY =
      Pattern.compile("(?i)(?<![a-z0-9])(AP|PA|LR|RL)(?![a-z0-9])");
  private static final Pattern ECHO_PLANAR = Pattern.compile(".*_(dwi|epi)");

  private BidsPartners() {}

  /**
   * The likeliest first: those that share the scan's B0FieldSource, or else those that are
   * IntendedFor it, or else those whose names differ from its own in dir-. No voxel is read.
   */
  public static List<Path> of(Path scan) throws FileException {
    String stem = ImageNames.stem(scan);
    if (ImageNames.extension(scan).isEmpty()) {
      return List.of();
    }
    if (!stem.endsWith("_dwi")) {
      return namesake(scan, stem);
    }
    JsonObject own = ScanJson.of(scan, reportedOnReading -> {});
    List<String> sources = words(own, "B0FieldSource");
    List<Path> bySource = new ArrayList<>();
    List<Path> byIntent = new ArrayList<>();
    List<Path> byName = new ArrayList<>();
    for (Path other : ofSameVisit(scan)) {
      JsonObject json = ScanJson.of(other, reportedOnReading -> {});
      List<String> intended = words(json, "IntendedFor");
      if (!Collections.disjoint(sources, words(json, "B0FieldIdentifier"))) {
        bySource.add(other);
      } else if (intended.stream().anyMatch(target -> names(target, scan))) {
        byIntent.add(other);
      } else if (intended.isEmpty() && differsInDirection(stem, ImageNames.stem(other))) {
        byName.add(other);
      }
    }
    byName.sort(Comparator.comparingInt(other -> -sharedEntities(stem, ImageNames.stem(other))));
    return !bySource.isEmpty()
        ? bySource
        : Stream.concat(byIntent.stream(), byName.stream()).toList();
  }

  /** Outside BIDS, the file whose name has the opposite direction, as dwi_PA has beside dwi_AP. */
  private static List<Path> namesake(Path scan, String stem) {
    String opposite =
        POLARITY
            .matcher(stem)
            .replaceAll(word -> new StringBuilder(word.group()).reverse().toString());
    Path other = scan.resolveSibling(opposite + ImageNames.extension(scan));
    return !opposite.equals(stem) && Files.isRegularFile(other) ? List.of(other) : List.of();
  }

  /** The other echo-planar images of the subject and session, in the scan's folder and in fmap. */
  private static List<Path> ofSameVisit(Path scan) throws FileException {
    Path folder = scan.resolveSibling("");
    String own = ImageNames.stem(scan);
    String visit = first(VISIT, own);
    String start = visit.isEmpty() ? own.replaceFirst("(?s)_.*", "") : visit + "_";
    List<Path> files = new ArrayList<>(FolderListing.of(folder).startingWith(start));
    Path absolute = folder.toAbsolutePath().normalize();
    if (ImagePaths.name(absolute).equals("dwi")) {
      files.addAll(
          ImagePaths.entries(
              ImagePaths.name(folder).equals("dwi")
                  ? folder.resolveSibling("fmap")
                  : absolute.resolveSibling("fmap")));
    }
    return files.stream()
        .filter(
            file ->
                ImagePaths.hasExtension(file, ".nii", ".nii.gz")
                    && ImagePaths.name(file).startsWith(visit))
        .filter(
            file -> {
              String stem = ImageNames.stem(file);
              return !stem.equals(own)
                  && !stem.startsWith(".")
                  && ECHO_PLANAR.matcher(stem).matches()
                  && !SeriesLoader.isNotMagnitude(file)
                  && (visit.isEmpty()
                      ? undirected(stem).equals(undirected(own))
                      : first(VISIT, stem).equals(visit));
            })
        .toList();
  }

  /** A scan with no dir- of its own can still have a field map with one. */
  private static boolean differsInDirection(String scan, String other) {
    String theirs = first(DIRECTION, other);
    return !theirs.isEmpty() && !theirs.equals(first(DIRECTION, scan));
  }

  private static int sharedEntities(String scan, String other) {
    Set<String> entities = new HashSet<>(Arrays.asList(scan.split("_", -1)));
    entities.retainAll(Arrays.asList(other.split("_", -1)));
    return entities.size();
  }

  /** Within one visit, a file's name tells it apart, whichever form the path has. */
  private static boolean names(String target, Path scan) {
    return target
        .replaceFirst("(?s)^.*[/\\\\:]", "")
        .replaceFirst("\\.nii(\\.gz)?$", "")
        .equals(ImageNames.stem(scan));
  }

  private static String undirected(String stem) {
    return DIRECTION.matcher(stem).replaceAll("");
  }

  /** BIDS allows one string or an array of them. */
  private static List<String> words(JsonObject json, String key) {
    String one = Json.text(json, key);
    return one.isEmpty() ? Json.texts(json, key) : List.of(one);
  }

  private static String first(Pattern pattern, String text) {
    Matcher found = pattern.matcher(text);
    return found.find() ? found.group() : "";
  }
}
