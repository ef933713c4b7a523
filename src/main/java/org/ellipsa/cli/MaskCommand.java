package org.ellipsa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import org.ellipsa.io.FileException;
import org.ellipsa.scan.History;
import org.ellipsa.scan.OutputPlan;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.scan.internal.history.ScanNotice;
import org.ellipsa.space.Roi;
import org.ellipsa.volume.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes the brain's mask. */
@Command(
    name = "mask",
    description = {
      "Writes a mask of the brain: 1 in it, with its ventricles, lesions and brain stem, and 0 in scalp, eyes, neck and air.",
      "Raw images give a better mask than tensors. A scan that is not of a head, or is masked already, keeps all of its tissue."
    },
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class MaskCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "IN", description = "Raw images, or tensors.")
  private Path in;

  @Parameters(index = "1", paramLabel = "OUT", description = "The mask: .nii or .nii.gz.")
  private Path out;

  @Option(names = "--force", description = "Replace an existing mask.")
  private boolean force;

  @Mixin private CorrectionOptions corrections;
  @Mixin private SeriesOptions series;
  @Mixin private InputOptions input;

  @Override
  public Integer call() throws FileException {
    ScanRequest request = series.addTo(input.request(in, corrections.stated()));
    OutputPlan plan = OutputPlan.sparing(request.inputs(), force).map(out, MaskCommand::volumes);
    plan.check();
    PrintWriter err = spec.commandLine().getErr();
    Result result = Console.open(request, Workers.available(), err);
    if (result.brain().isEmpty()) {
      Console.print(
          in,
          result.withinBrain().notices().stream()
              .filter(notice -> notice.is(ScanNotice.NOT_A_HEAD))
              .toList(),
          err);
    }
    Console.write(plan, result.after(History.Step.of("mask", Map.of())), err);
    Roi kept = kept(result);
    err.printf(
        Locale.ROOT, "Wrote %s: %,d voxels, %.4g ml.%n", out, kept.count(), kept.volume() / 1000);
    return 0;
  }

  private static Roi kept(Result result) {
    return Roi.of(result.brain().orElse(result.field().foreground()));
  }

  private static float[][] volumes(Result result) {
    float[] mask = new float[result.field().grid().voxelCount()];
    kept(result).voxels().forEach(voxel -> mask[voxel] = 1);
    return new float[][] {mask};
  }
}
