package org.ellipsa.study.internal.discovery;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.load.BidsPartners;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.study.internal.discovery.Candidate.Kind;

/** Which raw scans are of one visit, by their names. In doubt they are of two subjects. */
final class Visits {
  private static final Pattern DIRECTION =
      Pattern.compile("(?i)[-_. ](dir-?|pe-?)?(ap|pa|lr|rl)(?![a-z])");

  private Visits() {}

  /** The scans in groups of those that correct each other, in the order of each group's first. */
  static List<List<StudyInput>> partnered(List<StudyInput> scans) {
    Map<Path, Path> leaders = new HashMap<>();
    for (StudyInput scan : scans) {
      for (Path partner : partnersOf(scan)) {
        Path theirs = leaderOf(partner, leaders);
        Path ours = leaderOf(scan.file(), leaders);
        if (!theirs.equals(ours)) {
          leaders.put(theirs, ours);
        }
      }
    }
    return List.copyOf(grouped(scans, scan -> leaderOf(scan.file(), leaders)));
  }

  /** The same candidates, with the first sound scan of each visit standing for all of them. */
  static List<StudyInput> joined(List<StudyInput> inputs, OutputPaths paths) {
    Map<StudyInput, StudyInput> changed = new HashMap<>();
    List<StudyInput> sound =
        inputs.stream()
            .filter(each -> each.candidate().kind() == Kind.DIFFUSION_IMAGES)
            .filter(each -> each.problem().isEmpty())
            .toList();
    for (List<StudyInput> visit : grouped(sound, scan -> keyOf(scan.file()))) {
      if (visit.size() > 1) {
        Candidate whole = Candidate.taken(commonName(visit), Kind.DIFFUSION_IMAGES);
        join(visit, paths.place(whole, null).result(), each -> each.file().toString(), changed);
      }
    }
    return inputs.stream().map(each -> changed.getOrDefault(each, each)).toList();
  }

  /** Notes what each of a visit's scans becomes: the first takes the rest in. */
  static void join(
      List<StudyInput> visit,
      String result,
      Function<StudyInput, String> source,
      Map<StudyInput, StudyInput> into) {
    StudyInput first = visit.get(0);
    List<StudyInput> rest = visit.subList(1, visit.size());
    into.put(
        first,
        new StudyInput(
            first.candidate(),
            first.name(),
            result,
            first.series(),
            rest.stream().map(source).toList()));
    for (StudyInput other : rest) {
      Candidate passed = Candidate.passedOver(other.file(), SkipReason.JOINED);
      into.put(other, new StudyInput(passed, other.name(), "", other.series(), List.of()));
    }
  }

  static Collection<List<StudyInput>> grouped(List<StudyInput> scans, Function<StudyInput, ?> key) {
    return scans.stream().collect(groupingBy(key::apply, LinkedHashMap::new, toList())).values();
  }

  /** BIDS's subject and session; for other names, all but the direction of phase encoding. */
  private static Path keyOf(Path file) {
    return file.resolveSibling(
        Bids.isSubject(file) ? Bids.visit(file) : undirected(ImageNames.stem(file)) + ".key");
  }

  /** The first one's name without the parts in which the others differ from it. */
  private static Path commonName(List<StudyInput> visit) {
    Path first = visit.get(0).file();
    String stem = ImageNames.stem(first);
    List<String> parts = new ArrayList<>(Arrays.asList(stem.split("_", -1)));
    visit.forEach(
        each -> parts.retainAll(Arrays.asList(ImageNames.stem(each.file()).split("_", -1))));
    String common = Bids.isSubject(first) ? String.join("_", parts) : undirected(stem);
    return first.resolveSibling(common + ImageNames.extension(first));
  }

  private static String undirected(String stem) {
    return DIRECTION.matcher(stem).replaceAll("");
  }

  private static List<Path> partnersOf(StudyInput scan) {
    try {
      return scan.isRaw() ? BidsPartners.of(scan.file()) : List.of();
    } catch (FileException reportedWithTheScan) {
      return List.of();
    }
  }

  private static Path leaderOf(Path file, Map<Path, Path> leaders) {
    Path next = leaders.get(file);
    return next == null ? file : leaderOf(next, leaders);
  }
}
