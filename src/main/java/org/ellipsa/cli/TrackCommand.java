package org.ellipsa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicInteger;
import org.ellipsa.cli.internal.tracts.TrackOptions;
import org.ellipsa.io.FileException;
import org.ellipsa.io.StreamlineWriter;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.tract.Seeds;
import org.ellipsa.tract.Tracker;
import org.ellipsa.tract.TrackingRules;
import org.ellipsa.tract.internal.summary.BundleSummary;
import org.ellipsa.volume.Progress;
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
      "Without --seed, the seeds fill the brain. The input is not filtered: denoise it first. Tensors cannot resolve crossing fibres, and these tracts are not for surgical planning."
    },
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class TrackCommand implements Callable<Integer> {
  private static final int MILLION = 1_000_000;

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
      names = "--all-tissue",
      description = "Without --seed, seed the scalp, eyes and neck too.")
  private boolean allTissue;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description =
          "How many threads to use; by default one for each processor. The result is the same.")
  private @Nullable Integer threads;

  @Option(names = "--force", description = "Replace an existing output.")
  private boolean force;

  @Mixin private CorrectionOptions corrections;
  @Mixin private SeriesOptions series;
  @Mixin private InputOptions input;

  @Override
  public Integer call() throws FileException {
    Integer count = threads;
    Workers workers =
        count == null ? Workers.available() : Usage.checked(spec, () -> new Workers(count));
    PrintWriter err = spec.commandLine().getErr();
    ScanRequest request = series.addTo(input.request(in, corrections.stated()));
    tracking.addTo(request.inputs()).check(out);
    StreamlineWriter.check(out, force);
    Result result = Console.open(request, workers, err);
    TensorField field = result.field();
    TrackingRules rules = tracking.rules(field);
    boolean inBrain = !allTissue && !tracking.hasSeedMask();
    Seeds seeds = tracking.seeds(inBrain ? result.brain().map(field::within).orElse(field) : field);
    Tracker tracker = new Tracker(field, rules, workers);
    BundleSummary summary = new BundleSummary();
    try (ProgressLine line = new ProgressLine(err, "Tracking")) {
      Progress progress = seeds.count() > MILLION ? byMillions(seeds.count(), err) : line;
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

  /** A run this long is often a cluster's job, so its progress goes into a log too. */
  private static Progress byMillions(int seeds, PrintWriter err) {
    AtomicInteger told = new AtomicInteger(-1);
    return fraction -> {
      int millions = (int) (fraction * seeds / MILLION);
      if (told.getAndAccumulate(millions, Math::max) < millions) {
        err.println("Tracking " + (int) (100 * fraction) + " % of " + seeds + " seeds");
        err.flush();
      }
    };
  }
}
