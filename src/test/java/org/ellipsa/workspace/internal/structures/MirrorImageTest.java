package org.ellipsa.workspace.internal.structures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import org.ellipsa.space.Affine;
import org.ellipsa.space.Grids;
import org.ellipsa.space.Roi;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MirrorImageTest {
  private static final Grid GRID = Grid.aligned(44, 50, 40, 3, 3, 3);

  @ParameterizedTest
  @CsvSource({"0, 0, 0, 0", "12, -7, 9, 13", "-38, 20, -6, 29", "3, 41, 0, 42"})
  void theMidlineIsFoundHoweverTheHeadLiesAndItsVoxelsAreStored(
      double yaw, double roll, double offset, int order) {
    Affine toHead =
        Affine.rigid(
            new double[] {0, Math.toRadians(roll), Math.toRadians(yaw)},
            new double[] {offset, 0, 0});
    TensorField head = head(Grids.stored(GRID, order), toHead);

    MidsagittalPlane plane =
        SymmetrySearch.find(head, head.foreground(), Progress.NONE).orElseThrow();

    for (double[] point : new double[][] {{30, 40, 10}, {-20, -40, 20}, {35, 0, -30}}) {
      Vec3 opposite = Vec3.of(toHead.inverse().apply(new double[] {-point[0], point[1], point[2]}));
      Vec3 found = plane.reflect(Vec3.of(toHead.inverse().apply(point)));
      assertThat(found.minus(opposite).length()).as("mm from the homologue").isLessThan(1);
    }
    assertThat(plane.normal().x()).isPositive();
  }

  @Test
  void noiseHasNoMidline() {
    Random random = new Random(3);
    float[][] planes = new float[TensorField.COMPONENTS][GRID.voxelCount()];
    for (int component = 0; component < planes.length; component++) {
      boolean diagonal =
          component == TensorField.XX || component == TensorField.YY || component == TensorField.ZZ;
      for (int voxel = 0; voxel < GRID.voxelCount(); voxel++) {
        planes[component][voxel] = (float) ((diagonal ? 2e-3 : 0) + 1e-4 * random.nextGaussian());
      }
    }
    TensorField water = new TensorField(GRID, planes);

    assertThat(SymmetrySearch.find(water, water.foreground(), Progress.NONE)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "CST, -20, Left CST, Right CST",
    "CST, 26, Right CST, Left CST",
    "cst_R, 26, cst_R, cst_L",
    "Left CST, 26, Right CST, Left CST",
    "ctx-lh-insula, -20, ctx-lh-insula, ctx-rh-insula",
    "Splenium, 4.5, Splenium, Splenium mirrored"
  })
  void bothHalvesAreNamedForTheSideOnWhichTheyLie(
      String name, double x, String original, String image) {
    MidsagittalPlane plane = new MidsagittalPlane(new Vec3(1, 0, 0), 3);
    Roi roi = ball(x);
    Structure drawn = StructureSet.EMPTY.create(name, new DrawnRegion(roi));

    StructureSet both =
        MirrorImage.of(drawn.definition(), plane)
            .orElseThrow()
            .addTo(StructureSet.EMPTY.with(drawn), drawn);

    assertThat(both.all()).extracting(Structure::name).containsExactly(original, image);
    Roi mirrored = ((DrawnRegion) both.all().get(1).definition()).roi();
    assertThat(mirrored.count()).isEqualTo(roi.count());
    assertThat(mirrored.centre()[0]).isCloseTo(6 - roi.centre()[0], within(1e-9));
  }

  @Test
  void aBundleTakesItsSideFromItsOneSidedRegionsAndNeverLosesOne() {
    Roi everywhere = Roi.of(Mask.where(GRID, voxel -> true));
    BundleRecipe recipe =
        new BundleRecipe(
            List.of(
                new BundleRecipe.Part(Role.SEED, "", everywhere),
                new BundleRecipe.Part(Role.INCLUDE, "", ball(-40)),
                new BundleRecipe.Part(Role.EXCLUDE, "", ball(20))),
            BundleRecipe.Limits.usual(GRID));

    assertThat(
            MirrorImage.of(recipe, new MidsagittalPlane(new Vec3(1, 0, 0), 0)).orElseThrow().from())
        .contains(Hemisphere.LEFT);
    assertThat(MirrorImage.of(recipe, new MidsagittalPlane(new Vec3(1, 0, 0), 30))).isEmpty();
  }

  @Test
  void namesStayApartAndOnOneLine() {
    StructureSet set = StructureSet.EMPTY;
    for (String name :
        List.of("", "", "CST", "cst", " a\nb ", "𝒳".repeat(300), "𝒳".repeat(300))) {
      set = set.with(set.create(name, new DrawnRegion(ball(0))));
    }

    assertThat(set.all())
        .extracting(Structure::name)
        .startsWith("Region 1", "Region 2", "CST", "cst 2", "a b")
        .doesNotHaveDuplicates();
    assertThat(set.all()).extracting(Structure::colour).doesNotHaveDuplicates();
    assertThat(Hemisphere.of("Leftover bright fibres")).isEmpty();
  }

  private static Roi ball(double x) {
    double[] at = GRID.toVoxel(x, 0, 0);
    return Roi.ball(GRID, GRID.index((int) Math.round(at[0]), 25, 20), 7);
  }

  /**
   * A noisy egg whose fibres are symmetric about its own x = 0 alone, with a lesion on one side.
   */
  private static TensorField head(Grid grid, Affine toHead) {
    Random random = new Random(1);
    Affine toScanner = toHead.inverse();
    VoxelSpace space = VoxelSpace.of(grid);
    float[][] planes = new float[TensorField.COMPONENTS][grid.voxelCount()];
    for (int voxel = 0; voxel < grid.voxelCount(); voxel++) {
      Vec3 centre = space.centreOf(voxel);
      Vec3 at = Vec3.of(toHead.apply(new double[] {centre.x(), centre.y(), centre.z()}));
      double[] fibre =
          toScanner.turn(
              new double[] {
                Math.sin(at.x() / 9) * Math.cos(at.y() / 14),
                Math.cos(at.z() / 11 + at.y() / 20),
                Math.cos(at.x() / 7) * Math.sin(at.y() / 13 + 1)
              });
      double anisotropy = at.minus(new Vec3(25, 10, 5)).length() < 15 ? 0 : 1e-3;
      int component = 0;
      for (int row = 0; row < 3 && at.over(new Vec3(50, 62, 48)).length() < 1; row++) {
        for (int column = row; column < 3; column++) {
          planes[component++][voxel] =
              (float)
                  (anisotropy * fibre[row] * fibre[column]
                      + (row == column ? 5e-4 : 0)
                      + 1e-4 * random.nextGaussian());
        }
      }
    }
    return new TensorField(grid, planes);
  }
}
