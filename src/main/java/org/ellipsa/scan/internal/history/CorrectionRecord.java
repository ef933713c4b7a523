package org.ellipsa.scan.internal.history;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ellipsa.correct.Correction;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.correct.Corrections;
import org.ellipsa.correct.JoinedSeries;
import org.ellipsa.dwi.PhaseEncoding;
import org.ellipsa.io.internal.text.Json;

/**
 * The "corrections" of a history and its sidecar. Images count from 1 among those fitted, and
 * slices from 0, as in the window.
 */
public final class CorrectionRecord {
  public static final String KEY = "corrections";
  private static final String APPLIED = "applied";
  private static final String REQUESTED = "requested";

  /** What "auto" stood for, which grows from release to release. */
  private static final String MEANING = "requestedInFull";

  private static final String MEAN_DISPLACEMENT = "meanDisplacementMm";

  private CorrectionRecord() {}

  /** Corrections that changed nothing: none, or any that were asked of a file of tensors. */
  public static Map<String, Object> of(Corrections requested) {
    Map<String, Object> record = new LinkedHashMap<>();
    record.put(REQUESTED, requested.toString());
    record.put(MEANING, requested.spelledOut());
    record.put(APPLIED, List.of());
    return record;
  }

  public static Map<String, Object> of(JoinedSeries joined) {
    Map<String, Object> record = of(joined.reports());
    joined
        .distortion()
        .ifPresent(
            distortion ->
                record.put(
                    "distortion",
                    new TreeMap<>(
                        Map.of(
                            "axis", new PhaseEncoding(distortion.axis(), 0).toString(),
                            "percentile95Mm", rounded(distortion.percentile95()),
                            "largestMm", rounded(distortion.largest())))));
    return record;
  }

  /** Takes the reports of one or more series, in the sequence of their images. */
  public static Map<String, Object> of(List<CorrectionReport> reports) {
    Map<String, Object> record = of(reports.get(0).requested());
    List<Correction> applied =
        reports.stream().flatMap(report -> report.applied().stream()).distinct().sorted().toList();
    record.put(APPLIED, applied.stream().map(Correction::toString).toList());
    List<CorrectionReport> measured =
        reports.stream().filter(CorrectionReport::isMotionMeasured).toList();
    if (!measured.isEmpty()) {
      double images = measured.stream().mapToInt(CorrectionReport::imageCount).sum();
      record.put(
          MEAN_DISPLACEMENT,
          rounded(
              measured.stream()
                  .mapToDouble(report -> report.meanDisplacement() * report.imageCount() / images)
                  .sum()));
      record.put(
          "largestDisplacementMm",
          rounded(
              measured.stream()
                  .mapToDouble(CorrectionReport::largestDisplacement)
                  .max()
                  .orElseThrow()));
    }
    reports
        .get(0)
        .phaseEncodingAxis()
        .ifPresent(axis -> record.put("phaseEncodingAxis", new PhaseEncoding(axis, 0).toString()));
    List<Map<String, Integer>> slices = new ArrayList<>();
    List<Double> gains = new ArrayList<>();
    List<Integer> whole = new ArrayList<>();
    for (CorrectionReport report : reports) {
      for (int image = 0; image < report.imageCount(); image++) {
        gains.add(rounded(report.gain(image)));
        if (report.isImageLeftOut(image)) {
          whole.add(gains.size());
        }
        for (int slice = 0; slice < report.sliceCount(); slice++) {
          if (report.isLeftOut(image, slice)) {
            slices.add(new TreeMap<>(Map.of("image", gains.size(), "slice", slice)));
          }
        }
      }
    }
    record.put("slicesLeftOut", slices);
    if (applied.contains(Correction.GAIN)) {
      record.put("gains", gains);
    }
    if (applied.contains(Correction.DRIFT)) {
      record.put("drift", reports.stream().map(report -> rounded(report.drift())).toList());
    }
    if (applied.contains(Correction.OUTLIERS)) {
      record.put("imagesLeftOut", whole);
      record.put(
          "percentOfSignalsLeftOut",
          rounded(
              100
                  * reports.stream()
                      .mapToDouble(
                          report ->
                              report.shareOfSignalsLeftOut() * report.imageCount() / gains.size())
                      .sum()));
    }
    record.put("tooRestless", reports.stream().anyMatch(CorrectionReport::isTooRestless));
    return record;
  }

  /** Whether the images were changed, or measured and found aligned. */
  public static boolean hadEffect(Map<String, Object> record) {
    return record.containsKey(MEAN_DISPLACEMENT) || !applied(record).isEmpty();
  }

  /** The corrections that changed the images. */
  public static List<Correction> applied(Map<String, Object> record) {
    return Arrays.stream(Correction.values())
        .filter(
            kind -> record.get(APPLIED) instanceof List<?> words && words.contains(kind.toString()))
        .toList();
  }

  /** What a sidecar says was asked for, in the meaning that it had; none in one of 1.0.0. */
  public static String requested(JsonObject sidecar) {
    JsonObject record = Json.object(sidecar, KEY);
    if (record.has(MEANING)) {
      return Json.text(record, MEANING);
    }
    return sidecar.has(KEY)
        ? ofRelease11(Json.text(record, REQUESTED))
        : Corrections.NONE.toString();
  }

  /** What some words for corrections meant to release 1.1.0. */
  public static String ofRelease11(String words) {
    return words.strip().equalsIgnoreCase("auto") ? Corrections.AUTO_1_1.spelledOut() : words;
  }

  /** The record in a sidecar that has no history. */
  static Map<String, Object> migrated(JsonObject sidecar) {
    Map<String, Object> record = of(Corrections.NONE);
    record.putAll(Json.values(Json.object(sidecar, KEY)));
    record.put(MEANING, requested(sidecar));
    return record;
  }

  private static double rounded(double value) {
    return Math.rint(value * 1e3) / 1e3;
  }
}
