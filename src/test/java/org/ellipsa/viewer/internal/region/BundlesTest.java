package org.ellipsa.viewer.internal.region;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javafx.beans.property.SimpleBooleanProperty;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.io.internal.streamlines.StreamlineFile;
import org.ellipsa.render.internal.tracts.TractView;
import org.ellipsa.space.Grids;
import org.ellipsa.space.Roi;
import org.ellipsa.tract.FibreFields;
import org.ellipsa.tract.Seeds;
import org.ellipsa.tract.Streamline;
import org.ellipsa.tract.Tracker;
import org.ellipsa.tract.TrackingRules;
import org.ellipsa.viewer.Fx;
import org.ellipsa.viewer.ModelFixture;
import org.ellipsa.viewer.Scans;
import org.ellipsa.viewer.internal.tracts.TractsModel;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;
import org.ellipsa.workspace.internal.structures.BundleRecipe;
import org.ellipsa.workspace.internal.structures.Role;
import org.ellipsa.workspace.internal.structures.Structure;
import org.ellipsa.workspace.internal.table.Measurement;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The fibres of the scan are rings about the vertical axis. */
class BundlesTest extends ModelFixture {
  private static final Grid GRID = Scans.noisy().grid();
  private static final int SEEDS = 40;

  /** Cuts all rings of the middle slice, on the subject's right. */
  private static final Roi SPOKE = voxels(12, 18, 10, 3);

  private RegionModels regions;
  private TractsModel tracts;
  private DrawingModel drawing;

  @BeforeEach
  void seedASpoke() {
    regions = Fx.get(() -> RegionModels.of(model));
    tracts = Fx.get(() -> new TractsModel(model, regions, new SimpleBooleanProperty(true)));
    drawing = regions.drawing();
    act(drawing::newBundle);
    act(() -> drawing.limit(limits -> limits.withSeeds(SEEDS)));
    act(() -> drawing.draw(SPOKE, false));
  }

  @Test
  void everyPaneTracksItsOwnTensorsFromTheSameSeedsAndFollowsItsSettings() {
    PaneResult before = bundle(1);
    act(() -> model.filters().use(SPLIT));

    assertThat(bundle(1).content().asked()).isEqualTo(SPLIT);
    assertThat(bundle(1).measurement().statistics().of(ScalarMap.FA))
        .isNotEqualTo(before.measurement().statistics().of(ScalarMap.FA));
    Seeds seeds = Seeds.within(SPOKE, SEEDS);
    for (int pane = 0; pane < regions.panes().size(); pane++) {
      TensorField field = model.filters().panes().get(pane).content().get().field();
      assertSame(
          bundle(pane).measurement().streamlines(),
          new Tracker(field, TrackingRules.of(GRID), Scans.WORKERS).track(seeds, Progress.NONE));
    }
    assertThat(caption(0)).matches("Bundle 1: 40 streamlines · .* mm · FA 0.*");
  }

  @Test
  void aBundleIsCalledOutOfDateAndCannotBeSavedUntilItsFilterHasFinished() {
    Fx.run(
        () -> {
          model.filters().use(SPLIT);
          assertThat(caption(1)).startsWith("Out of date");
          assertThat(regions.files().canSaveSelected().getValue()).isFalse();
          assertThat(regions.panes().get(0).current(selected()).isPresent()).isTrue();
        });
    act(() -> {});

    assertThat(regions.files().canSaveSelected().getValue()).isTrue();
  }

  @Test
  void regionsIncludeAndExcludeAndCanBeRubbedOut() {
    Roi outerRings = voxels(0, 3, 10, 2, 3, 4);
    act(() -> drawing.take(DrawingTool.INCLUDE));
    act(() -> drawing.draw(outerRings, false));
    int outer = bundle(1).measurement().streamlines().size();
    act(drawing::removeLastPart);
    act(() -> drawing.take(DrawingTool.EXCLUDE));
    act(() -> drawing.draw(outerRings, false));

    assertThat(outer).isBetween(5, SEEDS - 5);
    assertThat(bundle(1).measurement().streamlines().size()).isEqualTo(SEEDS - outer);
    act(() -> drawing.draw(outerRings.plus(SPOKE), true));
    assertThat(recipe().parts()).extracting(BundleRecipe.Part::role).containsExactly(Role.SEED);
    assertThat(bundle(1).measurement().streamlines().size()).isEqualTo(SEEDS);
  }

  @Test
  void aClickIsABallAndNothingOutsideTheTissue() {
    act(() -> drawing.draw(voxels(4, 4, 10, 3), false));
    act(() -> drawing.draw(voxels(0, 0, 0, 3), false));

    assertThat(recipe().parts()).extracting(region -> region.roi().count()).containsExactly(7, 19);
    assertThat(model.status().get()).contains("no tissue");
  }

  @Test
  void seedsAreSharedByVolumeAmongRegionsOnAnyGrid() {
    Grid fine = Grids.stored(Grid.aligned(40, 40, 14, 1, 1, 1), 29);
    // Three times the spoke's 56 mm³, on the subject's left.
    Mask left =
        FibreFields.where(
            fine,
            at -> at.x() < -6 && at.x() > -13 && Math.abs(at.y()) < 3 && Math.abs(at.z()) < 2);
    act(() -> drawing.addPart(new BundleRecipe.Part(Role.SEED, "left", Roi.of(left))));
    Seeds seeds = recipe().seeds();

    assertThat(seeds.count()).isEqualTo(SEEDS);
    assertThat(IntStream.range(0, SEEDS).filter(i -> seeds.position(i)[0] < 0)).hasSize(30);
  }

