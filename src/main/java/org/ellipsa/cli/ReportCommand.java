package org.ellipsa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.ellipsa.cli.internal.align.PlacementOptions;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.scalar.LookUpTable;
import org.ellipsa.measure.internal.regions.LabelImage;
import org.ellipsa.report.internal.content.ReportFiles;
import org.ellipsa.report.internal.content.ReportSubject;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.scan.internal.align.Aligned;
import org.ellipsa.scan.internal.align.Placement;
import org.ellipsa.volume.Progress;
import org.ellipsa.workspace.internal.file.WorkspaceFile;
import org.ellipsa.workspace.internal.file.WorkspaceResults;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A scan or a workspace, on paper. */
@Command(
    name = "report",
    description = {
      "Writes a PDF with the verdict on a scan, what was corrected, pictures before and after, tables, profiles and a methods paragraph.",
      "A scan is corrected and denoised as by denoise. A workspace brings its own settings, regions and bundles."
    },
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ReportCommand implements Callable<Integer> {
  private static final Set<String> FOR_WORKSPACES = Set.of("--dicom", "--force", "--threads");

  @Spec private CommandSpec spec;

  @Parameters(
      index = "0",
      paramLabel = "IN",
      description = "Tensors, a raw scan, a DICOM folder or a workspace.")
  private Path in;

  @Parameters(index = "1", paramLabel = "OUT.pdf", description = "The report.")
  private Path out;

  @Option(
      names = "--dicom",
      paramLabel = "OUT.dcm",
      description =
          "For a scan from DICOM, also write the report as a DICOM file of the same patient and study, for a PACS. It needs dcmtk.")
  private @Nullable Path dicom;

  @Option(
      names = "--labels",
      paramLabel = "FILE",
      description = "A label image, whose regions join the tables.")
  private @Nullable Path labels;

  @Option(names = "--lut", paramLabel = "FILE", description = "The labels' names.")
  private @Nullable Path lut;

  @Mixin private PlacementOptions placing;

  @Option(
      names = "--tracts",
      paramLabel = "FILE",
      description =
          "A bundle as .tck or .trk, which gets rows, a picture and a profile under its file's name. Repeatable.")
  private List<Path> tracts = new ArrayList<>();

  @Option(names = "--force", description = "Replace existing files.")
  private boolean force;

  @Mixin private FilterOptions filter;
  @Mixin private CorrectionOptions corrections;
  @Mixin private SeriesOptions series;
  @Mixin private InputOptions input;

  @Override
  public Integer call() throws FileException {
    PrintWriter err = spec.commandLine().getErr();
    ReportFiles files = new ReportFiles(out, dicom, force);
    ReportSubject subject =
        WorkspaceFile.isNamed(in) ? ofWorkspace(files, err) : ofScan(files, err);
    Console.print(in, subject.result().notices(), err);
    Console.print(labels == null ? in : labels, subject.notices(), err);
    try (ProgressLine progress = new ProgressLine(err, "Writing")) {
      files.write(subject, progress);
    }
    err.println(
        "Wrote "
            + out
            + (dicom == null ? "" : " and " + dicom)
            + ". "
            + subject.result().history().verdict());
    return 0;
  }

  private ReportSubject ofWorkspace(ReportFiles files, PrintWriter err) throws FileException {
    for (OptionSpec option : spec.commandLine().getParseResult().matchedOptions()) {
      if (!FOR_WORKSPACES.contains(option.longestName())) {
        throw new ParameterException(
            spec.commandLine(),
            "A workspace has its own settings: leave out " + option.longestName() + ".");
      }
    }
    WorkspaceFile stored = WorkspaceFile.read(in);
    files.check(stored.files());
    stored.check();
    try (ProgressLine progress = new ProgressLine(err, "Reading")) {
      WorkspaceResults results =
          WorkspaceResults.of(stored.workspace(), filter.workers(), progress.stage(0, 0.8));
      return ReportSubject.of(stored.workspace(), results, progress.stage(0.8, 1));
    }
  }

  private ReportSubject ofScan(ReportFiles files, PrintWriter err) throws FileException {
    Settings settings = filter.settings();
    Placement placement = Usage.checked(spec, placing::placement);
    if (labels == null && lut != null) {
      throw new ParameterException(spec.commandLine(), "--lut names labels: give --labels too.");
    }
    Corrections wanted = corrections.with(filter);
    ScanRequest request = series.addTo(input.request(in, wanted));
    files.check(
        placement
            .addTo(filter.andPreset(request.inputs()))
            .andImage(labels, "the label image")
            .and(lut, "the look-up table")
            .and(tracts, "a file of streamlines"));
    LookUpTable names = lut == null ? LookUpTable.NONE : LookUpTable.read(lut);
    LabelImage image = labels == null ? null : LabelImage.read(labels, Progress.NONE);
    try (ProgressLine progress = new ProgressLine(err, "Reading")) {
      List<Result> panes =
          panes(
              Scan.inspect(request, filter.workers(), progress.stage(0, 0.2)),
              wanted,
              settings,
              progress.stage(0.2, 0.8));
      ReportSubject.Labelled placed = null;
      if (image != null) {
        Aligned aligned = placement.find(image.image(), panes.get(panes.size() - 1), Progress.NONE);
        Console.print(image.path(), aligned.notices(), err);
        placed = new ReportSubject.Labelled(image.moved(aligned.transform()), names);
      }
      return ReportSubject.of(panes, tracts, placed, progress.stage(0.8, 1));
    }
  }

  /**
   * The scan as it came, corrected and filtered, as far as those differ. A result is not filtered
   * again.
   */
  private static List<Result> panes(
      Scan scan, Corrections wanted, Settings settings, Progress progress) throws FileException {
    Result corrected = scan.correct(wanted, progress.stage(0, 0.6)).fit(Progress.NONE);
    List<Result> panes =
        new ArrayList<>(
            corrected.scan().isUnchanged()
                ? List.of(corrected)
                : List.of(scan.fit(Progress.NONE), corrected));
    if (!corrected.history().isFiltered()) {
      panes.add(corrected.filter(settings, progress.stage(0.6, 1)));
    }
    return panes;
  }
}
