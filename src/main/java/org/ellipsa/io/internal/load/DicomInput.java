package org.ellipsa.io.internal.load;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.dicom.ConvertedSeries;
import org.ellipsa.io.internal.dicom.DicomFiles;
import org.ellipsa.io.internal.dicom.DicomFolder;
import org.ellipsa.io.internal.gradients.GradientSearch;
import org.ellipsa.io.internal.scan.RawScan;
import org.ellipsa.io.internal.text.Checksum;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/** Loads one series of a DICOM folder, and leaves no trace of the converted files in the result. */
final class DicomInput {
  static final String FORMAT = "DICOM series ";

  private static final double CONVERTING = 0.2;

  private DicomInput() {}

  static LoadedFile load(Path named, ReadOptions options, Workers workers, Progress progress)
      throws FileException {
    try (DicomFolder folder = DicomFolder.convert(named, progress.stage(0, CONVERTING))) {
      ConvertedSeries chosen = folder.choose(options.series());
      LoadedFile converted;
      try {
        converted =
            InputLoader.load(
                chosen.image(),
                options.withSeries(null),
                (file, checksum) -> Optional.empty(),
                workers,
                progress.stage(CONVERTING, 1));
      } catch (FileException e) {
        throw folder.reworded(e);
      }
      RawScan scan = converted.scan();
      String id = chosen.series().id();
      if (scan == null) {
        throw new FileException(
            named, "holds no diffusion-weighted images in series " + id + "; choose another.");
      }
      return new LoadedFile(
          named,
          Checksum.of(DicomFiles.of(named).all()),
          FORMAT + id + converted.format().substring(converted.format().indexOf(',')),
          converted.header(),
          converted.planes(),
          null,
          reworded(scan, id, folder, GradientSearch.isNamed(options)),
          null);
    }
  }

  private static RawScan reworded(RawScan scan, String id, DicomFolder folder, boolean ownTable) {
    String files = id + ".bval and " + id + ".bvec";
    String table = "the gradient table of " + FORMAT + id;
    List<String> warnings = new ArrayList<>(folder.warnings());
    scan.warnings().forEach(warning -> warnings.add(warning.replace(files, table)));
    List<String> notices = new ArrayList<>(folder.notices());
    scan.notices().forEach(notice -> notices.add(notice.replace(files, table)));
    return new RawScan(
        scan.images(),
        scan.frame(),
        scan.check(),
        scan.phaseEncodingAxis(),
        ownTable ? scan.checksums() : Map.of(),
        notices,
        warnings);
  }
}
