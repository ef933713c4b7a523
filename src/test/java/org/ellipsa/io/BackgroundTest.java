package org.ellipsa.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import org.ellipsa.io.internal.convention.TensorEncoder;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BackgroundTest {
  private static final TensorField RINGS = Fixtures.RINGS;
  private static final Grid GRID = RINGS.grid();

  @TempDir Path folder;

  private static TensorImage read(float[][] volumes, ReadOptions options) throws FileException {
    return Forms.read(GRID, volumes, Target.FSL, options);
  }

  /** The rings with noise added to some voxels, in mm²/s. */
  private static float[][] noisy(IntPredicate where, double noise) {
    Random random = new Random(5);
    float[][] volumes = Fixtures.fsl(RINGS);
    for (int voxel : Mask.where(GRID, where).voxels()) {
      for (float[] volume : volumes) {
        volume[voxel] += (float) (noise * random.nextGaussian());
      }
    }
    return volumes;
  }

  @Test
  void findsTheTissueOfAVolumeThatWasNeverMasked() throws FileException {
    int wild = GRID.index(18, 17, 14);
    float[][] volumes = noisy(voxel -> voxel == wild || !RINGS.foreground().contains(voxel), 2e-3);
    TensorImage image = read(volumes, ReadOptions.automatic());
    int tissue = RINGS.foreground().count();
    assertThat(image.convention()).isEqualTo(Target.FSL.convention());
    assertThat(image.field().within(RINGS.foreground()).foreground().count())
        .isGreaterThan(tissue * 99 / 100);
    assertThat(image.field().foreground().count()).isLessThan(tissue * 102 / 100);
    assertThat(image.field().foreground().contains(wild)).isTrue();
    assertThat(image.notices()).singleElement().asString().contains("--no-auto-mask");
    TensorImage whole = read(volumes, ReadOptions.automatic().withAutomaticForeground(false));
    assertThat(whole.field().foreground().count()).isEqualTo(GRID.voxelCount());
    assertThat(whole.notices()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 2e-4, 3e-4})
  void leavesAMaskedSlabAsItIsHoweverNoisy(double noise) throws FileException {
    TensorField whole = new TensorField(GRID, noisy(RINGS.foreground()::contains, noise));
    TensorField slab = Forms.crop(whole, new int[] {2, 1, 9}, 32, 32, 10);
    TensorImage image =
        Forms.read(slab.grid(), TensorEncoder.planes(slab), Target.FSL, ReadOptions.automatic());
    assertThat(image.field().foreground().count()).isEqualTo(slab.foreground().count());
  }

  @ParameterizedTest
  @ValueSource(floats = {Float.NaN, Float.POSITIVE_INFINITY, 1e-9f})
  void takesNonFiniteValuesAndATinyFillAsBackground(float fill) throws FileException {
    float[][] volumes = Fixtures.fsl(RINGS);
    Mask outside = Mask.where(GRID, voxel -> !RINGS.foreground().contains(voxel));
    for (int voxel : outside.voxels()) {
      volumes[0][voxel] = fill;
      volumes[3][voxel] = fill;
      volumes[5][voxel] = fill;
    }
    TensorImage image = read(volumes, ReadOptions.automatic());
    Fixtures.assertSame(image.field(), RINGS, 1e-9);
    assertThat(image.counts().nonFinite()).isEqualTo(Float.isFinite(fill) ? 0 : outside.count());
  }

  @Test
  void aHugeValueStaysFiniteInAnotherUnit() throws FileException {
    Convention camino = new Convention(Order.UPPER, Frame.FSL, Swap.NONE, Flip.NONE, Unit.M2_PER_S);
    float[][] volumes = Forms.stored(RINGS, camino);
    int wild = GRID.index(18, 17, 14);
    volumes[0][wild] = Float.MAX_VALUE;
    assertThat(read(volumes, ReadOptions.automatic()).field().plane(0)[wild]).isFinite();
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5, 19, 46})
  void takesAMaskInAnyVoxelSequence(int storage) throws IOException {
    float[][] half = new float[6][GRID.voxelCount()];
    Mask wanted =
        Mask.where(
            GRID,
            voxel ->
                GRID.coordinate(voxel, 0)
                    < 11 + GRID.coordinate(voxel, 1) / 2 - GRID.coordinate(voxel, 2) / 3);
    for (int voxel : wanted.voxels()) {
      half[0][voxel] = 1;
    }
    TensorField stored = Forms.restored(new TensorField(GRID, half), storage);
    Path mask =
        Files.write(
            folder.resolve("mask.nii"),
            Fixtures.nifti(stored.grid(), new float[][] {stored.plane(0)}));
    Fixtures.assertSame(
        read(Fixtures.fsl(RINGS), ReadOptions.automatic().withMask(mask)).field(),
        RINGS.within(wanted),
        1e-9);
  }

  @Test
  void refusesAMaskOnAnotherGridOrWithNothingInIt() throws IOException {
    double[] shifted = GRID.affine();
    shifted[3] += 1;
    Map<Grid, String> reasons =
        Map.of(
            Fixtures.SMALL.grid(),
            "7×6×5 voxels against 36×34×28",
            new Grid(36, 34, 28, shifted),
            "other voxel positions",
            GRID,
            "zero everywhere");
    for (Map.Entry<Grid, String> reason : reasons.entrySet()) {
      Grid grid = reason.getKey();
      Path mask =
          Files.write(
              folder.resolve("mask.nii"), Fixtures.nifti(grid, new float[1][grid.voxelCount()]));
      assertThatThrownBy(() -> read(Fixtures.fsl(RINGS), ReadOptions.automatic().withMask(mask)))
          .hasMessageContainingAll("mask.nii", reason.getValue());
    }
  }
}
