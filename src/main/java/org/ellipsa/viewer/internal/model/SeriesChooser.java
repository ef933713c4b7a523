package org.ellipsa.viewer.internal.model;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import org.ellipsa.correct.Correction;
import org.ellipsa.correct.Corrections;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.dicom.ConvertedSeries;
import org.ellipsa.io.internal.dicom.DicomFolder;
import org.ellipsa.io.internal.dicom.DicomSeries;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.viewer.internal.dialogs.FileKinds;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.scan.Opening;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.volume.Progress;

/** Changes which series make up the open scan. */
public final class SeriesChooser {
  private final ViewerModel model;
  private final LatestService<List<DicomSeries>> lister = new LatestService<>("listing series");

  public SeriesChooser(ViewerModel model) {
    this.model = model;
    model.activities().watch(lister);
  }

  /** Asks for a scan, or a lone b = 0 image, that only measures the distortion. */
  public void addReversed() {
    model
        .files()
        .choose("Choose a scan or a b = 0 image of opposite phase encoding", FileKinds.SCANS)
        .ifPresent(
            file ->
                change(
                    "Add a reversed scan",
                    now -> corrected(now).withReversed(and(now.reversed(), file))));
  }

  /** Asks for another run, shell or polarity, which is fitted with the others. */
  public void addFurther() {
    model
        .files()
        .choose("Choose a further series of this head", FileKinds.SCANS)
        .ifPresent(
            file ->
                change(
                    "Add a further series",
                    now -> corrected(now).withSeries(and(now.series(), file))));
  }

  /** Goes back to the first series, and to any partner that is found beside it. */
  public void removeFurther() {
    change("Remove the further series", now -> now.withSeries(List.of()).withReversed(List.of()));
  }

  /** Offers the series of the open DICOM folder, which takes no second conversion. */
  public void chooseInFolder() {
    model
        .scans()
        .request()
        .ifPresent(
            now ->
                lister.request(
                    progress -> list(now.file(), progress),
                    // Later, since a question must not hold up the end of this job.
                    series -> Platform.runLater(() -> offer(now, series)),
                    failure -> model.dialogs().showError("The series cannot be listed", failure)));
  }

  private static List<DicomSeries> list(Path named, Progress progress) throws FileException {
    try (DicomFolder folder = DicomFolder.convert(named, progress)) {
      return folder.offered().stream().map(ConvertedSeries::series).toList();
    }
  }

  private void offer(ScanRequest now, List<DicomSeries> series) {
    Set<String> ticked =
        Stream.concat(Stream.ofNullable(now.options().series()), now.series().stream())
            .collect(Collectors.toSet());
    List<DicomSeries> chosen =
        model.dialogs().tickSeries(OpenScan.nameOf(now.file()), series, ticked);
    if (!chosen.isEmpty()) {
      ScanRequest folder =
          ScanRequest.of(now.file()).withCorrections(now.corrections().orElse(null));
      model.open(Opening.ofSeries(folder, chosen, model.workers()));
    }
  }

  private void change(String step, UnaryOperator<ScanRequest> change) {
    model
        .scans()
        .request()
        .ifPresent(
            before -> {
              ScanRequest after = change.apply(before);
              Runnable refilter = model.filters()::reinterpreted;
              model
                  .scans()
                  .regather(
                      after,
                      () -> {
                        refilter.run();
                        model
                            .undo()
                            .push(
                                step,
                                () -> model.scans().regather(before, refilter),
                                () -> model.scans().regather(after, refilter));
                      });
            });
  }

  /** Whoever adds a series wants it brought into line with the first. */
  private static ScanRequest corrected(ScanRequest request) {
    return request.withCorrections(
        request
            .corrections()
            .filter(wanted -> wanted.includes(Correction.SUSCEPTIBILITY))
            .orElse(Corrections.AUTO));
  }

  private static List<String> and(List<String> named, Path file) {
    return Stream.concat(named.stream(), Stream.of(file.toAbsolutePath().toString())).toList();
  }
}
