package org.ellipsa.viewer.internal.quality;

import java.util.Optional;
import java.util.function.Function;
import javafx.geometry.Pos;
import javafx.scene.control.Label;
import javafx.scene.input.MouseEvent;
import javafx.scene.layout.StackPane;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.render.SliceView;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.PixelView;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.volume.Plane;
import org.jspecify.annotations.Nullable;

/** The image that is looked at, cut through the cursor. A click moves the cursor. */
final class SignalPicture extends StackPane {
  /** Leaves room for a head that has moved out of its outline. */
  private static final double ZOOM = 0.92;

  private final QualityModel quality;
  private final DisplayModel display;
  private final Function<ScanImages, Optional<DiffusionImages>> source;
  private final boolean across;
  private final PixelView pixels = new PixelView();
  private final Label left = edge(Pos.CENTER_LEFT);
  private final Label right = edge(Pos.CENTER_RIGHT);
  private final Label top = edge(Pos.TOP_CENTER);
  private final Label bottom = edge(Pos.BOTTOM_CENTER);

  /** {@code across} asks for a plane that cuts through the slices of the panes. */
  SignalPicture(
      QualityModel quality,
      DisplayModel display,
      Function<ScanImages, Optional<DiffusionImages>> source,
      boolean across) {
    this.quality = quality;
    this.display = display;
    this.source = source;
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
    Controls.onChange(
        this::requestLayout,
        quality.images(),
        quality.image(),
        quality.inSight(),
        display.view().when(quality.inSight()));
  }

  @Override
  protected void layoutChildren() {
    draw();
    super.layoutChildren();
  }

  private void draw() {
    ScanImages open = quality.images().getValue();
    DiffusionImages images = open == null ? null : source.apply(open).orElse(null);
    SliceView view = view();
    double scale = display.size().get().scale();
    int width = (int) (getWidth() * scale);
    int height = (int) (getHeight() * scale);
    if (open == null
        || images == null
        || view == null
        || !view.grid().matches(images.grid())
        || !quality.inSight().getValue()
        || Math.min(width, height) < 1) {
      pixels.clear();
      name(new SliceView.Edges("", "", "", ""));
      return;
    }
    int image = Math.min(quality.image().get(), images.count() - 1);
    int[] drawn =
        SignalSlice.draw(
            images.image(image), open.white(image), open.tissue(), view, width, height);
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
