package org.ellipsa.viewer.internal.quality;

import atlantafx.base.controls.Spacer;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.control.Label;
import javafx.scene.layout.ColumnConstraints;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.HBox;
import javafx.scene.layout.Priority;
import javafx.scene.layout.RowConstraints;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import javafx.scene.shape.Line;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.jspecify.annotations.Nullable;

/** One image, raw and corrected, over the charts of all images. */
final class QualityView extends GridPane {
  private static final double PICTURES_PERCENT = 46;

  private final QualityModel quality;
  private final DisplayModel display;

  QualityView(QualityModel quality, DisplayModel display) {
    this.quality = quality;
    this.display = display;
    setId("quality");
    getStyleClass().add("quality");
    ColumnConstraints half = new ColumnConstraints();
    half.setPercentWidth(50);
    getColumnConstraints().addAll(half, half);
    getRowConstraints().addAll(row(PICTURES_PERCENT), row(100 - PICTURES_PERCENT));

    Node outline = key("Outline of the tissue", "outline");
    add(pictures("raw", "Raw", outline, open -> Optional.of(open.raw())), 0, 0);
    Node red = key("Left out of the fit", "lost");
    add(pictures("corrected", "Corrected", red, ScanImages::corrected), 1, 0);

    ObservableValue<Boolean> reported = quality.report().map(any -> true).orElse(false);
    Label absence = Controls.paragraph(quality.state().map(QualityText::withoutReport), "note");
    add(new StackPane(Controls.shownWhile(charts(), reported), absence), 0, 1, 2, 1);
  }

  private Node pictures(
      String id, String title, Node key, Function<ScanImages, Optional<DiffusionImages>> source) {
    ObservableValue<SignalPicture.Content> content =
        quality
            .images()
            .flatMap(
                open ->
                    quality
                        .image()
                        .map(
                            image ->
                                source
                                    .apply(open)
                                    .map(images -> content(open, images, image.intValue()))
                                    .orElse(null)));
    HBox planes = new HBox();
    for (boolean across : List.of(false, true)) {
      planes
          .getChildren()
          .add(Controls.stretched(new SignalPicture(content, quality.inSight(), display, across)));
    }
    VBox.setVgrow(planes, Priority.ALWAYS);
    Node heading = heading(Controls.styled(new Label(title), "pane-title"), key);
    return Controls.named(new VBox(heading, planes), "quality-" + id);
  }

  /** A further series on another grid has no raw picture. */
  private static SignalPicture.@Nullable Content content(
      ScanImages open, DiffusionImages images, int wanted) {
    if (!images.grid().matches(open.tissue().grid())) {
      return null;
    }
    int image = Math.min(wanted, images.count() - 1);
    return new SignalPicture.Content(
        SignalSlice.greys(images.image(image), open.white(images, image), open.tissue()),
        open.tissue());
  }

  private Node charts() {
    ObservableValue<Boolean> measured =
        quality.report().map(CorrectionReport::isMotionMeasured).orElse(false);
    Node translation =
        chart(
            "translation",
            new MotionChart(quality, CorrectionReport::translation),
            title("Translation, mm", "The shift of the head's centre since the first b = 0 image."),
            key("To the right", "about-x"),
            key("Forwards", "about-y"),
            key("Upwards", "about-z"));
    Node rotation =
        chart(
            "rotation",
            new MotionChart(quality, CorrectionReport::rotationDegrees),
            title("Rotation, degrees", "The turn of the head since the first b = 0 image."),
            key("Nose up", "about-x"),
            key("Tilted to the right", "about-y"),
            key("Turned to the left", "about-z"));
    Node slices =
        chart(
            "slice-map",
            new SliceMap(quality),
            title(
                "Signals left out, by image and slice",
                "Signals far from what the other images predict; a part of a slice is paler. Click one to see it."),
            Controls.label(quality.report().map(QualityText::leftOut), "note"));
    return new VBox(
        Controls.shownWhile(translation, measured),
        Controls.shownWhile(rotation, measured),
        slices);
  }

  private Node chart(String id, ImageChart chart, Label title, Node... keys) {
    quality
        .report()
        .subscribe(
            report -> {
              if (report != null) {
                chart.show(report);
              }
            });
    chart.setAccessibleText(title.getText());
    VBox box = new VBox(heading(title, keys), Controls.named(chart, id));
    VBox.setVgrow(chart, Priority.ALWAYS);
    VBox.setVgrow(box, Priority.ALWAYS);
    return box;
  }

  private static Label title(String text, String help) {
    return Controls.explained(Controls.styled(new Label(text), "strong"), help);
  }

  static Node heading(Label title, Node... keys) {
    HBox heading = Controls.styled(new HBox(title, new Spacer()), "heading");
    heading.getChildren().addAll(keys);
    return heading;
  }

  static Node key(String text, String colour) {
    return Controls.styled(
        new Label(text, Controls.styled(new Line(0, 0, 16, 0), "key", colour)), "note");
  }

  private static RowConstraints row(double percent) {
    RowConstraints row = new RowConstraints();
    row.setPercentHeight(percent);
    return row;
  }
}
