package org.ellipsa.io;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.filter.SettingsException;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.io.internal.text.Json;

/** Filter settings as versioned JSON. A setting that is left out, or is null, is automatic. */
public final class Presets {
  private static final String FORMAT = "ellipsa-preset";
  private static final int VERSION = 1;
  private static final String METHOD = "method";
  private static final Set<String> KEYS = Set.of("format", "version", "description", "settings");

  private Presets() {}

  /** Reads a preset, or the settings in the sidecar of a filtered image. */
  public static Settings read(Path file) throws FileException {
    JsonObject json = Json.read(file, "a preset");
    boolean sidecar = Json.text(json, "format").equals(Sidecar.FORMAT);
    if (!sidecar && !Json.text(json, "format").equals(FORMAT)) {
      throw new FileException(
          file, "is not a preset; save one from the window, or give a result's sidecar.");
    }
    if (!Json.hasVersion(json, sidecar ? Sidecar.VERSION : VERSION)) {
      throw new FileException(
          file, "is not of version " + VERSION + "; open it with a newer Ellipsa, or mend it.");
    }
    for (String key : json.keySet()) {
      if (!sidecar && !KEYS.contains(key)) {
        throw new FileException(
            file, "has the unknown key \"" + key + "\"; remove it, or move it into \"settings\".");
      }
    }
    JsonObject values = Json.object(json, "settings");
    if (Json.text(values, METHOD).isEmpty()) {
      throw new FileException(
          file,
          "names no method in its \"settings\"; add one, or give a filtered image's sidecar.");
    }
    try {
      Settings settings = Settings.of(Methods.named(Json.text(values, METHOD)));
      for (Map.Entry<String, JsonElement> entry : values.entrySet()) {
        JsonElement value = entry.getValue();
        if (!entry.getKey().equals(METHOD) && !value.isJsonNull()) {
          settings =
              settings.with(entry.getKey(), value.isJsonPrimitive() ? value.getAsString() : value);
        }
      }
      return settings;
    } catch (SettingsException e) {
      throw FileErrors.because(file, "cannot be used", String.valueOf(e.getMessage()));
    }
  }

  /** Writes a preset, replacing an existing file only if {@code force} is set. */
  public static void write(Settings settings, Path file, boolean force) throws FileException {
    JsonObject json = new JsonObject();
    json.addProperty("format", FORMAT);
    json.addProperty("version", VERSION);
    json.add("settings", Json.of(values(settings)));
    SafeFile.writeText(file, force, Json.print(json));
  }

  /** The "settings" of a preset or a sidecar. */
  static Map<String, Object> values(Settings settings) {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put(METHOD, settings.method().name());
    values.putAll(settings.asMap());
    return values;
  }
}
