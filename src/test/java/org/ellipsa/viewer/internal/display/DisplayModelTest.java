package org.ellipsa.viewer.internal.display;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.ellipsa.render.Background;
import org.ellipsa.render.GlyphKind;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.Style;
import org.ellipsa.viewer.Scans;
import org.ellipsa.viewer.internal.panes.VoxelValues;
import org.ellipsa.viewer.internal.scan.Landmark;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.Test;

class DisplayModelTest {
  private final DisplayModel display = new DisplayModel();
  private final Grid grid = Grid.aligned(100, 100, 3, 2, 2, 2);
  private final TensorField field = Scans.rings(grid, 0);

  @Test
  void theFirstPictureShowsGlyphsEvenIfItsSizeComesLate() {
    display.start(field, grid.index(30, 40, 1));
    display.resize(new PictureSize(300, 500, 1));
    assertThat(display.glyphsTooSmall.getValue()).isFalse();
    assertThat(display.view().get().voxelAt(150, 250, 300, 500)).hasValue(grid.index(30, 40, 1));
    display.navigate(SliceView::fitted);
    assertThat(display.glyphsTooSmall.getValue()).isTrue();
  }

  @Test
  void aWiderPaneShowsMoreAnatomyAtTheSameMagnification() {
    display.resize(new PictureSize(300, 500, 1));
    display.start(field, grid.index(30, 40, 1));
    double before = display.view().get().pixelsPerMillimetre(300, 500);
    display.resize(new PictureSize(900, 500, 1));
    assertThat(display.view().get().pixelsPerMillimetre(900, 500)).isCloseTo(before, within(1e-9));
  }

  @Test
  void thePictureFollowsACursorThatWouldLeaveIt() {
    display.resize(new PictureSize(300, 500, 1));
    display.start(field, grid.index(50, 50, 1));
    for (int step = 0; step < 40; step++) {
      display.moveCursor(1, 0);
      SliceView view = display.view().get();
      assertThat(view.cellOf(view.cursor(), 300, 500).x()).isBetween(0.0, 300.0);
    }
  }

  @Test
  void differenceMapsLeadBackToTheStyleBeforeThem() {
    Style chosen = Style.DEFAULT.withBackground(Background.MD).withGlyph(GlyphKind.STICK);
    display.restyle(style -> chosen);
    List<Background> seen = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      display.nextDifference();
      seen.add(display.style().get().background());
    }
    display.nextDifference();
    assertThat(seen)
        .containsExactly(Background.FA_CHANGE, Background.DIRECTION_CHANGE, Background.RESIDUAL);
    assertThat(display.style().get()).isSameAs(chosen);
  }

  @Test
  void onePlaneComesBackFromThreeAsItWas() {
    display.resize(new PictureSize(300, 500, 1));
    display.start(field, grid.index(50, 50, 1));
    for (double opacity : new double[] {1, 0}) {
      display.showThreePlanes(true);
      display.showThreePlanes(false);
      assertThat(display.glyphOpacity()).isEqualTo(opacity);
      display.fit();
    }
  }

  @Test
  void noTypedWindowIsImpossible() {
    for (double width : new double[] {-1, 0, 1e-300, 1e300}) {
      display.setWindow(1e300, width);
      assertThat(display.windowWidth()).isPositive().isFinite();
    }
  }

  @Test
  void aVoxelIsDescribedInAnatomicalWords() {
    // 1 mm to the left of the axis and 21 mm in front of it, where fibres run nearly left to right.
    int voxel = grid.index(49, 60, 2);
    assertThat(VoxelValues.position(SliceView.of(field).withCursor(voxel)))
        .isEqualTo("L 1.0  A 21.0  S 2.0 mm  ·  voxel 49, 60, 2");
    assertThat(VoxelValues.of(field, voxel))
        .isEqualTo(new VoxelValues("0.71", "0.80", "1.60  0.40  0.40", "R 1.00  A 0.05  S 0.00"));
    assertThat(VoxelValues.of(field, 0)).isEqualTo(VoxelValues.NONE);
  }

  @Test
  void theLandmarkIsACoherentTractAndNotANoisyVoxel() {
    Grid box = Grid.aligned(15, 15, 15, 2, 2, 2);
    Random random = new Random(1);
    float[][] planes = new float[TensorField.COMPONENTS][box.voxelCount()];
    int[] diagonal = {TensorField.XX, TensorField.YY, TensorField.ZZ};
    for (int voxel = 0; voxel < box.voxelCount(); voxel++) {
      boolean tract = Math.abs(box.coordinate(voxel, 1) - 10) <= 1;
      for (int component : diagonal) {
        planes[component][voxel] = 3e-4f;
      }
      planes[diagonal[tract ? 0 : random.nextInt(3)]][voxel] = 1.5e-3f;
    }
    assertThat(box.coordinate(Landmark.of(new TensorField(box, planes)), 1)).isBetween(9, 11);
    assertThat(Landmark.of(new TensorField(box, new float[6][box.voxelCount()])))
        .isEqualTo(box.index(7, 7, 7));
  }
}
