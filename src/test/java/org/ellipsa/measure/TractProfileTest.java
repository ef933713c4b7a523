package org.ellipsa.measure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.ellipsa.volume.ScalarMap.AD;
import static org.ellipsa.volume.ScalarMap.MD;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ellipsa.measure.internal.regions.MeasureNotice;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.tract.FibreFields;
import org.ellipsa.tract.Streamline;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.Test;

class TractProfileTest {
  private static final TensorField FIELD = ramp(FibreFields.oblique(50, 25));

  @Test
  void nodesLieAtEqualStepsWhicheverWayAndHoweverUnevenlyAStreamlineIsStored() {
    List<Streamline> bundle = bundle(3, i -> t -> new Vec3(i - 1, 20 * t * t - 10, 0));

    TractProfile profile = TractProfile.of(bundle, FIELD, 11);

    assertThat(List.of(profile.start(), profile.end())).containsExactly("posterior", "anterior");
    assertThat(profile.notices()).isEmpty();
    for (int node = 0; node < 11; node++) {
      double y = 2 * node - 10;
      assertThat(profile.position(node)).containsExactly(new double[] {0, y, 0}, within(1e-4));
      assertThat(profile.distance(node)).isCloseTo(2 * node, within(1e-4));
      assertThat(profile.of(AD, node).mean()).isCloseTo(axial(new Vec3(0, y, 0)), within(1e-5));
      assertThat(profile.of(AD, node).deviation()).isCloseTo(0.02, within(1e-5));
    }
  }

  @Test
  void aHorseshoeWithCloseEndsRunsFromLeftToRight() {
    List<Streamline> bundle =
        bundle(
            20,
            i ->
                t ->
                    new Vec3(
                        8 * Math.sin(6 * t - 3) + (2 * t - 1), i / 4.0, 8 * Math.cos(6 * t - 3)));

    TractProfile profile = TractProfile.of(bundle, FIELD, 5);

    assertThat(profile.start()).isEqualTo("left");
    assertThat(profile.position(1)[0]).isLessThan(-7);
    assertThat(profile.position(3)[0]).isGreaterThan(7);
  }

  @Test
  void whatIsOutsideTheTissueIsLeftOutAndToldOf() {
    TensorField front = FIELD.within(FibreFields.where(FIELD.grid(), at -> at.y() > 0));
    List<Streamline> bundle = bundle(4, i -> t -> new Vec3(0, 20 * t - 10, i));

    TractProfile profile = TractProfile.of(bundle, front, 41);

    assertThat(profile.count(0)).isZero();
    assertThat(profile.of(MD, 0).mean()).isNaN();
    assertThat(IntStream.range(0, 41).filter(node -> profile.count(node) > 0))
        .allMatch(node -> profile.of(AD, node).mean() > 1.5);
    assertThat(profile.notices())
        .singleElement()
        .matches(notice -> notice.is(MeasureNotice.BUNDLE_PARTLY_OUTSIDE));
  }

  @Test
  void streamlinesThatRunEveryWayAreNoBundle() {
    Random random = new Random(1);
    List<Streamline> all =
        bundle(
            100,
            i -> {
              Vec3 way =
                  new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
              return t -> way.unit().times(10 * t);
            });

    assertThat(TractProfile.of(all, FIELD, 5).notices())
        .singleElement()
        .matches(notice -> notice.is(MeasureNotice.NOT_ONE_BUNDLE));
  }

  @Test
  void aBundleWithoutLengthHasNoValues() {
    for (List<Streamline> none :
        List.of(List.<Streamline>of(), List.of(new Streamline(new float[6])))) {
      TractProfile profile = TractProfile.of(none, FIELD, 2);
      assertThat(profile.shareInTissue()).isZero();
      assertThat(profile.of(MD, 1).mean()).isNaN();
    }
  }

  /** Every other one is stored backwards, the first among them. */
  private static List<Streamline> bundle(int count, IntFunction<DoubleFunction<Vec3>> paths) {
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              DoubleFunction<Vec3> path = paths.apply(i);
              int last = 20 + i;
              float[] points = new float[3 * (last + 1)];
              for (int at = 0; at < points.length; at++) {
                int point = i % 2 == 0 ? last - at / 3 : at / 3;
                points[at] = (float) path.apply((double) point / last).get(at % 3);
              }
              return new Streamline(points);
            })
        .toList();
  }

  /** Linear in position, so that trilinear interpolation is exact; in µm²/ms. */
  private static double axial(Vec3 at) {
    return 1.5 + 0.02 * at.x() + 0.01 * at.y();
  }

  private static TensorField ramp(Grid grid) {
    float[][] planes = new float[6][grid.voxelCount()];
    VoxelSpace space = VoxelSpace.of(grid);
    for (int voxel = 0; voxel < grid.voxelCount(); voxel++) {
      planes[TensorField.XX][voxel] = 1e-4f;
      planes[TensorField.YY][voxel] = (float) (1e-3 * axial(space.centreOf(voxel)));
      planes[TensorField.ZZ][voxel] = 1e-4f;
    }
    return new TensorField(grid, planes);
  }
}
