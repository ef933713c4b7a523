package org.ellipsa.viewer.internal.scan;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import org.ellipsa.correct.Corrections;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.dicom.DicomFolder;
import org.ellipsa.io.internal.dicom.DicomSeries;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.viewer.internal.task.EagerJob;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.volume.Workers;

/**
 * A scan to open, and how.
 *
 * @param read gives its tensors or its plain fit
 * @param lease lets a DICOM folder be converted once, however many of its series are read
 */
public record Opening(ScanRequest request, Job<OpenScan> read, DicomFolder.Lease lease) {

  public static Opening of(ScanRequest asked, Workers workers) {
    ScanRequest request = asked.absolute();
    return new Opening(
        request,
        progress ->
            OpenScan.of(
                Scan.inspect(request, workers, progress.stage(0, 0.9)), progress.stage(0.9, 1)),
        DicomFolder.keep(request.file()));
  }

  public static Opening of(
      Path file, ReadOptions options, Corrections corrections, Workers workers) {
    return of(ScanRequest.of(file).withOptions(options).withCorrections(corrections), workers);
  }

  /** Series of one DICOM folder as one scan, on the grid of the first that is weighted. */
  public static Opening ofSeries(ScanRequest folder, List<DicomSeries> chosen, Workers workers) {
    List<String> ids =
        chosen.stream()
            .sorted(Comparator.comparing(each -> !each.weighted()))
            .map(DicomSeries::id)
            .toList();
    return of(
        folder
            .withOptions(folder.options().withSeries(ids.get(0)))
            .withSeries(ids.subList(1, ids.size())),
        workers);
  }

  /** Begins to read at once, before there is a window to ask for it. */
  public Opening started() {
    return new Opening(request, new EagerJob<>(read), lease);
  }

  Corrections corrections() {
    return request.corrections().orElse(Corrections.NONE);
  }
}
