package org.ellipsa.viewer.internal.interpolation;

import static org.ellipsa.viewer.internal.controls.Controls.label;
import static org.ellipsa.viewer.internal.controls.Controls.named;
import static org.ellipsa.viewer.internal.controls.Controls.stretched;
import static org.ellipsa.viewer.internal.controls.Controls.styled;

import java.util.Locale;
import java.util.stream.IntStream;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.geometry.Insets;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.control.Slider;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.VBox;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.kordamp.ikonli.feather.Feather;

/** The drawer: for each mean a row of glyphs from A to B, the glyph at the slider, and its FA. */
final class InterpolationView extends VBox {
  private static final double SMALL_DEGREES = 25;
  private static final int STEPS = 6;
  private static final double[] PLACES =
      IntStream.rangeClosed(0, STEPS).mapToDouble(step -> (double) step / STEPS).toArray();

  private final InterpolationModel model;

  InterpolationView(InterpolationModel model, Runnable close) {
    this.model = model;
    setId("interpolation");
    GridPane table = styled(new GridPane(), "means");
    for (GlyphRow row : GlyphRow.values()) {
      addRow(table, row);
    }
    ObservableValue<String> prompt =
        model.picksSecond().map(second -> "Click a voxel to move " + (second ? "B" : "A"));
    table.addRow(
        table.getRowCount(), named(label(prompt, "note"), "interpolation-prompt"), slider());
    FaCurves curves = new FaCurves(model);
    HBox body = styled(new HBox(stretched(table), stretched(curves)), "body");

    Label lesson = stretched(label(model.pair().map(InterpolationView::lesson), "lesson"));
    Node closer =
        named(new WindowAction("Close", close).iconButton(Feather.X), "interpolation-close");
    getChildren().addAll(styled(new HBox(lesson, closer), "heading"), body);
  }

  private static String lesson(TensorPair pair) {
    String point =
        pair.degrees() < SMALL_DEGREES
            ? "The means differ most where fibres cross, so pick two of different colours."
            : "Averaging such tensors fattens them; the rank-preserving mean keeps their shape.";
    return String.format(
        Locale.ROOT, "The fibres at A and B are %.0f° apart. %s", pair.degrees(), point);
  }

  private void addRow(GridPane table, GlyphRow row) {
    int line = table.getRowCount();
    String style = row.name().toLowerCase(Locale.ROOT);
    VBox name =
        styled(
            new VBox(styled(new Label(row.title), "name", style), Controls.note(row.explanation)),
            "names");
    GlyphStrip way = styled(new GlyphStrip(row, model.pair(), () -> PLACES), "way");
    GridPane.setHgrow(way, Priority.ALWAYS);
    GlyphStrip here =
        styled(
            new GlyphStrip(row, model.pair(), () -> new double[] {model.position().get()}), "here");
    Controls.onChange(here::draw, model.position());
    table.addRow(line, name, way, named(here, "glyph-" + style));
    if (row != GlyphRow.PARTS) {
      ObservableValue<String> fa =
          Bindings.createStringBinding(() -> fa(row), model.pair(), model.position());
      table.add(named(label(fa, "fa", style), "fa-" + style), 3, line);
    }
  }

  private String fa(GlyphRow row) {
    TensorPair pair = model.pair().get();
    return pair == null
        ? ""
        : String.format(
            Locale.ROOT,
            "FA %.2f",
            pair.at(row.method, model.position().get()).fractionalAnisotropy());
  }

  private Node slider() {
    Slider slider = named(new Slider(0, 1, 0.5), "interpolation-position");
    slider.setBlockIncrement(0.05);
    slider.valueProperty().bindBidirectional(model.position());
    Controls.explained(slider, "How far the mean is from A to B");
    HBox row =
        styled(
            new HBox(
                styled(new Label("A"), "end", "first"),
                stretched(slider),
                styled(new Label("B"), "end", "second")),
            "ends");
    // The slider's ends lie under the first and the last glyph.
    row.widthProperty()
        .subscribe(
            width -> {
              double side = Math.max(0, width.doubleValue() / PLACES.length / 2 - 34);
              row.setPadding(new Insets(0, side, 0, side));
            });
    return row;
  }
}
