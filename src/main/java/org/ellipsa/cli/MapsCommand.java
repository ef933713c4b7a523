package org.ellipsa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.ellipsa.dwi.ResidualNoise;
import org.ellipsa.io.FileException;
import org.ellipsa.io.MapWriter;
import org.ellipsa.io.Provenance;
import org.ellipsa.io.SafeFile;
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

  @Option(
      names = "--noise",
      description =
          "Also write PREFIX_noise.nii.gz: the standard deviation of the noise in raw images, in their own unit, from the residuals of the fit.")
  private boolean withNoise;

  @Option(names = "--force", description = "Replace existing maps.")
  private boolean force;

  @Mixin private CorrectionOptions corrections;
  @Mixin private InputOptions input;

  @Override
  public Integer call() throws FileException {
    List<Path> files = new ArrayList<>(MapWriter.files(prefix));
    if (withNoise) {
      files.add(MapWriter.noiseFile(prefix));
    }
    input.files(in).check(files);
    MapWriter.check(prefix, null, force);
    SafeFile.check(files.get(files.size() - 1), force);
    Workers workers = Workers.available();
    PrintWriter err = spec.commandLine().getErr();
    PreparedScan scan = input.open(in, corrections.plain(), workers, err);
    float[] noise = withNoise ? noise(scan).map(workers) : null;
    Provenance provenance = scan.provenance("maps");
    MapWriter.write(scan.field(), scan.image(), prefix, force, provenance, workers, Progress.NONE);
    if (noise != null) {
      MapWriter.writeNoise(noise, scan.image(), prefix, force, provenance, workers);
    }
    err.println("Wrote " + files.get(0) + " and the other maps beside it.");
    return 0;
  }

  private ResidualNoise noise(PreparedScan scan) throws FileException {
    ResidualNoise noise = scan.noise().orElse(null);
    if (noise == null) {
      throw new FileException(
          in,
          "holds tensors, and noise is measured in raw images; give those, or leave out --noise.");
    }
    if (!noise.isMeasurable()) {
      throw new FileException(
          in, "has too few directions to measure its noise, which takes nine; leave out --noise.");
    }
    return noise;
  }
}
