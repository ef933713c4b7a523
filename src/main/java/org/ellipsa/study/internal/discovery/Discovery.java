package org.ellipsa.study.internal.discovery;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.io.internal.text.ImagePaths;

/** Finds every candidate among a study's files, so that no subject can vanish without a word. */
public final class Discovery {
  private final ReadOptions options;
  private final Glob wanted;
  private final Predicate<Path> isCompanion;

  /**
   * Prepares a search.
   *
   * @param wanted the names of the scans to take
   * @param isCompanion tells the masks and labels that the study will use, which are no candidates
   */
  public Discovery(ReadOptions options, Glob wanted, Predicate<Path> isCompanion) {
    this.options = options;
    this.wanted = wanted;
    this.isCompanion = isCompanion;
  }

  /** The candidates in or among absolute paths, in the order of their paths. */
  public List<Candidate> in(List<Path> inputs) throws IOException {
    FolderWalk walk = new FolderWalk(inputs);
    Set<Path> named = Set.copyOf(inputs);
    List<Candidate> all = new ArrayList<>(walk.others());
    for (List<Path> images : byFolder(walk.images(), Function.identity())) {
      all.addAll(Classification.settle(images.stream().map(file -> judge(file, named)).toList()));
    }
    all.addAll(strayTables(walk));
    all.addAll(emptySubjects(walk.subjects(), all));
    all.removeIf(each -> !each.isScan() && isAccessory(each.file()));
    Map<Path, Candidate> kept = new TreeMap<>();
    for (List<Candidate> folder : byFolder(all, Candidate::file)) {
      matching(folder).forEach(candidate -> kept.put(candidate.file(), candidate));
    }
    return List.copyOf(kept.values());
  }

  private Classification judge(Path file, Set<Path> named) {
    Classification found = ImageClassifier.of(file, options);
    return named.contains(file) && !isCompanion.test(file) ? found.named() : found;
  }

  private boolean isAccessory(Path file) {
    return isCompanion.test(file) || new NameHints(file).mask();
  }

  /** What a pattern leaves out is not listed, unless a folder would lose all its scans by it. */
  private List<Candidate> matching(List<Candidate> folder) {
    boolean served = folder.stream().anyMatch(each -> each.isScan() && wanted.matches(each.file()));
    List<Candidate> kept = new ArrayList<>();
    for (Candidate candidate : folder) {
      if (wanted.matches(candidate.file()) || candidate.is(SkipReason.NO_SCAN)) {
        kept.add(candidate);
      } else if (candidate.isScan() && !served) {
        kept.add(Candidate.passedOver(candidate.file(), SkipReason.NO_MATCH));
      }
    }
    return kept;
  }

  /** In BIDS a table that no image takes is what remains of a lost scan. */
  private static List<Candidate> strayTables(FolderWalk walk) {
    Set<Path> stems =
        walk.images().stream()
            .map(image -> image.resolveSibling(ImageNames.stem(image)))
            .collect(toSet());
    List<Candidate> stray = new ArrayList<>();
    for (Path table : walk.tables()) {
      String stem = ImageNames.stem(Path.of(ImagePaths.name(table).replaceFirst(".{5}$", "")));
      Path image = table.resolveSibling(stem + ".nii.gz");
      if (stems.contains(table.resolveSibling(stem)) || isInherited(image, walk)) {
        continue;
      }
      stray.add(
          Bids.isRaw(image)
              ? Candidate.unusable(table, "Its image is missing; convert or copy the scan again.")
              : Candidate.passedOver(table, SkipReason.NO_IMAGE));
    }
    return stray;
  }

  /** Whether the table of an image that does not exist serves others, beside or below it. */
  private static boolean isInherited(Path missing, FolderWalk walk) {
    Path folder = missing.resolveSibling("");
    return walk.images().stream()
        .anyMatch(image -> image.startsWith(folder) && Bids.inherits(image, missing));
  }

  private static List<Candidate> emptySubjects(Set<Path> subjects, List<Candidate> candidates) {
    Set<Path> empty = new HashSet<>(subjects);
    for (Candidate candidate : candidates) {
      for (Path in = candidate.file(); in != null && candidate.isScan(); in = in.getParent()) {
        empty.remove(in);
      }
    }
    return empty.stream()
        .map(subject -> Candidate.passedOver(subject, SkipReason.NO_SCAN))
        .toList();
  }

  private static <T> Collection<List<T>> byFolder(Collection<T> all, Function<T, Path> file) {
    return all.stream().collect(groupingBy(each -> file.apply(each).resolveSibling(""))).values();
  }
}
