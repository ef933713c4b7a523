package org.ellipsa.scan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.ellipsa.correct.SeriesNotice;
import org.ellipsa.dwi.PhaseEncoding;
import org.ellipsa.dwi.Series;
import org.ellipsa.dwi.internal.table.Shells;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.dicom.DicomFolder;
import org.ellipsa.io.internal.dicom.SeveralSeries;
import org.ellipsa.io.internal.load.InputLoader;
import org.ellipsa.io.internal.load.LoadedFile;
import org.ellipsa.io.internal.load.LoadedSeries;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/**
 * The series of one scan: the first, those that were named with it, and those that were found to
 * belong to it.
 */
record Gathering(Inspection first, List<FurtherInput> further, List<Notice> notices) {
  /** As a share. With T2 near the echo time, it changes the signal by as much. */
  private static final double SAME_ECHO_TIME = 0.01;

  /** A conversion of DICOM is shared by all that is read from its folder meanwhile. */
  static Gathering of(ScanRequest request, Workers workers, Progress progress)
      throws FileException {
    DicomFolder.Lease lease = DicomFolder.keep(request.file());
    try (lease) {
      Gathering named;
      try {
        named = named(request, workers, progress);
      } catch (FileException e) {
        if (!(e.getCause() instanceof SeveralSeries several) || !e.file().equals(request.file())) {
          throw e;
        }
        named = DicomSession.of(request, several.series(), workers, progress).orElseThrow(() -> e);
      }
      return request.searchesPartner() && !named.first.past().isUndistorted()
          ? PartnerSearch.of(named, request, workers)
          : named;
    }
  }

  /** What a request names, and no more. */
  static Gathering named(ScanRequest request, Workers workers, Progress progress)
      throws FileException {
    List<String> sources = new ArrayList<>(request.series());
    if (Stream.concat(sources.stream(), request.reversed().stream()).distinct().count()
        < sources.size() + request.reversed().size()) {
      throw new FileException(
          request.file(), "was given one further series twice; name each once.");
    }
    List<FurtherInput> further = new ArrayList<>();
    LoadedFile file;
    try {
      file = InputLoader.load(request.file(), request.options(), workers, progress.stage(0, 0.4));
    } catch (FileException e) {
      if (sources.isEmpty() || e.getCause() instanceof SeveralSeries) {
        throw e;
      }
      file = completed(request, sources, further, workers).orElseThrow(() -> e);
    }
    Inspection first = Inspection.of(file, request.options(), workers, progress.stage(0.4, 1));
    if (first.raw() == null && !(sources.isEmpty() && request.reversed().isEmpty())) {
      throw new FileException(
          request.file(),
          "holds tensors, and only raw images can be used with other series; give those.");
    }
    if (first.past().isUndistorted() && !request.reversed().isEmpty()) {
      throw new FileException(
          request.file(),
          "was already corrected for susceptibility distortion; leave out --reversed.");
    }
    for (String source : sources) {
      further.add(member(request, source, true, first, workers));
    }
    for (String source : request.reversed()) {
      further.add(member(request, source, false, first, workers));
    }
    return new Gathering(first, further, List.of());
  }

  static FurtherInput member(
      ScanRequest request, String source, boolean fitted, Inspection first, Workers workers)
      throws FileException {
    return FurtherInput.of(
        source,
        FurtherInput.load(request, source, fitted, workers),
        fitted,
        first,
        request.options().maxB(),
        workers);
  }

  Gathering and(List<FurtherInput> more, Notice notice) {
    return new Gathering(
        first,
        Stream.concat(further.stream(), more.stream()).toList(),
        Stream.concat(notices.stream(), Stream.of(notice)).toList());
  }

  /** With another first series, whose images now hold those of all. */
  Gathering joinedIn(Inspection joined) {
    return new Gathering(
        joined, further.stream().map(FurtherInput::withoutImages).toList(), notices);
  }

  /** The file of a series, by its place among the fitted ones followed by the reversed ones. */
  FurtherInput inputOf(int index) {
    return further.stream()
        .filter(member -> member.series() != null)
        .sorted(Comparator.comparing(member -> !member.about().fitted()))
        .toList()
        .get(index - 1);
  }

  /** The series that are fitted, the first one first; none for stored tensors. */
  List<Series> fitted() {
    return Stream.concat(Stream.ofNullable(first.raw()).map(Inspection.Raw::series), series(true))
        .toList();
  }

  List<Series> reversed() {
    return series(false).toList();
  }

  List<Notice> allNotices() {
    return Stream.of(
            notices.stream(),
            first.notices().stream(),
            further.stream().flatMap(member -> member.notices().stream()))
        .flatMap(part -> part)
        .toList();
  }

  private Stream<Series> series(boolean fitted) {
    return further.stream()
        .filter(member -> member.about().fitted() == fitted)
        .flatMap(member -> Stream.ofNullable(member.series()));
  }

  /**
   * A first series that gives no tensor by itself, as one with the series that has what it lacks:
   * its b = 0 images, or its weighted ones. If that is all of it, it moves from the sources to the
   * members.
   */
  private static Optional<LoadedFile> completed(
      ScanRequest request, List<String> sources, List<FurtherInput> members, Workers workers)
      throws FileException {
    LoadedSeries first = InputLoader.loadSeries(request.file(), request.options(), true, workers);
    Grid grid = first.origin().header().grid();
    boolean isWeighted = Shells.weighted(first.table().table()).length > 0;
    for (String source : request.series()) {
      LoadedSeries other = FurtherInput.load(request, source, true, workers);
      int signs = sign(first) * sign(other);
      if (signs < 0 || (!isWeighted && !other.origin().header().grid().matches(grid))) {
        continue;
      }
      LoadedSeries joined =
          isWeighted
              ? first.after(other.unweightedOn(grid))
              : other.after(first.unweightedOn(grid));
      if (joined.givesTensors()) {
        if (!isWeighted || Shells.weighted(other.table().table()).length == 0) {
          members.add(FurtherInput.merged(source, other.origin()));
          sources.remove(source);
        }
        return Optional.of(
            new LoadedSeries(
                first.origin(),
                joined.images(),
                joined.table(),
                joined.frame(),
                joined.protocol(),
                joined.history(),
                Stream.concat(
                        joined.notices().stream(), Stream.of(borrowed(first, other, isWeighted)))
                    .toList()));
      }
    }
    return Optional.empty();
  }

  /** Nothing in the images tells a brighter b = 0 image from faster diffusion. */
  private static Notice borrowed(LoadedSeries first, LoadedSeries other, boolean fromOther) {
    double ratio =
        first.protocol().echoTime().orElse(Double.NaN)
            / other.protocol().echoTime().orElse(Double.NaN);
    String source = "The b = 0 images are those of " + (fromOther ? other : first).origin().name();
    return Math.abs(ratio - 1) > SAME_ECHO_TIME
        ? SeriesNotice.ECHO_TIMES_DIFFER.of(
            source + ", which has another echo time, so every diffusivity is biased",
            "give b = 0 images of the same echo time")
        : SeriesNotice.SERIES_JOINED.of(
            source + ", and are taken to have the same gain and echo time");
  }

  private static int sign(LoadedSeries series) {
    return series.protocol().phaseEncoding().map(PhaseEncoding::sign).orElse(0);
  }
}
