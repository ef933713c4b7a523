package org.ellipsa.viewer.internal.panes;

import javafx.beans.binding.Bindings;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.scene.shape.Rectangle;
import org.ellipsa.render.Background;
import org.ellipsa.render.GlyphKind;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.SliceView.Cell;
import org.ellipsa.render.Style;
import org.ellipsa.render.internal.scene.SliceScene;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.display.PictureSize;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.viewer.internal.scan.ScanModel;
import org.ellipsa.volume.Workers;

/** The whole slice in small, with a frame around the part in visible. Dragging moves the frame. */
final class Overview extends Region {
  static final double SIDE = 108;

  /** Below this zoom the panes show nearly all of the slice themselves. */
  private static final double USEFUL_ZOOM = 1.3;

  private static final Style STYLE =
      Style.DEFAULT.withGlyph(GlyphKind.NONE).withBackground(Background.COLOUR_FA).withSmooth(true);

  private final ScanModel scans;
  private final DisplayModel display;
  private final SlicePicture picture = new SlicePicture(new Workers(1));
  private final Rectangle frame = Controls.styled(new Rectangle(), "frame");
  private final Rectangle rim = Controls.styled(new Rectangle(0.5, 0.5, SIDE - 1, SIDE - 1), "rim");

  Overview(ScanModel scans, DisplayModel display) {
    this.scans = scans;
    this.display = display;
    setId("overview");
    setAccessibleText("Overview of the slice");
    getChildren().addAll(picture, rim, frame);
    setClip(new Rectangle(SIDE, SIDE));
    visibleProperty()
        .bind(
            Bindings.createBooleanBinding(
                this::isUseful, display.view(), display.extras().otherPictures()));
    Controls.onChange(
        this::requestLayout, scans.scan(), display.view(), display.size(), visibleProperty());
    setOnMousePressed(this::centreOn);
    setOnMouseDragged(this::centreOn);
  }

  @Override
  protected void layoutChildren() {
    OpenScan scan = scans.scan().get();
    SliceView view = display.view().get();
    if (scan == null || view == null || !isVisible()) {
      picture.clear();
      return;
    }
    PictureSize size = new PictureSize(SIDE, SIDE, display.size().get().scale());
    picture.draw(SliceScene.of(scan.field(), scan.field()), view.fitted(), STYLE, size);
    Cell visible = visible(view);
    double left = Math.max(0, Math.rint(visible.x()));
    double top = Math.max(0, Math.rint(visible.y()));
    frame.setX(left + 0.5);
    frame.setY(top + 0.5);
    frame.setWidth(Math.min(SIDE - 1, Math.rint(visible.x() + visible.width())) - left);
    frame.setHeight(Math.min(SIDE - 1, Math.rint(visible.y() + visible.height())) - top);
  }

  /** It would hide too much of one of three small pictures. */
  private boolean isUseful() {
    SliceView view = display.view().get();
    return view != null
        && view.zoom() > USEFUL_ZOOM
        && !view.threePlanes()
        && display.extras().otherPictures().get() == null;
  }

  /** The part of the slice that a pane shows, in the overview's coordinates. */
  private Cell visible(SliceView view) {
    Cell small = view.fitted().cellOf(0, SIDE, SIDE);
    Cell large = view.cellOf(0, display.width(), display.height());
    double ratio = small.width() / large.width();
    return new Cell(
        small.x() - ratio * large.x(),
        small.y() - ratio * large.y(),
        ratio * display.width(),
        ratio * display.height());
  }

  private void centreOn(MouseEvent event) {
    SliceView view = display.view().get();
    if (view != null) {
      Cell visible = visible(view);
      double enlargement = display.width() / visible.width();
      display.pan(
          enlargement * (visible.x() + visible.width() / 2 - event.getX()),
          enlargement * (visible.y() + visible.height() / 2 - event.getY()));
    }
  }
}
