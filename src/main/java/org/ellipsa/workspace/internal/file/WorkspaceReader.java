package org.ellipsa.workspace.internal.file;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.io.Flip;
import org.ellipsa.io.Frame;
import org.ellipsa.io.Order;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.Swap;
import org.ellipsa.io.Unit;
import org.ellipsa.render.internal.pixels.Colours;
import org.ellipsa.space.Affine;
import org.ellipsa.workspace.internal.structures.BundleRecipe;
import org.ellipsa.workspace.internal.structures.Definition;
import org.ellipsa.workspace.internal.structures.DrawnRegion;
import org.ellipsa.workspace.internal.structures.ImportedBundle;
import org.ellipsa.workspace.internal.structures.Role;
import org.ellipsa.workspace.internal.structures.Structure;
import org.ellipsa.workspace.internal.structures.StructureSet;
import org.jspecify.annotations.Nullable;

/** Reads one workspace from JSON. It opens no input. */
final class WorkspaceReader {
  static final int MOST_STRUCTURES = 1000;

  private static final int PANES = 3;

  /** A transform moves a head; one that scales its volume by more than this is damaged. */
  private static final double LARGEST_SCALING = 100;

  private final List<WorkspaceInput> inputs = new ArrayList<>();
  private final Path folder;
  private final Map<Path, Optional<Path>> moved;

  /** {@code moved} tells where inputs are now; one that is empty there is left out. */
  WorkspaceReader(Path folder, Map<Path, Optional<Path>> moved) {
    this.folder = folder;
    this.moved = moved;
  }

  /** Those that were named in what has been read. */
  List<WorkspaceInput> inputs() {
    return List.copyOf(inputs);
  }

  /** Throws as {@link JsonMembers} does. */
  Workspace workspace(JsonMembers json) {
    List.of("format", "version", "ellipsa").forEach(json::text);
    ScanSetup scan = json.object("scan", this::scan);
    List<PaneSetup> panes = json.objects("panes", WorkspaceReader::pane);
    if (panes.size() != PANES) {
      throw json.fault("panes", "must list " + PANES + " panes");
    }
    return new Workspace(
        scan,
        panes,
        json.has("view") ? json.object("view", JsonMembers::texts) : Map.of(),
        structures(json),
        json.has("underlay") ? json.object("underlay", this::underlay).orElse(null) : null,
        json.has("labels") ? json.object("labels", this::labels).orElse(null) : null);
  }

  private ScanSetup scan(JsonMembers json) {
    Path file = input(json, "file", WorkspaceInput.Kind.SCAN).orElseThrow();
    ReadOptions options =
        ReadOptions.automatic()
            .withSeries(json.textOrNull("series"))
            .withOrder(json.choiceOrNull("order", Order.values()))
            .withFrame(json.choiceOrNull("frame", Frame.values()))
            .withSwap(json.choiceOrNull("swap", Swap.values()))
            .withFlip(json.choiceOrNull("flip", Flip.values()))
            .withUnit(json.choiceOrNull("unit", Unit.values()))
            .withMaxB(json.has("max_b") ? json.number("max_b") : null)
            .withBval(inputOrNull(json, "bval", WorkspaceInput.Kind.GRADIENTS))
            .withBvec(inputOrNull(json, "bvec", WorkspaceInput.Kind.GRADIENTS))
            .withGrad(inputOrNull(json, "grad", WorkspaceInput.Kind.GRADIENTS))
            .withMask(inputOrNull(json, "mask", WorkspaceInput.Kind.MASK))
            .withAutomaticForeground(json.flag("auto_mask", true));
    return new ScanSetup(
        file,
        options,
        json.objects("with", this::further),
        json.objects("reversed", this::further),
        Corrections.parse(json.text("corrections")),
        json.flag("brain", false),
        inputOrNull(json, "reference", WorkspaceInput.Kind.REFERENCE));
  }

  private String further(JsonMembers json) {
    return json.has("series")
        ? json.text("series")
        : input(json, "file", WorkspaceInput.Kind.SERIES).orElseThrow().toString();
  }

  private static PaneSetup pane(JsonMembers json) {
    Settings settings = null;
    if (json.has("method")) {
      settings = Settings.of(Methods.named(json.text("method")));
      Map<String, String> values =
          json.has("settings") ? json.object("settings", JsonMembers::texts) : Map.of();
      for (Map.Entry<String, String> value : values.entrySet()) {
        settings = settings.with(value.getKey(), value.getValue());
      }
    }
    return new PaneSetup(settings, json.flag("uncorrected", false));
  }

