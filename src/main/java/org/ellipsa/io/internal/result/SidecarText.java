package org.ellipsa.io.internal.result;

import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ellipsa.io.Convention;
import org.ellipsa.io.Finding;
import org.ellipsa.io.Installation;
import org.ellipsa.io.TensorImage;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.io.internal.text.Json;
import org.jspecify.annotations.Nullable;

/** Composes a sidecar. It holds no date, so the same work gives the same bytes. */
final class SidecarText {
  private SidecarText() {}

  static String of(
      Path image,
      String checksum,
      @Nullable Convention convention,
      @Nullable Source source,
      Operation operation) {
    JsonObject json = new JsonObject();
    json.addProperty("format", SidecarFiles.FORMAT);
    json.addProperty("version", SidecarFiles.VERSION);
    json.addProperty("program", "Ellipsa " + Installation.version());
    json.addProperty("operation", operation.name());
    json.add("image", file(ImagePaths.name(image), checksum));
    if (convention != null) {
      json.add("convention", convention(convention));
    }
    List<String> notices = new ArrayList<>();
    List<String> warnings = new ArrayList<>();
    if (source != null) {
      warnings.addAll(source.image().warnings());
      addSource(json, source);
      notices.addAll(source.image().notices());
    }
    notices.addAll(operation.notices());
    warnings.addAll(operation.warnings());
    json.add("settings", Json.of(operation.settings()));
    if (operation.corrections() != null) {
      json.add(CorrectionRecord.KEY, operation.corrections());
    }
    json.add("repairs", Json.of(Map.of("voxels", operation.repaired())));
    json.add("warnings", Json.of(warnings));
    json.add("notices", Json.of(notices));
    return Json.print(json);
  }

  private static void addSource(JsonObject json, Source read) {
    TensorImage source = read.image();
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
    input.add("options", Json.of(read.options()));
    input.addProperty("fitted", source.isFitted());
    input.add("companions", Json.of(read.companions()));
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
