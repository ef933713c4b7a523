package org.ellipsa.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.ellipsa.render.internal.scene.MarkLayer;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SliceRendererTest {
  private static final Style MAP = Style.DEFAULT.withGlyph(GlyphKind.NONE);

  @ParameterizedTest
  @CsvSource({
    "FA,0,1,0.5976",
    "MD,0,3,0.3",
    "AD,0,3,0.5333",
    "RD,0,3,0.1833",
    "MD,0.8,1.2,0.25",
    "AD,0,1,1"
  })
  void aMapsGreyIsItsValueInTheWindow(Background map, double low, double high, double grey) {
    TensorField field = Fields.single(Fields.diagonal(1.6, 0.7, 0.4));
    Style style = MAP.withBackground(map).withWindow(low, high);

    int colour = new Picture(field, SliceView.of(field), style, 16).centre();

    assertThat(Picture.green(colour) / 255.0).isCloseTo(grey, within(0.01));
  }

  @Test
  void differenceMapsShowTheColourThatTheBarGivesTheTrueChange() {
    double[] fibre = Fields.fibre(1, 0, 0);
    double[] turned = Fields.fibre(Math.sqrt(3), 1, 0);

    assertThat(reading(Background.FA_CHANGE, fibre, Fields.diagonal(1, 1, 1), -1, 0.5))
        .isCloseTo(-Math.sqrt(0.5), within(0.02));
    assertThat(reading(Background.DIRECTION_CHANGE, fibre, turned, 0, 45))
        .isCloseTo(30, within(0.5));
    // A turn by θ moves a fibre by √2 (λ₁ − λ₂) sin θ, and its norm is √2.88.
    assertThat(reading(Background.RESIDUAL, fibre, turned, 0, 100)).isCloseTo(50, within(1.0));
  }

  @Test
  void theOriginalHasNoDifferenceAndShowsFaInstead() {
    TensorField field = noise(8);
    SliceView view = SliceView.of(field);

    assertThat(new Picture(field, view, MAP.withBackground(Background.RESIDUAL), 40).pixels)
        .isEqualTo(new Picture(field, view, MAP, 40).pixels);
  }

  @Test
  void zoomedOutGlyphsGiveWayToColourFa() {
    TensorField field = noise(40);
    SliceView view = SliceView.of(field);
    Style colourFa = MAP.withBackground(Background.COLOUR_FA);

    assertThat(new Picture(field, view, Style.DEFAULT, 160).pixels)
        .isEqualTo(new Picture(field, view, colourFa, 160).pixels);
    assertThat(SliceRenderer.glyphOpacity(view.withZoom(4), Style.DEFAULT, 160, 160)).isOne();
  }

  @Test
  void onlyRepairedVoxelsAreFramedAndOnlyWhenAsked() {
    Grid grid = Grid.aligned(5, 5, 1, 2, 2, 2);
    TensorField original = Fields.of(grid, voxel -> Fields.diagonal(1, 1, voxel == 8 ? -0.2 : 1));
    TensorField result = Fields.of(grid, voxel -> Fields.diagonal(1, 1, 1));
    SliceView view = SliceView.of(original);

    Picture marked = new Picture(result, original, view, MAP.withMarkRepaired(true), 200);

    Picture.Blob frame = marked.blob(colour -> colour == MarkLayer.COLOUR);
    assertThat(view.voxelAt(100 + frame.x(), 100 - frame.y(), 200, 200)).hasValue(8);
    assertThat(frame.length()).isLessThan(2 * view.cellOf(8, 200, 200).width());
    assertThat(new Picture(result, original, view, MAP, 200).pixels)
        .doesNotContain(MarkLayer.COLOUR);
  }

  @ParameterizedTest
  @EnumSource
  void theNumberOfThreadsChangesNoPixel(GlyphKind kind) {
    TensorField field = noise(12);
    SliceView view = SliceView.of(field).withZoom(1.5);
    Style style = Style.DEFAULT.withGlyph(kind);
    int[] pixels = new int[200 * 200];

    new SliceRenderer(new Workers(3)).render(field, field, view, style, pixels, 200, 200);

    assertThat(pixels).isEqualTo(new Picture(field, view, style, 200).pixels);
  }

  @ParameterizedTest
  @EnumSource
  void glyphsThatReachInFromOutsideThePaneAreDrawn(GlyphKind kind) {
    TensorField field = noise(12);
    SliceView view = SliceView.of(field);
    Style style = Style.DEFAULT.withGlyph(kind).withGlyphSize(Style.MAX_GLYPH_SIZE);

    // Both panes are cut into bands at the same rows.
    int[] whole = new Picture(field, view, style, 256).pixels;
    int[] middle = new Picture(field, view.withZoom(2), style, 128).pixels;

    int worst = 0;
    for (int at = 0; at < middle.length; at++) {
      int there = whole[(at / 128 + 64) * 256 + at % 128 + 64];
      worst = Math.max(worst, Math.abs(Picture.green(middle[at]) - Picture.green(there)));
    }
    assertThat(worst).isLessThan(6);
  }

  @Test
  void aFieldOnAnotherGridIsRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new Picture(noise(3), SliceView.of(noise(4)), MAP, 8));
  }

  /** The value that a reader gets by finding a pixel's colour on the colour bar. */
  private static double reading(
      Background map, double[] before, double[] after, double low, double high) {
    TensorField original = Fields.single(before);
    SliceView view = SliceView.of(original);
    Style style = MAP.withBackground(map).withWindow(low, high);
    int colour = new Picture(Fields.single(after), original, view, style, 16).centre();
    ColourScale scale = SliceRenderer.scale(view, style, 16, 16);
    for (double share = 0; share <= 1; share += 1e-4) {
      if (scale.colourAt(share) == colour) {
        return Double.parseDouble(scale.labelAt(share).replace('−', '-'));
      }
    }
    return Double.NaN;
  }

  private static TensorField noise(int side) {
    Random random = new Random(side);
    return Fields.of(
        Grid.aligned(side, side, 1, 2, 2, 2),
        voxel -> Fields.fibre(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()));
  }
}
