package org.ellipsa.study.internal.records;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.Parameter;
import org.ellipsa.io.internal.text.Json;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.Verdict;
import org.ellipsa.scan.internal.history.CorrectionRecord;
import org.ellipsa.scan.internal.history.ScanNotice;
import org.ellipsa.study.internal.records.Quality.Picture;
import org.ellipsa.study.internal.records.Quality.View;

/** Brings stored records up to the present version, in memory only. */
final class Migration {
  /** How a record of version 1 tells that its input was raw images. */
  private static final String FITTED = "Tensors were fitted to ";

  private static final Pattern FLAG_AND_VALUE = Pattern.compile("(?s)(--[a-z-]+) (.*)");

  private Migration() {}

  /** Of an {@link Outcome}. */
  static JsonObject upgrade(JsonObject record) {
    return fromSecond(fromFirst(record));
  }

  /** Version 1 was made without checking the files or counting the patients. */
  static JsonObject upgradeSeries(JsonObject list) {
    if (Json.hasVersion(list, 1)) {
      list.addProperty("version", 2);
      list.addProperty("checksum", "");
    }
    return list;
  }

  /** Version 2 had sentences for notices, three pictures, and a verdict only on motion. */
  private static JsonObject fromSecond(JsonObject record) {
    if (!Json.hasVersion(record, 2)) {
      return record;
    }
    Motion motion = Motion.valueOf(Json.text(record, "motion"));
    JsonObject request = Json.object(record, "request");
    request.addProperty(
        "correctionsInFull", CorrectionRecord.ofRelease11(Json.text(request, "corrections")));
    request.addProperty("partners", "");
    List<Notice> notices = new ArrayList<>();
    Json.texts(record, "warnings")
        .forEach(text -> notices.add(recorded(ScanNotice.RECORDED_WARNING, text)));
    Json.texts(record, "notices")
        .forEach(text -> notices.add(recorded(ScanNotice.RECORDED_NOTE, text)));
    Map<String, Double> metrics = new HashMap<>();
    Json.object(record, "measures")
        .asMap()
        .forEach((key, value) -> metrics.put(key, value.getAsDouble()));
    double aspect = Double.parseDouble(Json.text(record, "aspect"));
    Quality quality =
        new Quality(
            Json.text(record, "settings"),
            switch (motion) {
              case TOO_RESTLESS -> Verdict.Level.NOT_USABLE;
              case RESTLESS -> Verdict.Level.WITH_CARE;
              default -> null;
            },
            motion,
            false,
            metrics,
            List.of(),
            Stream.of(View.BEFORE, View.AFTER, View.RESIDUAL)
                .map(view -> new Picture(view, aspect))
                .toList(),
            List.of(),
            "");
    record.addProperty("version", 3);
    record.add("notices", RecordStore.GSON.toJsonTree(notices));
    record.add("quality", RecordStore.GSON.toJsonTree(quality));
    return record;
  }

  private static Notice recorded(Notice.Kind kind, String sentence) {
    return kind.of(sentence.replaceFirst("\\.$", ""));
  }

  /** Version 1 listed the program's version and the options together, and knew no corrections. */
  private static JsonObject fromFirst(JsonObject record) {
    List<String> words = Json.texts(record, "request");
    if (!Json.hasVersion(record, 1) || words.size() < 2) {
      return record;
    }
    boolean raw = Json.texts(record, "notices").stream().anyMatch(text -> text.startsWith(FITTED));
    JsonObject request = new JsonObject();
    request.addProperty("program", words.get(0));
    request.add("options", Json.of(options(words)));
    request.addProperty("corrections", raw ? Corrections.NONE.toString() : "");
    request.add("extras", new JsonArray());
    JsonObject upgraded = record.deepCopy();
    upgraded.addProperty("version", 2);
    upgraded.add("request", request);
    upgraded.addProperty("motion", Motion.UNMEASURED.name());
    return upgraded;
  }

  /** Version 1 kept some flags in one word with their values, and numbers as Java prints them. */
  private static List<String> options(List<String> words) {
    List<String> options = new ArrayList<>(List.of("--method", words.get(1)));
    for (String word : words.subList(2, words.size())) {
      Matcher joined = FLAG_AND_VALUE.matcher(word);
      if (joined.matches()) {
        String value = joined.group(2);
        boolean number = value.matches("-?\\d+\\.\\d+(E-?\\d+)?");
        options.add(joined.group(1));
        options.add(number ? Parameter.format(Double.valueOf(value)) : value);
      } else {
        options.add(word);
      }
    }
    return options;
  }
}
