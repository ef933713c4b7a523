package org.ellipsa.viewer.internal.interpolation;

import java.util.function.Supplier;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.Pane;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.PixelView;
import org.jspecify.annotations.Nullable;

/** Shows a row's glyphs at some places between two voxels, as large as its room allows. */
final class GlyphStrip extends Pane {
  private final PixelView picture = new PixelView();
  private final GlyphRow row;
  private final ObservableValue<@Nullable TensorPair> pair;
  private final Supplier<double[]> places;

  GlyphStrip(GlyphRow row, ObservableValue<@Nullable TensorPair> pair, Supplier<double[]> places) {
    this.row = row;
    this.pair = pair;
    this.places = places;
    picture.setManaged(false);
    getChildren().add(picture);
    Controls.onChange(this::draw, pair, widthProperty(), heightProperty());
  }

  void draw() {
    TensorPair now = pair.getValue();
    double scale =
        getScene() == null || getScene().getWindow() == null
            ? 1
            : getScene().getWindow().getRenderScaleX();
    int width = (int) (scale * getWidth());
    int height = (int) (scale * getHeight());
    if (now == null || width < 1 || height < 1) {
      picture.clear();
    } else {
      picture.show(row.draw(now, places.get(), width, height), width, height, scale);
    }
  }
}
