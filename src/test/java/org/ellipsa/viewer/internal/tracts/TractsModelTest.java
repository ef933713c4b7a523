package org.ellipsa.viewer.internal.tracts;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.io.internal.streamlines.StreamlineFile;
import org.ellipsa.render.internal.tracts.TractView;
import org.ellipsa.space.Grids;
import org.ellipsa.tract.FibreFields;
import org.ellipsa.tract.Seeds;
import org.ellipsa.tract.Streamline;
import org.ellipsa.tract.Tracker;
import org.ellipsa.tract.TrackingRules;
import org.ellipsa.viewer.Fx;
import org.ellipsa.viewer.ModelFixture;
import org.ellipsa.viewer.Scans;
import org.ellipsa.viewer.internal.display.VoxelSet;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The fibres of the scan are rings about the vertical axis. */
class TractsModelTest extends ModelFixture {
  private static final Grid GRID = Scans.noisy().grid();
  private static final int SEEDS = 40;

  /** Cuts all rings of the middle slice, on the subject's right. */
  private static final VoxelSet SPOKE = voxels(12, 18, 10, 3);

  private final BooleanProperty wanted = new SimpleBooleanProperty(true);
  private TractsModel tracts;
  private RecipeModel recipes;

  @BeforeEach
  void seedASpoke() {
    tracts = Fx.get(() -> new TractsModel(model, wanted));
    recipes = tracts.recipes;
    act(() -> recipes.setSeedCount(SEEDS));
    act(() -> recipes.draw(SPOKE, false));
  }

  @Test
  void everyPaneTracksItsOwnTensorsFromTheSameSeedsAndFollowsItsSettings() {
    Bundle before = bundle(1);
    act(() -> model.filters().use(SPLIT));

    assertThat(bundle(1).content().asked()).isEqualTo(SPLIT);
    assertThat(bundle(1).summary().meanFa()).isNotEqualTo(before.summary().meanFa());
    Seeds seeds = Seeds.within(Mask.where(GRID, SPOKE::contains), SEEDS);
    for (int pane = 0; pane < tracts.panes.size(); pane++) {
      TensorField field = model.filters().panes().get(pane).content().get().field();
      assertSame(
          bundle(pane).streamlines(),
          new Tracker(field, TrackingRules.of(GRID), Scans.WORKERS).track(seeds, Progress.NONE));
    }
    assertThat(tracts.panes.get(0).caption().get()).matches("40 streamlines · .* mm · FA 0.*");
  }

  @Test
  void aBundleIsCalledOutOfDateAndCannotBeSavedUntilItsFilterHasFinished() {
    Fx.run(
        () -> {
          model.filters().use(SPLIT);
          assertThat(tracts.panes.get(1).caption().get()).startsWith("Out of date");
          assertThat(tracts.files.canSaveBundle().getValue()).isFalse();
          assertThat(tracts.panes.get(0).current().get()).isTrue();
        });
    act(() -> {});

    assertThat(tracts.files.canSaveBundle().getValue()).isTrue();
  }

  @Test
  void regionsIncludeAndExcludeAndCanBeRubbedOut() {
    VoxelSet outerRings = voxels(0, 3, 10, 2, 3, 4);
    act(() -> tracts.togglePen(Role.INCLUDE));
    act(() -> recipes.draw(outerRings, false));
    int outer = bundle(1).summary().count();
    act(recipes::removeLast);
    act(() -> tracts.togglePen(Role.EXCLUDE));
    act(() -> recipes.draw(outerRings, false));

    assertThat(outer).isBetween(5, SEEDS - 5);
    assertThat(bundle(1).summary().count()).isEqualTo(SEEDS - outer);
    act(() -> recipes.draw(outerRings.plus(SPOKE), true));
    assertThat(recipes.regions().getValue())
        .extracting(TractRegion::role)
        .containsExactly(Role.SEED);
    assertThat(bundle(1).summary().count()).isEqualTo(SEEDS);
  }

  @Test
  void aClickIsABallAndNothingOutsideTheTissue() {
    act(() -> recipes.draw(voxels(4, 4, 10, 3), false));
    act(() -> recipes.draw(voxels(0, 0, 0, 3), false));

    assertThat(recipes.regions().getValue())
        .extracting(region -> region.mask().count())
        .containsExactly(7, 19);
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
    act(() -> recipes.add(new TractRegion(Role.SEED, "left", left, null)));
    Seeds seeds = recipes.recipe().get().seeds();

    assertThat(seeds.count()).isEqualTo(SEEDS);
    assertThat(IntStream.range(0, SEEDS).filter(i -> seeds.position(i)[0] < 0)).hasSize(30);
  }

  @Test
  void aSavedBundleIsTheSelectedPanesAndASavedRegionGivesItAgain() throws IOException {
    List<Streamline> shown = bundle(1).streamlines();
    Path mask = folder.resolve("spoke.nii.gz");
    user.files.addAll(List.of(folder.resolve("bundle"), mask, mask));
    act(tracts.files::saveBundle);
    act(() -> tracts.files.saveRegion(recipes.regions().getValue().get(0)));
    act(recipes::clear);
    assertThat(bundle(1)).isNull();
    act(() -> tracts.files.chooseMask(Role.SEED));

    assertThat(user.errors).isEmpty();
    assertSame(StreamlineFile.read(folder.resolve("bundle.tck")), shown);
    assertSame(bundle(1).streamlines(), shown);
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
    act(() -> tracts.files.chooseMask(Role.INCLUDE));
    act(() -> tracts.files.chooseMask(Role.INCLUDE));
    act(() -> tracts.files.saveRegion(recipes.regions().getValue().get(0)));

    assertThat(user.errors).hasSize(2);
    assertThat(user.errors.get(0)).contains("empty.nii is zero everywhere");
    assertThat(user.errors.get(1)).contains("never replaced");
    assertThat(full).hasBinaryContent(before);
  }

  @Test
  void stoppedTrackingLeavesNoOldBundleBehind() {
    act(
        () -> {
          recipes.limit(rules -> rules.withMinFa(0.3));
          model.activities().cancel();
        });
    assertThat(bundle(0)).isNull();
    assertThat(tracts.panes.get(0).caption().get()).isEqualTo("Tracking was stopped");

    act(tracts.panes.get(0)::track);
    assertThat(bundle(0).recipe().limits().minFa()).isEqualTo(0.3);
  }

  @Test
  void closingThePageKeepsTheRegionsAndAnotherScanDoesNot() throws IOException {
    act(() -> wanted.set(false));
    assertThat(bundle(0)).isNull();
    assertThat(tracts.panes.get(0).caption().get()).isEmpty();
    act(() -> wanted.set(true));
    assertThat(bundle(0).summary().count()).isEqualTo(SEEDS);

    Path other = Scans.write(Scans.truth(), folder.resolve("other.nii"));
    act(tracts::toggleThreeD);
    act(() -> model.open(other));
    assertThat(tracts.view().get()).isEqualTo(TractView.SLICE);
    assertThat(model.display().extras().otherPictures().get()).isNull();
    assertThat(recipes.regions().getValue()).isEmpty();
    assertThat(bundle(0)).isNull();
  }

  private Bundle bundle(int pane) {
    return tracts.panes.get(pane).bundle().get();
  }

  private static VoxelSet voxels(int fromX, int toX, int y, int... slices) {
    return new VoxelSet(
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
