package org.ellipsa.filter;

import static org.ellipsa.pipeline.Contender.WORKERS;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.ToDoubleFunction;
import org.ellipsa.dwi.ResidualNoise;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.filter.internal.tissue.Tuned;
import org.ellipsa.pipeline.Contender;
import org.ellipsa.pipeline.RealScan;
import org.ellipsa.volume.Progress;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Moves each tuned number of the guided filter in turn, and prints the change in held-out gain. */
@Command(name = "filter.SensitivityReport", mixinStandardHelpOptions = true)
public final class SensitivityReport implements Callable<Integer> {
  private static final double FACTOR = 1.5;

  /** What a share of 0 is raised to. */
  private static final double SMALL_SHARE = 0.2;

  /** Numbers that mean nothing above 1. */
  private static final Set<Tuned> SHARES =
      Set.of(Tuned.MODEL_ERROR, Tuned.PATCH_SHARE, Tuned.SHARED_RESIDUAL);

  @Parameters(paramLabel = "NUMBER", description = "Names from Tuned. Default: all.")
  private List<Tuned> numbers = new ArrayList<>();

  @Option(
      names = "--scans",
      split = ",",
      defaultValue = "uih,xa30,canon,thick-slices",
      description = "Names or folders. Default: the tuning scans, ${DEFAULT-VALUE}.")
  private List<String> names = new ArrayList<>();

  @Option(names = "--tensors", description = "Withholds the images from the filter.")
  private boolean tensors;

  private final List<RealScan> scans = new ArrayList<>();
  private final Set<Tuned> used = ConcurrentHashMap.newKeySet();

  public static void main(String[] args) {
    System.exit(new CommandLine(new SensitivityReport()).execute(args));
  }

  @Override
  public Integer call() throws IOException {
    for (String name : names) {
      scans.add(RealScan.read(name));
    }
    double usual = gain(this::value);
    System.out.printf(Locale.ROOT, "Geometric mean of the gains: %.3f%n%n", usual);
    System.out.printf("| Number | Value | Lower | Higher |%n|---|---|---|---|%n");
    for (Tuned number : numbers.isEmpty() ? List.of(Tuned.values()) : numbers) {
      if (used.contains(number)) {
        double value = value(number);
        double higher = value == 0 ? SMALL_SHARE : value * FACTOR;
        System.out.printf(
            "| `%s` | %s | %s | %s |%n",
            number,
            Parameter.format(value),
            cell(number, Math.max(number == Tuned.EDGE_MARGIN ? 1.001 : 0, value / FACTOR), usual),
            cell(number, SHARES.contains(number) ? Math.min(1, higher) : higher, usual));
      }
    }
    return 0;
  }

  private double value(Tuned number) {
    used.add(number);
    return tensors ? number.fromTensors() : number.fromImages();
  }

  private String cell(Tuned moved, double to, double usual) {
    if (to == value(moved)) {
      return "";
    }
    double change = gain(number -> number == moved ? to : value(number)) / usual - 1;
    return String.format(Locale.ROOT, "%+.1f %%", 100 * change).replace('-', '−');
  }

  private double gain(ToDoubleFunction<Tuned> values) {
    Contender guided =
        (images, fit) -> {
          Tissue tissue = new Tissue(fit, WORKERS, values);
          Denoiser denoiser =
              tensors ? new Denoiser(tissue) : new Denoiser(tissue, ResidualNoise.of(images, fit));
          return denoiser.run(Settings.of(Methods.standard()), Progress.NONE).field();
        };
    return Math.exp(
        scans.stream().mapToDouble(scan -> Math.log(scan.gain(guided))).average().orElseThrow());
  }
}
