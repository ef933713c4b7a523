package org.ellipsa.viewer.internal.anatomy;

import java.util.Locale;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javafx.beans.value.ObservableValue;
import javafx.scene.layout.HBox;
import javafx.scene.layout.VBox;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.internal.scene.Underlay;
import org.ellipsa.render.internal.scene.UnderlayFile;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.controls.SliderScale;
import org.ellipsa.viewer.internal.controls.ValueSlider;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.volume.Grid;
import org.jspecify.annotations.Nullable;
import org.kordamp.ikonli.feather.Feather;

/** The controls for the image under the glyphs. */
final class UnderlayTab extends VBox {
  private final UnderlayModel underlay;
  private final ValueSlider opacity;
  private final ValueSlider level;
  private final ValueSlider width;

  UnderlayTab(UnderlayModel underlay, DisplayModel display, WindowAction open) {
    this.underlay = underlay;
    opacity =
        slider(
            "Opacity",
            "At 1 the anatomy takes the map's place under the glyphs; at 0 the map is alone.",
            (now, value) -> underlay.setOpacity(value));
    level =
        slider(
            "Level",
            "The value that is mid-grey.",
            (now, value) -> underlay.setWindow(value, now.width()));
    width =
        slider(
            "Window",
            "The range of values from black to white; a narrow one gives more contrast.",
            (now, value) -> underlay.setWindow(now.level(), value));
    HBox buttons =
        new HBox(
            Controls.stretched(open.button("Open…", Feather.FOLDER)),
            Controls.stretched(
                new WindowAction("Go back to the automatic window", underlay::resetWindow)
                    .button("Reset", Feather.ROTATE_CCW)));
    ObservableValue<@Nullable UnderlayFile> file = underlay.opened();
    getChildren()
        .add(
            Controls.section(
                "Underlay",
                Controls.paragraph(file.map(UnderlayTab::describe), "note"),
                Controls.paragraph(file.map(now -> String.join("\n\n", now.warnings())), "caution"),
                Controls.styled(buttons, "row"),
                opacity,
                level,
                width,
                Controls.paragraph(
                    file.flatMap(now -> display.view().map(view -> valueAtCursor(now, view))),
                    "value"),
                Controls.note(
                    "The image is placed by its header. Ellipsa does not register images, so check"
                        + " that the ventricles line up in all three planes.")));
    setId("underlay");
    Controls.onChange(this::show, file, underlay.shown());
    show();
  }

  private ValueSlider slider(String name, String help, ObjDoubleConsumer<Underlay> onChange) {
    return new ValueSlider(
        "underlay-" + name.toLowerCase(Locale.ROOT),
        name,
        help,
        SliderScale.linear(0, 1),
        value -> {
          Underlay now = underlay.shown().get();
          if (now != null) {
            onChange.accept(now, value);
          }
        });
  }

  private void show() {
    UnderlayFile file = underlay.opened().get();
    Underlay now = underlay.shown().get();
    if (file != null && now != null) {
      Underlay usual = file.automatic();
      level.setScale(SliderScale.linear(usual.low(), usual.high()));
      width.setScale(SliderScale.linear(usual.width() / 20, 2 * usual.width()));
      opacity.show(now.opacity());
      level.show(now.level());
      width.show(now.width());
    }
  }

  private static String describe(UnderlayFile file) {
    Grid grid = file.automatic().image().grid();
    String sides =
        IntStream.range(0, 3)
            .mapToObj(axis -> Numbers.brief(grid.spacing(axis)))
            .collect(Collectors.joining("×"));
    return OpenScan.nameOf(file.path()) + "\n" + grid + " voxels of " + sides + " mm";
  }

  private static String valueAtCursor(UnderlayFile file, SliceView view) {
    float value =
        file.automatic().image().linear(VoxelSpace.of(view.grid()).centreOf(view.cursor()));
    return "At the cursor: " + (Float.isFinite(value) ? Numbers.brief(value) : "no value");
  }
}
