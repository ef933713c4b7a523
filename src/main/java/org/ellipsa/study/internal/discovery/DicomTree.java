package org.ellipsa.study.internal.discovery;

import static java.util.stream.Collectors.toSet;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.dicom.DicomFiles;
import org.ellipsa.io.internal.dicom.DicomHeader;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.study.internal.discovery.Candidate.Kind;

/**
 * Decides which folders are converted, each with all that is under it. Too low, and a series that a
 * scanner spread over several folders would give results from parts of its images. Too high, and
 * the results could not be told apart by subject.
 */
final class DicomTree {
  /** The files of a folder, from its first to its last, that stand for it. */
  private static final int SAMPLES = 8;

  private final SortedSet<Path> folders;
  private final Set<Path> inputs;
  private final Map<Path, List<DicomHeader>> samples = new HashMap<>();

  /**
   * Reads a few headers in each folder.
   *
   * @param folders those that hold DICOM files themselves
   * @param inputs what the user named, above which nothing is taken
   */
  DicomTree(Set<Path> folders, Set<Path> inputs) {
    this.folders = new TreeSet<>(folders);
    this.inputs = inputs;
    folders.forEach(folder -> samples.put(folder, headers(folder, SAMPLES)));
  }

  List<Candidate> candidates() {
    SortedSet<Path> tops = new TreeSet<>(folders);
    Set<Path> spread = new HashSet<>();
    for (Set<Path> parts : sharingASeries(folders)) {
      Path top = commonFolder(parts);
      if (inputs.stream().anyMatch(top::startsWith) && spread.add(top)) {
        tops.add(top);
      }
    }
    Set<Path> taken = new HashSet<>();
    List<Candidate> candidates = new ArrayList<>();
    // A folder sorts before those under it.
    for (Path top : tops) {
      if (isUnder(top, taken)) {
        continue;
      }
      List<Path> members = folders.tailSet(top).stream().filter(in -> in.startsWith(top)).toList();
      boolean belong = spread.contains(top) || sampled(members, DicomHeader::study).size() <= 1;
      if (members.size() == 1 || (belong && !holdCopies(members))) {
        taken.add(top);
        candidates.add(Candidate.taken(top, Kind.DICOM_FOLDER));
      } else if (folders.contains(top)) {
        candidates.add(Candidate.passedOver(top, SkipReason.LOOSE_DICOM));
      }
    }
    return candidates;
  }

  /** For each series that lies in several of some folders, those folders. */
  private List<Set<Path>> sharingASeries(Iterable<Path> among) {
    Map<String, Set<Path>> bySeries = new HashMap<>();
    for (Path folder : among) {
      for (String series : sampled(List.of(folder), DicomHeader::series)) {
        bySeries.computeIfAbsent(series, first -> new TreeSet<>()).add(folder);
      }
    }
    return bySeries.values().stream().filter(parts -> parts.size() > 1).toList();
  }

  /** Folders that share an image are copies, and not parts of one series. */
  private boolean holdCopies(List<Path> members) {
    for (Set<Path> parts : sharingASeries(members)) {
      Set<String> seen = new HashSet<>();
      for (Path part : parts) {
        Set<String> own =
            headers(part, Integer.MAX_VALUE).stream()
                .map(each -> each.series() + " " + each.instance())
                .collect(toSet());
        if (own.stream().anyMatch(seen::contains)) {
          return true;
        }
        seen.addAll(own);
      }
    }
    return false;
  }

  private Set<String> sampled(List<Path> members, Function<DicomHeader, String> identifier) {
    return members.stream()
        .flatMap(folder -> samples.getOrDefault(folder, List.of()).stream())
        .map(identifier)
        .collect(toSet());
  }

  private static List<DicomHeader> headers(Path folder, int most) {
    List<Path> files = filesOf(folder);
    int count = Math.min(most, files.size());
    return IntStream.range(0, count)
        .mapToObj(i -> files.get((int) (i * (files.size() - 1L) / Math.max(1, count - 1))))
        .filter(file -> DicomFiles.isDicomFile(file) && !DicomFiles.isParRec(file))
        .map(DicomHeader::of)
        .filter(DicomHeader::isImage)
        .toList();
  }

  private static List<Path> filesOf(Path folder) {
    try {
      return ImagePaths.entries(folder).stream().filter(Files::isRegularFile).toList();
    } catch (FileException reportedOnConverting) {
      return List.of();
    }
  }

  private static Path commonFolder(Set<Path> parts) {
    Path top = parts.iterator().next();
    for (Path part : parts) {
      while (!part.startsWith(top) && top.getParent() != null) {
        top = top.getParent();
      }
    }
    return top;
  }

  private static boolean isUnder(Path folder, Set<Path> tops) {
    Path parent = folder.getParent();
    return parent != null && (tops.contains(parent) || isUnder(parent, tops));
  }
}
