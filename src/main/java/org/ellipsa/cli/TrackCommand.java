package org.ellipsa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ellipsa.cli.internal.tracts.TrackOptions;
import org.ellipsa.io.FileException;
import org.ellipsa.io.StreamlineWriter;
import org.ellipsa.tract.Seeds;
import org.ellipsa.tract.Tracker;
import org.ellipsa.tract.TrackingRules;
import org.ellipsa.tract.internal.summary.BundleSummary;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Tensors in, streamlines out. */
@Command(
    name = "track",
    description = {
      "Follows the tensors' dominant direction both ways from seeds, and writes the streamlines.",
      "Without --seed, the seeds fill all of the tissue. The input is not filtered: denoise it first. Tensors cannot resolve crossing fibres, and these tracts are not for surgical planning."
    },
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class TrackCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "IN", description = "Tensors, or raw images to fit.")
  private Path in;

  @Parameters(
      index = "1",
      paramLabel = "OUT",
      description = "The streamlines: .tck for MRtrix, or .trk for TrackVis.")
  private Path out;

  @Mixin private TrackOptions tracking;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "How many threads to use; by default one for each processor. The result is the same.")
  private @Nullable Integer threads;

  @Option(names = "--force", description = "Replace an existing output.")
  private boolean force;

  @Mixin private CorrectionOptions corrections;
  @Mixin private InputOptions input;

  @Override
  public Integer call() throws FileException {
    Integer count = threads;
    Workers workers =
        count == null ? Workers.available() : Usage.checked(spec, () -> new Workers(count));
    PrintWriter err = spec.commandLine().getErr();
    tracking.addTo(input.files(in)).check(out);
    StreamlineWriter.check(out, force);
    TensorField field = input.open(in, corrections.plain(), workers, err).field();
    TrackingRules rules = tracking.rules(field);
    Seeds seeds = tracking.seeds(field);
    Tracker tracker = new Tracker(field, rules, workers);
    BundleSummary summary = new BundleSummary();
    try (ProgressLine progress = new ProgressLine(err, "Tracking")) {
      StreamlineWriter.write(
          file -> tracker.track(seeds, progress, file.andThen(summary::add)),
          field.grid(),
          rules,
          out,
          force);
    }
    if (summary.count() == 0) {
      err.println(
          "Warning: no seed gave a streamline that the rules keep; check the masks, or lower"
              + " --min-fa or --min-length.");
    }
    err.println("Wrote " + out + ": " + summary.describe(", ") + ".");
    return ExitCode.OK;
  }
}
