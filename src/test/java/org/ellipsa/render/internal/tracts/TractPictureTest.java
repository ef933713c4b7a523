package org.ellipsa.render.internal.tracts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.internal.figure.Panel;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.slice.SliceLayout;
import org.ellipsa.render.internal.tracts.TractScene.Finish;
import org.ellipsa.space.Grids;
import org.ellipsa.space.Roi;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.tract.FibreFields;
import org.ellipsa.tract.Seeds;
import org.ellipsa.tract.Streamline;
import org.ellipsa.tract.Tracker;
import org.ellipsa.tract.TrackingRules;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Plane;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class TractPictureTest {
  private static final int SIDE = 200;
  private static final Workers WORKERS = new Workers(1);
  private static final Grid GRID = Grid.aligned(21, 21, 21, 2, 2, 2);
  private static final TensorField FIELD = FibreFields.helices(GRID, 3);
  private static final Orbit ORBIT = Orbit.around(FIELD.foreground());

  /** A short upright line on the subject's right, in front and above. */
  private static final StreamlineMesh MARK = mesh(line(10, 10, 8, 10, 10, 12));

  @ParameterizedTest
  @CsvSource({
    "0, 0, -1, -1, R, S",
    "180, 0, 1, -1, L, S",
    "90, 0, -1, -1, A, S",
    "-90, 0, 1, -1, P, S",
    "180, 90, 1, -1, L, A",
    "0, -90, -1, -1, R, A"
  })
  void aLineAppearsOnTheSideThatTheLettersName(
      double azimuth, double elevation, int right, int down, String left, String top) {
    for (Finish finish : Finish.values()) {
      TractScene scene = new TractScene(MARK, List.of(), ORBIT.from(azimuth, elevation), finish);
      double offset = 10 * ORBIT.scale(SIDE, SIDE);

      assertThat(middleOf(paint(scene, WORKERS)))
          .containsExactly(
              new double[] {SIDE / 2.0 + right * offset, SIDE / 2.0 + down * offset}, within(1.5));
      List<Panel.Letter> letters = scene.letters(SIDE, SIDE, 10);
      assertThat(letters).filteredOn(at -> at.x() < 50).extracting("text").containsExactly(left);
      assertThat(letters).filteredOn(at -> at.y() < 50).extracting("text").containsExactly(top);
    }
  }

  @Test
  void theNearerLineHidesTheFartherAndEachHasItsDirectionsColour() {
    StreamlineMesh cross = mesh(line(-9, 8, 0, 9, 8, 0), line(0, -8, -9, 0, -8, 9));
    int front = centre(new TractScene(cross, List.of(), ORBIT.from(0, 0).zoomed(16), Finish.QUICK));
    int back =
        centre(new TractScene(cross, List.of(), ORBIT.from(180, 0).zoomed(16), Finish.QUICK));

    assertThat(front >> 16 & 0xFF).isGreaterThan(2 * (front & 0xFF));
    assertThat(back & 0xFF).isGreaterThan(2 * (back >> 16 & 0xFF));
  }

  @Test
  void joinedMeshesKeepTheirOwnColours() {
    StreamlineMesh cross =
        StreamlineMesh.joined(
            List.of(
                mesh(line(-9, 8, 0, 9, 8, 0)).tinted(0xFF0000FF),
                mesh(line(0, -8, -9, 0, -8, 9)).tinted(0xFFFF0000)));

    assertThat(
            redness(
                centre(
                    new TractScene(cross, List.of(), ORBIT.from(0, 0).zoomed(16), Finish.QUICK))))
        .isNegative();
    assertThat(
            redness(
                centre(
                    new TractScene(cross, List.of(), ORBIT.from(180, 0).zoomed(16), Finish.QUICK))))
        .isPositive();
  }

  @ParameterizedTest
  @CsvSource({"0, 0", "90, 0", "30, 15", "-140, -50"})
  void aRegionCoversTheShadowOfItsVoxelsFromAnySide(double azimuth, double elevation) {
    // A cube of 10 mm, whose middle is that of the mark.
    Roi cube =
        Roi.of(
            Mask.where(
                GRID,
                voxel ->
                    IntStream.range(0, 3)
                        .allMatch(axis -> Math.abs(GRID.coordinate(voxel, axis) - 15) <= 2)));
    Orbit orbit = ORBIT.from(azimuth, elevation);
    List<RegionSurface> surface = List.of(new RegionSurface(cube, 0xFFFF0000));
    int[] pixels =
        paint(
            new TractScene(StreamlineMesh.EMPTY, surface, List.of(), orbit, Finish.SMOOTH),
            WORKERS);

    Vec3 towards = orbit.towards();
    double shadow =
        Math.pow(10 * orbit.scale(SIDE, SIDE), 2)
            * (Math.abs(towards.x()) + Math.abs(towards.y()) + Math.abs(towards.z()));
    assertThat(IntStream.of(pixels).filter(TractPictureTest::isLit).count() / shadow)
        .isCloseTo(1, within(0.06));
    assertThat(middleOf(pixels))
        .containsExactly(
            middleOf(paint(new TractScene(MARK, List.of(), orbit, Finish.SMOOTH), WORKERS)),
            within(1.5));
  }

  @Test
  void aSliceDimsWhatIsBehindIt() {
    StreamlineMesh ahead = mesh(line(-9, 8, 0, 9, 8, 0));
    List<ContextSlice> slice =
        ContextSlice.of(FIELD, null, List.of(Plane.CORONAL), GRID.index(10, 10, 10));
    int front = centre(new TractScene(ahead, slice, ORBIT.from(0, 0).zoomed(16), Finish.QUICK));
    int back = centre(new TractScene(ahead, slice, ORBIT.from(180, 0).zoomed(16), Finish.QUICK));

    assertThat(redness(back)).isPositive().isLessThan(redness(front) / 2);
  }

  @Test
  void theSamePixelsComeFromAnyNumberOfThreadsAndAnyZoomIsSafe() {
    List<Streamline> helices =
        new Tracker(FIELD, TrackingRules.of(GRID), WORKERS)
            .track(Seeds.within(FIELD.foreground(), 700), Progress.NONE);
    List<ContextSlice> slices = ContextSlice.of(FIELD, null, List.of(Plane.values()), 4000);
    for (double zoom : new double[] {0.25, 1, 16}) {
      Orbit orbit = ORBIT.zoomed(zoom).panned(30, -20, SIDE, SIDE);
      TractScene scene = new TractScene(new StreamlineMesh(helices), slices, orbit, Finish.SMOOTH);
      assertThat(Arrays.equals(paint(scene, WORKERS), paint(scene, new Workers(3)))).isTrue();
    }
  }

  static Stream<Grid> grids() {
    return Stream.of(
        GRID, Grids.stored(GRID, 1), Grids.stored(GRID, 29), FibreFields.oblique(21, 25));
  }

  @ParameterizedTest
  @MethodSource("grids")
  void overASliceALineLiesInItsVoxelAndOnlyNearItsSlice(Grid grid) {
    int voxel = grid.index(5, 14, 8);
    Vec3 at = VoxelSpace.of(grid).centreOf(voxel);
    StreamlineMesh dash =
        mesh(line(at.x() - 0.4, at.y() - 0.4, at.z(), at.x() + 0.4, at.y() + 0.4, at.z()));
    SliceView start = SliceView.of(FibreFields.helices(grid, 3)).withCursor(voxel);
    for (Plane plane : Plane.values()) {
      for (boolean radiological : new boolean[] {true, false}) {
        SliceView view = start.withPlane(plane).withRadiological(radiological);
        SliceView.Cell cell = view.cellOf(voxel, SIDE, SIDE);
        double[] middle = {cell.x() + cell.width() / 2, cell.y() + cell.height() / 2};
        SliceView away = view.withSlice(view.slice() + 3);

        assertThat(middleOf(over(view, dash, false))).containsExactly(middle, within(1.0));
        assertThat(IntStream.of(over(away, dash, false)).anyMatch(TractPictureTest::isLit))
            .isFalse();
        assertThat(middleOf(over(away, dash, true))).containsExactly(middle, within(1.0));
      }
    }
  }

  private static int[] over(SliceView view, StreamlineMesh mesh, boolean whole) {
    Canvas canvas = Canvas.of(new int[SIDE * SIDE], SIDE, SIDE);
    new SliceTracts(mesh, whole).paint(canvas, SliceLayout.of(view, SIDE, SIDE), WORKERS);
    return canvas.pixels;
  }

  private static int[] paint(TractScene scene, Workers workers) {
    Canvas canvas = Canvas.of(new int[SIDE * SIDE], SIDE, SIDE);
    scene.paint(canvas, workers);
    return canvas.pixels;
  }

  private static int centre(TractScene scene) {
    return paint(scene, WORKERS)[SIDE / 2 * SIDE + SIDE / 2];
  }

  private static boolean isLit(int colour) {
    return (colour & 0xFFFFFF) != 0;
  }

  private static int redness(int colour) {
    return (colour >> 16 & 0xFF) - (colour & 0xFF);
  }

  /** The mean position of the pixels that are not black. */
  private static double[] middleOf(int[] pixels) {
    int[] found = IntStream.range(0, pixels.length).filter(at -> isLit(pixels[at])).toArray();
    return new double[] {
      IntStream.of(found).map(at -> at % SIDE).average().orElseThrow() + 0.5,
      IntStream.of(found).map(at -> at / SIDE).average().orElseThrow() + 0.5
    };
  }

  private static Streamline line(double... ends) {
    float[] points = new float[ends.length];
    for (int i = 0; i < ends.length; i++) {
      points[i] = (float) ends[i];
    }
    return new Streamline(points);
  }

  private static StreamlineMesh mesh(Streamline... lines) {
    return new StreamlineMesh(List.of(lines));
  }
}
