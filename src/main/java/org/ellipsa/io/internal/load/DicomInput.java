package org.ellipsa.io.internal.load;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.dicom.ConvertedSeries;
import org.ellipsa.io.internal.dicom.DicomFiles;
import org.ellipsa.io.internal.dicom.DicomFolder;
import org.ellipsa.io.internal.gradients.GradientSearch;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.text.Checksum;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/** Loads one series of a DICOM folder, and leaves no trace of the converted files in the result. */
final class DicomInput {
  private static final double CONVERTING = 0.5;

  private DicomInput() {}

  static LoadedFile load(Path named, ReadOptions options, Workers workers, Progress progress)
      throws FileException {
    try (DicomFolder folder = DicomFolder.convert(named, progress.stage(0, CONVERTING))) {
      boolean tableGiven = GradientSearch.isNamed(options);
      ConvertedSeries chosen = folder.choose(options.series(), tableGiven);
      LoadedFile converted;
      try {
        converted =
            InputLoader.load(
                chosen.image(), options.withSeries(null), workers, progress.stage(CONVERTING, 1));
      } catch (FileException e) {
        throw folder.reworded(e);
      }
      String id = chosen.series().id();
      if (!(converted instanceof LoadedSeries series)) {
        throw new FileException(
            named, "holds no diffusion-weighted images in series " + id + "; choose another.");
      }
      String name = "DICOM series " + id;
      Header header = series.origin().header();
      List<Path> files = DicomFiles.of(named).all();
      Origin origin =
          new Origin(
              named,
              name,
              Checksum.of(files),
              InputLoader.format(name, header, SeriesLoader.content(series.images())),
              header,
              tableGiven ? series.origin().companions() : Map.of(),
              new Origin.Dicom(id, chosen.source()));
      List<Notice> notices = new ArrayList<>(folder.noticesFor(chosen));
      notices.addAll(series.notices());
      return new LoadedSeries(
          origin,
          series.images(),
          series
              .table()
              .ofSeries(
                  named, tableGiven ? series.table().name() : "the gradient table of " + name),
          series.frame(),
          series.protocol(),
          notices);
    }
  }
}
