package org.ellipsa.viewer.internal.preferences;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.ellipsa.io.internal.text.AtomicWriter;
import org.ellipsa.viewer.internal.controls.Theme;
import org.ellipsa.viewer.internal.preferences.Preferences.Placement;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the {@link Preferences} as JSON. They are a convenience, so a file that is missing or
 * damaged gives the defaults. One from a later version is neither read nor replaced.
 */
public record PreferencesFile(Path path) {
  private static final int VERSION = 1;

  /** The file in the place where this system keeps a user's settings. */
  public static PreferencesFile ofThisUser() {
    Path home = Path.of(System.getProperty("user.home", "."));
    String system = System.getProperty("os.name", "");
    String named = System.getenv(system.startsWith("Windows") ? "APPDATA" : "XDG_CONFIG_HOME");
    Path folder =
        named != null && !named.isBlank()
            ? Path.of(named)
            : home.resolve(system.startsWith("Mac") ? "Library/Application Support" : ".config");
    return new PreferencesFile(folder.resolve("ellipsa").resolve("viewer.json"));
  }

  Preferences read() {
    JsonObject json = stored();
    if (number(json, "version") != VERSION) {
      return Preferences.DEFAULT;
    }
    Theme theme = new JsonPrimitive("light").equals(json.get("theme")) ? Theme.LIGHT : Theme.DARK;
    return new Preferences(theme, flag(json, "neurological"), placement(json), List.of())
        .withRecent(recent(json));
  }

  public void write(Preferences preferences) throws IOException {
    if (number(stored(), "version") > VERSION) {
      return;
    }
    JsonObject json = new JsonObject();
    json.addProperty("version", VERSION);
    json.addProperty("theme", preferences.theme() == Theme.LIGHT ? "light" : "dark");
    json.addProperty("neurological", preferences.neurological());
    Placement placement = preferences.window();
    if (placement != null) {
      JsonObject window = new JsonObject();
      window.addProperty("x", placement.x());
      window.addProperty("y", placement.y());
      window.addProperty("width", placement.width());
      window.addProperty("height", placement.height());
      window.addProperty("maximized", placement.maximized());
      json.add("window", window);
    }
    JsonArray recent = new JsonArray();
    preferences.recent().forEach(file -> recent.add(file.toString()));
    json.add("recent", recent);
    Files.createDirectories(Objects.requireNonNull(path.toAbsolutePath().getParent()));
    AtomicWriter.writeText(path, true, json + "\n");
  }

  private JsonObject stored() {
    try {
      return JsonParser.parseString(Files.readString(path)) instanceof JsonObject json
          ? json
          : new JsonObject();
    } catch (IOException | JsonParseException e) {
      return new JsonObject();
    }
  }

  private static @Nullable Placement placement(JsonObject json) {
    if (!(json.get("window") instanceof JsonObject window)) {
      return null;
    }
    double x = number(window, "x");
    double y = number(window, "y");
    double width = number(window, "width");
    double height = number(window, "height");
    return Double.isFinite(x + y + width + height) && width > 0 && height > 0
        ? new Placement(x, y, width, height, flag(window, "maximized"))
        : null;
  }

  private static List<Path> recent(JsonObject json) {
    List<Path> files = new ArrayList<>();
    if (json.get("recent") instanceof JsonArray names) {
      try {
        for (JsonElement name : names) {
          if (name.isJsonPrimitive()) {
            files.add(Path.of(name.getAsString()));
          }
        }
      } catch (InvalidPathException e) {
        return List.of();
      }
    }
    return files;
  }

  private static double number(JsonObject json, String key) {
    return json.get(key) instanceof JsonPrimitive value && value.isNumber()
        ? value.getAsDouble()
        : Double.NaN;
  }

  private static boolean flag(JsonObject json, String key) {
    return new JsonPrimitive(true).equals(json.get(key));
  }
}
