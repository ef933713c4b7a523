package org.ellipsa.viewer.internal.display;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javafx.scene.Node;
import javafx.scene.layout.VBox;
import org.ellipsa.render.Background;
import org.ellipsa.render.GlyphKind;
import org.ellipsa.render.Style;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.controls.SliderScale;
import org.ellipsa.viewer.internal.controls.SliderScale.Spacing;
import org.ellipsa.viewer.internal.controls.ValueSlider;
import org.ellipsa.viewer.internal.preferences.Preferences;
import org.ellipsa.viewer.internal.preferences.PreferencesModel;
import org.ellipsa.viewer.internal.tuning.Tuning;

/** The controls for glyphs, background and orientation. None of them changes a result. */
public final class DisplayTab extends VBox {
  private final DisplayModel display;

  public DisplayTab(DisplayModel display, PreferencesModel preferences) {
    this.display = display;
    getChildren().addAll(background(), glyphs(), orientation(preferences));
  }

  private Node glyphs() {
    ValueSlider size =
        new ValueSlider(
            "glyph-size",
            "Size",
            "At 1, the glyphs of white matter about touch.",
            new SliderScale(Style.MIN_GLYPH_SIZE, Style.MAX_GLYPH_SIZE, Spacing.LOGARITHMIC),
            value ->
                display.restyle(
                    style ->
                        style.withGlyphSize(
                            Numbers.clamp(value, Style.MIN_GLYPH_SIZE, Style.MAX_GLYPH_SIZE))));
    ValueSlider threshold =
        new ValueSlider(
            "fa-threshold",
            "Hide below FA",
            "Leaves out the glyphs of fluid and grey matter, so that tracts stand out.",
            SliderScale.linear(0, 1),
            value -> display.restyle(style -> style.withFaThreshold(Numbers.clamp(value, 0, 1))));
    display
        .style()
        .subscribe(
            style -> {
              size.show(style.glyphSize());
              threshold.show(style.faThreshold());
            });
    return Controls.section(
        "Glyphs",
        Controls.field(
            "glyph-kind",
            "Shape",
            "How each tensor is drawn. Needle and disc shows the two parts that the"
                + " rank-preserving filters treat apart.",
            Controls.dropDown(
                List.of(GlyphKind.values()),
                GlyphKind::label,
                display.style().map(Style::glyph),
                kind -> display.restyle(style -> style.withGlyph(kind)))),
        size,
        threshold,
        Controls.checkBox(
            "Mark repaired tensors",
            "Frames the voxels that each pane's filter repaired first: impossible tensors, and with"
                + " the guided filter wild ones too.",
            display.style().map(Style::markRepaired),
            mark -> display.restyle(style -> style.withMarkRepaired(mark))));
  }

  private Node background() {
    ValueSlider level =
        new ValueSlider(
            "level",
            "Level",
            "The value at the middle of the colour bar. Or drag up and down with the right button.",
            SliderScale.linear(0, 1),
            value -> display.setWindow(value, display.windowWidth()));
    ValueSlider width =
        new ValueSlider(
            "window",
            "Window",
            "The range of values that the colour bar spans; a narrow one gives more contrast."
                + " Or drag sideways with the right button.",
            SliderScale.linear(0, 1),
            value -> display.setWindow(display.windowLevel(), value));
    display
        .style()
        .subscribe(
            style -> {
              Background map = style.background();
              double usual = map.high() - map.low();
              level.setScale(SliderScale.linear(map.low(), map.high()));
              width.setScale(SliderScale.linear(usual / 20, 2 * usual));
              level.show(display.windowLevel());
              width.show(display.windowWidth());
            });
    return Controls.section(
        "Background",
        Controls.field(
            "background",
            "Map",
            "The map under the glyphs. The last three (M) show what a filter changed: "
                + "removed noise looks like speckle, and the outline of a tract or a lesion means that more than noise was removed.",
            Controls.dropDown(
                List.of(Background.values()),
                Background::label,
                display.style().map(Style::background),
                map -> display.restyle(style -> style.withBackground(map)))),
        Controls.shownWhile(
            Controls.field(
                "baseline",
                "Minus",
                "What is subtracted from each pane. Take one filter's pane to see how the others differ from it.",
                Controls.dropDown(
                    Stream.concat(
                            Stream.of(Optional.<Integer>empty()),
                            IntStream.range(0, Tuning.PANES).mapToObj(Optional::of))
                        .toList(),
                    pane ->
                        pane.map(index -> "The " + Tuning.PLACES.get(index) + " pane")
                            .orElse("The original"),
                    display.baseline(),
                    display::subtract)),
            display.difference().map(Optional::isPresent)),
        level,
        width,
        Controls.checkBox(
            "Interpolate",
            "Blends neighbouring voxels. It looks smoother, but hides some of the noise.",
            display.style().map(Style::smooth),
            smooth -> display.restyle(style -> style.withSmooth(smooth))));
  }

  private static Node orientation(PreferencesModel preferences) {
    return Controls.section(
        "Orientation",
        Controls.segments(
            List.of(false, true),
            neurological -> neurological ? "Neurological" : "Radiological",
            neurological ->
                "The patient's left is on the "
                    + (neurological ? "left" : "right")
                    + " of the screen.",
            preferences.value().map(Preferences::neurological),
            neurological -> preferences.change(now -> now.withNeurological(neurological))));
  }
}
