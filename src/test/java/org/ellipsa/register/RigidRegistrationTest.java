package org.ellipsa.register;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.ellipsa.register.Heads.GRID;
import static org.ellipsa.register.Heads.pose;
import static org.ellipsa.space.Affine.IDENTITY;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.ellipsa.notice.Notice;
import org.ellipsa.space.Affine;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.space.Tensors;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;

class RigidRegistrationTest {
  private static final Heads HEAD = new Heads(1);
  private static final ScalarImage T2 = HEAD.t2(GRID, IDENTITY);
  private static final Workers WORKERS = new Workers(2);

  @Test
  void tensorsTurnedByFortyDegreesAreFoundOnAnObliqueLeftHandedGrid() {
    Grid grid = Tensors.reversed(Tensors.tilted(GRID, 0.1, 0.2, -0.6));
    RigidRegistration result =
        RigidRegistration.of(
            HEAD.tensors(grid, pose(40, 10)), HEAD.tensors(GRID, IDENTITY), WORKERS, Progress.NONE);
    assertThat(result.isTrusted()).isTrue();
    assertThat(Heads.distance(result.transform(), pose(40, 10))).isLessThan(0.5);
  }

  @Test
  void aT1WithItsNeckIsFoundFromFarOff() {
    Grid tall = Affine.shift(new double[] {0, 0, 50}).movedGrid(Grid.aligned(52, 60, 72, 4, 4, 4));
    assertFinds(HEAD.t1(tall, pose(15, 17)), T2, pose(15, 17));
  }

  @Test
  void aSlabOfThickSlicesIsFoundAsEitherImage() {
    ScalarImage slab = HEAD.t2(Grid.aligned(52, 60, 6, 3, 3, 6), pose(12, 15));
    assertFinds(slab, T2, pose(12, 15));
    assertFinds(T2, slab, pose(12, 15).inverse());
  }

  @Test
  void unitsOffsetsAndWildVoxelsDoNotMatter() {
    float[] values = HEAD.t2(GRID, pose(10, 8)).values();
    for (int voxel = 0; voxel < values.length; voxel++) {
      values[voxel] = voxel % 997 == 0 ? 1e30f : 1e-6f * (values[voxel] - 1000);
    }
    values[GRID.index(18, 20, 16)] = Float.NaN;
    assertFinds(new ScalarImage(GRID, values), T2, pose(10, 8));
  }

  @Test
  void anFaMapIsFoundThoughItsAirIsBrighterThanItsBrain() {
    assertFinds(faMap(pose(15, 10)), faMap(IDENTITY), pose(15, 10));
  }

  @Test
  void theResultIsTheSameOnAnyNumberOfThreads() {
    ScalarImage moved = HEAD.t2(GRID, pose(8, 5));
    assertThat(RigidRegistration.of(moved, T2, new Workers(1), Progress.NONE).transform())
        .isEqualTo(register(moved, T2).transform());
  }

  @Test
  void anotherHeadIsRefusedThoughItsOutlineMatches() {
    assertThat(refusal(new Heads(2).t2(GRID, pose(5, 3)))).isEqualTo("another-head");
  }

  @Test
  void aMirrorImageIsRefusedAsSuch() {
    Affine mirror = new Affine(-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0);
    assertThat(refusal(HEAD.t2(GRID, mirror))).isEqualTo("mirrored-head");
  }

  @Test
  void imagesThatDoNotOverlapAreRefusedAndStillMatched() {
    Affine away = Affine.shift(new double[] {400, 0, 0});
    RigidRegistration result = register(T2.moved(away.inverse()), T2);
    assertThat(result.refusal().map(Notice::code)).contains("no-overlap");
    assertThat(Heads.distance(result.transform(), away)).isLessThan(0.1);
  }

  @Test
  void aBlankImageOrOneSliceIsRefused() {
    assertThat(refusal(new ScalarImage(GRID, new float[GRID.voxelCount()])))
        .isEqualTo("nothing-to-register");
    assertThat(refusal(HEAD.t2(Grid.aligned(36, 42, 1, 4, 4, 4), IDENTITY)))
        .isEqualTo("nothing-to-register");
  }

  @Test
  void theRightTransformAgreesAndItsInverseDoesNot() {
    Affine pose = pose(10, 8);
    double[] agreements =
        RigidRegistration.agreements(
            HEAD.t2(GRID, pose), T2, List.of(pose, pose.inverse()), WORKERS);
    assertThat(agreements[0]).isGreaterThan(0.6);
    assertThat(agreements[1]).isLessThan(0.3);
  }

  @Test
  void itCanBeCancelled() {
    Progress cancel =
        share -> {
          throw new CancellationException();
        };
    assertThatThrownBy(() -> RigidRegistration.of(T2, T2, WORKERS, cancel))
        .isInstanceOf(CancellationException.class);
  }

  private static void assertFinds(ScalarImage moving, ScalarImage fixed, Affine truth) {
    RigidRegistration result = register(moving, fixed);
    assertThat(result.notices()).isEmpty();
    assertThat(Heads.distance(result.transform(), truth)).isLessThan(0.5);
  }

  private static ScalarImage faMap(Affine pose) {
    float[] values = ScalarMap.FA.of(HEAD.tensors(GRID, pose));
    Random random = new Random(pose.hashCode());
    for (int voxel = 0; voxel < values.length; voxel++) {
      values[voxel] = values[voxel] > 0 ? 0.3f * values[voxel] : random.nextFloat(0.5f, 1);
    }
    return new ScalarImage(GRID, values);
  }

  private static String refusal(ScalarImage moving) {
    return register(moving, T2).refusal().orElseThrow().code();
  }

  private static RigidRegistration register(ScalarImage moving, ScalarImage fixed) {
    return RigidRegistration.of(moving, fixed, WORKERS, Progress.NONE);
  }
}
