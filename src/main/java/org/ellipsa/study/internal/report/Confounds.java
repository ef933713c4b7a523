package org.ellipsa.study.internal.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.ellipsa.study.internal.records.Metric;
import org.ellipsa.study.internal.records.Outcome;
import org.ellipsa.study.internal.records.RecordStore;

/**
 * Tells when values follow noise or motion across a study, which could pass for a group's effect.
 */
final class Confounds {
  /** Of each test of the regions' average; that of a single region is this over their number. */
  private static final double SIGNIFICANCE = 0.01;

  /** A weaker correlation explains under a tenth of the variance, however large the study. */
  private static final double WEAKEST = 0.3;

  private static final List<Metric> CAUSES =
      List.of(Metric.NOISE_PERCENT, Metric.MEAN_DISPLACEMENT_MM);

  private static final List<String> COLUMNS =
      List.of("FA_mean", "MD_mean_um2_per_ms", "FA_estimate", "MD_estimate");

  private Confounds() {}

  /** Sentences on the labelled regions, or without labels on the scans as wholes. */
  static List<String> of(List<Outcome> all, RecordStore store) throws IOException {
    Set<String> visits = new HashSet<>();
    List<Outcome> scans =
        all.stream().filter(scan -> scan.isDone() && visits.add(visitOf(scan))).toList();
    Map<String, Collection<double[]>> quantities = regional(scans, store);
    if (quantities.isEmpty()) {
      quantities.put("mean FA", List.of(values(scans, Metric.MEAN_FA_AFTER)));
      quantities.put("median MD", List.of(values(scans, Metric.MEDIAN_MD_UM2_PER_MS)));
    }
    List<String> sentences = new ArrayList<>();
    for (Metric cause : CAUSES) {
      List<String> found = new ArrayList<>();
      quantities.forEach((name, regions) -> describe(name, regions, values(scans, cause), found));
      String noun = cause == Metric.NOISE_PERCENT ? "noise" : "motion";
      if (!found.isEmpty()) {
        sentences.add(
            "Across the study, values follow the %s: %s. Check that your groups do not differ in %s, or take %s as a covariate."
                .formatted(noun, String.join("; ", found), noun, cause.key()));
      }
    }
    return sentences;
  }

  /** The two scans of a pair are of one head, so only one counts as a sample. */
  private static String visitOf(Outcome scan) {
    return scan.quality().partners().isEmpty()
        ? scan.input()
        : scan.input().replaceAll("_dir-[a-zA-Z0-9]+| \\(series \\w+\\)$", "");
  }

  private static void describe(
      String name, Collection<double[]> regions, double[] cause, List<String> into) {
    Spearman overall = Spearman.of(average(regions, cause.length), cause);
    long following =
        regions.stream()
            .filter(region -> follows(Spearman.of(region, cause), SIGNIFICANCE / regions.size()))
            .count();
    String share = following + " of " + regions.size() + " regions";
    if (follows(overall, SIGNIFICANCE)) {
      into.add(
          String.format(
              Locale.ROOT,
              "%s %s with it (Spearman's ρ = %.2f over %d scans%s)",
              name,
              overall.rho() > 0 ? "rises" : "falls",
              overall.rho(),
              overall.count(),
              regions.size() > 1 && following > 0 ? ", and in " + share + " alone" : ""));
    } else if (following > 0) {
      into.add(name + " does so in " + share);
    }
  }

  private static boolean follows(Spearman correlation, double significance) {
    return Math.abs(correlation.rho()) >= WEAKEST && correlation.p() < significance;
  }

  /** Each region counts as a share of its own mean, so that a scan may lack some. */
  private static double[] average(Collection<double[]> regions, int scans) {
    double[] sums = new double[scans];
    int[] counts = new int[scans];
    for (double[] region : regions) {
      double mean = Arrays.stream(region).filter(Double::isFinite).average().orElse(Double.NaN);
      for (int scan = 0; scan < scans; scan++) {
        if (Double.isFinite(region[scan] / mean)) {
          sums[scan] += region[scan] / mean;
          counts[scan]++;
        }
      }
    }
    Arrays.setAll(sums, scan -> sums[scan] / counts[scan]);
    return sums;
  }

  /** For each column, each label's value in each scan: that of its last row which has one. */
  private static Map<String, Collection<double[]>> regional(List<Outcome> scans, RecordStore store)
      throws IOException {
    Map<String, Map<String, double[]>> columns = new LinkedHashMap<>();
    COLUMNS.forEach(column -> columns.put(column, new TreeMap<>()));
    for (int scan = 0; scan < scans.size(); scan++) {
      for (Map<String, String> row : RegionTable.rowsOf(scans.get(scan), store)) {
        for (Map.Entry<String, Map<String, double[]>> column : columns.entrySet()) {
          String cell = row.getOrDefault(column.getKey(), "");
          if (cell.matches("-?\\d+(\\.\\d+)?([eE][-+]?\\d+)?")) {
            String label = row.getOrDefault("label", "");
            column.getValue().computeIfAbsent(label, key -> unknown(scans.size()))[scan] =
                Double.parseDouble(cell);
          }
        }
      }
    }
    Map<String, Collection<double[]>> quantities = new LinkedHashMap<>();
    columns.forEach((column, labels) -> quantities.put("the regions' " + column, labels.values()));
    quantities.values().removeIf(Collection::isEmpty);
    return quantities;
  }

  private static double[] unknown(int count) {
    double[] values = new double[count];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  private static double[] values(List<Outcome> scans, Metric metric) {
    return scans.stream().mapToDouble(scan -> scan.value(metric)).toArray();
  }
}
