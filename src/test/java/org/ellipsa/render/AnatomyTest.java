package org.ellipsa.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.scene.Borders;
import org.ellipsa.render.internal.scene.ColourBar;
import org.ellipsa.render.internal.scene.Overlay;
import org.ellipsa.render.internal.scene.SliceScene;
import org.ellipsa.render.internal.scene.Underlay;
import org.ellipsa.render.internal.slice.SliceLayout;
import org.ellipsa.space.Grids;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Plane;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The underlay, outlines and three planes, against closed forms. */
class AnatomyTest {
  private static final int SIZE = 96;
  private static final Style MAP = Style.DEFAULT.withGlyph(GlyphKind.NONE);
  private static final Grid TENSORS = Grid.aligned(9, 11, 7, 2, 2, 3);
  private static final Grid ANATOMY = Grid.aligned(30, 32, 26, 1.7, 1.6, 2);

  @ParameterizedTest
  @CsvSource({"0,0,0,0", "1,0,0,0", "0,0,1,0", "13,15,46,-30", "35,-20,22,55"})
  void eachVoxelLiesOverTheAnatomyAtItsOwnScannerPosition(
      int storage, double tilt, int anatomyStorage, double anatomyTilt) {
    Grid grid = Grids.stored(Grids.turned(Grids.turned(TENSORS, 0, tilt), 2, tilt), storage);
    Grid other = Grids.stored(Grids.turned(ANATOMY, 1, anatomyTilt), anatomyStorage);
    Vec3 slope = new Vec3(4, -2.5, 1.5);
    SliceScene scene = under(grid, new Underlay(Grids.image(other, slope::dot), -128, 127, 1));
    Random random = new Random(storage);
    for (int trial = 0; trial < 6; trial++) {
      int voxel = random.nextInt(grid.voxelCount());
      SliceView view =
          SliceView.of(scene.field())
              .withCursor(voxel)
              .withRadiological(trial < 3)
              .withPlane(List.of(Plane.values()).get(trial % 3));
      SliceView.Cell cell = view.cellOf(voxel, SIZE, SIZE);

      int grey =
          grey(paint(scene, view), cell.x() + cell.width() / 2, cell.y() + cell.height() / 2);

      assertThat((double) grey).isCloseTo(128 + slope.dot(Grids.centre(grid, voxel)), within(1.5));
    }
  }

  @ParameterizedTest
  @CsvSource({"R,1,0,0", "A,0,1,0", "S,0,0,1"})
  void theBrightSideOfTheAnatomyIsAtItsLetter(String letter, double x, double y, double z) {
    ScalarImage image = Grids.image(Grids.stored(ANATOMY, 43), new Vec3(x, y, z)::dot);
    SliceScene scene = under(Grids.stored(TENSORS, 11), new Underlay(image, -1, 1, 1));
    int seen = 0;
    for (boolean radiological : new boolean[] {true, false}) {
      SliceView three =
          SliceView.of(scene.field()).withRadiological(radiological).withThreePlanes(true);
      for (SliceView view : three.planes()) {
        int[] pixels = paint(scene, view);
        SliceView.Edges edges = view.edges();
        Map<String, Integer> greys =
            Map.of(
                edges.left(), grey(pixels, 10, SIZE / 2.0),
                edges.right(), grey(pixels, SIZE - 10, SIZE / 2.0),
                edges.top(), grey(pixels, SIZE / 2.0, 10),
                edges.bottom(), grey(pixels, SIZE / 2.0, SIZE - 10));
        if (greys.containsKey(letter)) {
          assertThat(greys).containsEntry(letter, 255).containsValue(0);
          seen++;
        }
      }
    }
    assertThat(seen).isEqualTo(4);
  }

  @Test
  void anatomyFinerThanTheTensorsKeepsItsDetailAndMixesByItsOpacity() {
    Grid voxel = Grid.aligned(1, 1, 1, 8, 8, 8);
    // Eight stripes across the one voxel.
    ScalarImage stripes =
        Grids.image(
            Grid.aligned(8, 8, 1, 1, 1, 1), point -> Math.floorMod((int) Math.floor(point.x()), 2));
    SliceScene scene = under(voxel, new Underlay(stripes, 0, 1, 0.5));
    SliceView view = SliceView.of(scene.field());
    SliceView.Cell cell = view.cellOf(0, SIZE, SIZE);

    int[] pixels = paint(scene, view);

    for (int stripe = 0; stripe < 8; stripe++) {
      assertThat(grey(pixels, cell.x() + (stripe + 0.5) * cell.width() / 8, SIZE / 2.0))
          .isCloseTo(stripe % 2 == 0 ? 127 : 0, within(7));
    }
  }

  @ParameterizedTest
  @CsvSource({"0,0,0,1", "0,1,0,1", "5,5,0,5", "-5,0,-5,0", "-1000,40,-1000,40", "NaN,NaN,0,1"})
  void anyImageGetsAWindow(double left, double right, double low, double high) {
    Underlay underlay = Underlay.of(Grids.image(TENSORS, at -> at.x() < 0 ? left : right));

    assertThat(List.of(underlay.low(), underlay.high())).containsExactly(low, high);
  }

  @Test
  void aRememberedSliceNeverStandsInForAnother() {
    ScalarImage image = Grids.image(ANATOMY, new Vec3(4, -2.5, 1.5)::dot);
    Underlay shared = new Underlay(image, -128, 127, 1);
    SliceView view = SliceView.of(under(TENSORS, shared).field());
    Random random = new Random(3);
    for (int trial = 0; trial < 40; trial++) {
      SliceView moved = view.withSlice(random.nextInt(2)).withRadiological(random.nextBoolean());
      double white = 50 + random.nextInt(2) * 50;

      assertThat(paint(under(TENSORS, shared.withWindow(0, white)), moved))
          .isEqualTo(paint(under(TENSORS, new Underlay(image, 0, white, 1)), moved));
    }
  }

