package org.ellipsa.viewer.internal.preferences;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import javafx.application.Platform;
import javafx.geometry.Rectangle2D;
import javafx.stage.Screen;
import javafx.stage.Stage;
import javafx.stage.WindowEvent;
import org.ellipsa.viewer.internal.controls.Numbers;
import org.ellipsa.viewer.internal.preferences.Preferences.Placement;
import org.jspecify.annotations.Nullable;

/** Puts a stage where it last was, as far as today's screens allow, and tells where it is now. */
public final class WindowPlacement {
  private static final double USUAL_WIDTH = 1600;
  private static final double USUAL_HEIGHT = 1000;
  private static final double MIN_WIDTH = 1200;
  private static final double MIN_HEIGHT = 600;

  /**
   * On X11 a new window opens at its least size, and sometimes falls back to it. So for this long,
   * the least size is the one that is wanted.
   */
  private static final int SETTLING_SECONDS = 2;

  private final Stage stage;
  private final Placement restored;

  public WindowPlacement(Stage stage, @Nullable Placement last) {
    this.stage = stage;
    Screen screen =
        last == null
            ? Screen.getPrimary()
            : Screen.getScreensForRectangle(last.x(), last.y(), last.width(), last.height())
                .stream()
                .findFirst()
                .orElse(Screen.getPrimary());
    Rectangle2D room = screen.getVisualBounds();
    restored = fitted(last, room);
    limit(restored.width(), restored.height());

    restoreBounds();
    stage.addEventHandler(
        WindowEvent.WINDOW_SHOWN,
        shown -> {
          CompletableFuture.delayedExecutor(SETTLING_SECONDS, TimeUnit.SECONDS, Platform::runLater)
              .execute(
                  () ->
                      limit(
                          Math.min(MIN_WIDTH, room.getWidth()),
                          Math.min(MIN_HEIGHT, room.getHeight())));
          if (restored.maximized()) {
            stage.setMaximized(true);
          } else {
            // Again: some X11 window managers ignore what was set before the window appeared.
            restoreBounds();
          }
        });
  }

  /** The last placement, or else the usual one, moved and shrunk to lie within a screen. */
  static Placement fitted(@Nullable Placement last, Rectangle2D room) {
    double width =
        Math.min(room.getWidth(), last == null ? USUAL_WIDTH : Math.max(MIN_WIDTH, last.width()));
    double height =
        Math.min(
            room.getHeight(), last == null ? USUAL_HEIGHT : Math.max(MIN_HEIGHT, last.height()));
    double x = last == null ? room.getMinX() + (room.getWidth() - width) / 2 : last.x();
    double y = last == null ? room.getMinY() + (room.getHeight() - height) / 2 : last.y();
    return new Placement(
        Numbers.clamp(x, room.getMinX(), room.getMaxX() - width),
        Numbers.clamp(y, room.getMinY(), room.getMaxY() - height),
        width,
        height,
        last != null && last.maximized());
  }

  public Placement current() {
    return stage.isMaximized()
        ? new Placement(restored.x(), restored.y(), restored.width(), restored.height(), true)
        : new Placement(stage.getX(), stage.getY(), stage.getWidth(), stage.getHeight(), false);
  }

  private void limit(double width, double height) {
    stage.setMinWidth(width);
    stage.setMinHeight(height);
  }

  private void restoreBounds() {
    stage.setX(restored.x());
    stage.setY(restored.y());
    stage.setWidth(restored.width());
    stage.setHeight(restored.height());
  }
}
