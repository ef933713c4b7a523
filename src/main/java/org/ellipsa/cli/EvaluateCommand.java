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
import org.ellipsa.measure.internal.heldout.HeldOutGain;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.Result;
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
  @Mixin private SeriesOptions series;
  @Mixin private InputOptions input;
  @Spec private CommandSpec spec;

  private record Score(Settings settings, double gain) {
    String method() {
      return settings.method().name();
    }
  }

  @Override
  public Integer call() throws FileException {
    List<Settings> candidates = candidates();
    Workers workers = filter.workers();
    PrintWriter err = spec.commandLine().getErr();
    Result scan =
        Console.open(series.addTo(input.request(in, corrections.with(filter))), workers, err);
    Optional<String> obstacle = HeldOutGain.obstacle(scan);
    if (obstacle.isPresent()) {
      throw new FileException(in, "cannot be judged. " + obstacle.get());
    }
    HeldOutGain evaluation;
    List<Score> scores = new ArrayList<>();
    try (ProgressLine progress = new ProgressLine(err, "Judging")) {
      double stages = candidates.size() + 1;
      evaluation = HeldOutGain.of(scan, workers, progress.stage(0, 1 / stages));
      for (int i = 1; i < stages; i++) {
        Progress stage = progress.stage(i / stages, (i + 1) / stages);
        Settings given = candidates.get(i - 1);
        Settings judged = tune ? evaluation.tuned(given, stage) : given;
        scores.add(new Score(judged, evaluation.gain(judged, stage)));
      }
    }
    Console.print(in, evaluation.notices(), err);
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      JsonOutput.print(json(scores, scan, evaluation), out);
    } else {
      print(scores, out);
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

  private static JsonObject json(List<Score> scores, Result scan, HeldOutGain evaluation) {
    Gson gson = new Gson();
    JsonObject gains = new JsonObject();
    JsonObject settings = new JsonObject();
    for (Score score : scores) {
      JsonOutput.addNumber(gains, score.method(), Math.rint(score.gain * 1000) / 1000);
      settings.add(score.method(), gson.toJsonTree(score.settings.asMap()));
    }
    List<String> warnings = new ArrayList<>(Notice.warnings(scan.notices()));
    warnings.addAll(Notice.warnings(evaluation.notices()));
    JsonObject object = JsonOutput.start();
    object.add("gains", gains);
    object.add("settings", settings);
    object.addProperty("corrections", scan.scan().corrections().toString());
    object.add("warnings", gson.toJsonTree(warnings));
    return object;
  }

  /** The best first, each with the flags that ask {@code denoise} for it. */
  private static void print(List<Score> scores, PrintWriter out) {
    out.printf("%5s  %-34s%s%n", "Gain", "Meaning", "Filter");
    scores.stream()
        .sorted(Comparator.comparingDouble(Score::gain).reversed())
        .forEach(
            score ->
                out.printf(
                    "%5s  %-32s  %s%n",
                    Double.isNaN(score.gain) ? "-" : String.format(Locale.ROOT, "%.2f", score.gain),
                    HeldOutGain.describe(score.gain),
                    String.join(" ", score.settings.words())));
  }
}
