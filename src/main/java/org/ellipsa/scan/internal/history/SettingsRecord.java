package org.ellipsa.scan.internal.history;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.filter.SettingsException;
import org.ellipsa.io.internal.text.Json;
import org.ellipsa.scan.History;

/** A filter's settings, as a preset and a history store them. */
public final class SettingsRecord {
  public static final String METHOD = "method";

  /** In a history, the number of voxels whose eigenvalues were brought into range. */
  public static final String REPAIRED = "repairedVoxels";

  private SettingsRecord() {}

  public static Map<String, Object> of(Settings settings) {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put(METHOD, settings.method().name());
    values.putAll(settings.asMap());
    return values;
  }

  /**
   * The inverse. A setting that is left out, or is null, is automatic.
   *
   * @throws SettingsException if this release does not know the method or a setting
   */
  public static Settings settings(JsonObject values) {
    Settings settings = Settings.of(Methods.named(Json.text(values, METHOD)));
    for (Map.Entry<String, JsonElement> entry : values.entrySet()) {
      JsonElement value = entry.getValue();
      if (!Set.of(METHOD, REPAIRED).contains(entry.getKey()) && !value.isJsonNull()) {
        settings =
            settings.with(entry.getKey(), value.isJsonPrimitive() ? value.getAsString() : value);
      }
    }
    return settings;
  }

  public static History.Label label(Map<String, Object> values) {
    try {
      Settings settings = settings(Json.of(values));
      return new History.Label(settings.method().title(), settings.summary());
    } catch (SettingsException ofALaterRelease) {
      return new History.Label("Filtered", "settings unknown to this release");
    }
  }
}