  @Test
  void aSavedBundleIsTheSelectedPanesAndASavedRegionGivesItAgain() throws IOException {
    List<Streamline> shown = bundle(1).measurement().streamlines();
    Path mask = folder.resolve("spoke.nii.gz");
    user.files.addAll(List.of(folder.resolve("bundle"), mask, mask));
    act(regions.files()::saveSelected);
    act(() -> regions.files().saveMask(recipe().parts().get(0).roi(), "seed"));
    act(drawing::removeLastPart);
    assertThat(bundle(1).measurement().streamlines()).isEmpty();
    act(() -> regions.files().chooseMask(Role.SEED));

    assertThat(user.errors).isEmpty();
    assertSame(StreamlineFile.read(folder.resolve("bundle.tck")), shown);
    assertSame(bundle(1).measurement().streamlines(), shown);
  }

  @Test
  void anEmptyMaskIsRefusedAndOneThatWasReadIsNeverReplaced() throws IOException {
    Path empty = folder.resolve("empty.nii");
    Path full = folder.resolve("full.nii");
    ImageWriter.write(
        GRID, new float[][] {Grids.values(GRID, at -> 0)}, empty, false, Scans.WORKERS);
    ImageWriter.write(
        GRID, new float[][] {Grids.values(GRID, at -> 1)}, full, false, Scans.WORKERS);
    byte[] before = Files.readAllBytes(full);
    user.files.addAll(List.of(empty, full, full));
    act(() -> regions.files().chooseMask(Role.INCLUDE));
    act(() -> regions.files().chooseMask(Role.INCLUDE));
    act(() -> regions.files().saveMask(recipe().parts().get(0).roi(), "seed"));

    assertThat(user.errors).hasSize(2);
    assertThat(user.errors.get(0)).contains("empty.nii is zero everywhere");
    assertThat(user.errors.get(1)).contains("never replaced");
    assertThat(full).hasBinaryContent(before);
  }

  @Test
  void stoppedTrackingLeavesNoOldBundleBehind() {
    act(
        () -> {
          drawing.limit(rules -> rules.withMinFa(0.3));
          model.activities().cancel();
        });
    assertThat(bundle(0)).isNull();
    assertThat(caption(0)).isEqualTo("Tracking was stopped");

    act(regions.panes().get(0)::resume);
    assertThat(((BundleRecipe) bundle(0).definition()).limits().minFa()).isEqualTo(0.3);
  }

  @Test
  void bundlesAreKeptApartAndOnlyTheOneThatChangedIsTrackedAgain() {
    Structure first = selected();
    PaneResult before = bundle(1);
    act(drawing::newBundle);
    act(() -> drawing.draw(voxels(1, 2, 10, 3), false));
    act(() -> regions.structures().rename(first, "Spoke"));

    assertThat(regions.panes().get(1).current(first)).containsSame(before);
    assertThat(bundle(1).measurement().meanLength())
        .isNotEqualTo(before.measurement().meanLength());
    assertThat(regions.table().rows())
        .extracting(row -> row.structure().name())
        .containsExactly("Spoke", "Bundle 2");
  }

  @Test
  void aFileOfStreamlinesIsMeasuredInEveryPaneAndNeverReplaced() {
    Path file = folder.resolve("theirs.trk");
    user.files.add(file);
    act(regions.files()::saveSelected);
    Measurement tracked = bundle(1).measurement();
    act(() -> model.open(file));
    user.files.add(file);
    act(regions.files()::saveSelected);

    assertThat(selected().name()).isEqualTo("theirs");
    assertThat(bundle(0).measurement().streamlines()).hasSize(SEEDS);
    assertThat(bundle(1).measurement().statistics().of(ScalarMap.FA).mean())
        .isCloseTo(tracked.statistics().of(ScalarMap.FA).mean(), within(1e-4));
    assertThat(user.errors).singleElement().asString().contains("never replaced");
  }

  @Test
  void anotherScanStartsWithoutBundlesOrThreeD() throws IOException {
    Path other = Scans.write(Scans.truth(), folder.resolve("other.nii"));
    act(() -> tracts.restore(Map.of("tract_view", "three_d", "camera", "10 20 2 0 0 nonsense")));
    assertThat(model.display().extras().otherPictures().get()).isNotNull();
    act(() -> model.open(other));

    assertThat(tracts.view().get()).isEqualTo(TractView.SLICE);
    assertThat(model.display().extras().otherPictures().get()).isNull();
    assertThat(regions.structures().all().get().all()).isEmpty();
    assertThat(regions.panes().get(0).results().get()).isEmpty();
  }

  private Structure selected() {
    return regions.structures().selected().getValue();
  }

  private BundleRecipe recipe() {
    return (BundleRecipe) selected().definition();
  }

  private PaneResult bundle(int pane) {
    return regions.panes().get(pane).latest(selected()).orElse(null);
  }

  private String caption(int pane) {
    return String.join("", model.display().extras().captionTexts(pane));
  }

  private static Roi voxels(int fromX, int toX, int y, int... slices) {
    return Roi.of(
        GRID,
        IntStream.of(slices)
            .flatMap(z -> IntStream.rangeClosed(fromX, toX).map(x -> GRID.index(x, y, z))));
  }

  private static void assertSame(List<Streamline> found, List<Streamline> expected) {
    assertThat(found)
        .isNotEmpty()
        .extracting(Streamline::points)
        .containsExactlyElementsOf(expected.stream().map(Streamline::points).toList());
  }
}
