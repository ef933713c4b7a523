package org.ellipsa.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.ellipsa.render.internal.glyphs.InsetPictures;
import org.ellipsa.volume.TensorField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GlyphTest {
  @Test
  void anEllipsoidsAxesAreInProportionToTheEigenvalues() {
    TensorField field = Fields.single(Fields.diagonal(1.5, 0.6, 0.3));

    Picture.Blob glyph =
        new Picture(field, SliceView.of(field).withZoom(0.7), Picture.BARE, 500).lit();

    assertThat(glyph.length() / glyph.breadth()).isCloseTo(2.5, within(0.03));
  }

  @Test
  void theLightComesFromTheUpperLeft() {
    int[] pixels = new int[100 * 100];
    TensorField field = Fields.single(Fields.diagonal(1, 1, 1));

    InsetPictures.glyph(field, SliceView.of(field), GlyphKind.ELLIPSOID, pixels, 100);

    assertThat(Picture.green(pixels[30 * 100 + 30]))
        .isGreaterThan(3 * Picture.green(pixels[70 * 100 + 70]) / 2);
    assertThat(pixels[0]).isZero();
  }

  @Test
  void aFibreThroughTheSliceIsNearlyAsBrightAsOneInIt() {
    double[] brightness = new double[3];
    double[][] fibres = {
      Fields.fibre(-0.2, 0.2, 1), Fields.fibre(0.2, -0.2, 1), Fields.fibre(1, 0.2, 0.2)
    };
    for (int i = 0; i < 3; i++) {
      TensorField field = Fields.single(fibres[i]);
      int[] pixels = new Picture(field, SliceView.of(field), Picture.BARE, 80).pixels;
      brightness[i] =
          Arrays.stream(pixels)
              .map(colour -> Math.max(Picture.red(colour), Picture.blue(colour)))
              .filter(value -> value > 0)
              .average()
              .orElseThrow();
    }

    assertThat(Math.min(brightness[0], brightness[1])).isGreaterThan(0.8 * brightness[2]);
  }

  @Test
  void theDiscStandsAcrossTheNeedleAndIsAsWideAsTheSecondEigenvalue() {
    TensorField field = Fields.single(Fields.diagonal(1.6, 0.8, 0.2));
    Style style = Picture.BARE.withGlyph(GlyphKind.NEEDLE_AND_DISC);
    Picture picture = new Picture(field, SliceView.of(field).withZoom(0.7), style, 400);

    Picture.Blob disc = picture.blob(colour -> 2 * Picture.green(colour) > Picture.red(colour));
    Picture.Blob needle = picture.blob(colour -> 3 * Picture.green(colour) < Picture.red(colour));

    assertThat(Math.abs(disc.degrees())).isGreaterThan(85);
    assertThat(needle.degrees()).isCloseTo(0, within(2.0));
    assertThat(disc.length() / needle.length()).isCloseTo(0.5, within(0.1));
  }

  @ParameterizedTest
  @EnumSource
  void impossibleTensorsAreDrawnOpaquelyAtAnyZoom(GlyphKind kind) {
    double[][] tensors = {
      Fields.diagonal(1, 0, 0), Fields.diagonal(1, 1, -1), Fields.diagonal(-1, -2, -3),
      Fields.diagonal(0, 0, 1e30), Fields.diagonal(1e-30, 1e-30, 0),
          Fields.diagonal(Double.NaN, 1, 1)
    };
    for (double[] tensor : tensors) {
      TensorField field = Fields.single(tensor);
      for (double zoom : new double[] {SliceView.MIN_ZOOM, 1, SliceView.MAX_ZOOM}) {
        Style style = Style.DEFAULT.withGlyph(kind).withGlyphSize(Style.MAX_GLYPH_SIZE);

        int[] pixels = new Picture(field, SliceView.of(field).withZoom(zoom), style, 48).pixels;

        assertThat(Arrays.stream(pixels).filter(colour -> colour >>> 24 != 255)).isEmpty();
      }
    }
  }

  @Test
  void sizeAndThresholdControlTheGlyphs() {
    TensorField field = Fields.single(Fields.fibre(1, 1, 0));
    SliceView view = SliceView.of(field).withZoom(0.5);

    double whole = new Picture(field, view, Picture.BARE, 400).lit().length();
    double half = new Picture(field, view, Picture.BARE.withGlyphSize(0.5), 400).lit().length();

    assertThat(half / whole).isCloseTo(0.5, within(0.01));
    // The fibre's FA is 1/√2.
    assertThat(new Picture(field, view, Picture.BARE.withFaThreshold(0.70), 64).lit().area())
        .isPositive();
    assertThat(new Picture(field, view, Picture.BARE.withFaThreshold(0.71), 64).lit().area())
        .isZero();
  }
}
