package org.ellipsa.viewer.internal.panes;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.Scene;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.Region;
import javafx.scene.layout.StackPane;
import javafx.stage.Window;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.display.Arrangement;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.display.PictureSize;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.tuning.PaneModel;
import org.ellipsa.viewer.internal.tuning.Tuning;
import org.kordamp.ikonli.feather.Feather;
import org.kordamp.ikonli.javafx.FontIcon;

/** Lays the panes out, side by side or as a wipe: a heading, pictures and a readout for each. */
public final class ComparisonView extends Region {
  private static final double GAP = 11;

  /** Under the last caption, for the line that marks the selected pane. */
  private static final double HEADING_FOOT = 3;

  private static final double READOUT = 42;
  private static final double MARGIN = 10;
  private static final double DIVIDER_GRIP = 28;

  private record Parts(
      PaneHeading heading,
      Captions captions,
      PanePictures picture,
      Node badge,
      Node readout,
      Node seam) {}

  private final ViewerModel model;
  private final DisplayModel display;
  private final List<Parts> panes = new ArrayList<>();
  private final Overview overview;
  private final StackPane divider;
  private final ObservableValue<Number> scale =
      sceneProperty()
          .flatMap(Scene::windowProperty)
          .flatMap(Window::renderScaleXProperty)
          .orElse(1);

  public ComparisonView(ViewerModel model) {
    this.model = model;
    this.display = model.display();
    for (int i = 0; i < Tuning.PANES; i++) {
      PaneModel pane = model.filters().panes().get(i);
      PaneHeading.addErrors(display.extras(), pane, i);
      panes.add(
          new Parts(
              Controls.named(new PaneHeading(model, i), "heading-" + i),
              Controls.named(new Captions(display, i), "captions-" + i),
              Controls.named(new PanePictures(model, i), "picture-" + i),
              Controls.named(new StaleBadge(model, i), "badge-" + i),
              Controls.named(new VoxelReadout(pane, display), "readout-" + i),
              Controls.styled(new Region(), "seam")));
    }
    panes.forEach(parts -> getChildren().add(parts.picture()));
    divider = divider();
    getChildren().add(divider);
    panes.forEach(
        parts ->
            getChildren()
                .addAll(
                    parts.heading(),
                    parts.readout(),
                    parts.captions(),
                    parts.badge(),
                    parts.seam()));
    overview = new Overview(model.scans(), display);
    getChildren().add(overview);
    // Unmanaged children lay themselves out, so a new picture does not lay out the window.
    getChildren().forEach(child -> child.setManaged(false));

    setId("comparison");
    setAccessibleText("Panes");

    addEventFilter(MouseEvent.MOUSE_PRESSED, event -> requestFocus());
    Controls.onChange(
        this::requestLayout,
        display.arrangement(),
        display.divider(),
        display
            .view()
            .map(view -> view.threePlanes() ? List.of(view.aspect(), Tiling.lowness(view)) : null),
        display.extras().otherPictures(),
        model.filters().selected(),
        scale);
    panes.forEach(parts -> Controls.onChange(this::requestLayout, parts.captions().lines()));
  }

  @Override
  protected void layoutChildren() {
    List<Integer> shown = display.arrangement().get().shown(model.filters().selected().get());
    boolean wipe = display.arrangement().get() == Arrangement.WIPE;
    double column = Math.floor((getWidth() + GAP) / shown.size()) - GAP;
    double width = Math.max(0, wipe ? getWidth() : column);
    boolean slices = display.extras().otherPictures().get() == null;
    double top = PaneHeading.LINE + Captions.LINE * captionLines() + HEADING_FOOT;
    double height = Math.max(0, getHeight() - top - (slices ? READOUT : 0));
    double cut = Math.rint(display.divider().get() * width);
    Tiling tiling = Tiling.of(slices ? display.view().get() : null, width, height);
    display.resize(
        new PictureSize(
            tiling.width(), tiling.height(), scale.getValue().doubleValue(), tiling.crop()));

    for (int i = 0; i < panes.size(); i++) {
      Parts parts = panes.get(i);
      int place = shown.indexOf(i);
      Stream.of(parts.heading(), parts.captions(), parts.picture(), parts.badge(), parts.readout())
          .forEach(part -> part.setVisible(place >= 0));
      double left = place * (column + GAP);
      parts.readout().setVisible(place >= 0 && slices);
      parts.heading().resizeRelocate(left, 0, column, top);
      parts.captions().resizeRelocate(left, PaneHeading.LINE, column, top - PaneHeading.LINE);
      parts.readout().resizeRelocate(left, top + height, column, READOUT);
      parts.badge().resizeRelocate(left, top, column, height);
      PanePictures pictures = parts.picture();
      pictures.resizeRelocate(snapPositionX(wipe ? 0 : left), snapPositionY(top), width, height);
      pictures.arrange(tiling, wipe && place == 1 ? cut : 0, wipe && place == 0 ? cut : width);
      parts.seam().resizeRelocate(left - GAP, top, GAP, height);
      parts.seam().setVisible(!wipe && place > 0);
    }
    divider.setVisible(wipe);
    divider.resizeRelocate(cut - DIVIDER_GRIP / 2, top, DIVIDER_GRIP, height);
    overview.resizeRelocate(
        MARGIN, top + height - Overview.SIDE - MARGIN, Overview.SIDE, Overview.SIDE);
  }

  /** Every pane leaves space for the most, and for one that is still to come. */
  private int captionLines() {
    return panes.stream()
        .mapToInt(parts -> parts.captions().lines().getValue().intValue())
        .reduce(1, Math::max);
  }

  private StackPane divider() {
    StackPane handle =
        new StackPane(
            Controls.styled(new Region(), "line"),
            Controls.styled(new StackPane(new FontIcon(Feather.CODE)), "grip"));
    handle.setOnMouseDragged(
        event -> display.moveDivider(sceneToLocal(event.getSceneX(), 0).getX() / getWidth()));
    return Controls.named(handle, "divider");
  }
}
