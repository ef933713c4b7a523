package org.ellipsa.viewer.internal.panes;

import java.util.ArrayList;
import java.util.List;
import javafx.scene.layout.Region;
import javafx.scene.shape.Rectangle;
import org.ellipsa.viewer.internal.display.OtherPictures;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.volume.Plane;
import org.jspecify.annotations.Nullable;

/** What stands between a pane's heading and its readout: its slices, or other pictures. */
final class PanePictures extends Region {
  private final ViewerModel model;
  private final int index;

  /** Those for three planes are made when first asked for, which spares the start. */
  private final List<PictureView> slices = new ArrayList<>();

  private final Rectangle window = new Rectangle();
  private @Nullable Region other;

  PanePictures(ViewerModel model, int index) {
    this.model = model;
    this.index = index;
    setClip(window);
    model.display().threePlanes().subscribe(three -> addSlices(three ? Plane.values().length : 1));
    model.display().extras().otherPictures().subscribe(this::replace);
  }

  /** Lays the pictures out, and shows only the part between two horizontal positions. */
  void arrange(Tiling tiling, double from, double to) {
    window.setX(from);
    window.setWidth(to - from);
    window.setHeight(getHeight());
    for (int place = 0; place < slices.size(); place++) {
      PictureView slice = slices.get(place);
      slice.setVisible(isVisible() && other == null && place < tiling.count());
      slice.resizeRelocate(
          snapPositionX(tiling.left(place)),
          snapPositionY(tiling.top(place)),
          tiling.width(),
          tiling.height());
    }
    if (other != null) {
      other.setVisible(isVisible());
      other.resizeRelocate(0, 0, getWidth(), getHeight());
    }
  }

  private void addSlices(int count) {
    while (slices.size() < count) {
      PictureView slice = new PictureView(model, index, slices.size());
      slices.add(slice);
      add(slice);
    }
  }

  private void replace(@Nullable OtherPictures pictures) {
    getChildren().remove(other);
    other = pictures == null ? null : pictures.view(index);
    if (other != null) {
      add(other);
    }
  }

  private void add(Region picture) {
    picture.setManaged(false);
    getChildren().add(picture);
  }
}
