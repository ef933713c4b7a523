package org.ellipsa.viewer.internal.panes;

import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.scene.control.Label;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.internal.glyphs.InsetPictures;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.controls.PixelView;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.tuning.PaneContent;
import org.ellipsa.viewer.internal.tuning.PaneModel;
import org.ellipsa.volume.TensorField;

/** The voxel under the cursor in one pane: its glyph and its numbers. */
final class VoxelReadout extends HBox {
  private static final double GLYPH = 36;

  private final PaneModel pane;
  private final DisplayModel display;
  private final PixelView glyph = new PixelView();
  private final ObjectProperty<VoxelValues> values = new SimpleObjectProperty<>(VoxelValues.NONE);

  VoxelReadout(PaneModel pane, DisplayModel display) {
    this.pane = pane;
    this.display = display;
    StackPane well = Controls.styled(new StackPane(glyph), "glyph-well");
    well.setMinSize(GLYPH, GLYPH);
    well.setMaxSize(GLYPH, GLYPH);
    GridPane table = new GridPane();
    table.addRow(
        0,
        name("FA", "Fractional anisotropy: 0 for a sphere, 1 for a thin needle."),
        Controls.styled(value(VoxelValues::fa), "fa"),
        name("λ", "The eigenvalues, in µm²/ms: diffusivity along the glyph's three axes."),
        Controls.styled(
            new HBox(
                value(VoxelValues::eigenvalues),
                Controls.styled(new Label(Numbers.DIFFUSIVITY_UNIT), "note")),
            "row"));
    table.addRow(
        1,
        name("MD", "Mean diffusivity: how freely water moves over all directions, in µm²/ms."),
        value(VoxelValues::md),
        name("Axis", "The long axis: right or left, anterior or posterior, superior or inferior."),
        value(VoxelValues::direction));
    getChildren().addAll(well, table);
    getStyleClass().add("readout");
    Controls.onChange(
        this::update,
        pane.drawn(),
        pane.standingIn(),
        display.view(),
        display.style(),
        display.size(),
        display.flicked());
  }

  private void update() {
    PaneContent content = pane.drawn().getValue();
    SliceView view = display.view().get();
    if (content == null || view == null || (pane.standingIn().get() && !display.flicked().get())) {
      values.set(VoxelValues.NONE);
      glyph.clear();
    } else {
      TensorField field = display.flicked().get() ? content.scan().field() : content.field();
      values.set(VoxelValues.of(field, view.cursor()));
      double scale = display.size().get().scale();
      int side = (int) Math.round(GLYPH * scale);
      int[] pixels = new int[side * side];
      InsetPictures.glyph(field, view, display.style().get().glyph(), pixels, side);
      glyph.show(pixels, side, side, scale);
    }
  }

  private Label value(Function<VoxelValues, String> part) {
    return Controls.label(values.map(part), "value");
  }

  private static Label name(String text, String help) {
    Label label = Controls.explained(Controls.styled(new Label(text), "note"), help);
    label.setMinWidth(USE_PREF_SIZE);
    return label;
  }
}
