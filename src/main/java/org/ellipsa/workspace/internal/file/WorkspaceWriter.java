package org.ellipsa.workspace.internal.file;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.ellipsa.filter.Settings;
import org.ellipsa.internal.fault.Release;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.text.Json;
import org.ellipsa.space.Affine;
import org.ellipsa.workspace.internal.structures.BundleRecipe;
import org.ellipsa.workspace.internal.structures.DrawnRegion;
import org.ellipsa.workspace.internal.structures.ImportedBundle;
import org.ellipsa.workspace.internal.structures.Structure;
import org.jspecify.annotations.Nullable;

/** Turns one workspace into JSON. {@link WorkspaceReader} is its inverse. */
final class WorkspaceWriter {
  /** Each place where an input is named, to be filled in once the input has been read through. */
  record Mention(WorkspaceInput.Kind kind, Path path, JsonObject json) {}

  private final List<Mention> mentions = new ArrayList<>();
  private final RoiJson regions = new RoiJson();
  private final JsonObject json = new JsonObject();

  WorkspaceWriter(Workspace workspace) {
    json.addProperty("format", WorkspaceFile.FORMAT);
    json.addProperty("version", WorkspaceFile.VERSION);
    json.addProperty("ellipsa", Release.version());
    json.add("scan", scan(workspace.scan()));
    json.add("panes", list(workspace.panes(), WorkspaceWriter::pane));
    json.add("view", Json.of(workspace.view()));
    Optional.ofNullable(workspace.underlay()).ifPresent(it -> json.add("underlay", underlay(it)));
    Optional.ofNullable(workspace.labels()).ifPresent(it -> json.add("labels", labels(it)));
    json.add("structures", list(workspace.structures().all(), this::structure));
    json.add("grids", regions.grids());
  }

  List<Mention> mentions() {
    return mentions;
  }

  /** The text of a file in a folder, given what is known of each of the {@link #mentions}. */
  String print(Path folder, List<WorkspaceInput> inputs) {
    for (int i = 0; i < inputs.size(); i++) {
      WorkspaceInput input = inputs.get(i);
      JsonObject place = mentions.get(i).json();
      place.addProperty("path", RelativePaths.from(folder, input.path()));
      place.addProperty("sha256", input.sha256());
      if (!input.companions().isEmpty()) {
        place.add("companions", Json.of(input.companions()));
      }
    }
    // Text files are read as if these were an editor's slips, but a name or a path may have them.
    return Json.print(json).replace("\u00a0", "\\u00a0").replace("\ufeff", "\\ufeff");
  }

  private JsonObject scan(ScanSetup setup) {
    JsonObject scan = new JsonObject();
    ReadOptions options = setup.options();
    mention(scan, "file", WorkspaceInput.Kind.SCAN, setup.file());
    text(scan, "series", options.series());
    text(scan, "order", options.order());
    text(scan, "frame", options.frame());
    text(scan, "swap", options.swap());
    text(scan, "flip", options.flip());
    text(scan, "unit", options.unit());
    Optional.ofNullable(options.maxB()).ifPresent(b -> scan.addProperty("max_b", b));
    mention(scan, "bval", WorkspaceInput.Kind.GRADIENTS, options.bval());
    mention(scan, "bvec", WorkspaceInput.Kind.GRADIENTS, options.bvec());
    mention(scan, "grad", WorkspaceInput.Kind.GRADIENTS, options.grad());
    mention(scan, "mask", WorkspaceInput.Kind.MASK, options.mask());
    scan.addProperty("auto_mask", options.automaticForeground());
    scan.add("with", list(setup.series(), named -> further(setup, named)));
    scan.add("reversed", list(setup.reversed(), named -> further(setup, named)));
    text(scan, "corrections", setup.corrections().spelledOut());
    scan.addProperty("brain", setup.withinBrain());
    mention(scan, "reference", WorkspaceInput.Kind.REFERENCE, setup.reference());
    return scan;
  }

