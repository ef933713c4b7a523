package org.ellipsa.io;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import org.ellipsa.correct.Correction;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.Settings;
import org.ellipsa.filter.SettingsException;
import org.ellipsa.io.internal.result.SidecarFiles;
import org.ellipsa.io.internal.text.AtomicWriter;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.io.internal.text.Json;
import org.ellipsa.scan.History;
import org.ellipsa.scan.internal.history.CorrectionRecord;
import org.ellipsa.scan.internal.history.SettingsRecord;
import org.ellipsa.scan.internal.history.StoredHistory;

/**
 * Filter settings as versioned JSON. A setting that is left out, or is null, is automatic. Version
 * 1 means that a raw scan is not corrected. Version 2 names the corrections of release 1.1.0, and
 * its "auto" means those alone. Version 3 names any, and spells out what "auto" stood for.
 */
public final class Presets {
  private static final String FORMAT = "ellipsa-preset";
  private static final int LATEST = 3;
  private static final Set<String> KEYS =
      Set.of("format", "version", "description", "settings", CorrectionRecord.KEY);

  private Presets() {}

  /** Reads a preset, or the settings in the sidecar of a filtered image. */
  public static Settings read(Path file) throws FileException {
    JsonObject json = checked(file);
    JsonObject values =
        SidecarFiles.isSidecar(json)
            ? StoredHistory.of(json)
                .last(History.FILTER)
                .map(step -> Json.of(step.settings()))
                .orElseGet(() -> Json.object(json, "settings"))
            : Json.object(json, "settings");
    if (Json.text(values, SettingsRecord.METHOD).isEmpty()) {
      throw new FileException(
          file,
          "names no method in its \"settings\"; add one, or give a filtered image's sidecar.");
    }
    try {
      return SettingsRecord.settings(values);
    } catch (SettingsException e) {
      throw FileErrors.because(file, "cannot be used", String.valueOf(e.getMessage()));
    }
  }

  /** The corrections that a preset asks for, or that a sidecar's result was asked to have. */
  public static Corrections corrections(Path file) throws FileException {
    JsonObject json = checked(file);
    try {
      if (SidecarFiles.isSidecar(json) || !json.has(CorrectionRecord.KEY)) {
        return Corrections.parse(CorrectionRecord.requested(json));
      }
      String words = Json.text(json, CorrectionRecord.KEY);
      return Corrections.parse(
          Json.hasVersion(json, LATEST) ? words : CorrectionRecord.ofRelease11(words));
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
    boolean old =
        corrections.isAutomatic()
            ? corrections.equals(Corrections.AUTO_1_1)
            : Arrays.stream(Correction.values())
                .filter(corrections::includes)
                .allMatch(Corrections.AUTO_1_1::includes);
    JsonObject json = new JsonObject();
    json.addProperty("format", FORMAT);
    json.addProperty("version", plain ? 1 : old ? 2 : LATEST);
    if (!plain) {
      json.addProperty(
          CorrectionRecord.KEY,
          old && corrections.isAutomatic() ? "auto" : corrections.spelledOut());
    }
    json.add("settings", Json.of(SettingsRecord.of(settings)));
    AtomicWriter.writeText(file, force, Json.print(json));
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
            : Json.hasVersion(json, 1)
                || ((Json.hasVersion(json, 2) || Json.hasVersion(json, LATEST))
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
}
