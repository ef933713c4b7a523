package org.ellipsa.tract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.ellipsa.tract.FibreFields.point;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TrackerTest {
  private static final Workers WORKERS = new Workers(2);
  private static final Vec3 X = new Vec3(1, 0, 0);
  private static final Vec3 Y = new Vec3(0, 1, 0);
  private static final Vec3 Z = new Vec3(0, 0, 1);
  private static final Grid BOX = Grid.aligned(20, 10, 10, 2, 2, 2);
  private static final TrackingRules RULES = TrackingRules.of(BOX);
  private static final TensorField STRAIGHT = FibreFields.along(BOX, at -> X);

  static Stream<Grid> grids() {
    return Stream.of(
        Grid.aligned(40, 40, 40, 1, 1, 1),
        FibreFields.grid(40, 40, 40, X.times(-1), Y, Z),
        FibreFields.grid(20, 40, 40, Z.times(-2), X, Y.times(-1)),
        FibreFields.oblique(44, 25),
        FibreFields.grid(50, 40, 40, X, new Vec3(0.3, 1, 0), Z));
  }

  @ParameterizedTest
  @MethodSource("grids")
  void followsAHelixBothWaysOnAnyGrid(Grid grid) {
    double rise = 3;
    TrackingRules rules = TrackingRules.of(grid).withStep(0.5);
    Streamline helix = one(FibreFields.helices(grid, rise), rules, 12, 0, 0);

    for (int i = 0; i < helix.size(); i++) {
      Vec3 at = point(helix, i);
      if (Math.abs(at.z()) < 15) {
        double turn = at.z() / rise;
        Vec3 exact = new Vec3(12 * Math.cos(turn), 12 * Math.sin(turn), at.z());
        // Interpolation makes the pitch a few parts in a thousand too steep, over 60 mm of fibre.
        assertThat(at.minus(exact).length()).isLessThan(0.25);
        assertThat(Math.hypot(at.x(), at.y())).isCloseTo(12, within(0.02));
      }
    }
    assertThat(point(helix, 0).z() * point(helix, helix.size() - 1).z()).isLessThan(-15 * 15);
    assertThat(helix.length()).isCloseTo(0.5 * (helix.size() - 1), within(1e-3));
  }

  @Test
  void keepsToACircleAtSecondOrderOrBetterAndLeavesItsLoop() {
    Grid grid = Grid.aligned(100, 100, 3, 0.25, 0.25, 0.25);
    TensorField circles = FibreFields.helices(grid, 0);
    double[] drift = new double[2];
    for (int i = 0; i < 2; i++) {
      Streamline circle = one(circles, TrackingRules.of(grid).withStep(2.0 / (i + 1)), 10, 0, 0);
      Vec3 end = point(circle, 0);
      drift[i] = Math.abs(end.length() - 10);
      assertThat(circle.length()).isBetween(3 * 2 * Math.PI * 10, 250.0);
    }
    // Steps along the tangent would have spiralled out of the image: by h/2R for each mm.
    assertThat(drift[0]).isLessThan(0.1);
    assertThat(drift[1]).isLessThan(drift[0] / 4);
  }

  @Test
  void endsAtTheEdgeOfTheForegroundWithItsFaUnchanged() {
    float[][] planes = new float[6][];
    Arrays.setAll(planes, component -> STRAIGHT.plane(component).clone());
    for (int voxel : FibreFields.where(BOX, at -> at.x() > 10).voxels()) {
      planes[TensorField.XY][voxel] = Float.NaN;
    }
    Streamline line = one(new TensorField(BOX, planes), RULES, 0.25, 1, 1);

    assertThat(ends(line)).containsExactly(-19.75, 9.25);
    assertThat(line.meanFa()).isCloseTo(FibreFields.FA, within(1e-6));
  }

  @Test
  void endsWhereFaFalls() {
    TensorField field = FibreFields.along(BOX, at -> at.x() < 6 ? X : Vec3.ZERO);
    // A share s of the way from the last needle, at 5 mm, the eigenvalues are 1.7 − 1.4s, 0.3, 0.3.
    // FA is 0.5 at s = 0.717 and 0.15 at s = 0.939.
    assertThat(ends(one(field, RULES.withStep(0.1).withMinFa(0.5), 0, 0, 0))[1])
        .isCloseTo(6.4, within(1e-4));
    assertThat(ends(one(field, RULES.withStep(0.1), 0, 0, 0))[1]).isCloseTo(6.8, within(1e-4));
    assertThat(track(field, RULES.withMinFa(0).withMinLength(0), 12, 0, 0)).isEmpty();
  }

  @Test
  void endsAtABendThatIsTooSharp() {
    Grid grid = Grid.aligned(30, 30, 3, 1, 1, 1);
    TensorField circles = FibreFields.helices(grid, 0);
    TrackingRules rules = TrackingRules.of(grid).withStep(1);
    // Steps of 1 mm round a circle of 10 mm turn by 5.7°.
    assertThat(one(circles, rules.withMaxAngle(6.5), 10, 0, 0).length()).isGreaterThan(100);
    assertThat(one(circles, rules.withMaxAngle(5).withMinLength(0), 10, 0, 0).size()).isEqualTo(2);
  }

  @Test
  void endsAtFibresThatRunExactlyAcrossIt() {
    TensorField field = FibreFields.along(BOX, at -> at.x() < 6 ? X : Y);
    assertThat(ends(one(field, RULES, 0.25, 1, 1))).containsExactly(-19.75, 6.25);
  }

  @Test
  void aStreamlineDoesNotDependOnTheOtherSeeds() {
    TensorField field = FibreFields.helices(BOX, 2);
    TrackingRules rules = RULES.withMinLength(0);
    Seeds seeds = Seeds.within(field.foreground(), 60);
    assertThat(new Tracker(field, rules, WORKERS).track(seeds, Progress.NONE))
        .extracting(Streamline::points)
        .containsExactlyElementsOf(
            IntStream.range(0, seeds.count())
                .mapToObj(seed -> track(field, rules, seeds.position(seed)))
                .flatMap(List::stream)
                .map(Streamline::points)
                .toList());
  }

  @Test
  void leavesOutWhatIsTooShortOrSeededOutside() {
    assertThat(track(STRAIGHT, RULES.withMinLength(39), 0.25, 0, 0)).hasSize(1);
    assertThat(track(STRAIGHT, RULES.withMinLength(39.5), 0.25, 0, 0)).isEmpty();
    assertThat(track(STRAIGHT, RULES, 0, 10.1, 0)).isEmpty();
    assertThat(track(STRAIGHT, RULES, 1e30, Double.NaN, 0)).isEmpty();
  }

  @Test
  void keepsWhatPassesEveryIncludeAndNoExclude() {
    Grid other = FibreFields.oblique(40, 30);
    TrackingRules rules =
        RULES
            .withInclude(FibreFields.where(other, at -> at.x() > 8 && at.y() > 0))
            .withInclude(FibreFields.where(BOX, at -> at.x() < -8 && at.z() > 0));
    Seeds seeds =
        Seeds.at(
            List.of(
                new double[] {0, 4, 3},
                new double[] {0, -4, 3},
                new double[] {0, 4, -3},
                new double[] {0, 4, 7}));
    Mask top = FibreFields.where(BOX, at -> at.x() == 19 && at.z() > 6);

    assertThat(new Tracker(STRAIGHT, rules, WORKERS).track(seeds, Progress.NONE))
        .extracting(line -> point(line, 0).z())
        .containsExactly(3.0, 7.0);
    assertThat(new Tracker(STRAIGHT, rules.withExclude(top), WORKERS).track(seeds, Progress.NONE))
        .extracting(line -> point(line, 0).z())
        .containsExactly(3.0);
  }

  @Test
  void doesNotStepOverAThinRegion() {
    Grid fine = Grid.aligned(101, 4, 4, 0.2, 5, 5);
    Mask sheet = FibreFields.where(fine, at -> Math.abs(at.x() - 5) < 0.01);
    assertThat(track(STRAIGHT, RULES.withStep(2).withInclude(sheet), 0.03, 0, 0)).hasSize(1);
    assertThat(track(STRAIGHT, RULES.withStep(2).withExclude(sheet), 0.03, 0, 0)).isEmpty();
  }

  @Test
  void givesTheSameBitsForAnyNumberOfThreads() {
    TensorField field = FibreFields.helices(BOX, 2);
    Seeds seeds = Seeds.within(field.foreground(), 1500);
    List<Streamline> alone = new Tracker(field, RULES, new Workers(1)).track(seeds, Progress.NONE);
    List<Streamline> team = new Tracker(field, RULES, new Workers(5)).track(seeds, Progress.NONE);

    assertThat(alone).hasSizeGreaterThan(1000).hasSameSizeAs(team);
    assertThat(IntStream.range(0, alone.size()))
        .allMatch(i -> Arrays.equals(alone.get(i).points(), team.get(i).points()));
  }

  @Test
  void canBeCancelled() {
    Progress cancelling =
        fraction -> {
          if (fraction > 0) {
            throw new CancellationException();
          }
        };
    Seeds seeds = Seeds.within(STRAIGHT.foreground(), Integer.MAX_VALUE);
    assertThatThrownBy(() -> new Tracker(STRAIGHT, RULES, WORKERS).track(seeds, cancelling))
        .isInstanceOf(CancellationException.class);
  }

  private static double[] ends(Streamline line) {
    double[] ends = {point(line, 0).x(), point(line, line.size() - 1).x()};
    Arrays.sort(ends);
    return ends;
  }

  private static Streamline one(TensorField field, TrackingRules rules, double... seed) {
    List<Streamline> found = track(field, rules, seed);
    assertThat(found).hasSize(1);
    return found.get(0);
  }

  private static List<Streamline> track(TensorField field, TrackingRules rules, double... seed) {
    return new Tracker(field, rules, WORKERS).track(Seeds.at(List.of(seed)), Progress.NONE);
  }
}
