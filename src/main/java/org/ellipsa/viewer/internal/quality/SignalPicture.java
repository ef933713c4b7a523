package org.ellipsa.viewer.internal.quality;

import java.util.function.IntUnaryOperator;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.StackPane;
import org.ellipsa.render.SliceView;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.PixelView;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Plane;
import org.jspecify.annotations.Nullable;

/** An image, cut through the cursor. A click moves the cursor. */
final class SignalPicture extends StackPane {
  /** Leaves room for a head that has moved out of its outline. */
  private static final double ZOOM = 0.92;

  private final DisplayModel display;
  private final ObservableValue<Boolean> inSight;
  private final ObservableValue<@Nullable Content> content;
  private final boolean across;
  private final PixelView pixels = new PixelView();
  private final Label left = edge(Pos.CENTER_LEFT);
  private final Label right = edge(Pos.CENTER_RIGHT);
  private final Label top = edge(Pos.TOP_CENTER);
  private final Label bottom = edge(Pos.BOTTOM_CENTER);

  /** The colour of each voxel, and the outline that stays where it is. */
  record Content(IntUnaryOperator colours, Mask tissue) {}

  /** {@code across} asks for a plane that cuts through the slices of the panes. */
  SignalPicture(
      ObservableValue<@Nullable Content> content,
      ObservableValue<Boolean> inSight,
      DisplayModel display,
      boolean across) {
    this.inSight = inSight;
    this.display = display;
    this.content = content;
    this.across = across;
    getStyleClass().addAll("signal-picture", "edges");
    setMinSize(0, 0);
    setPrefSize(0, 0);
    pixels.setManaged(false);
    getChildren().addAll(pixels, left, right, top, bottom);
    setOnMousePressed(this::moveCursor);
    setOnMouseDragged(this::moveCursor);
    setOnScroll(event -> display.stepSlice((int) Math.signum(event.getDeltaY())));
    // Drawn in the layout, so once for each frame whatever has changed.
    Controls.onChange(this::requestLayout, content, inSight, display.view().when(inSight));
  }

  @Override
  protected void layoutChildren() {
    draw();
    super.layoutChildren();
  }

  private void draw() {
    Content shown = content.getValue();
    SliceView view = view();
    double scale = display.size().get().scale();
    int width = (int) (getWidth() * scale);
    int height = (int) (getHeight() * scale);
    if (shown == null
        || view == null
        || !view.grid().matches(shown.tissue().grid())
        || !inSight.getValue()
        || Math.min(width, height) < 1) {
      pixels.clear();
      name(new SliceView.Edges("", "", "", ""));
      return;
    }
    int[] drawn = SignalSlice.draw(shown.colours(), shown.tissue(), view, width, height);
    pixels.show(drawn, width, height, scale);
    name(view.edges());
  }

  private void name(SliceView.Edges edges) {
    left.setText(edges.left());
    right.setText(edges.right());
    top.setText(edges.top());
    bottom.setText(edges.bottom());
  }

  private @Nullable SliceView view() {
    SliceView panes = display.view().get();
    if (panes == null) {
      return null;
    }
    Plane other = panes.plane() == Plane.SAGITTAL ? Plane.AXIAL : Plane.SAGITTAL;
    return panes
        .withThreePlanes(false)
        .withPlane(across ? other : panes.plane())
        .fitted()
        .withZoom(ZOOM);
  }

  private void moveCursor(MouseEvent event) {
    SliceView view = view();
    if (view != null) {
      view.voxelAt(event.getX(), event.getY(), getWidth(), getHeight())
          .ifPresent(voxel -> display.navigate(panes -> panes.withCursor(voxel)));
    }
  }

  private static Label edge(Pos place) {
    Label label = Controls.styled(new Label(), "edge");
    setAlignment(label, place);
    return label;
  }
}
