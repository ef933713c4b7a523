package org.ellipsa.viewer.internal.tracts;

import java.util.List;
import java.util.stream.IntStream;
import javafx.scene.layout.Region;
import org.ellipsa.render.internal.figure.Panel;
import org.ellipsa.render.internal.pixels.Canvas;
import org.ellipsa.render.internal.tracts.TractScene;
import org.ellipsa.render.internal.tracts.TractScene.Finish;
import org.ellipsa.viewer.internal.controls.Controls;
import org.ellipsa.viewer.internal.display.DisplayModel;
import org.ellipsa.viewer.internal.display.OtherPictures;
import org.ellipsa.viewer.internal.display.PictureSize;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.task.LatestService;
import org.ellipsa.viewer.internal.tuning.PaneModel;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/**
 * The 3-D views. One job in the background draws a frame for all panes in sight, so that they
 * always show the same angle, and the next frame is drawn while the window paints the last.
 */
final class OrbitPictures implements OtherPictures {
  private static final double KEY_DEGREES = 7.5;

  /** Drawing may take this much of a thirtieth of a second; the window needs the rest. */
  private static final long BUDGET_NANOS = 24_000_000;

  /** After so many frames in a row over the budget, the rest of a movement is drawn coarsely. */
  private static final int PATIENCE = 2;

  /** What a pane is to show. */
  private record Shot(int pane, TractScene scene, PictureSize size) {}

  private record Picture(Shot shot, Canvas canvas, long nanos) {}

  private final LatestService<List<Picture>> painter = new LatestService<>("drawing in 3-D");
  private final List<OrbitView> views;
  private final ViewerModel model;
  private final DisplayModel display;
  private final OrbitModel orbits;
  private int slowFrames;
  private List<Shot> asked = List.of();

  OrbitPictures(ViewerModel model, OrbitModel orbits) {
    this.model = model;
    this.orbits = orbits;
    display = model.display();
    views =
        IntStream.range(0, model.filters().panes().size())
            .mapToObj(pane -> Controls.named(new OrbitView(orbits, display), "orbit-" + pane))
            .toList();
    model.activities().watch(painter);
    Controls.onChange(
        this::update,
        orbits.revision(),
        display.size(),
        display.flicked(),
        display.arrangement(),
        display.extras().otherPictures(),
        model.filters().selected());
  }

  @Override
  public Region view(int pane) {
    return views.get(pane);
  }

  @Override
  public Panel panel(int pane) {
    return orbits.scene(pane, Finish.SMOOTH);
  }

  @Override
  public boolean showsDirections() {
    return orbits.showsDirections();
  }

  @Override
  public void zoomBy(double factor) {
    orbits.move(now -> now.zoomed(factor));
  }

  @Override
  public void fit() {
    orbits.fit();
  }

  @Override
  public void pan(double dx, double dy) {
    orbits.move(now -> now.panned(dx, dy, display.width(), display.height()));
  }

  @Override
  public void drag(int right, int down) {
    orbits.move(now -> now.turned(KEY_DEGREES * right, KEY_DEGREES * down));
  }

  private void update() {
    PictureSize size = display.size().get();
    if (!equals(display.extras().otherPictures().get())
        || display.view().get() == null
        || size.isEmpty()) {
      painter.abandon();
      asked = List.of();
      views.forEach(OrbitView::clear);
      return;
    }
    boolean moving = orbits.moving().get();
    Finish finish = !moving ? Finish.SMOOTH : slowFrames < PATIENCE ? Finish.QUICK : Finish.COARSE;
    List<Shot> shots =
        display.arrangement().get().shown(model.filters().selected().get()).stream()
            .map(pane -> new Shot(pane, orbits.scene(source(pane), finish), size))
            .toList();
    if (!shots.equals(asked)) {
      asked = shots;
      Workers workers = model.workers();
      painter.request(
          progress -> shots.stream().map(shot -> paint(shot, workers, progress)).toList(),
          this::show,
          failure -> model.say(failure.sentence()));
    }
  }

  /** During a flick, every pane shows the one that holds the original, if there is one. */
  private int source(int pane) {
    List<PaneModel> all = model.filters().panes();
    return IntStream.range(0, all.size())
        .filter(other -> display.flicked().get() && all.get(other).settings().get() == null)
        .findFirst()
        .orElse(pane);
  }

  private static Picture paint(Shot shot, Workers workers, Progress progress) {
    if (shot.scene().finish() == Finish.SMOOTH) {
      // Lets a new movement cancel this slow frame. Quick ones always finish, or none would show.
      progress.report(0);
    }
    int width = shot.size().pixelWidth();
    int height = shot.size().pixelHeight();
    Canvas canvas = Canvas.of(new int[width * height], width, height);
    long start = System.nanoTime();
    shot.scene().paint(canvas, workers);
    return new Picture(shot, canvas, System.nanoTime() - start);
  }

  private void show(List<Picture> pictures) {
    long nanos = pictures.stream().mapToLong(Picture::nanos).sum();
    // Only a finished smooth frame ends a movement: a pause in a drag starts no new trial.
    slowFrames =
        switch (pictures.get(0).shot().scene().finish()) {
          case SMOOTH -> orbits.moving().get() ? slowFrames : 0;
          case QUICK -> nanos > BUDGET_NANOS ? slowFrames + 1 : 0;
          case COARSE -> slowFrames;
        };
    for (Picture picture : pictures) {
      Shot shot = picture.shot();
      views.get(shot.pane()).show(shot.scene(), picture.canvas().pixels, shot.size());
    }
  }
}
