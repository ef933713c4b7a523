package org.ellipsa.viewer.internal.workspace;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ellipsa.report.internal.content.ReportFiles;
import org.ellipsa.report.internal.content.ReportSubject;
import org.ellipsa.scan.Result;
import org.ellipsa.viewer.internal.dialogs.Dialogs;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.save.SaveRequest;
import org.ellipsa.viewer.internal.save.SaveService;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.workspace.internal.file.Workspace;
import org.ellipsa.workspace.internal.file.WorkspaceResults;

/** Writes the report of what the window shows, as {@code ellipsa report} does for a workspace. */
record ReportExport(WindowWork work) {
  private static final Dialogs.FileKind PDF =
      new Dialogs.FileKind("PDF documents", List.of("*.pdf"));

  /** {@code asDicom} also writes the same pages beside the PDF, as a file for a PACS. */
  void write(boolean asDicom) {
    ViewerModel model = work.model();
    if (!model.filters().panes().stream().allMatch(pane -> pane.staleness().get().isEmpty())) {
      model
          .dialogs()
          .showNotice(
              "The panes are not finished yet",
              "Write the report when no pane has a yellow label. F5 finishes what was stopped.");
      return;
    }
    Workspace workspace = work.now().orElseThrow();
    OpenScan scan = Objects.requireNonNull(model.scans().scan().get());
    List<PaneContent> panes =
        model.filters().panes().stream()
            .map(pane -> Objects.requireNonNull(pane.content().get()))
            .toList();
    SaveService writes = model.saves().writes();
    writes
        .choose("Write the report", PDF, SaveRequest.stem(scan, "report"), ".pdf")
        .map(pdf -> new ReportFiles(pdf, asDicom ? beside(pdf) : null, true))
        .filter(files -> writes.mayReplace(Stream.ofNullable(files.dicom()).toList()))
        .ifPresent(
            files ->
                writes.start(
                    OpenScan.nameOf(files.pdf()) + (asDicom ? " and its DICOM file" : ""),
                    progress -> {
                      files.check(scan.scan().inputs());
                      List<Result> whole = panes.stream().map(PaneContent::whole).toList();
                      WorkspaceResults results =
                          WorkspaceResults.of(
                              workspace, scan.result(), whole, progress.stage(0, 0.5));
                      files.write(
                          ReportSubject.of(workspace, results, progress.stage(0.5, 0.6)),
                          progress.stage(0.6, 1));
                      return List.of();
                    },
                    () -> {}));
  }

  private static Path beside(Path pdf) {
    return pdf.resolveSibling(OpenScan.nameOf(pdf).replaceFirst("\\.[^.]*$", ".dcm"));
  }
}
