package org.ellipsa.io.internal.dicom;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.ellipsa.volume.Progress;

/**
 * The series of a folder, by their headers alone.
 *
 * @param series by their ids, in the order of their numbers
 * @param patients their tokens, in the same order
 * @param damaged how many files are too damaged to tell their series
 */
record FolderIndex(Map<String, CheckedSeries> series, List<String> patients, int damaged) {
  private static final int LETTERS = 26;

  static FolderIndex of(List<Path> files, Progress progress) {
    Map<String, List<DicomHeader>> grouped = new LinkedHashMap<>();
    int damaged = 0;
    for (int i = 0; i < files.size(); i++) {
      progress.report((double) i / files.size());
      DicomHeader header = DicomHeader.of(files.get(i));
      if (header.isImage()) {
        grouped.computeIfAbsent(header.series(), key -> new ArrayList<>()).add(header);
      } else if (!header.parsed().whole()) {
        damaged++;
      }
    }
    List<CheckedSeries> all =
        grouped.values().stream()
            .map(CheckedSeries::new)
            .sorted(Comparator.comparing(FolderIndex::number))
            .toList();
    return new FolderIndex(named(all), distinct(all, Identity::patient), damaged);
  }

  /** How many visits the folder holds, of all its patients. */
  int studies() {
    return distinct(List.copyOf(series.values()), Identity::study).size();
  }

  /** Whose a series is, for a list; empty if there is no choice. */
  String ownerOf(CheckedSeries one) {
    Identity identity = one.first().identity();
    if (patients.size() > 1) {
      return "patient " + (patients.indexOf(identity.patient()) + 1) + ", ";
    }
    List<String> studies = distinct(List.copyOf(series.values()), Identity::study);
    return studies.size() > 1 ? "study " + (studies.indexOf(identity.study()) + 1) + ", " : "";
  }

  /**
   * Series that share a number are 5, 5a, 5b, as dcm2niix names them. If they are of several
   * patients none is plain 5, so that the number alone cannot pick the wrong one.
   */
  private static Map<String, CheckedSeries> named(List<CheckedSeries> all) {
    Map<String, CheckedSeries> named = new LinkedHashMap<>();
    all.stream()
        .collect(
            Collectors.groupingBy(FolderIndex::number, LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (number, sharing) -> {
              int letter = distinct(sharing, Identity::patient).size() > 1 ? 1 : 0;
              for (CheckedSeries one : sharing) {
                named.put(number + letters(letter++), one);
              }
            });
    return named;
  }

  /** "", a to z, aa, ab and so on. */
  private static String letters(int place) {
    return place == 0 ? "" : letters((place - 1) / LETTERS) + (char) ('a' + (place - 1) % LETTERS);
  }

  private static int number(CheckedSeries series) {
    return series.first().seriesNumber();
  }

  private static List<String> distinct(List<CheckedSeries> all, Function<Identity, String> token) {
    return all.stream().map(each -> token.apply(each.first().identity())).distinct().toList();
  }
}
