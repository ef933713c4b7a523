package org.ellipsa.filter;

import static org.ellipsa.filter.AccuracyCase.WORKERS;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.ellipsa.dwi.Acquisition;
import org.ellipsa.dwi.Phantom;
import org.ellipsa.dwi.ResidualNoise;
import org.ellipsa.volume.Errors;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;

/**
 * Measures every method against a known truth, and rewrites those tables and the figure of
 * docs/validation/filters.md. Arguments choose among the parts: cases, images, harm and paper.
 */
public final class AccuracyReport {
  private static final Path PAGE = Path.of("docs", "validation", "filters.md");
  private static final int[] STEPS = {1, 2, 4, 8};
  private static final double[] THRESHOLDS = {0.35, 0.6, 1, 1.7, 3};

  private static final List<String> PARTS = List.of("cases", "images", "harm", "paper");

  private static final List<Scan> PHANTOMS =
      List.of(
          new Scan("phantom", Acquisition.SAMPLE),
          new Scan("phantom-noisy", new Acquisition(2.5, 2.5, 2.5, 10, 1000, 6, 11, false)),
          new Scan("phantom-clean", new Acquisition(3, 3, 3, 40, 1000, 30, 12, false)),
          new Scan("phantom-64", new Acquisition(2.5, 2.5, 2.5, 15, 1000, 64, 13, false)),
          new Scan("phantom-high-b", new Acquisition(2.5, 2.5, 2.5, 20, 2500, 30, 14, false)),
          new Scan("phantom-thick", new Acquisition(2, 2, 5, 20, 700, 12, 15, false)),
          new Scan("phantom-zero-filled", new Acquisition(3, 3, 4, 18, 1000, 12, 16, true)));

  private record Scan(String name, Acquisition acquisition) {}

  private final StringBuilder summary = new StringBuilder();
  private final StringBuilder details = new StringBuilder();

