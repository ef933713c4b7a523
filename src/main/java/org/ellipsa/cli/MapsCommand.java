package org.ellipsa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.ellipsa.dwi.ResidualNoise;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.measure.RegionEstimator;
import org.ellipsa.measure.RegionStatistics;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.OutputPlan;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.ScalarMap;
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

  @Option(
      names = "--estimate",
      description =
          "For a raw scan, also write PREFIX_FA_estimate.nii.gz, and the same for MD, AD and RD: the voxels that regions --estimate averages. They are noisy, and meant only to be averaged.")
  private boolean withEstimates;

  @Option(names = "--force", description = "Replace existing maps.")
  private boolean force;

  @Mixin private BrainOption brain;
  @Mixin private CorrectionOptions corrections;
  @Mixin private SeriesOptions series;
  @Mixin private InputOptions input;

  @Override
  public Integer call() throws FileException {
    ScanRequest request = series.addTo(input.request(in, corrections.stated()));
    Workers workers = Workers.available();
    OutputPlan plan = OutputPlan.sparing(request.inputs(), force).maps(prefix);
    if (withNoise) {
      plan = plan.map(OutputPlan.mapFile(prefix, "noise"), fit -> new float[][] {noise(fit)});
    }
    if (withEstimates) {
      plan =
          plan.maps(
              RegionStatistics.MEASURES.stream()
                  .map(measure -> OutputPlan.mapFile(prefix, measure + "_estimate"))
                  .toList(),
              this::estimates);
    }
    plan.check();
    PrintWriter err = spec.commandLine().getErr();
    Console.write(plan, brain.apply(Console.open(request, workers, err), err), err);
    err.println("Wrote " + plan.files().get(0) + " and the other maps beside it.");
    return 0;
  }

  private List<float[][]> estimates(Result fit) throws FileException {
    Optional<Notice> obstacle = RegionEstimator.whyNot(fit);
    if (obstacle.isPresent()) {
      throw FileErrors.because(in, "cannot take --estimate", obstacle.get().toString());
    }
    Map<ScalarMap, float[]> maps = RegionEstimator.of(fit).maps(Progress.NONE);
    return RegionStatistics.MEASURES.stream()
        .map(
            measure ->
                new float[][] {withinForeground(Objects.requireNonNull(maps.get(measure)), fit)})
        .toList();
  }

  private float[] noise(Result fit) throws FileException {
    ResidualNoise noise = fit.noise().orElse(null);
    if (noise == null) {
      throw new FileException(
          in,
          "holds tensors, and noise is measured in raw images; give those, or leave out --noise.");
    }
    if (!noise.isMeasurable()) {
      throw new FileException(
          in, "has too few directions to measure its noise, which takes nine; leave out --noise.");
    }
    return withinForeground(noise.map(fit.scan().workers()), fit);
  }

  private static float[] withinForeground(float[] map, Result fit) {
    Mask kept = fit.field().foreground();
    for (int voxel = 0; voxel < map.length; voxel++) {
      map[voxel] = kept.contains(voxel) ? map[voxel] : 0;
    }
    return map;
  }
}
