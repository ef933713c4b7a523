package org.ellipsa.scan.internal.history;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.ellipsa.correct.Correction;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.correct.Corrections;
import org.ellipsa.dwi.PhaseEncoding;
import org.ellipsa.io.internal.text.Json;

/**
 * The "corrections" of a history and its sidecar. Images count from 1 among those fitted, and
 * slices from 0, as in the window.
 */
public final class CorrectionRecord {
  public static final String KEY = "corrections";
  static final String APPLIED = "applied";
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

  public static Map<String, Object> of(CorrectionReport report) {
    Map<String, Object> record = of(report.requested());
    record.put(APPLIED, report.applied().stream().map(Correction::toString).toList());
    if (report.isMotionMeasured()) {
      record.put(MEAN_DISPLACEMENT, rounded(report.meanDisplacement()));
      record.put("largestDisplacementMm", rounded(report.largestDisplacement()));
    }
    report
        .phaseEncodingAxis()
        .ifPresent(axis -> record.put("phaseEncodingAxis", new PhaseEncoding(axis, 0).toString()));
    List<Map<String, Integer>> slices = new ArrayList<>();
    for (int image = 0; image < report.imageCount(); image++) {
      for (int slice = 0; slice < report.sliceCount(); slice++) {
        if (report.isLeftOut(image, slice)) {
          slices.add(new TreeMap<>(Map.of("image", image + 1, "slice", slice)));
        }
      }
    }
    record.put("slicesLeftOut", slices);
    if (report.applied().contains(Correction.GAIN)) {
      record.put(
          "gains",
          IntStream.range(0, report.imageCount()).mapToObj(i -> rounded(report.gain(i))).toList());
    }
    record.put("tooRestless", report.isTooRestless());
    return record;
  }

  /** Whether the images were changed, or measured and found aligned. */
  public static boolean hadEffect(Map<String, Object> record) {
    return record.containsKey(MEAN_DISPLACEMENT)
        || (record.get(APPLIED) instanceof List<?> applied && !applied.isEmpty());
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
