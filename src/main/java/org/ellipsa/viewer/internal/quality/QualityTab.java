package org.ellipsa.viewer.internal.quality;

import java.util.List;
import java.util.stream.IntStream;
import javafx.beans.binding.Bindings;
import javafx.beans.value.ObservableValue;
import javafx.scene.Node;
import javafx.scene.layout.HBox;
import javafx.scene.layout.StackPane;
import javafx.scene.layout.VBox;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.controls.SliderScale;
import org.ellipsa.viewer.internal.controls.ValueSlider;
import org.ellipsa.viewer.internal.controls.WindowAction;
import org.ellipsa.viewer.internal.scan.CorrectionModel;
import org.ellipsa.viewer.internal.scan.CorrectionSwitch;
import org.ellipsa.viewer.internal.scan.ScanText;
import org.ellipsa.viewer.internal.scan.VerdictView;
import org.kordamp.ikonli.feather.Feather;

/** The verdict on a raw scan, the controls that page through its images, and its corrections. */
final class QualityTab extends VBox {

  private final QualityModel quality;

  QualityTab(
      QualityModel quality,
      DistortionModel distortion,
      CorrectionModel corrections,
      Runnable compare) {
    this.quality = quality;
    setId("quality-page");
    WindowAction sideBySide = new WindowAction("Compare with the uncorrected fit", compare);
    getChildren()
        .addAll(
            new VerdictView(corrections.assessment()),
            Controls.shownWhile(
                Controls.segments(
                    List.of(false, true),
                    chosen -> chosen ? "Distortion" : "Images",
                    chosen ->
                        chosen
                            ? "The two polarities, before and after"
                            : "Each image, its motion and what was left out",
                    distortion.inSight(),
                    distortion::choose),
                distortion.shown().map(any -> true).orElse(false)),
            Controls.shownWhile(pager(), distortion.inSight().map(shown -> !shown)),
            Controls.shownWhile(polarities(distortion), distortion.inSight()),
            Controls.section(
                "Corrections",
                new CorrectionSwitch(corrections),
                Controls.paragraph(
                    quality.report().map(now -> ScanText.paragraphs(now.notices())), "note"),
                Controls.stretched(sideBySide.button("Compare the two fits", Feather.COLUMNS))));
  }

  private Node pager() {
    ValueSlider slider =
        new ValueSlider(
            "image",
            "Image",
            "The image to show, raw and corrected. The left and right keys page through them.",
            scale(1),
            number -> quality.show((int) Math.round(number) - 1));
    quality
        .images()
        .map(open -> open.raw().count())
        .orElse(1)
        .subscribe(
            count -> {
              slider.setScale(scale(count));
              slider.slider().setBlockIncrement(1.0 / Math.max(1, count - 1));
            });
    quality.image().subscribe(image -> slider.show(image.intValue() + 1));
    // With the focus, the slider takes the left and right keys.
    Controls.onChange(
        () -> {
          if (quality.inSight().getValue() && !quality.playing().getValue()) {
            slider.slider().requestFocus();
          }
        },
        quality.inSight(),
        quality.image(),
        sceneProperty());

    WindowAction play =
        new WindowAction("Play the images as a film", quality::togglePlaying)
            .tickedWhile(quality.playing());
    WindowAction next =
        new WindowAction(
                "Show the next slice with signals that were left out", quality::showNextLeftOut)
            .enabledWhile(quality.report().map(report -> report.shareOfSignalsLeftOut() > 0));
    HBox buttons =
        new HBox(
            Controls.named(play.toggleButton("Play", Feather.PLAY), "play"),
            Controls.named(
                Controls.stretched(next.button("Next left out", Feather.SKIP_FORWARD)),
                "next-lost"));
    ObservableValue<String> facts =
        Bindings.createStringBinding(this::facts, quality.images(), quality.image());
    return Controls.styled(
        new VBox(
            series(),
            slider,
            Controls.styled(buttons, "row"),
            Controls.named(Controls.paragraph(facts, "note"), "image-facts")),
        "section");
  }

  private Node series() {
    StackPane place =
        Controls.shownWhile(new StackPane(), quality.seriesCount().map(count -> count > 1));
    quality
        .seriesCount()
        .subscribe(
            count ->
                place
                    .getChildren()
                    .setAll(
                        Controls.field(
                            "quality-series",
                            "Series",
                            "Each series has its own motion, from its own first b = 0 image.",
                            Controls.dropDown(
                                IntStream.range(0, count).boxed().toList(),
                                index -> (index + 1) + " of " + count,
                                quality.series().map(Number::intValue),
                                quality::showSeries))));
    return place;
  }

  private static Node polarities(DistortionModel model) {
    WindowAction flick =
        new WindowAction(
                "Flick between the polarities", () -> model.flick(!model.flicking().getValue()))
            .tickedWhile(model.flicking());
    Node hold =
        Controls.segments(
            List.of(0, 1),
            which -> which == 0 ? "First" : "Opposite",
            which -> "Stay on this polarity",
            model.polarity().map(Number::intValue),
            model::hold);
    return Controls.styled(
        new VBox(
            Controls.styled(
                new HBox(
                    Controls.named(flick.toggleButton("Flick", Feather.REPEAT), "flick"), hold),
                "row"),
            Controls.paragraph(
                model.shown().map(shown -> QualityText.distortion(shown.distortion())), "note")),
        "section");
  }

  private String facts() {
    ScanImages open = quality.images().getValue();
    int image = quality.image().get();
    return open == null || image >= open.raw().count()
        ? ""
        : QualityText.image(open.raw(), open.report().orElse(null), image);
  }

  private static SliderScale scale(int images) {
    return new SliderScale(1, Math.max(2, images), SliderScale.Spacing.WHOLE);
  }
}
