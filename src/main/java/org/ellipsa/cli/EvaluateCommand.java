package org.ellipsa.cli;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.FileException;
import org.ellipsa.pipeline.Evaluation;
import org.ellipsa.pipeline.PreparedScan;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.Spec;

/** Tells which filter is best on a raw scan. */
@Command(
    name = "evaluate",
    description = {
      "Measures how much each filter helps on a raw scan, with no truth.",
      "Directions are hidden in turn, and the filtered rest must predict them. A gain of 2 is worth a scan twice as long, and under 1 is harm. Every method is judged at its automatic settings, unless a method, a setting or a preset is given."
    },
    sortOptions = false)
@SuppressWarnings("NullAway.Init") // picocli fills the fields
final class EvaluateCommand implements Callable<Integer> {
  @Parameters(
      paramLabel = "DWI",
      description = "Diffusion-weighted images with ten or more directions, or a DICOM folder.")
  private Path in;

  @Option(
      names = "--tune",
      description = "Search for each method's best settings first. It takes many times as long.")
  private boolean tune;

  @Option(names = "--json", description = "Print JSON.")
  private boolean json;

  @Mixin private FilterOptions filter;
  @Mixin private CorrectionOptions corrections;
  @Mixin private InputOptions input;
  @Spec private CommandSpec spec;

  private record Verdict(Settings settings, double gain) {
    String method() {
      return settings.method().name();
    }
  }

  @Override
  public Integer call() throws FileException {
    List<Settings> candidates = candidates();
    Workers workers = filter.workers();
    PrintWriter err = spec.commandLine().getErr();
    PreparedScan scan = input.open(in, corrections.with(filter), workers, err);
    Optional<String> obstacle = Evaluation.obstacle(scan);
    if (obstacle.isPresent()) {
      throw new FileException(in, "cannot be judged. " + obstacle.get());
    }
    Evaluation evaluation;
    List<Verdict> verdicts = new ArrayList<>();
    try (ProgressLine progress = new ProgressLine(err, "Judging")) {
      double stages = candidates.size() + 1;
      evaluation = Evaluation.of(scan, workers, progress.stage(0, 1 / stages));
      for (int i = 1; i < stages; i++) {
        Progress stage = progress.stage(i / stages, (i + 1) / stages);
        Settings given = candidates.get(i - 1);
        Settings judged = tune ? evaluation.tuned(given, stage) : given;
        verdicts.add(new Verdict(judged, evaluation.gain(judged, stage)));
      }
    }
    evaluation.warnings().forEach(warning -> err.println("Warning: " + in + ": " + warning));
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      JsonOutput.print(json(verdicts, scan, evaluation), out);
    } else {
      print(verdicts, out);
    }
    return ExitCode.OK;
  }

  private List<Settings> candidates() throws FileException {
    Settings given = filter.settings();
    ParseResult words = spec.commandLine().getParseResult();
    boolean named = words.hasMatchedOption("--method") || words.hasMatchedOption("--preset");
    return named || !given.asMap().isEmpty()
        ? List.of(given)
        : Methods.all().stream().map(Settings::of).toList();
  }

  private static JsonObject json(List<Verdict> verdicts, PreparedScan scan, Evaluation evaluation) {
    Gson gson = new Gson();
    JsonObject gains = new JsonObject();
    JsonObject settings = new JsonObject();
    for (Verdict verdict : verdicts) {
      JsonOutput.addNumber(gains, verdict.method(), Math.rint(verdict.gain * 1000) / 1000);
      settings.add(verdict.method(), gson.toJsonTree(verdict.settings.asMap()));
    }
    List<String> warnings = new ArrayList<>(scan.warnings());
    warnings.addAll(evaluation.warnings());
    JsonObject object = JsonOutput.start();
    object.add("gains", gains);
    object.add("settings", settings);
    object.addProperty("corrections", scan.corrections().toString());
    object.add("warnings", gson.toJsonTree(warnings));
    return object;
  }

  /** The best first, each with the flags that ask {@code denoise} for it. */
  private static void print(List<Verdict> verdicts, PrintWriter out) {
    out.printf("%5s  %-34s%s%n", "Gain", "Meaning", "Filter");
    verdicts.stream()
        .sorted(Comparator.comparingDouble(Verdict::gain).reversed())
        .forEach(
            verdict ->
                out.printf(
                    "%5s  %-32s  %s%n",
                    Double.isNaN(verdict.gain)
                        ? "-"
                        : String.format(Locale.ROOT, "%.2f", verdict.gain),
                    Evaluation.describe(verdict.gain),
                    String.join(" ", verdict.settings.words())));
  }
}
