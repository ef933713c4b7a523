package org.ellipsa.study.internal.records;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ellipsa.filter.Parameter;
import org.ellipsa.io.internal.text.Json;

/** Brings a stored {@link Outcome} up to the present version, in memory only. */
final class Migration {
  /** How a record of version 1 tells that its input was raw images. */
  private static final String FITTED = "Tensors were fitted to ";

  private static final Pattern FLAG_AND_VALUE = Pattern.compile("(?s)(--[a-z-]+) (.*)");

  private Migration() {}

  /** Version 1 listed the program's version and the options together, and knew no corrections. */
  static JsonObject upgrade(JsonObject record) {
    List<String> words = Json.texts(record, "request");
    if (!Json.hasVersion(record, 1) || words.size() < 2) {
      return record;
    }
    boolean raw = Json.texts(record, "notices").stream().anyMatch(text -> text.startsWith(FITTED));
    JsonObject request = new JsonObject();
    request.addProperty("program", words.get(0));
    request.add("options", Json.of(options(words)));
    request.addProperty("corrections", raw ? Request.UNCORRECTED : "");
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
