package org.ellipsa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.streamlines.StreamlineFile;
import org.ellipsa.measure.TractProfile;
import org.ellipsa.measure.internal.regions.ProfileCsv;
import org.ellipsa.measure.internal.regions.RegionCsv;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.tract.Streamline;
import org.ellipsa.volume.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The measures along a bundle, as a table. */
@Command(
    name = "profile",
    description = {
      "Prints a CSV row for each node along a bundle: the mean and SD of FA, MD, AD and RD over its streamlines.",
      "The nodes lie at equal steps along each streamline, from the bundle's left, posterior or inferior end."
    },
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class ProfileCommand implements Callable<Integer> {
  /** A bundle that was tracked in this space has more in the tissue, even that of a slab. */
  private static final double LEAST_IN_TISSUE = 0.2;

  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "IN", description = "Tensors, or raw images to fit.")
  private Path in;

  @Option(
      names = "--tracts",
      required = true,
      paramLabel = "FILE",
      description = "One bundle's streamlines, in the scan's space: .tck or .trk, from any tool.")
  private Path tracts;

  @Option(
      names = "--nodes",
      paramLabel = "N",
      description = "How many nodes, from 2 to " + TractProfile.MOST_NODES + "; by default 100.")
  private int nodes = TractProfile.USUAL_NODES;

  @Mixin private TableOutput output;
  @Mixin private CorrectionOptions corrections;
  @Mixin private SeriesOptions series;
  @Mixin private InputOptions input;

  @Override
  public Integer call() throws FileException {
    int count = Usage.checked(spec, () -> TractProfile.checkNodes(nodes));
    ScanRequest request = series.addTo(input.request(in, corrections.stated()));
    output.check(request.inputs().and(List.of(tracts), "the file of streamlines"));
    List<Streamline> bundle = StreamlineFile.read(tracts);
    if (bundle.stream().noneMatch(streamline -> streamline.length() > 0)) {
      throw new FileException(tracts, "holds no streamlines; give a bundle with at least one.");
    }
    PrintWriter err = spec.commandLine().getErr();
    Result result = Console.open(request, Workers.available(), err);
    TractProfile profile = TractProfile.of(bundle, result.field(), count);
    if (profile.shareInTissue() < LEAST_IN_TISSUE) {
      throw StreamlineFile.elsewhere(tracts);
    }
    Console.print(tracts, profile.notices(), err);
    String name = String.valueOf(tracts.getFileName());
    output.write(
        ProfileCsv.header() + ProfileCsv.lines(RegionCsv.Source.of(result), name, profile),
        spec.commandLine().getOut());
    return 0;
  }
}
