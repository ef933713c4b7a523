package org.ellipsa.workspace.internal.file;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The members of a JSON object, read strictly: what is mistyped or left over would be lost at the
 * next save. A fault is an {@link IllegalArgumentException} with a sentence that names the place.
 */
final class JsonMembers {
  private final JsonObject json;
  private final String place;
  private final Set<String> asked = new HashSet<>();

  private JsonMembers(JsonObject json, String place) {
    this.json = json;
    this.place = place;
  }

  /** Reads an object, and refuses any member that the reader did not ask for. */
  static <T> T read(JsonObject json, String place, Function<JsonMembers, T> reader) {
    JsonMembers members = new JsonMembers(json, place);
    T value = reader.apply(members);
    for (String key : json.keySet()) {
      if (!members.asked.contains(key)) {
        throw members.fault(key, "is unknown");
      }
    }
    return value;
  }

  /** Null counts as absent. */
  boolean has(String key) {
    asked.add(key);
    return json.has(key) && !json.get(key).isJsonNull();
  }

  String text(String key) {
    return primitive(key, any -> true, "text").getAsString();
  }

  @Nullable String textOrNull(String key) {
    return has(key) ? text(key) : null;
  }

  boolean flag(String key, boolean otherwise) {
    return has(key)
        ? primitive(key, JsonPrimitive::isBoolean, "true or false").getAsBoolean()
        : otherwise;
  }

  double number(String key) {
    return primitive(key, JsonMembers::isFinite, "a number").getAsDouble();
  }

  /** Numbers in one string, with spaces between them, which keeps a matrix's row on one line. */
  double[] numbers(String key, int count) {
    try {
      double[] values =
          Stream.of(text(key).strip().split("[\\s;]+", -1))
              .mapToDouble(Double::parseDouble)
              .toArray();
      if (values.length == count && Arrays.stream(values).allMatch(Double::isFinite)) {
        return values;
      }
    } catch (NumberFormatException e) {
      // Told below, with its place.
    }
    throw fault(key, "must be " + count + " numbers");
  }

  /** One of some values, by the text that it prints as; null if the key is absent. */
  <T> @Nullable T choiceOrNull(String key, T[] options) {
    String given = textOrNull(key);
    return given == null
        ? null
        : Stream.of(options)
            .filter(option -> option.toString().equalsIgnoreCase(given))
            .findFirst()
            .orElseThrow(() -> fault(key, "must be one of " + Arrays.toString(options)));
  }

  <T> T object(String key, Function<JsonMembers, T> reader) {
    if (has(key) && json.get(key) instanceof JsonObject child) {
      return read(child, place + key + ".", reader);
    }
    throw fault(key, has(key) ? "must be an object" : "is missing");
  }

  /** Empty if the key is absent. */
  <T> List<T> objects(String key, Function<JsonMembers, T> reader) {
    if (!has(key)) {
      return List.of();
    }
    if (!(json.get(key) instanceof JsonArray array)
        || !array.asList().stream().allMatch(JsonElement::isJsonObject)) {
      throw fault(key, "must be a list of objects");
    }
    List<T> values = new ArrayList<>();
    for (JsonElement element : array) {
      values.add(read(element.getAsJsonObject(), place + key + "[" + values.size() + "].", reader));
    }
    return values;
  }

  /** Every member as text. */
  Map<String, String> texts() {
    Map<String, String> all = new LinkedHashMap<>();
    json.keySet().stream().filter(this::has).forEach(key -> all.put(key, text(key)));
    return all;
  }

  IllegalArgumentException fault(String key, String predicate) {
    return new IllegalArgumentException("The key \"" + place + key + "\" " + predicate + ".");
  }

  private JsonPrimitive primitive(String key, Predicate<JsonPrimitive> fits, String kind) {
    if (has(key) && json.get(key) instanceof JsonPrimitive value && fits.test(value)) {
      return value;
    }
    throw fault(key, has(key) ? "must be " + kind : "is missing");
  }

  private static boolean isFinite(JsonPrimitive value) {
    return value.isNumber() && Double.isFinite(value.getAsDouble());
  }
}