  private Optional<UnderlaySetup> underlay(JsonMembers json) {
    String series = json.textOrNull("series");
    double low = json.number("black");
    double high = json.number("white");
    double opacity = json.number("opacity");
    boolean outlined = json.flag("outlined", false);
    Affine transform = transform(json);
    return input(json, "file", WorkspaceInput.Kind.UNDERLAY)
        .map(file -> new UnderlaySetup(file, series, low, high, opacity, outlined, transform));
  }

  private Optional<LabelSetup> labels(JsonMembers json) {
    Optional<Path> image = input(json, "file", WorkspaceInput.Kind.LABELS);
    Path names = inputOrNull(json, "names", WorkspaceInput.Kind.NAMES);
    boolean outlined = json.flag("outlined", true);
    Affine transform = transform(json);
    return image.map(file -> new LabelSetup(file, names, outlined, transform));
  }

  private StructureSet structures(JsonMembers json) {
    RoiJson regions = new RoiJson(json);
    List<Optional<Structure>> all = json.objects("structures", each -> structure(each, regions));
    if (all.size() > MOST_STRUCTURES) {
      throw json.fault("structures", "lists more than " + MOST_STRUCTURES + " regions and bundles");
    }
    StructureSet set = StructureSet.EMPTY;
    for (Structure read : all.stream().flatMap(Optional::stream).toList()) {
      Structure numbered = set.create(read.name(), read.definition());
      set = set.with(numbered.withColour(read.colour()).withShown(read.shown()));
    }
    return set;
  }

  private Optional<Structure> structure(JsonMembers json, RoiJson regions) {
    String name = json.text("name");
    String colour = json.text("colour");
    if (!colour.matches("#\\p{XDigit}{6}")) {
      throw json.fault("colour", "must be like #4dc9ff");
    }
    int argb = Colours.BLACK | Integer.parseInt(colour.substring(1), 16);
    boolean shown = json.flag("shown", true);
    return definition(json, regions).map(found -> new Structure(0, name, argb, shown, found));
  }

  private Optional<Definition> definition(JsonMembers json, RoiJson regions) {
    if (json.has("tracking")) {
      return Optional.of(json.object("tracking", tracking -> recipe(tracking, regions)));
    }
    if (json.has("streamlines")) {
      return input(json, "streamlines", WorkspaceInput.Kind.STREAMLINES)
          .map(file -> new ImportedBundle(file, List.of()));
    }
    return Optional.of(new DrawnRegion(json.object("region", regions::read)));
  }

  private static BundleRecipe recipe(JsonMembers json, RoiJson regions) {
    return new BundleRecipe(
        json.objects("regions", part -> part(part, regions)),
        new BundleRecipe.Limits(
            (int) json.number("seeds"),
            json.number("min_fa"),
            json.number("max_angle"),
            json.number("min_length")));
  }

  private static BundleRecipe.Part part(JsonMembers json, RoiJson regions) {
    Role role = json.choiceOrNull("role", Role.values());
    if (role == null) {
      throw json.fault("role", "is missing");
    }
    return new BundleRecipe.Part(
        role, json.has("name") ? json.text("name") : "", regions.read(json));
  }

  private static @Nullable Affine transform(JsonMembers json) {
    if (!json.has("transform")) {
      return null;
    }
    Affine transform = new Affine(json.numbers("transform", 12));
    if (!(Math.abs(Math.log(transform.determinant())) < Math.log(LARGEST_SCALING))) {
      throw json.fault("transform", "mirrors or flattens the image");
    }
    return transform;
  }

  private @Nullable Path inputOrNull(JsonMembers json, String key, WorkspaceInput.Kind kind) {
    return json.has(key) ? input(json, key, kind).orElse(null) : null;
  }

  private Optional<Path> input(JsonMembers parent, String key, WorkspaceInput.Kind kind) {
    WorkspaceInput stored = parent.object(key, json -> stored(json, kind));
    Optional<Path> place = moved.getOrDefault(stored.path(), Optional.of(stored.path()));
    // One file may be both needed and optional, as a scan's folder that also holds its underlay.
    Optional<Path> kept =
        place.isEmpty() && !kind.isOptional() ? Optional.of(stored.path()) : place;
    kept.map(stored::at).ifPresent(inputs::add);
    return kept;
  }

  private WorkspaceInput stored(JsonMembers json, WorkspaceInput.Kind kind) {
    Map<String, String> companions =
        json.has("companions") ? json.object("companions", JsonMembers::texts) : Map.of();
    try {
      if (companions.keySet().stream().map(Path::of).anyMatch(name -> name.getParent() != null)) {
        throw json.fault("companions", "must be names of files without their folders");
      }
      Path path = RelativePaths.resolve(folder, json.text("path"));
      return new WorkspaceInput(kind, path, json.text("sha256"), companions);
    } catch (InvalidPathException e) {
      throw json.fault("path", "is no name of a file on this system");
    }
  }
}
