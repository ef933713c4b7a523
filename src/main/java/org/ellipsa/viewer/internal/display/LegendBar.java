package org.ellipsa.viewer.internal.display;

import atlantafx.base.controls.Spacer;
import java.util.stream.IntStream;
import javafx.beans.binding.BooleanExpression;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.control.Label;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.shape.Circle;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.internal.glyphs.InsetPictures;
import org.ellipsa.render.internal.scene.ColourBar;
import org.ellipsa.render.internal.scene.Overlay;
import org.ellipsa.render.internal.scene.Underlay;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.controls.PixelView;
import org.ellipsa.volume.Plane;

/** What the colours mean, and which way round the slice is shown. */
public final class LegendBar extends HBox {
  private static final int BAR_WIDTH = 120;
  private static final int BAR_HEIGHT = 9;
  private static final int BALL = 18;

  /** In degrees. */
  private static final double NOTABLE_TILT = 5;

  private final DisplayModel display;
  private final Label title = new Label();
  private final Label low = Controls.styled(new Label(), "note");
  private final Label high = Controls.styled(new Label(), "note");
  private final BooleanProperty directional = new SimpleBooleanProperty();
  private final PixelView bar = new PixelView();
  private final PixelView ball = new PixelView();

  public LegendBar(DisplayModel display) {
    this.display = display;
    StackPane framed = Controls.styled(new StackPane(bar), "colour-bar");
    framed.setMaxHeight(USE_PREF_SIZE);
    Hyperlink zoom = Controls.named(new Hyperlink("Zoom in to glyphs (G)"), "zoom-hint");
    zoom.setOnAction(event -> display.zoomToGlyphs());
    Label convention =
        Controls.explained(
            Controls.label(display.view().map(LegendBar::convention), "note"),
            "Radiological: the patient's right is on the left of the screen. Change it under Display.");
    BooleanExpression slices = display.extras().otherPictures().isNull();
    getChildren()
        .addAll(
            Controls.shownWhile(
                group(Controls.named(title, "scale-title"), low, framed, high), slices),
            Controls.shownWhile(
                group(
                    Controls.shownWhile(ball, slices),
                    key("left–right", "x"),
                    key("front–back", "y"),
                    key("up–down", "z")),
                directional),
            new Spacer(),
            Controls.shownWhile(
                zoom, slices.flatMap(shown -> shown ? display.glyphsTooSmall : null).orElse(false)),
            Controls.shownWhile(convention, slices));
    setId("legend");
    Controls.onChange(
        this::update,
        display.view(),
        display.style(),
        display.size(),
        display.extras().revision(),
        display.extras().otherPictures());
  }

  private boolean showsDirections(ColourBar scale) {
    OtherPictures others = display.extras().otherPictures().get();
    return others != null
        ? others.showsDirections()
        : scale.isDirectional()
            || display.glyphOpacity() > 0
            || display.extras().anyOverlay(Overlay::showsDirections);
  }

  private void update() {
    SliceView view = display.view().get();
    PictureSize size = display.size().get();
    if (view == null || size.isEmpty()) {
      return;
    }
    Underlay underlay = display.extras().underlay().get();
    ColourBar scale =
        ColourBar.of(
            display.style().get(),
            underlay,
            display.extras().anyOverlay(Overlay::leads),
            display.glyphOpacity());
    directional.set(showsDirections(scale));
    title.setText(scale.title());
    low.setText(scale.labelAt(0));
    high.setText(scale.labelAt(1));
    int[] colours =
        IntStream.range(0, BAR_WIDTH * BAR_HEIGHT)
            .map(
                i ->
                    scale.colourAt(
                        (i % BAR_WIDTH + 0.5) / BAR_WIDTH, (double) i / (BAR_WIDTH * BAR_HEIGHT)))
            .toArray();
    bar.show(colours, BAR_WIDTH, BAR_HEIGHT, 1);
    int side = (int) Math.round(BALL * size.scale());
    int[] pixels = new int[side * side];
    InsetPictures.directions(view, pixels, side);
    ball.show(pixels, side, side, size.scale());
  }

  private static String convention(SliceView view) {
    String side = view.radiological() ? "Radiological" : "Neurological";
    return (view.plane() == Plane.SAGITTAL && !view.threePlanes() ? "Seen from the left" : side)
        + (view.tilt() < NOTABLE_TILT
            ? ""
            : "  ·  oblique by " + Numbers.fixed(view.tilt(), 0) + "°");
  }

  private static HBox group(Node... parts) {
    HBox group = Controls.styled(new HBox(parts), "row");
    group.setMinWidth(USE_PREF_SIZE);
    return group;
  }

  private static Label key(String name, String axis) {
    return Controls.styled(new Label(name, Controls.styled(new Circle(4), "axis-" + axis)), "note");
  }
}
