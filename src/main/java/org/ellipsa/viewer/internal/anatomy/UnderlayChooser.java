package org.ellipsa.viewer.internal.anatomy;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javafx.application.Platform;
import org.ellipsa.io.internal.dicom.DicomFiles;
import org.ellipsa.io.internal.dicom.DicomFolder;
import org.ellipsa.io.internal.dicom.DicomSeries;
import org.ellipsa.io.internal.scalar.ScalarFile;
import org.ellipsa.viewer.internal.dialogs.Dialogs;
import org.ellipsa.viewer.internal.dialogs.FileKinds;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.task.Failure;
import org.ellipsa.viewer.internal.task.LatestService;

/**
 * Asks for an image of the anatomy: a series of the open DICOM folder, or of another, or a file.
 */
final class UnderlayChooser {
  private static final Dialogs.FileKind IMAGES =
      new Dialogs.FileKind(
          "Images and DICOM",
          Stream.concat(
                  ScalarFile.extensions().stream().map("*"::concat),
                  FileKinds.SCANS.patterns().stream())
              .filter(pattern -> !pattern.endsWith(FileKinds.WORKSPACE_ENDING))
              .distinct()
              .toList());

  private final LatestService<Optional<List<DicomSeries>>> lister =
      new LatestService<>("listing series");
  private final ViewerModel model;
  private final UnderlayModel underlay;

  UnderlayChooser(ViewerModel model, UnderlayModel underlay) {
    this.model = model;
    this.underlay = underlay;
    model.activities().announce(lister, () -> "Looking for the anatomy…", lister::abandon);
    model.display().onStop(lister::abandon);
  }

  void choose() {
    OpenScan scan = model.scans().scan().get();
    if (scan == null) {
      return;
    }
    if (scan.isDicom()) {
      list(scan.path(), series -> offer(scan.path(), series.orElse(List.of())));
    } else {
      chooseFile();
    }
  }

  private void offer(Path folder, List<DicomSeries> series) {
    int answer =
        series.isEmpty()
            ? 1
            : model
                .dialogs()
                .ask(
                    "The scan's folder also holds anatomy",
                    series.stream().map(DicomSeries::label).collect(Collectors.joining("\n")),
                    List.of(
                        series.size() == 1 ? "Open this series" : "Choose a series…",
                        "Choose another file…"));
    if (answer == 0) {
      openOneOf(folder, series);
    } else if (answer == 1) {
      chooseFile();
    }
  }

  private void chooseFile() {
    model
        .files()
        .choose("Choose an image of the anatomy, or any DICOM file of it", IMAGES)
        .ifPresent(
            file ->
                list(
                    file,
                    series ->
                        series.ifPresentOrElse(
                            all -> openOneOf(file, all), () -> underlay.open(file, null))));
  }

  private void openOneOf(Path folder, List<DicomSeries> series) {
    if (series.isEmpty()) {
      refuse(
          Failure.refusal(
              OpenScan.nameOf(folder)
                  + " is not with a 3-D series of the anatomy; choose a file of a T1 or a T2."));
      return;
    }
    (series.size() == 1
            ? Optional.of(series.get(0))
            : model.dialogs().chooseSeries(OpenScan.nameOf(folder), series))
        .ifPresent(chosen -> underlay.open(folder, chosen.id()));
  }

  /** Gives the series of the anatomy that a path stands for; empty if it is not DICOM. */
  private void list(Path path, Consumer<Optional<List<DicomSeries>>> next) {
    lister.request(
        progress -> {
          if (!DicomFiles.isDicom(path)) {
            return Optional.empty();
          }
          try (DicomFolder folder = DicomFolder.convert(path, progress)) {
            return Optional.of(folder.anatomy());
          }
        },
        // Later, since a question must not hold up the end of this job.
        found -> Platform.runLater(() -> next.accept(found)),
        this::refuse);
  }

  private void refuse(Failure failure) {
    model.dialogs().showError("The underlay cannot be opened", failure);
  }
}
