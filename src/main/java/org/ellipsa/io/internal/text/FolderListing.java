package org.ellipsa.io.internal.text;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.ellipsa.io.FileException;

/**
 * A folder's entries, to look up by name in either case. Each of a study's scans searches its
 * folder, which may hold thousands, so a study has the listings {@linkplain #remembered
 * remembered}.
 */
public final class FolderListing {
  private static final ThreadLocal<Map<Path, FolderListing>> REMEMBERED = new ThreadLocal<>();

  private final List<Path> entries;
  private final NavigableMap<String, List<Path>> byName = new TreeMap<>();
  private final Map<String, List<Path>> byPart = new HashMap<>();

  /** Work during which no folder that it lists may change. */
  public interface Search<T> {
    T run() throws IOException;
  }

  private FolderListing(List<Path> entries) {
    this.entries = entries;
    for (Path entry : entries) {
      byName.computeIfAbsent(folded(ImagePaths.name(entry)), name -> new ArrayList<>(1)).add(entry);
    }
  }

  public static FolderListing of(Path folder) throws FileException {
    Map<Path, FolderListing> known = REMEMBERED.get();
    FolderListing listing = known == null ? null : known.get(folder);
    if (listing == null) {
      listing = new FolderListing(ImagePaths.entries(folder));
      if (known != null) {
        known.put(folder, listing);
      }
    }
    return listing;
  }

  /** Does some work, during which this thread lists each folder only once. */
  public static <T> T remembered(Search<T> search) throws IOException {
    if (REMEMBERED.get() != null) {
      return search.run();
    }
    REMEMBERED.set(new HashMap<>());
    try {
      return search.run();
    } finally {
      REMEMBERED.remove();
    }
  }

  /** In the order of their paths. */
  public List<Path> entries() {
    return entries;
  }

  public List<Path> named(String name) {
    return byName.getOrDefault(folded(name), List.of());
  }

  public List<Path> startingWith(String start) {
    return byName.subMap(folded(start), folded(start) + Character.MAX_VALUE).values().stream()
        .flatMap(List::stream)
        .sorted()
        .toList();
  }

  /** The answer is kept, so ask only for parts that all scans ask for. */
  public List<Path> containing(String part) {
    return byPart.computeIfAbsent(
        folded(part),
        key -> entries.stream().filter(e -> folded(ImagePaths.name(e)).contains(key)).toList());
  }

  /** Those whose names do not start with a BIDS subject's. */
  public List<Path> outsideSubjects() {
    return Stream.of(byName.headMap("sub-"), byName.tailMap("sub-" + Character.MAX_VALUE))
        .flatMap(part -> part.values().stream())
        .flatMap(List::stream)
        .toList();
  }

  private static String folded(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
