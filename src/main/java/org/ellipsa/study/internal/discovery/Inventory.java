package org.ellipsa.study.internal.discovery;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.ellipsa.internal.fault.Faults;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.dicom.DicomFolder;
import org.ellipsa.io.internal.load.InputLoader;
import org.ellipsa.io.internal.text.Checksum;
import org.ellipsa.study.internal.discovery.Candidate.Kind;
import org.ellipsa.study.internal.records.RecordStore;
import org.ellipsa.study.internal.records.SeriesList;
import org.ellipsa.volume.Progress;
import org.jspecify.annotations.Nullable;

/**
 * Every candidate of a study. To learn a DICOM folder's series takes a conversion, so each folder
 * is dealt to a shard whole. That shard lists it, and the others read the list from the store.
 */
public final class Inventory {
  private final List<StudyInput> inputs;
  private final List<List<StudyInput>> groups;
  private final boolean join;
  private final OutputPaths paths;
  private final RecordStore store;
  private final @Nullable String onlySeries;
  private final Map<StudyInput, SeriesList> listed = new ConcurrentHashMap<>();

  /**
   * Refuses two scans that would get one result.
   *
   * @param join whether the series of one visit make one scan
   */
  public Inventory(
      List<Candidate> candidates,
      OutputPaths paths,
      RecordStore store,
      @Nullable String onlySeries,
      boolean join)
      throws FileException {
    List<StudyInput> placed = paths.place(candidates);
    inputs = join ? Visits.joined(placed, paths) : placed;
    groups = Visits.partnered(inputs.stream().filter(StudyInput::isScan).toList());
    this.join = join;
    this.paths = paths;
    this.store = store;
    this.onlySeries = onlySeries;
  }

  /** The candidates, with each DICOM folder as one. */
  public List<StudyInput> inputs() {
    return inputs;
  }

  /**
   * A shard's part of the scans, with partners kept together, and then of the rest, so that those
   * do not upset the balance.
   */
  public List<StudyInput> share(UnaryOperator<List<List<StudyInput>>> deal) {
    List<StudyInput> share = new ArrayList<>();
    deal.apply(groups).forEach(share::addAll);
    deal.apply(inputs.stream().filter(input -> !input.isScan()).map(List::of).toList())
        .forEach(share::addAll);
    return share;
  }

  /** A DICOM folder's series, listed anew if its files have changed; any other input as it is. */
  public List<StudyInput> open(StudyInput input, Progress progress) {
    return input.isDicom()
        ? series(input, listed.computeIfAbsent(input, folder -> list(folder, progress)))
        : List.of(input);
  }

  /** Leaves the list of a folder that was opened for other shards and later runs. */
  public void remember(StudyInput input) throws FileException {
    SeriesList list = listed.get(input);
    if (list != null) {
      store.write(input.result(), list);
    }
  }

  /** The whole study, with the series of those DICOM folders that some run has listed. */
  public List<StudyInput> known() {
    List<StudyInput> all = new ArrayList<>();
    for (StudyInput input : inputs) {
      SeriesList list = input.isDicom() ? store.series(input.result()).orElse(null) : null;
      all.addAll(list == null ? List.of(input) : series(input, list));
    }
    return all;
  }

  private SeriesList list(StudyInput folder, Progress progress) {
    try {
      String checksum = Checksum.of(InputLoader.files(folder.file()));
      SeriesList earlier = store.series(folder.result()).orElse(null);
      if (earlier != null && earlier.checksum().equals(checksum)) {
        return earlier;
      }
      try (DicomFolder converted = DicomFolder.convert(folder.file(), progress)) {
        return SeriesList.of(checksum, converted);
      }
    } catch (FileException e) {
      return SeriesList.failed(paths.shorten(String.valueOf(e.getMessage())));
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      return SeriesList.failed(Faults.report("listing the series of " + folder.name(), e));
    }
  }

  private List<StudyInput> series(StudyInput folder, SeriesList list) {
    if (list.series().isEmpty()) {
      Candidate whole =
          list.problem().isEmpty()
              ? Candidate.passedOver(folder.file(), SkipReason.NO_SERIES)
              : new Candidate(folder.file(), Kind.DICOM_FOLDER, list.problem());
      return List.of(paths.place(whole, null));
    }
    Map<StudyInput, Integer> visits = new LinkedHashMap<>();
    for (SeriesList.Entry series : list.series()) {
      visits.put(paths.place(judge(folder, series, list.patients()), series.id()), series.visit());
    }
    List<StudyInput> sound =
        visits.keySet().stream()
            .filter(each -> join && each.isScan() && each.problem().isEmpty())
            .toList();
    Map<StudyInput, StudyInput> changed = new HashMap<>();
    for (List<StudyInput> visit : Visits.grouped(sound, each -> visits.getOrDefault(each, 0))) {
      String ids = visit.stream().map(Inventory::idOf).collect(Collectors.joining("+"));
      Visits.join(
          visit, paths.place(visit.get(0).candidate(), ids).result(), Inventory::idOf, changed);
    }
    return visits.keySet().stream().map(each -> changed.getOrDefault(each, each)).toList();
  }

  private static String idOf(StudyInput series) {
    return Objects.requireNonNull(series.series());
  }

  private Candidate judge(StudyInput folder, SeriesList.Entry series, int patients) {
    if (!Objects.requireNonNullElse(onlySeries, series.id()).equals(series.id())) {
      return Candidate.passedOver(folder.file(), SkipReason.OTHER_SERIES);
    }
    // Results are filed by their folder, so those of two patients would pass for one subject's.
    String problem =
        patients > 1 && onlySeries == null
            ? "Its folder holds scans of "
                + patients
                + " patients; give each a folder of their own."
            : series.problem();
    return series.weighted()
        ? new Candidate(folder.file(), Kind.DICOM_FOLDER, problem)
        : Candidate.passedOver(folder.file(), SkipReason.UNWEIGHTED);
  }
}
