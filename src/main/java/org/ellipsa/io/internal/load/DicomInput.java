package org.ellipsa.io.internal.load;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.dicom.ConvertedSeries;
import org.ellipsa.io.internal.dicom.DicomFiles;
import org.ellipsa.io.internal.dicom.DicomFolder;
import org.ellipsa.io.internal.gradients.GradientSearch;
import org.ellipsa.io.internal.gradients.ListedTable;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.text.Checksum;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/** Loads one series of a DICOM folder, and leaves no trace of the converted files in the result. */
final class DicomInput {
  private static final double CONVERTING = 0.5;

  private DicomInput() {}

  static LoadedSeries load(Path named, ReadOptions options, Workers workers, Progress progress)
      throws FileException {
    try (DicomFolder folder = DicomFolder.convert(named, progress.stage(0, CONVERTING))) {
      ConvertedSeries chosen = folder.choose(options.series(), GradientSearch.isNamed(options));
      LoadedFile converted;
      try {
        converted =
            InputLoader.load(
                chosen.image(), options.withSeries(null), workers, progress.stage(CONVERTING, 1));
      } catch (FileException e) {
        throw folder.reworded(e);
      }
      if (!(converted instanceof LoadedSeries series)) {
        throw new FileException(
            named,
            "holds no diffusion-weighted images in series "
                + chosen.series().id()
                + "; choose another.");
      }
      return renamed(
          series, named, chosen, options, DicomFiles.of(named).all(), folder.noticesFor(chosen));
    }
  }

  /** See {@link InputLoader#loadSeries}. */
  static LoadedSeries loadSeries(Path named, ReadOptions options, boolean whole, Workers workers)
      throws FileException {
    try (DicomFolder folder = DicomFolder.convert(named, Progress.NONE)) {
      String id = options.series();
      List<ConvertedSeries> offered = folder.offered();
      if (id == null && offered.size() == 1) {
        id = offered.get(0).series().id();
      }
      ConvertedSeries chosen =
          id == null ? folder.choose(null, false) : folder.get(id, Progress.NONE);
      try {
        LoadedSeries series =
            InputLoader.loadSeries(chosen.image(), options.withSeries(null), whole, workers);
        return renamed(series, named, chosen, options, chosen.files(), chosen.notices());
      } catch (FileException e) {
        throw folder.reworded(e);
      }
    }
  }

  private static LoadedSeries renamed(
      LoadedSeries series,
      Path named,
      ConvertedSeries chosen,
      ReadOptions options,
      List<Path> files,
      List<Notice> ofFiles)
      throws FileException {
    String id = chosen.series().id();
    String name = "DICOM series " + id;
    boolean tableGiven = GradientSearch.isNamed(options);
    Header header = series.origin().header();
    Origin origin =
        new Origin(
            named,
            name,
            Checksum.of(files),
            InputLoader.format(name, header, SeriesLoader.content(series.images())),
            header,
            tableGiven ? series.origin().companions() : Map.of(),
            new Origin.Dicom(id, chosen.source(), chosen.patient()));
    ListedTable table =
        series
            .table()
            .ofSeries(named, tableGiven ? series.table().name() : "the gradient table of " + name);
    return new LoadedSeries(
        origin,
        series.images(),
        table,
        series.frame(),
        series.protocol(),
        List.of(),
        Stream.concat(ofFiles.stream(), series.notices().stream()).toList());
  }
}