  private JsonObject further(ScanSetup setup, String named) {
    JsonObject entry = new JsonObject();
    setup
        .request()
        .pathOf(named)
        .ifPresentOrElse(
            path -> mention(entry, "file", WorkspaceInput.Kind.SERIES, path),
            () -> entry.addProperty("series", named));
    return entry;
  }

  private static JsonObject pane(PaneSetup setup) {
    JsonObject pane = new JsonObject();
    Settings settings = setup.settings();
    if (settings != null) {
      pane.addProperty("method", settings.method().name());
      pane.add("settings", Json.of(settings.asMap()));
    }
    pane.addProperty("uncorrected", setup.uncorrected());
    return pane;
  }

  private JsonObject underlay(UnderlaySetup setup) {
    JsonObject underlay = new JsonObject();
    mention(underlay, "file", WorkspaceInput.Kind.UNDERLAY, setup.file());
    text(underlay, "series", setup.series());
    underlay.addProperty("black", setup.low());
    underlay.addProperty("white", setup.high());
    underlay.addProperty("opacity", setup.opacity());
    underlay.addProperty("outlined", setup.outlined());
    transform(underlay, setup.transform());
    return underlay;
  }

  private JsonObject labels(LabelSetup setup) {
    JsonObject labels = new JsonObject();
    mention(labels, "file", WorkspaceInput.Kind.LABELS, setup.file());
    mention(labels, "names", WorkspaceInput.Kind.NAMES, setup.names());
    labels.addProperty("outlined", setup.outlined());
    transform(labels, setup.transform());
    return labels;
  }

  private JsonObject structure(Structure structure) {
    JsonObject entry = new JsonObject();
    entry.addProperty("name", structure.name());
    entry.addProperty("colour", String.format(Locale.ROOT, "#%06x", structure.colour() & 0xFFFFFF));
    entry.addProperty("shown", structure.shown());
    if (structure.definition() instanceof DrawnRegion drawn) {
      JsonObject region = new JsonObject();
      regions.write(drawn.roi(), region);
      entry.add("region", region);
    } else if (structure.definition() instanceof BundleRecipe recipe) {
      entry.add("tracking", tracking(recipe));
    } else if (structure.definition() instanceof ImportedBundle bundle) {
      mention(entry, "streamlines", WorkspaceInput.Kind.STREAMLINES, bundle.file());
    }
    return entry;
  }

  private JsonObject tracking(BundleRecipe recipe) {
    JsonObject tracking = new JsonObject();
    tracking.addProperty("seeds", recipe.limits().seeds());
    tracking.addProperty("min_fa", recipe.limits().minFa());
    tracking.addProperty("max_angle", recipe.limits().maxAngle());
    tracking.addProperty("min_length", recipe.limits().minLength());
    tracking.add("regions", list(recipe.parts(), this::part));
    return tracking;
  }

  private JsonObject part(BundleRecipe.Part part) {
    JsonObject entry = new JsonObject();
    entry.addProperty("role", part.role().word());
    text(entry, "name", part.name().isEmpty() ? null : part.name());
    regions.write(part.roi(), entry);
    return entry;
  }

  private void mention(
      JsonObject parent, String key, WorkspaceInput.Kind kind, @Nullable Path path) {
    if (path != null) {
      Mention mention = new Mention(kind, path, new JsonObject());
      mentions.add(mention);
      parent.add(key, mention.json());
    }
  }

  private static void transform(JsonObject parent, @Nullable Affine transform) {
    if (transform != null) {
      parent.addProperty("transform", RoiJson.matrix(i -> transform.get(i / 4, i % 4)));
    }
  }

  private static void text(JsonObject parent, String key, @Nullable Object value) {
    if (value != null) {
      parent.addProperty(key, value.toString());
    }
  }

  private static <T> JsonArray list(List<T> values, Function<T, JsonObject> entry) {
    JsonArray array = new JsonArray();
    values.forEach(value -> array.add(entry.apply(value)));
    return array;
  }
}
