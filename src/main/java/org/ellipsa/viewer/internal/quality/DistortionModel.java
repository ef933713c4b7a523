package org.ellipsa.viewer.internal.quality;

import java.util.List;
import java.util.stream.IntStream;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.value.ObservableValue;
import javafx.util.Duration;
import org.ellipsa.correct.Distortion;
import org.ellipsa.render.Background;
import org.ellipsa.render.Style;
import org.ellipsa.render.internal.scene.ColourBar;
import org.ellipsa.viewer.internal.scan.CorrectionModel;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.jspecify.annotations.Nullable;

/** The open scan's susceptibility distortion, and which of its two polarities is shown. */
final class DistortionModel {
  /** Long enough to see each picture, and short enough to see what moves between them. */
  private static final Duration FLICK = Duration.millis(600);

  /** In mm. A narrower scale would make a sound scan look warped. */
  private static final double LEAST_RANGE = 2;

  /** A distortion with what its pictures share. */
  record Shown(Distortion distortion, Mask tissue, double white, ColourBar scale, double range) {
    static Shown of(Distortion distortion, Mask tissue) {
      double range = Math.ceil(Math.max(LEAST_RANGE, 1.5 * distortion.percentile95()));
      // The diverging colours of a change in FA.
      Style style = Style.DEFAULT.withBackground(Background.FA_CHANGE).withWindow(-range, range);
      return new Shown(
          distortion,
          tissue,
          ScanImages.white(tissue, List.of(distortion.after(0))),
          ColourBar.of(style, null, false, 0),
          range);
    }

    SignalPicture.Content greys(float[] image) {
      return new SignalPicture.Content(SignalSlice.greys(image, white, tissue), tissue);
    }

    SignalPicture.Content displacement() {
      float[] millimetres = distortion.displacement();
      return new SignalPicture.Content(
          voxel ->
              tissue.contains(voxel)
                  ? scale.colourAt(0.5 + millimetres[voxel] / (2 * range))
                  : SignalSlice.BLACK,
          tissue);
    }

    /**
     * Where the first series shows tissue that has a positive, or else a negative, displacement.
     */
    String direction(boolean positive) {
      Grid grid = distortion.grid();
      int along =
          IntStream.range(0, 3)
              .filter(axis -> grid.voxelAxis(axis) == distortion.axis())
              .findFirst()
              .orElseThrow();
      boolean towards = grid.direction(along, distortion.axis()) > 0 == positive;
      return (towards ? List.of("right", "front", "up") : List.of("left", "back", "down"))
          .get(along);
    }
  }

  private final ObservableValue<@Nullable Shown> shown;
  private final BooleanProperty chosen = new SimpleBooleanProperty();
  private final ObservableValue<Boolean> inSight;
  private final IntegerProperty polarity = new SimpleIntegerProperty();
  private final Timeline flicker =
      new Timeline(new KeyFrame(FLICK, event -> polarity.set(1 - polarity.get())));

  DistortionModel(CorrectionModel corrections, ObservableValue<Boolean> pageInFront) {
    shown =
        corrections
            .scan()
            .map(
                open ->
                    open.scan()
                        .distortion()
                        .map(found -> Shown.of(found, open.field().foreground()))
                        .orElse(null));
    inSight =
        shown
            .flatMap(any -> pageInFront)
            .flatMap(inFront -> chosen.map(wanted -> inFront && wanted))
            .orElse(false);
    flicker.setCycleCount(Animation.INDEFINITE);
    inSight.subscribe(this::flick);
  }

  /** Null unless distortion was corrected. */
  ObservableValue<@Nullable Shown> shown() {
    return shown;
  }

  /** True while it stands in the place of the images and their charts. */
  ObservableValue<Boolean> inSight() {
    return inSight;
  }

  void choose(boolean distortion) {
    chosen.set(distortion);
  }

  /** 0 for that of the first series, and 1 for the opposite. */
  ReadOnlyIntegerProperty polarity() {
    return polarity;
  }

  void hold(int which) {
    flick(false);
    polarity.set(which);
  }

  ObservableValue<Boolean> flicking() {
    return flicker.statusProperty().isEqualTo(Animation.Status.RUNNING);
  }

  void flick(boolean on) {
    if (on) {
      flicker.play();
    } else {
      flicker.stop();
    }
  }
}
