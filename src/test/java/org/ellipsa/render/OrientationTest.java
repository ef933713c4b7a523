package org.ellipsa.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Plane;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Measures from pixels that anatomy is drawn where the edge letters say, however it is stored. */
class OrientationTest {
  private static final Map<String, Vec3> LETTERS =
      Map.of(
          "R", new Vec3(1, 0, 0),
          "L", new Vec3(-1, 0, 0),
          "A", new Vec3(0, 1, 0),
          "P", new Vec3(0, -1, 0),
          "S", new Vec3(0, 0, 1),
          "I", new Vec3(0, 0, -1));

  @ParameterizedTest
  @CsvSource({
    "AXIAL,true,R,L,A,P", "AXIAL,false,L,R,A,P",
    "CORONAL,true,R,L,S,I", "CORONAL,false,L,R,S,I",
    "SAGITTAL,true,A,P,S,I", "SAGITTAL,false,A,P,S,I"
  })
  void glyphsAndVoxelsFollowTheLettersInEveryStorageOrder(
      Plane plane, boolean radiological, String left, String right, String top, String bottom) {
    Vec3 east = LETTERS.get(right);
    Vec3 north = LETTERS.get(top);
    Vec3 fibre = east.times(Math.sqrt(3)).plus(north);
    Vec3 place = east.times(4).plus(north.times(2));
    for (Grid grid : everyStorageOrder()) {
      double[] at = grid.toVoxel(place.x(), place.y(), place.z());
      int marked =
          grid.index((int) Math.rint(at[0]), (int) Math.rint(at[1]), (int) Math.rint(at[2]));
      TensorField field =
          Fields.of(
              grid,
              voxel ->
                  voxel == marked
                      ? Fields.fibre(fibre.x(), fibre.y(), fibre.z())
                      : Fields.diagonal(1, 1, 1));
      SliceView view = SliceView.of(field).withPlane(plane).withRadiological(radiological);

      Picture.Blob glyph = new Picture(field, view, Picture.BARE.withFaThreshold(0.2), 200).lit();

      double millimetre = view.pixelsPerMillimetre(200, 200);
      assertThat(view.edges()).isEqualTo(new SliceView.Edges(left, right, top, bottom));
      assertThat(glyph.degrees()).isCloseTo(30, within(2.0));
      assertThat(glyph.x() / millimetre).isCloseTo(4, within(0.1));
      assertThat(glyph.y() / millimetre).isCloseTo(2, within(0.1));
      assertThat(view.voxelAt(100 + glyph.x(), 100 - glyph.y(), 200, 200)).hasValue(marked);
    }
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "NONE")
  void everyKindOfGlyphLiesAlongTheFibre(GlyphKind kind) {
    for (int degrees = -75; degrees <= 75; degrees += 25) {
      double angle = Math.toRadians(degrees);
      TensorField field = Fields.single(Fields.fibre(Math.cos(angle), Math.sin(angle), 0.3));
      SliceView view = SliceView.of(field).withRadiological(false).withZoom(0.6);

      Picture.Blob glyph = new Picture(field, view, Picture.BARE.withGlyph(kind), 160).lit();

      assertThat(glyph.degrees()).isCloseTo(degrees, within(1.5));
      assertThat(glyph.length()).isGreaterThan(2 * glyph.breadth());
    }
  }

  @ParameterizedTest
  @EnumSource
  void coloursNameScannerAxesInEveryPlane(Plane plane) {
    for (Style style : List.of(Style.DEFAULT, Style.DEFAULT.withGlyph(GlyphKind.NONE))) {
      for (int axis = 0; axis < 3; axis++) {
        Vec3 fibre = new Vec3(0, 0, 0).with(axis, 1);
        TensorField field = Fields.single(Fields.fibre(fibre.x(), fibre.y(), fibre.z()));
        SliceView view = SliceView.of(field).withPlane(plane);

        int colour =
            new Picture(field, view, style.withBackground(Background.COLOUR_FA), 64).centre();

        int[] channels = {Picture.red(colour), Picture.green(colour), Picture.blue(colour)};
        assertThat(channels[axis])
            .isGreaterThan(2 * Math.max(channels[(axis + 1) % 3], channels[(axis + 2) % 3]));
      }
    }
  }

  @Test
  void aTractInAnObliqueScanWithLongVoxelsHasItsGlyphsAlongIt() {
    double c = Math.cos(0.4);
    double s = Math.sin(0.4);
    Grid grid = new Grid(5, 5, 1, new double[] {-c, -3 * s, 0, 9, -s, 3 * c, 0, -7, 0, 0, 4, 2});
    double[] from = grid.toScanner(0, 0, 0);
    double[] to = grid.toScanner(4, 4, 0);
    double[] fibre = Fields.fibre(to[0] - from[0], to[1] - from[1], 0);
    TensorField tract = Fields.of(grid, voxel -> voxel % 6 == 0 ? fibre : Fields.EMPTY);
    TensorField middle = Fields.of(grid, voxel -> voxel == 12 ? fibre : Fields.EMPTY);
    SliceView view = SliceView.of(tract);

    double course = new Picture(tract, view, Picture.BARE, 400).lit().degrees();
    double glyph = new Picture(middle, view, Picture.BARE, 400).lit().degrees();

    assertThat(course).isCloseTo(Math.toDegrees(Math.atan(3)), within(0.5));
    assertThat(glyph).isCloseTo(course, within(1.0));
  }

  @Test
  void longVoxelsStayLongAndASphereInThemStaysRound() {
    TensorField field =
        Fields.of(Grid.aligned(1, 1, 1, 0.9, 0.9, 4.5), voxel -> Fields.diagonal(1, 1, 1));
    SliceView view = SliceView.of(field).withPlane(Plane.SAGITTAL);
    Style map = Style.DEFAULT.withBackground(Background.MD).withGlyph(GlyphKind.NONE);

    Picture.Blob cell = new Picture(field, view, map, 500).lit();
    Picture.Blob sphere = new Picture(field, view, Picture.BARE, 500).lit();

    assertThat(cell.length() / cell.breadth()).isCloseTo(5, within(0.1));
    assertThat(Math.abs(cell.degrees())).isCloseTo(90, within(0.1));
    assertThat(sphere.length() / sphere.breadth()).isCloseTo(1, within(0.02));
  }

  /** The same 5×5×5 voxels of 2 mm in all 48 orders, half of them left-handed. */
  private static List<Grid> everyStorageOrder() {
    int[][] orders = {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}};
    List<Grid> grids = new ArrayList<>();
    for (int[] order : orders) {
      for (int flips = 0; flips < 8; flips++) {
        double[] affine = new double[12];
        for (int row = 0; row < 3; row++) {
          int sign = (flips >> row & 1) == 0 ? 1 : -1;
          affine[4 * row + order[row]] = 2 * sign;
          affine[4 * row + 3] = -4 * sign;
        }
        grids.add(new Grid(5, 5, 5, affine));
      }
    }
    return grids;
  }
}
