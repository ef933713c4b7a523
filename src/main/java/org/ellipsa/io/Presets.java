package org.ellipsa.io;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.filter.SettingsException;
import org.ellipsa.io.internal.result.CorrectionRecord;
import org.ellipsa.io.internal.result.SidecarFiles;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.io.internal.text.Json;

/**
 * Filter settings as versioned JSON. A setting that is left out, or is null, is automatic. Version
 * 2 also says how a raw scan is corrected; version 1 means that it is not.
 */
public final class Presets {
  private static final String FORMAT = "ellipsa-preset";
  private static final int VERSION = 1;
  private static final int VERSION_WITH_CORRECTIONS = 2;
  private static final String METHOD = "method";
  private static final Set<String> KEYS =
      Set.of("format", "version", "description", "settings", CorrectionRecord.KEY);

  private Presets() {}

  /** Reads a preset, or the settings in the sidecar of a filtered image. */
  public static Settings read(Path file) throws FileException {
    JsonObject values = Json.object(checked(file), "settings");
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

  /** The corrections that a preset asks for, or that a sidecar's result was asked to have. */
  public static Corrections corrections(Path file) throws FileException {
    JsonObject json = checked(file);
    try {
      return Corrections.parse(
          SidecarFiles.isSidecar(json) || !json.has(CorrectionRecord.KEY)
              ? CorrectionRecord.requested(json)
              : Json.text(json, CorrectionRecord.KEY));
    } catch (IllegalArgumentException e) {
      throw FileErrors.because(file, "cannot be used", String.valueOf(e.getMessage()));
    }
  }

  /**
   * Writes a preset without corrections, replacing an existing file only if {@code force} is set.
   */
  public static void write(Settings settings, Path file, boolean force) throws FileException {
    write(settings, Corrections.NONE, file, force);
  }

  /** Writes a preset in the oldest version that can hold it. */
  public static void write(Settings settings, Corrections corrections, Path file, boolean force)
      throws FileException {
    boolean plain = corrections.equals(Corrections.NONE);
    JsonObject json = new JsonObject();
    json.addProperty("format", FORMAT);
    json.addProperty("version", plain ? VERSION : VERSION_WITH_CORRECTIONS);
    if (!plain) {
      json.addProperty(CorrectionRecord.KEY, corrections.toString());
    }
    json.add("settings", Json.of(values(settings)));
    SafeFile.writeText(file, force, Json.print(json));
  }

  private static JsonObject checked(Path file) throws FileException {
    JsonObject json = Json.read(file, "a preset");
    boolean sidecar = SidecarFiles.isSidecar(json);
    if (!sidecar && !Json.text(json, "format").equals(FORMAT)) {
      throw new FileException(
          file, "is not a preset; save one from the window, or give a result's sidecar.");
    }
    boolean known =
        sidecar
            ? Json.hasVersion(json, SidecarFiles.VERSION)
            : Json.hasVersion(json, VERSION)
                || (Json.hasVersion(json, VERSION_WITH_CORRECTIONS)
                    && json.has(CorrectionRecord.KEY));
    if (!known) {
      throw new FileException(
          file,
          "is not in a form that this release knows; open it with a newer Ellipsa, or mend it.");
    }
    for (String key : json.keySet()) {
      if (!sidecar && !KEYS.contains(key)) {
        throw new FileException(
            file, "has the unknown key \"" + key + "\"; remove it, or move it into \"settings\".");
      }
    }
    return json;
  }

  /** The "settings" of a preset or a sidecar. */
  static Map<String, Object> values(Settings settings) {
    Map<String, Object> values = new LinkedHashMap<>();
    values.put(METHOD, settings.method().name());
    values.putAll(settings.asMap());
    return values;
  }
}
