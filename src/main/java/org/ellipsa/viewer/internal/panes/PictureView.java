package org.ellipsa.viewer.internal.panes;

import javafx.beans.binding.BooleanExpression;
import javafx.css.PseudoClass;
import javafx.scene.AccessibleRole;
import javafx.scene.layout.Region;
import javafx.scene.shape.Rectangle;
import org.ellipsa.render.SliceRenderer;
import org.ellipsa.render.SliceView;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.display.PictureSize;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.region.RegionModel;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.viewer.internal.tuning.PaneModel;
import org.ellipsa.volume.TensorField;

/** One pane's slice with its marks. It draws during layout, so once a frame at the most. */
final class PictureView extends Region {
  /** The original stands in, this dim, until a pane has its first result. */
  private static final double STAND_IN_OPACITY = 0.35;

  private static final PseudoClass DIMMED = PseudoClass.getPseudoClass("dimmed");

  private final DisplayModel display;
  private final RegionModel region;
  private final PaneModel pane;
  private final SlicePicture picture;

  /** A field, since its inputs hold it only weakly. */
  private final BooleanExpression dim;

  private final Marks marks = new Marks();
  private final Rectangle window = new Rectangle();

  PictureView(ViewerModel model, PaneModel pane) {
    this.display = model.display;
    this.region = model.region;
    this.pane = pane;
    picture = new SlicePicture(new SliceRenderer(model.workers));

    getChildren().addAll(picture, marks, new Gestures(this, display, region).lasso);
    getStyleClass().add("picture");

    setAccessibleRole(AccessibleRole.IMAGE_VIEW);
    accessibleTextProperty().bind(pane.title);
    setClip(window);
    dim = pane.standingIn.and(display.flicked().not());
    dim.subscribe(
        dimmed -> {
          picture.setOpacity(dimmed ? STAND_IN_OPACITY : 1);
          pseudoClassStateChanged(DIMMED, dimmed);
        });
    Controls.onChange(
        this::requestLayout,
        pane.content,
        display.view(),
        display.style(),
        display.size(),
        display.flicked(),
        display.cursorShown(),
        region.voxels(),
        visibleProperty());
  }

  /** Shows only the part between two horizontal positions. */
  void reveal(double from, double to) {
    window.setX(from);
    window.setWidth(to - from);
    window.setHeight(getHeight());
  }

  @Override
  protected void layoutChildren() {
    PaneContent content = pane.content.get();
    SliceView view = display.view().get();
    PictureSize size = display.size().get();
    boolean flicked = display.flicked().get();

    if (!isVisible() || content == null || view == null || size.isEmpty()) {
      picture.clear();
      return;
    }
    TensorField original = content.scan().field();
    picture.draw(flicked ? original : content.field(), original, view, display.style().get(), size);
    marks.draw(view, size, display.cursorShown().get(), region.voxels().get());
  }
}
