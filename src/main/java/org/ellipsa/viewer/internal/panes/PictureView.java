package org.ellipsa.viewer.internal.panes;

import javafx.beans.binding.BooleanExpression;
import javafx.beans.value.ObservableValue;
import javafx.css.PseudoClass;
import javafx.geometry.Pos;
import javafx.scene.AccessibleRole;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.scene.shape.Rectangle;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.internal.scene.SliceScene;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.display.PaneScenes;
import org.ellipsa.viewer.internal.display.PictureSize;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.viewer.internal.tuning.PaneModel;
import org.jspecify.annotations.Nullable;

/**
 * One slice of a pane, with its marks and letters. It draws during layout, so once a frame at the
 * most.
 */
final class PictureView extends Region {
  /** The original stands in, this dim, until a pane has its first result. */
  private static final double STAND_IN_OPACITY = 0.35;

  private static final PseudoClass DIMMED = PseudoClass.getPseudoClass("dimmed");

  private final DisplayModel display;

  private final PaneModel pane;
  private final int index;
  private final PaneScenes scenes;
  private final SlicePicture picture;
  private final EdgeLabels edges;

  /** Null while nothing is open, or there is no such plane in sight. */
  private final ObservableValue<@Nullable SliceView> view;

  /** A field, since its inputs hold it only weakly. */
  private final BooleanExpression dim;

  private final Marks marks = new Marks();
  private final Rectangle window = new Rectangle();

  /** The picture at a place, from 0, among the planes of the pane with an index. */
  PictureView(ViewerModel model, int index, int place) {
    this.display = model.display();

    this.index = index;
    pane = model.filters().panes().get(index);
    scenes = new PaneScenes(display, model.filters().panes());
    picture = new SlicePicture(model.workers());
    view =
        display
            .view()
            .map(SliceView::planes)
            .map(all -> place < all.size() ? all.get(place) : null);
    edges = new EdgeLabels(view);
    edges.setManaged(false);
    PlaneName name = new PlaneName(view, display.view());
    StackPane.setAlignment(name, Pos.TOP_LEFT);
    edges.getChildren().add(name);

    Gestures gestures = new Gestures(this, display, view.map(SliceView::plane)::getValue);
    getChildren().addAll(picture, marks, gestures.lasso, edges);
    getStyleClass().add("picture");

    setAccessibleRole(AccessibleRole.IMAGE_VIEW);
    accessibleTextProperty().bind(pane.title());
    setClip(window);
    dim = pane.standingIn().and(display.flicked().not());
    dim.subscribe(
        dimmed -> {
          picture.setOpacity(dimmed ? STAND_IN_OPACITY : 1);
          pseudoClassStateChanged(DIMMED, dimmed);
        });
    Controls.onChange(
        this::requestLayout,
        pane.drawn(),
        view,
        display.extras().revision(),
        display.style(),
        display.size(),
        display.flicked(),
        display.cursorShown(),
        display
            .baseline()
            .flatMap(
                other ->
                    other.map(model.filters().panes()::get).map(PaneModel::drawn).orElse(null)),
        display.baseline(),
        visibleProperty());
  }

  @Override
  protected void layoutChildren() {
    PaneContent content = pane.drawn().getValue();
    SliceView shown = view.getValue();
    PictureSize size = display.size().get();
    double crop = shown == null ? 0 : size.crop(shown.plane());
    window.setWidth(getWidth());
    window.setY(crop);
    window.setHeight(getHeight() - 2 * crop);
    edges.resizeRelocate(0, crop, getWidth(), window.getHeight());
    if (!isVisible() || content == null || shown == null || size.isEmpty()) {
      picture.clear();
      return;
    }
    SliceScene scene =
        display.flicked().get() ? scenes.flicked(content) : scenes.of(index, content);
    PictureSize kept = new PictureSize(size.width(), size.height() - 2 * crop, size.scale());
    double loss =
        shown.pixelsPerMillimetre(size.width(), size.height())
            / shown.pixelsPerMillimetre(kept.width(), kept.height());
    picture.setY(crop);
    picture.draw(
        scene,
        crop == 0 ? shown : shown.withZoom(shown.zoom() * loss),
        display.style().get(),
        kept);
    marks.draw(shown, size, display.cursorShown().get());
  }
}
