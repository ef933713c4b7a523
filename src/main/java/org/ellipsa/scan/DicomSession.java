package org.ellipsa.scan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ellipsa.correct.Polarity;
import org.ellipsa.correct.SeriesCorrector;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.Series;
import org.ellipsa.dwi.internal.table.Shells;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.dicom.ConvertedSeries;
import org.ellipsa.io.internal.dicom.DicomFolder;
import org.ellipsa.io.internal.dicom.DicomSeries;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.io.internal.gradients.GradientSearch;
import org.ellipsa.notice.Notice;
import org.ellipsa.notice.internal.Words;
import org.ellipsa.scan.internal.history.ScanNotice;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/** Opens a DICOM folder with several diffusion series as one scan, where they belong together. */
final class DicomSession {
  /** More are the scans of several protocols, and too many to read on a guess. */
  private static final int MOST_SERIES = 8;

  /** In mm. */
  private static final double SAME_SPACING = 0.01;

  private DicomSession() {}

  /**
   * Series belong together if they are of one visit, have one size of voxel and of grid, and each
   * has another polarity or other shells than the rest. A shell is often repeated because it was
   * spoilt.
   *
   * @return empty if the user must choose
   */
  static Optional<Gathering> of(
      ScanRequest request, List<DicomSeries> usable, Workers workers, Progress progress)
      throws FileException {
    List<String> ids = new ArrayList<>(usable.stream().map(DicomSeries::id).toList());
    ids.removeAll(request.series());
    ids.removeAll(request.reversed());
    if (ids.isEmpty() || ids.size() > MOST_SERIES || !areOfOneProtocol(request.file(), ids)) {
      return Optional.empty();
    }
    ScanRequest first = request.withOptions(request.options().withSeries(ids.get(0)));
    if (ids.size() == 1) {
      return Optional.of(Gathering.named(first, workers, progress));
    }
    if (!request.series().isEmpty()
        || !request.reversed().isEmpty()
        || GradientSearch.isNamed(request.options())) {
      return Optional.empty();
    }
    Gathering all;
    try {
      all = Gathering.named(first.withSeries(ids.subList(1, ids.size())), workers, progress);
    } catch (FileException toldWhenChosen) {
      return Optional.empty();
    }
    Notice joined =
        ScanNotice.SERIES_GROUPED.of(
            "Series " + Words.listed(ids) + " belong together, and were opened as one scan",
            "to open one alone, give --series");
    return Optional.of(all.and(List.of(), joined))
        .filter(whole -> complement(whole.fitted(), workers));
  }

  private static boolean areOfOneProtocol(Path named, List<String> ids) throws FileException {
    try (DicomFolder folder = DicomFolder.convert(named, Progress.NONE)) {
      ConvertedSeries first = folder.get(ids.get(0), Progress.NONE);
      Grid grid = ImageFiles.header(first.image()).grid();
      boolean alike = folder.patients() == 1;
      for (String id : ids) {
        ConvertedSeries other = folder.get(id, Progress.NONE);
        Grid theirs = ImageFiles.header(other.image()).grid();
        alike &=
            other.study().equals(first.study())
                && IntStream.range(0, 3)
                    .allMatch(
                        axis ->
                            theirs.size(axis) == grid.size(axis)
                                && Math.abs(theirs.spacing(axis) - grid.spacing(axis))
                                    < SAME_SPACING);
      }
      return alike;
    }
  }

  private static boolean complement(List<Series> all, Workers workers) {
    for (int i = 1; i < all.size(); i++) {
      for (Series earlier : all.subList(0, i)) {
        Polarity polarity = SeriesCorrector.compare(earlier, all.get(i), workers);
        if (polarity != Polarity.OPPOSITE
            && (polarity != Polarity.ALIKE
                || shareShell(earlier.images().table(), all.get(i).images().table()))) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean shareShell(GradientTable one, GradientTable other) {
    return Shells.of(one).stream()
        .anyMatch(
            ours ->
                Shells.of(other).stream()
                    .anyMatch(
                        theirs -> Shells.areAlike(one.bValue(ours[0]), other.bValue(theirs[0]))));
  }
}
