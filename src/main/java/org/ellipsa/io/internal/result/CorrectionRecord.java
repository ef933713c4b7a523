package org.ellipsa.io.internal.result;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.stream.IntStream;
import org.ellipsa.correct.Correction;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.correct.Corrections;
import org.ellipsa.io.internal.text.Json;

/**
 * The "corrections" of a sidecar. Images count from 1 among those fitted, and slices from 0, as in
 * the window.
 */
public final class CorrectionRecord {
  public static final String KEY = "corrections";
  private static final String REQUESTED = "requested";

  private CorrectionRecord() {}

  /** Corrections that changed nothing: none, or any that were asked of a file of tensors. */
  public static JsonObject of(Corrections requested) {
    JsonObject json = new JsonObject();
    json.addProperty(REQUESTED, requested.toString());
    json.add("applied", new JsonArray());
    return json;
  }

  public static JsonObject of(CorrectionReport report) {
    JsonObject json = of(report.requested());
    json.add("applied", Json.of(report.applied().stream().map(Correction::toString).toList()));
    if (report.isMotionMeasured()) {
      json.addProperty("meanDisplacementMm", rounded(report.meanDisplacement()));
      json.addProperty("largestDisplacementMm", rounded(report.largestDisplacement()));
    }
    report
        .phaseEncodingAxis()
        .ifPresent(axis -> json.addProperty("phaseEncodingAxis", "ijk".charAt(axis)));
    JsonArray slices = new JsonArray();
    for (int image = 0; image < report.imageCount(); image++) {
      for (int slice = 0; slice < report.sliceCount(); slice++) {
        if (report.isLeftOut(image, slice)) {
          JsonObject place = new JsonObject();
          place.addProperty("image", image + 1);
          place.addProperty("slice", slice);
          slices.add(place);
        }
      }
    }
    json.add("slicesLeftOut", slices);
    if (report.applied().contains(Correction.GAIN)) {
      JsonArray gains = new JsonArray();
      IntStream.range(0, report.imageCount()).forEach(i -> gains.add(rounded(report.gain(i))));
      json.add("gains", gains);
    }
    json.addProperty("tooRestless", report.isTooRestless());
    return json;
  }

  /** What a sidecar says was asked for; "none" in one of 1.0.0, which could not correct. */
  public static String requested(JsonObject sidecar) {
    return sidecar.has(KEY) ? Json.text(Json.object(sidecar, KEY), REQUESTED) : "none";
  }

  private static double rounded(double value) {
    return Math.rint(value * 1e3) / 1e3;
  }
}
