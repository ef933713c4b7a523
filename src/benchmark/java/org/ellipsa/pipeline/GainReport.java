package org.ellipsa.pipeline;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.function.ToDoubleFunction;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Prints held-out gain and sharpness on the real scans, as tables for docs/validation/filters.md.
 */
@Command(name = "pipeline.GainReport", mixinStandardHelpOptions = true)
public final class GainReport implements Callable<Integer> {
  private static final String MP_PCA = "mp-pca";
  private static final String TENSORS = "tensors";

  @Parameters(
      paramLabel = "ROW",
      description =
          "mp-pca, or METHOD[,tensors][,SETTING=VALUE...], where 'tensors' withholds the images."
              + " Default: every method, guided from tensors, and mp-pca.")
  private List<String> rows = new ArrayList<>();

  @Option(
      names = "--scans",
      split = ",",
      description = "Names or folders, each perhaps with +thick, +white or +noisy. Default: all.")
  private List<String> scans = new ArrayList<>();

  @Option(names = "--gain-only", description = "Leaves out sharpness, a third of the work.")
  private boolean gainOnly;

  private record Figures(double gain, Sharpness.Response response) {}

  public static void main(String[] args) {
    System.exit(new CommandLine(new GainReport()).execute(args));
  }

  @Override
  public Integer call() throws IOException {
    if (scans.isEmpty()) {
      scans = RealScan.names();
    }
    if (rows.isEmpty()) {
      Methods.all().forEach(method -> rows.add(method.name()));
      rows.add(1, Methods.standard().name() + "," + TENSORS);
      rows.add(MP_PCA);
    }
    List<Contender> contenders = rows.stream().map(GainReport::contender).toList();
    List<List<Figures>> byScan = new ArrayList<>();
    for (String name : scans) {
      RealScan scan = RealScan.read(name);
      byScan.add(contenders.stream().map(contender -> measure(scan, contender)).toList());
    }
    print("Held-out gain", byScan, Figures::gain);
    if (!gainOnly) {
      print("Detail kept", byScan, figures -> figures.response().kept());
      print("Detail spread", byScan, figures -> figures.response().spread());
    }
    return 0;
  }

  private static Contender contender(String row) {
    if (row.equals(MP_PCA)) {
      return new MpPca();
    }
    List<String> words = List.of(row.split(",", -1));
    Settings settings = Settings.of(Methods.named(words.get(0)));
    for (String word : words.subList(1, words.size())) {
      if (!word.equals(TENSORS)) {
        String[] pair = word.split("=", 2);
        settings = settings.with(pair[0], pair[pair.length - 1]);
      }
    }
    return words.contains(TENSORS)
        ? Contender.fromTensors(settings)
        : Contender.fromImages(settings);
  }

  private Figures measure(RealScan scan, Contender contender) {
    return new Figures(
        scan.gain(contender),
        gainOnly ? new Sharpness.Response(Double.NaN, Double.NaN) : scan.sharpness(contender));
  }

  private void print(String title, List<List<Figures>> byScan, ToDoubleFunction<Figures> figure) {
    System.out.printf("%n| %s | %s | Mean |%n", title, String.join(" | ", scans));
    System.out.println("|---".repeat(scans.size() + 2) + "|");
    for (int row = 0; row < rows.size(); row++) {
      System.out.print("| " + rows.get(row));
      double sum = 0;
      for (List<Figures> scan : byScan) {
        double value = figure.applyAsDouble(scan.get(row));
        sum += value;
        System.out.printf(Locale.ROOT, " | %.2f", value);
      }
      System.out.printf(Locale.ROOT, " | %.3f |%n", sum / scans.size());
    }
  }
}
