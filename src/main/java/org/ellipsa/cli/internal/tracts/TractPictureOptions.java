package org.ellipsa.cli.internal.tracts;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.internal.streamlines.StreamlineFile;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.Style;
import org.ellipsa.render.internal.figure.FigureSheet;
import org.ellipsa.render.internal.figure.Panel;
import org.ellipsa.render.internal.figure.Titled;
import org.ellipsa.render.internal.scene.SliceScene;
import org.ellipsa.render.internal.tracts.ContextSlice;
import org.ellipsa.render.internal.tracts.Orbit;
import org.ellipsa.render.internal.tracts.SliceTracts;
import org.ellipsa.render.internal.tracts.StreamlineMesh;
import org.ellipsa.render.internal.tracts.TractScene;
import org.ellipsa.render.internal.tracts.TractView;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.tract.Seeds;
import org.ellipsa.tract.Streamline;
import org.ellipsa.tract.Tracker;
import org.ellipsa.tract.TrackingRules;
import org.ellipsa.tract.internal.summary.BundleSummary;
import org.ellipsa.volume.Plane;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The streamlines of a figure. Flags that make no sense throw IllegalArgumentException. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields
public final class TractPictureOptions {
  @Option(
      names = "--tracts",
      paramLabel = "FILE",
      description =
          "Draw the streamlines of a .tck or .trk file: one for all panes, or one for each. With --seed instead, each pane tracks its own tensors.")
  private List<Path> files = new ArrayList<>();

  @Mixin private TrackOptions tracking;

  @Option(
      names = "--tract-view",
      paramLabel = "VIEW",
      description =
          "slice (the default) draws what runs in or next to the slice, projected draws all over it, and 3d draws all among the slices.")
  private @Nullable TractView shown;

  @Option(
      names = "--azimuth",
      paramLabel = "DEGREES",
      description =
          "In 3d: look from the front at 0, the subject's left at 90 and behind at 180; by default 30.")
  private @Nullable Double azimuth;

  @Option(
      names = "--elevation",
      paramLabel = "DEGREES",
      description = "In 3d: look from below at -90 and from above at 90; by default 15.")
  private @Nullable Double elevation;

  @Option(names = "--no-slices", description = "In 3d: draw the streamlines alone.")
  private boolean bare;

  /** Refuses flags that would have no effect in a figure of so many panes. */
  public TractPictureOptions checked(int panes) {
    require(files.isEmpty() || !tracking.hasSeedMask(), "Give --tracts or --seed, not both.");
    require(
        tracking.hasSeedMask() || !tracking.hasRules(),
        "The flags of tracking need seeds; add --seed MASK.");
    require(isWanted() || shown == null, "--tract-view needs streamlines; add --seed or --tracts.");
    require(
        files.size() <= 1 || files.size() == panes,
        "Give --tracts once for all panes, or once for each of the " + panes + ".");
    require(
        isThreeD() || (azimuth == null && elevation == null && !bare),
        "--azimuth, --elevation and --no-slices need --tract-view 3d.");
    require(azimuth == null || Double.isFinite(azimuth), "--azimuth must be a number of degrees.");
    require(elevation == null || Math.abs(elevation) <= 90, "--elevation must be from -90 to 90.");
    return this;
  }

  public boolean isThreeD() {
    return shown == TractView.THREE_D;
  }

  /** Adds the masks and streamline files to those that may not be replaced. */
  public InputFiles addTo(InputFiles others) {
    return tracking.addTo(others).and(files, "a file of streamlines");
  }

  /** The figure of some panes, with their streamlines if any are asked for. */
  public FigureSheet sheet(
      List<Titled<SliceScene>> panes, SliceView view, Style style, Workers workers)
      throws FileException {
    if (!isWanted()) {
      return FigureSheet.ofSlices(panes, view, style);
    }
    List<List<Streamline>> bundles = files.isEmpty() ? track(panes, workers) : read(panes);
    List<Titled<SliceScene>> slices = new ArrayList<>();
    List<Titled<Panel>> spaces = new ArrayList<>();
    for (int i = 0; i < panes.size(); i++) {
      StreamlineMesh mesh = new StreamlineMesh(bundles.get(i));
      Titled<SliceScene> pane =
          panes.get(i).noting(List.of(BundleSummary.of(bundles.get(i)).describe(", ")));
      if (isThreeD()) {
        spaces.add(pane.map(scene -> inSpace(mesh, scene, view)));
      } else {
        slices.add(pane.map(scene -> overSlice(mesh, scene)));
      }
    }
    return isThreeD() ? FigureSheet.ofPanels(spaces) : FigureSheet.ofSlices(slices, view, style);
  }

  private boolean isWanted() {
    return tracking.hasSeedMask() || !files.isEmpty();
  }

  private List<List<Streamline>> track(List<Titled<SliceScene>> panes, Workers workers)
      throws FileException {
    TensorField first = panes.get(0).content().field();
    TrackingRules rules = tracking.rules(first);
    Seeds seeds = tracking.seeds(first);
    return panes.stream()
        .map(
            pane -> new Tracker(pane.content().field(), rules, workers).track(seeds, Progress.NONE))
        .toList();
  }

  private List<List<Streamline>> read(List<Titled<SliceScene>> panes) throws FileException {
    List<List<Streamline>> bundles = new ArrayList<>();
    for (Titled<SliceScene> pane : panes) {
      int next = bundles.size();
      bundles.add(
          next < files.size()
              ? StreamlineFile.readWithin(files.get(next), pane.content().field().foreground())
              : bundles.get(0));
    }
    return bundles;
  }

  private SliceScene overSlice(StreamlineMesh mesh, SliceScene scene) {
    SliceTracts lines = new SliceTracts(mesh, shown == TractView.PROJECTED);
    return new SliceScene(
        scene.field(),
        scene.original(),
        scene.marked(),
        scene.underlay(),
        Stream.concat(scene.overlays().stream(), Stream.of(lines)).toList());
  }

  private Panel inSpace(StreamlineMesh mesh, SliceScene scene, SliceView view) {
    List<Plane> planes = bare ? List.of() : view.planes().stream().map(SliceView::plane).toList();
    Orbit whole = Orbit.around(scene.original().foreground());
    Orbit orbit =
        (view.zoom() > 1 ? whole.about(VoxelSpace.of(view.grid()).centreOf(view.cursor())) : whole)
            .zoomed(view.zoom())
            .from(
                Objects.requireNonNullElse(azimuth, Orbit.DEFAULT_AZIMUTH),
                Objects.requireNonNullElse(elevation, Orbit.DEFAULT_ELEVATION));
    return new TractScene(
        mesh,
        ContextSlice.of(scene.field(), scene.underlay(), planes, view.cursor()),
        orbit,
        TractScene.Finish.SMOOTH);
  }

  private static void require(boolean condition, String sentence) {
    if (!condition) {
      throw new IllegalArgumentException(sentence);
    }
  }
}
