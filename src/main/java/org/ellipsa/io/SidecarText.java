package org.ellipsa.io;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.io.internal.text.Json;
import org.jspecify.annotations.Nullable;

/** Composes a {@link Sidecar}. It holds no date, so the same work gives the same bytes. */
final class SidecarText {
  private SidecarText() {}

  static String of(
      Path image,
      String checksum,
      @Nullable Convention convention,
      @Nullable TensorImage source,
      Provenance provenance) {
    JsonObject json = new JsonObject();
    json.addProperty("format", Sidecar.FORMAT);
    json.addProperty("version", Sidecar.VERSION);
    json.addProperty("program", "Ellipsa " + Installation.version());
    json.addProperty("operation", provenance.operation());
    json.add("image", file(ImagePaths.name(image), checksum));
    if (convention != null) {
      json.add("convention", convention(convention));
    }
    List<String> notices = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    if (source != null) {
      warnings.addAll(source.warnings());
      addSource(json, source);
      notices.addAll(source.notices());
    }
    notices.addAll(provenance.notices());
    warnings.addAll(provenance.warnings());
    json.add("settings", Json.of(provenance.settings()));
    provenance.corrections().ifPresent(record -> json.add(CorrectionRecord.KEY, record));
    json.add("repairs", Json.of(Map.of("voxels", provenance.repaired())));
    json.add("warnings", Json.of(warnings));
    json.add("notices", Json.of(notices));
    return Json.print(json);
  }

  private static void addSource(JsonObject json, TensorImage source) {
    List<String> parts = List.of("order", "frame", "unit");
    List<Finding> findings = List.of(source.order(), source.frame(), source.unit());
    List<String> unconfirmed = new ArrayList<>();
    JsonObject evidence = new JsonObject();
    for (int i = 0; i < parts.size(); i++) {
      Finding finding = findings.get(i);
      evidence.addProperty(parts.get(i), finding.basis() + ": " + finding.evidence());
      if (!finding.confirmed()) {
        unconfirmed.add(parts.get(i));
      }
    }
    JsonObject input = file(source.name(), source.checksum());
    input.add("options", Json.of(source.options().withoutFiles().words()));
    input.addProperty("fitted", source.isFitted());
    input.add("companions", Json.of(source.companions()));
    input.add("convention", convention(source.convention()));
    input.add("evidence", evidence);
    input.addProperty("foregroundVoxels", source.field().foreground().count());
    json.add("unconfirmed", Json.of(unconfirmed));
    json.add("input", input);
  }

  private static JsonObject file(String name, String checksum) {
    JsonObject json = new JsonObject();
    json.addProperty("name", name);
    json.addProperty("sha256", checksum);
    return json;
  }

  private static JsonObject convention(Convention convention) {
    JsonObject json = new JsonObject();
    json.addProperty("order", convention.order().toString());
    json.addProperty("frame", convention.frame().toString());
    json.addProperty("swap", convention.swap().toString());
    json.addProperty("flip", convention.flip().toString());
    json.addProperty("unit", convention.unit().toString());
    return json;
  }
}