  @Test
  void anatomyNeverPassesForADifference() {
    SliceScene before = under(TENSORS, Underlay.of(Grids.image(ANATOMY, Vec3::x)));
    TensorField after = Fields.of(TENSORS, voxel -> Fields.diagonal(2, 1, 1));
    Style change = MAP.withBackground(Background.FA_CHANGE);
    SliceView view = SliceView.of(after);

    assertThat(
            paint(
                new SliceScene(after, before.field(), null, before.underlay(), List.of()),
                view,
                change))
        .isEqualTo(paint(SliceScene.of(after, before.field()), view, change));
    // The original has no difference to show, and keeps its anatomy.
    assertThat(paint(before, view, change)).isEqualTo(paint(before, view));
  }

  @ParameterizedTest
  @CsvSource({"0,FA,0.8", "0.6,FA + 60 % underlay,0.8", "1,Underlay,900"})
  void theColourBarTellsOfWhatIsSeen(double opacity, String title, String upperEnd) {
    Underlay underlay = new Underlay(Grids.image(ANATOMY, Vec3::x), 100, 900, opacity);

    ColourBar bar = ColourBar.of(MAP, underlay, false, 0);

    assertThat(List.of(bar.title(), bar.labelAt(1))).containsExactly(title, upperEnd);
  }

  @Test
  void underStreamlinesTheMapIsGreyAndAsDimAsItsBarSays() {
    Overlay lines =
        new Overlay() {
          @Override
          public void paint(Canvas pane, SliceLayout slice, Workers workers) {}

          @Override
          public boolean showsDirections() {
            return true;
          }
        };
    TensorField needles = Fields.of(ANATOMY, voxel -> Fields.diagonal(1, 0.01, 0.01));
    SliceView view = SliceView.of(needles);
    int middle = SIZE * SIZE / 2 + SIZE / 2;

    int bare = paint(SliceScene.of(needles, needles), view, Style.DEFAULT)[middle];
    int covered =
        paint(new SliceScene(needles, needles, null, null, List.of(lines)), view, Style.DEFAULT)[
            middle];

    assertThat(bare).isEqualTo(0xFFFF0000);
    assertThat(covered)
        .isEqualTo(0xFFBFBFBF)
        .isEqualTo(ColourBar.of(Style.DEFAULT, null, true, 0).colourAt(1));
    ColourBar bareBar = ColourBar.of(Style.DEFAULT, null, false, 0);
    assertThat(bareBar.title()).isEqualTo("Colour FA");
    assertThat(bareBar.colourAt(1, 0)).isEqualTo(bare);
  }

  @Test
  void anOutlineGoesRoundItsVoxelsAndLeavesThemClear() {
    Grid grid = Grids.stored(TENSORS, 21);
    TensorField field = Fields.of(grid, voxel -> Fields.diagonal(1, 1, 1));
    SliceView view = SliceView.of(field);
    // The 3×3 voxels at the front on the right, which is the top left of the picture.
    Borders corner =
        new Borders(
            voxel -> Grids.centre(grid, voxel).x() > 3 && Grids.centre(grid, voxel).y() > 5 ? 1 : 0,
            region -> 0xFFFFFFFF);

    int[] pixels = paint(new SliceScene(field, field, null, null, List.of(corner)), view);

    SliceLayout slice = SliceLayout.of(view, SIZE, SIZE);
    int[] lit = IntStream.range(0, pixels.length).filter(at -> pixels[at] == -1).toArray();
    long side = Math.round(3 * slice.cellWidth());
    assertThat(lit[0]).isEqualTo(SIZE * Math.round(slice.top()) + Math.round(slice.left()));
    assertThat((long) lit.length).isCloseTo(4 * (side - 1), within(4L));
  }

  @Test
  void threePlanesShareTheirCursorAndMagnificationAndAllFit() {
    Grid grid = Grids.stored(TENSORS, 30);
    TensorField field = Fields.of(grid, voxel -> Fields.diagonal(1, 1, 1));
    SliceView view = SliceView.of(field).withThreePlanes(true).withCursor(100);

    assertThat(view.planes()).extracting(SliceView::plane).containsExactly(Plane.values());
    for (SliceView plane : view.planes()) {
      assertThat(plane.slice())
          .isEqualTo(grid.coordinate(100, grid.voxelAxis(plane.plane().normal())));
      // The tissue's longest side is 22 mm.
      assertThat(plane.pixelsPerMillimetre(220, 220)).isCloseTo(9, within(1e-9));
    }
    SliceView panned = view.withZoom(3).panned(30, 20, 220, 220);
    assertThat(panned.withPlane(Plane.CORONAL).withPlane(Plane.AXIAL).cellOf(0, 220, 220))
        .isEqualTo(panned.cellOf(0, 220, 220));
  }

  /** Isotropic tensors, whose FA is black. */
  private static SliceScene under(Grid grid, Underlay underlay) {
    TensorField field = Fields.of(grid, voxel -> Fields.diagonal(1, 1, 1));
    return new SliceScene(field, field, null, underlay, List.of());
  }

  private static int[] paint(SliceScene scene, SliceView view) {
    return paint(scene, view, MAP);
  }

  private static int[] paint(SliceScene scene, SliceView view, Style style) {
    int[] pixels = new int[SIZE * SIZE];
    scene.paint(Canvas.of(pixels, SIZE, SIZE), view, style, new Workers(2));
    return pixels;
  }

  private static int grey(int[] pixels, double x, double y) {
    return Picture.green(pixels[((int) y) * SIZE + (int) x]);
  }
}