  private AccuracyReport() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    List<String> parts = args.length == 0 ? PARTS : List.of(args);
    if (!PARTS.containsAll(parts)) {
      throw new IllegalArgumentException("The parts are " + PARTS + ".");
    }
    Map<String, CharSequence> tables = new LinkedHashMap<>();
    if (parts.contains("cases")) {
      AccuracyReport report = new AccuracyReport();
      for (String name :
          List.of("simulated-6", "simulated-12", "simulated-30", "real-8", "real-20")) {
        report.add(AccuracyCase.scanned(name));
      }
      for (Scan scan : PHANTOMS) {
        report.add(AccuracyCase.phantom(scan.name, scan.acquisition));
      }
      tables.put("summary", report.summary);
      tables.put("details", report.details);
    }
    if (parts.contains("images")) {
      tables.put("images", fromImages());
    }
    if (parts.contains("harm")) {
      tables.put("harm", harm());
    }
    if (parts.contains("paper")) {
      tables.put("paper", PaperExperiment.run(Path.of("docs", "images", "paper.png")));
    }
    String page = Files.readString(PAGE);
    for (Map.Entry<String, CharSequence> table : tables.entrySet()) {
      page = withRows(page, table.getKey(), table.getValue());
      System.out.println(table.getValue());
    }
    Files.writeString(PAGE, page);
  }

  /** The guided filter with the noise from the residuals, on the phantoms that have any. */
  private static CharSequence fromImages() {
    StringBuilder rows = new StringBuilder();
    for (Scan scan : PHANTOMS) {
      Phantom phantom = Phantom.scan(scan.acquisition, WORKERS, Progress.NONE);
      ResidualNoise noise = ResidualNoise.of(Scenes.images(phantom), phantom.noisy());
      if (noise.isMeasurable()) {
        Denoiser denoiser = new Denoiser(phantom.noisy(), noise, WORKERS);
        TensorField result = denoiser.run(Settings.of(Methods.standard()), Progress.NONE).field();
        rows.append("| ").append(scan.name).append(" | ");
        rows.append(cells(Errors.of(result, phantom.truth())));
      }
    }
    return rows;
  }

  /** The cells of a row for errors; empty where one is not known. */
  static String cells(Errors errors) {
    return format(
            "%.4f | %.2f | %.3f | %+.3f | %+.3f |\n",
            errors.faRmse(),
            errors.angleDegrees(),
            errors.mdRmse(),
            errors.faBiasWhite(),
            errors.faBiasOther())
        .replace("NaN", "")
        .replace('-', '−');
  }

  private void add(AccuracyCase scan) {
    Denoiser denoiser = new Denoiser(scan.noisy(), WORKERS);
    Errors unfiltered = Errors.of(scan.noisy(), scan.truth());
    details.append("| ").append(scan.name()).append(" | unfiltered | ").append(cells(unfiltered));
    List<Errors> rivals = new ArrayList<>(scan.recorded());
    for (Method method : Methods.all()) {
      Errors errors = errors(denoiser, Settings.of(method), scan);
      details.append("| | `").append(method).append("` | ").append(cells(errors));
      if (!method.equals(Methods.standard())) {
        rivals.addAll(search(denoiser, method, scan));
      }
    }
    scan.mpPca().ifPresent(errors -> details.append("| | MP-PCA | ").append(cells(errors)));
    Errors tuned = best(rivals);
    scan.mpPca().ifPresent(rivals::add);
    Errors best = best(rivals);
    Errors guided = errors(denoiser, Settings.of(Methods.standard()), scan);
    summary.append("| ").append(scan.name());
    summary.append(
        format(
                " | %.2f | %s | %s | %s | %s | %+.0f %%, %+.0f %% |\n",
                denoiser.noise().relative(),
                pair(unfiltered),
                scan.mpPca().map(AccuracyReport::pair).orElse(""),
                pair(tuned),
                pair(guided),
                100 * (guided.faRmse() / best.faRmse() - 1),
                100 * (guided.angleDegrees() / best.angleDegrees() - 1))
            .replace('-', '−'));
  }

  /** A grid of step counts, and of multiples of the automatic thresholds. */
  private static List<Errors> search(Denoiser denoiser, Method method, AccuracyCase scan) {
    Settings automatic = denoiser.resolve(Settings.of(method));
    List<Errors> found = new ArrayList<>(List.of(errors(denoiser, automatic, scan)));
    for (double factor : THRESHOLDS) {
      Settings settings = automatic;
      for (Parameter parameter : method.parameters()) {
        if (parameter.kind() == Parameter.Kind.SCALE) {
          settings = settings.with(parameter, factor * automatic.number(parameter));
        }
      }
      for (int steps : STEPS) {
        found.add(errors(denoiser, settings.with(PeronaMalikParameters.ITERATIONS, steps), scan));
      }
    }
    return found;
  }

  private static CharSequence harm() throws IOException {
    Lesions lesions = Lesions.read(AccuracyCase.data("accuracy/lesions"));
    TensorField water = Lesions.tensors(AccuracyCase.data("real/water/dwi.nii.gz"));
    TensorField truth = Phantom.scan(Acquisition.SAMPLE, WORKERS, Progress.NONE).truth();
    StringBuilder rows = new StringBuilder();
    for (int row = -1; row < Methods.all().size(); row++) {
      String name = row < 0 ? "unfiltered" : Methods.all().get(row).name();
      UnaryOperator<TensorField> filter = row < 0 ? field -> field : f -> Fields.filter(f, name);
      rows.append(
          format(
              row < 0 ? "| %s | %.2f | %.4f | %.3f |\n" : "| `%s` | %.2f | %.4f | %.3f |\n",
              name,
              lesions.retention(filter),
              Errors.of(filter.apply(truth), truth).faRmse(),
              Scenes.meanFa(filter.apply(water), voxel -> true)));
    }
    return rows;
  }

  private static Errors errors(Denoiser denoiser, Settings settings, AccuracyCase scan) {
    return Errors.of(denoiser.run(settings, Progress.NONE).field(), scan.truth());
  }

  /** The least of each of the two main errors, whichever filter gave it. */
  private static Errors best(List<Errors> all) {
    return new Errors(
        all.stream().mapToDouble(Errors::faRmse).min().orElseThrow(),
        all.stream().mapToDouble(Errors::angleDegrees).min().orElseThrow(),
        Double.NaN,
        Double.NaN,
        Double.NaN);
  }

  private static String pair(Errors errors) {
    return format("%.4f, %.2f°", errors.faRmse(), errors.angleDegrees());
  }

  /** Replaces the body of the table that follows a named comment. */
  private static String withRows(String page, String table, CharSequence rows) {
    int marker = page.indexOf("<!-- " + table + " -->");
    if (marker < 0) {
      throw new IllegalStateException(PAGE + " has no table named " + table + ".");
    }
    int body = page.indexOf('\n', page.indexOf("|---", marker)) + 1;
    int end = page.indexOf("\n\n", body - 1);
    return page.substring(0, body) + rows + (end < 0 ? "" : page.substring(end + 1));
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
