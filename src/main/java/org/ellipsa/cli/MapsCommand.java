package org.ellipsa.cli;

import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ellipsa.io.FileException;
import org.ellipsa.io.MapWriter;
import org.ellipsa.pipeline.PreparedScan;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes the usual scalar and direction maps. */
@Command(
    name = "maps",
    description = {
      "Writes PREFIX_FA.nii.gz, and _MD, _AD, _RD, _MO, _V1 and _RGB.",
      "Diffusivities are in mm²/s. V1 is in FSL's frame. RGB is the direction in scanner axes times FA."
    },
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class MapsCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "IN", description = "Tensors, or raw images to fit.")
  private Path in;

  @Parameters(
      index = "1",
      paramLabel = "PREFIX",
      description = "The folder and the start of the maps' names.")
  private Path prefix;

  @Option(names = "--force", description = "Replace existing maps.")
  private boolean force;

  @Mixin private CorrectionOptions corrections;
  @Mixin private InputOptions input;

  @Override
  public Integer call() throws FileException {
    input.files(in).check(MapWriter.files(prefix));
    MapWriter.check(prefix, null, force);
    Workers workers = Workers.available();
    PreparedScan scan = input.open(in, corrections.plain(), workers, spec.commandLine().getErr());
    MapWriter.write(
        scan.field(), scan.image(), prefix, force, scan.provenance("maps"), workers, Progress.NONE);
    spec.commandLine()
        .getErr()
        .println("Wrote " + MapWriter.files(prefix).get(0) + " and the other maps beside it.");
    return 0;
  }
}
