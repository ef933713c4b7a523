package org.ellipsa.io.internal.text;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ellipsa.io.FileException;
import org.jspecify.annotations.Nullable;

/** JSON trees, read leniently: a missing or mistyped member is an empty one. */
public final class Json {
  private Json() {}

  /** The object in a file that should be, say, "a preset". */
  public static JsonObject read(Path file, String expected) throws FileException {
    String where = "";
    try {
      String text = TextFile.read(file, expected);
      if (JsonParser.parseString(text) instanceof JsonObject object) {
        checkKeys(file, text);
        return object;
      }
    } catch (JsonParseException e) {
      Matcher place = Pattern.compile(" at line \\d+").matcher(String.valueOf(e.getMessage()));
      where = place.find() ? place.group() : "";
    }
    throw new FileException(
        file, "is not a valid JSON object" + where + "; mend it or save " + expected + " again.");
  }

  /** Gson lets the last of two equal keys win, which would hide a typing mistake. */
  private static void checkKeys(Path file, String text) throws FileException {
    Set<String> seen = new HashSet<>();
    try (JsonReader reader = new JsonReader(new StringReader(text))) {
      reader.setStrictness(Strictness.LENIENT);
      while (reader.peek() != JsonToken.END_DOCUMENT) {
        switch (reader.peek()) {
          case BEGIN_OBJECT -> reader.beginObject();
          case END_OBJECT -> reader.endObject();
          case NAME -> {
            String key = reader.nextName();
            if (!seen.add(reader.getPath())) {
              throw new FileException(file, "has the key \"" + key + "\" twice; remove one.");
            }
          }
          default -> reader.skipValue();
        }
      }
    } catch (IOException e) {
      throw FileErrors.reading(file, e);
    }
  }

  /** Indented text. A Gson instance would do the same, but is slow to create. */
  public static String print(JsonObject object) {
    StringWriter text = new StringWriter();
    try (JsonWriter writer = new JsonWriter(text)) {
      writer.setIndent("  ");
      print(object, writer);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  public static JsonObject of(Map<String, ?> values) {
    return value(values).getAsJsonObject();
  }

  /** Maps, lists, finite numbers and booleans as such, and anything else as its text. */
  public static JsonElement value(@Nullable Object value) {
    if (value instanceof Map<?, ?> map) {
      JsonObject object = new JsonObject();
      map.forEach((key, member) -> object.add(String.valueOf(key), value(member)));
      return object;
    }
    if (value instanceof List<?> list) {
      JsonArray array = new JsonArray();
      list.forEach(item -> array.add(value(item)));
      return array;
    }
    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return new JsonPrimitive(number);
    }
    return value instanceof Boolean flag
        ? new JsonPrimitive(flag)
        : new JsonPrimitive(String.valueOf(value));
  }

  /** The inverse of {@link #of(Map)}. A whole number is an Integer where it fits one. */
  public static Map<String, Object> values(JsonObject object) {
    Map<String, Object> values = new LinkedHashMap<>();
    object.asMap().forEach((key, member) -> values.put(key, plain(member)));
    return values;
  }

  /** NaN unless the member is a number, or the text of one. */
  public static double number(JsonObject parent, String key) {
    return NumberTable.parse(text(parent, key)).orElse(Double.NaN);
  }

  /** The objects in an array. */
  public static List<JsonObject> objects(JsonObject parent, String key) {
    return parent.get(key) instanceof JsonArray array
        ? array.asList().stream()
            .filter(JsonElement::isJsonObject)
            .map(JsonElement::getAsJsonObject)
            .toList()
        : List.of();
  }

  public static JsonArray of(List<String> texts) {
    JsonArray array = new JsonArray();
    texts.forEach(array::add);
    return array;
  }

  public static boolean hasVersion(JsonObject json, int version) {
    return text(json, "version").matches(version + "(\\.0*)?");
  }

  public static JsonObject object(JsonObject parent, String key) {
    return parent.get(key) instanceof JsonObject child ? child : new JsonObject();
  }

  public static String text(JsonObject parent, String key) {
    return parent.get(key) instanceof JsonPrimitive value ? value.getAsString() : "";
  }

  public static List<String> texts(JsonObject parent, String key) {
    List<String> texts = new ArrayList<>();
    if (parent.get(key) instanceof JsonArray array) {
      for (JsonElement element : array) {
        if (element.isJsonPrimitive()) {
          texts.add(element.getAsString());
        }
      }
    }
    return List.copyOf(texts);
  }

  private static Object plain(JsonElement element) {
    if (element instanceof JsonObject object) {
      return values(object);
    }
    if (element instanceof JsonArray array) {
      return array.asList().stream().map(Json::plain).toList();
    }
    if (!(element instanceof JsonPrimitive value)) {
      return "";
    }
    if (value.isNumber()) {
      String digits = value.getAsString();
      return digits.matches("-?\\d{1,9}")
          ? (Object) Integer.valueOf(digits)
          : (Object) value.getAsDouble();
    }
    return value.isBoolean() ? value.getAsBoolean() : value.getAsString();
  }

  private static void print(JsonElement element, JsonWriter writer) throws IOException {
    if (element instanceof JsonObject object) {
      writer.beginObject();
      for (Map.Entry<String, JsonElement> member : object.entrySet()) {
        print(member.getValue(), writer.name(member.getKey()));
      }
      writer.endObject();
    } else if (element instanceof JsonArray array) {
      writer.beginArray();
      for (JsonElement item : array) {
        print(item, writer);
      }
      writer.endArray();
    } else if (element.getAsJsonPrimitive().isString()) {
      writer.value(element.getAsString());
    } else {
      writer.jsonValue(element.getAsString());
    }
  }
}
