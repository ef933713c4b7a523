package org.ellipsa.viewer.internal.anatomy;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Hyperlink;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.internal.scene.Underlay;
import org.ellipsa.space.Affine;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.controls.SliderScale;
import org.ellipsa.viewer.internal.controls.ValueSlider;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.volume.Grid;
import org.ellipsa.workspace.internal.file.UnderlaySetup;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The controls for the image under the glyphs. */
final class UnderlayTab extends VBox {
  private final UnderlayModel underlay;
  private final ViewerModel model;
  private final ValueSlider opacity;
  private final ValueSlider level;
  private final ValueSlider width;

  UnderlayTab(
      ViewerModel model,
      UnderlayModel underlay,
      AlignmentModel alignment,
      WindowAction open,
      WindowAction align) {
    this.underlay = underlay;
    this.model = model;
    opacity =
        slider(
            "Opacity",
            "At 1 the anatomy takes the map's place under the glyphs; at 0 the map is alone.",
            (now, value) -> underlay.setOpacity(value));
    level =
        slider(
            "Level",
            "The value that is mid-grey.",
            (now, value) -> underlay.setWindow(value, now.high() - now.low()));
    width =
        slider(
            "Window",
            "The range of values from black to white; a narrow one gives more contrast.",
            (now, value) -> underlay.setWindow((now.low() + now.high()) / 2, value));
    ObservableValue<@Nullable OpenUnderlay> file = underlay.opened();
    ObservableValue<Boolean> outlined = file.map(now -> now.setup().outlined()).orElse(false);
    HBox buttons =
        new HBox(
            Controls.stretched(
                Controls.named(align.button("Align with the scan", Feather.CROSSHAIR), "align")),
            open.iconButton(Feather.FOLDER));
    Node shownAs =
        Controls.segments(
            List.of(false, true),
            outline -> outline ? "Outline" : "Image",
            outline ->
                outline
                    ? "Its outline over the tensors, to see whether it fits"
                    : "Its greys, mixed with the map",
            outlined,
            underlay::outline);
    VBox greys =
        new VBox(
            opacity, level, width, link("Go back to the automatic window", underlay::resetWindow));
    getChildren()
        .add(
            Controls.section(
                "Underlay",
                Controls.paragraph(file.map(UnderlayTab::describe), "note"),
                Controls.paragraph(
                    underlay.warnings().map(all -> String.join("\n\n", all)), "caution"),
                Controls.styled(buttons, "row"),
                Controls.paragraph(file.map(this::placement), "note"),
                Controls.shownWhile(
                    link("Place it by its header again", alignment::reset),
                    file.map(now -> now.setup().transform() != null).orElse(false)),
                Controls.named(shownAs, "underlay-as"),
                Controls.shownWhile(
                    Controls.styled(greys, "section"), outlined.map(outline -> !outline)),
                Controls.paragraph(
                    file.map(OpenUnderlay::placed)
                        .flatMap(
                            image ->
                                model.display().view().map(view -> valueAtCursor(image, view))),
                    "value")));
    setId("underlay");
    file.subscribe(this::show);
  }

  private static Node link(String text, Runnable work) {
    Hyperlink link = new Hyperlink(text);
    link.setOnAction(event -> work.run());
    return link;
  }

  private ValueSlider slider(String name, String help, ObjDoubleConsumer<UnderlaySetup> onChange) {
    ValueSlider slider =
        new ValueSlider(
            "underlay-" + name.toLowerCase(Locale.ROOT),
            name,
            help,
            SliderScale.linear(0, 1),
            value ->
                Optional.ofNullable(underlay.opened().getValue())
                    .ifPresent(now -> onChange.accept(now.setup(), value)));
    slider
        .slider()
        .valueChangingProperty()
        .subscribe((before, now) -> model.undo().setDragging(now));
    return slider;
  }

  private void show(@Nullable OpenUnderlay now) {
    if (now != null) {
      Underlay usual = now.automatic();
      level.setScale(SliderScale.linear(usual.low(), usual.high()));
      width.setScale(SliderScale.linear(usual.width() / 20, 2 * usual.width()));
      opacity.show(now.setup().opacity());
      level.show((now.setup().low() + now.setup().high()) / 2);
      width.show(now.setup().high() - now.setup().low());
    }
  }

  private static String describe(OpenUnderlay now) {
    Grid grid = now.file().image().grid();
    String sides =
        IntStream.range(0, 3)
            .mapToObj(axis -> Numbers.brief(grid.spacing(axis)))
            .collect(Collectors.joining("×"));
    return now.name() + "\n" + grid + " voxels of " + sides + " mm";
  }

  /** The shift is that at the middle of the scan. */
  private String placement(OpenUnderlay now) {
    Affine transform = now.setup().transform();
    SliceView view = model.display().view().get();
    if (transform == null || view == null) {
      return "Placed by its header, which is right only if the head lay still.";
    }
    Grid grid = view.grid();
    double[] middle =
        grid.toScanner(
            (grid.size(0) - 1) / 2.0, (grid.size(1) - 1) / 2.0, (grid.size(2) - 1) / 2.0);
    double shift = Vec3.of(transform.apply(middle)).minus(Vec3.of(middle)).length();
    return ("Aligned: moved by " + Numbers.fixed(shift, 1) + " mm")
        + (" and turned by " + Numbers.fixed(transform.degrees(), 1) + "°.")
        + " A rigid move cannot undo the scan's distortion.";
  }

  private static String valueAtCursor(ScalarImage image, SliceView view) {
    float value = image.linear(VoxelSpace.of(view.grid()).centreOf(view.cursor()));
    return "At the cursor: " + (Float.isFinite(value) ? Numbers.brief(value) : "no value");
  }
}
