package org.ellipsa.viewer.internal.quality;

import java.util.List;
import javafx.animation.Animation;
import javafx.animation.KeyFrame;
import javafx.animation.Timeline;
import javafx.beans.property.IntegerProperty;
import javafx.beans.property.ReadOnlyIntegerProperty;
import javafx.beans.property.SimpleIntegerProperty;
import javafx.beans.value.ObservableValue;
import javafx.util.Duration;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.render.SliceView;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.scan.CorrectionModel;
import org.ellipsa.viewer.internal.scan.OpenScan;
import org.ellipsa.volume.Grid;
import org.jspecify.annotations.Nullable;

/** The images of the open scan, and the one that is looked at. */
final class QualityModel {
  /** Slow enough to see slice dropout, and quick enough to see motion as motion. */
  private static final Duration FRAME = Duration.millis(200);

  private final DisplayModel display;
  private final CorrectionModel corrections;
  private final ObservableValue<Boolean> inSight;
  private final ObservableValue<@Nullable ScanImages> images;
  private final ObservableValue<List<ScanImages>> parts;
  private final ObservableValue<@Nullable CorrectionReport> report;
  private final IntegerProperty series = new SimpleIntegerProperty();
  private final IntegerProperty image = new SimpleIntegerProperty();
  private final Timeline film = new Timeline(new KeyFrame(FRAME, event -> step(1)));

  QualityModel(ViewerModel model, ObservableValue<Boolean> inSight) {
    this.inSight = inSight;
    display = model.display();
    corrections = model.scans().corrections();
    parts = corrections.scan().map(ScanImages::of).orElse(List.of());
    images =
        parts.flatMap(
            all ->
                series.map(
                    index ->
                        all.isEmpty()
                            ? null
                            : all.get(Math.min(index.intValue(), all.size() - 1))));
    report = images.map(open -> open.report().orElse(null));
    corrections.scan().map(OpenScan::reading).subscribe((before, now) -> showSeries(0));
    images.subscribe((before, now) -> show(image.get()));
    film.setCycleCount(Animation.INDEFINITE);
    inSight.subscribe((before, now) -> film.stop());
  }

  /** Null unless a raw scan is open. */
  ObservableValue<@Nullable ScanImages> images() {
    return images;
  }

  /** Null unless the scan has been corrected. */
  ObservableValue<@Nullable CorrectionReport> report() {
    return report;
  }

  /** How many series there are to choose from. */
  ObservableValue<Integer> seriesCount() {
    return parts.map(List::size);
  }

  /** Counted from 0. */
  ReadOnlyIntegerProperty series() {
    return series;
  }

  void showSeries(int index) {
    series.set(index);
    show(0);
  }

  ObservableValue<CorrectionModel.State> state() {
    return corrections.state();
  }

  ObservableValue<Boolean> inSight() {
    return inSight;
  }

  /** Counted from 0. For a moment after another scan is opened, it may be one that that lacks. */
  ReadOnlyIntegerProperty image() {
    return image;
  }

  ObservableValue<Boolean> playing() {
    return film.statusProperty().isEqualTo(Animation.Status.RUNNING);
  }

  /** Turns to an image, or to the nearest that exists, and stays there. */
  void show(int index) {
    film.stop();
    image.set(Math.max(0, Math.min(index, count() - 1)));
  }

  void togglePlaying() {
    if (playing().getValue()) {
      film.stop();
    } else {
      film.play();
    }
  }

  /** Turns to one slice of an image, as the scanner stacked them. */
  void show(int index, int slice) {
    show(index);
    CorrectionReport report = report().getValue();
    if (report != null) {
      int allowed = Math.max(0, Math.min(slice, report.sliceCount() - 1));
      display.navigate(view -> inSlice(view, report.sliceAxis(), allowed));
    }
  }

  /** Turns to the next slice of which some was left out, and from the last to the first. */
  void showNextLeftOut() {
    CorrectionReport report = report().getValue();
    SliceView view = display.view().get();
    if (report == null || view == null) {
      return;
    }
    int slices = report.sliceCount();
    int all = report.imageCount() * slices;
    int here = image.get() * slices + view.grid().coordinate(view.cursor(), report.sliceAxis());
    for (int ahead = 1; ahead <= all; ahead++) {
      int place = (here + ahead) % all;
      if (report.shareLeftOut(place / slices, place % slices) > 0) {
        show(place / slices, place % slices);
        return;
      }
    }
  }

  private static SliceView inSlice(SliceView view, int axis, int slice) {
    Grid grid = view.grid();
    int further = slice - grid.coordinate(view.cursor(), axis);
    return view.withCursor(view.cursor() + further * grid.stride(axis));
  }

  private void step(int by) {
    image.set(Math.floorMod(image.get() + by, count()));
  }

  private int count() {
    ScanImages open = images.getValue();
    return open == null ? 1 : open.raw().count();
  }
}
