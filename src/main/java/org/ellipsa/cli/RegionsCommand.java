package org.ellipsa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.ellipsa.cli.internal.align.PlacementOptions;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.scalar.LookUpTable;
import org.ellipsa.measure.RegionEstimate;
import org.ellipsa.measure.RegionEstimator;
import org.ellipsa.measure.internal.regions.LabelImage;
import org.ellipsa.measure.internal.regions.LabelStatistics;
import org.ellipsa.measure.internal.regions.Parcellation;
import org.ellipsa.measure.internal.regions.RegionCsv;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.scan.internal.align.Aligned;
import org.ellipsa.scan.internal.align.Placement;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The statistics of labelled regions, as a table. */
@Command(
    name = "regions",
    description = {
      "Prints a CSV row for each label: its voxels of tissue, their FA, MD, AD and RD, and a histogram of FA.",
      "Each voxel gets the label at its centre. The labels may be on any grid. They are placed by their header, unless you give --drawn-on or --transform."
    },
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class RegionsCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "IN", description = "Tensors, or raw images to fit.")
  private Path in;

  @Option(
      names = "--labels",
      required = true,
      paramLabel = "FILE",
      description = "An image of whole numbers, one for each region; 0 is none.")
  private Path labels;

  @Option(
      names = "--lut",
      paramLabel = "FILE",
      description =
          "The labels' names: a look-up table of FreeSurfer, MRtrix or ITK-SNAP, a BIDS dseg.tsv or FSL's atlas XML.")
  private @Nullable Path lut;

  @Option(
      names = "--estimate",
      description =
          "For raw images, add FA_estimate and FA_se, and the same for MD, AD and RD: each mean without the bias of noise, and its standard error. These are the numbers to report.")
  private boolean estimate;

  @Mixin private PlacementOptions placing;
  @Mixin private TableOutput output;
  @Mixin private CorrectionOptions corrections;
  @Mixin private SeriesOptions series;
  @Mixin private InputOptions input;

  @Override
  public Integer call() throws FileException {
    Placement placement = Usage.checked(spec, placing::placement);
    ScanRequest request = series.addTo(input.request(in, corrections.stated()));
    output.check(
        placement
            .addTo(request.inputs())
            .andImage(labels, "the label image")
            .and(lut, "the look-up table"));
    LookUpTable names = lut == null ? LookUpTable.NONE : LookUpTable.read(lut);
    LabelImage image = LabelImage.read(labels, Progress.NONE);
    PrintWriter err = spec.commandLine().getErr();
    Result result = Console.open(request, Workers.available(), err);
    Aligned aligned = placement.find(image.image(), result, Progress.NONE);
    Console.print(labels, aligned.notices(), err);
    Parcellation regions = image.moved(aligned.transform()).on(result.field().foreground());
    Console.print(labels, regions.notices(names), err);
    RegionCsv.Source source = RegionCsv.Source.of(result);
    List<LabelStatistics> rows = regions.measure(result.field(), names);
    String lines =
        estimate
            ? RegionCsv.labelLines(source, rows, estimates(result, regions, err))
            : RegionCsv.labelLines(source, rows);
    output.write(RegionCsv.labelHeader(estimate) + lines, spec.commandLine().getOut());
    return 0;
  }

  private List<RegionEstimate> estimates(Result result, Parcellation regions, PrintWriter err)
      throws FileException {
    Optional<Notice> obstacle = RegionEstimator.whyNot(result);
    if (obstacle.isPresent()) {
      String reason = obstacle.get().toString();
      throw new FileException(
          in,
          "cannot take --estimate: "
              + Character.toLowerCase(reason.charAt(0))
              + reason.substring(1));
    }
    List<RegionEstimate> estimates;
    try (ProgressLine progress = new ProgressLine(err, "Estimating")) {
      estimates = regions.estimate(RegionEstimator.of(result), progress);
    }
    Console.print(in, regions.floorNotice(estimates).stream().toList(), err);
    return estimates;
  }
}
