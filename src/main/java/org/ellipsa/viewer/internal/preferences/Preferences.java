package org.ellipsa.viewer.internal.preferences;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.ellipsa.viewer.internal.controls.Theme;
import org.jspecify.annotations.Nullable;

/**
 * What the viewer remembers from one run to the next.
 *
 * @param neurological whether the patient's left is on the left of the screen
 * @param window where the window last was, if it has ever been closed
 * @param recent absolute paths, the newest first
 */
public record Preferences(
    Theme theme, boolean neurological, @Nullable Placement window, List<Path> recent) {
  public static final Preferences DEFAULT = new Preferences(Theme.DARK, false, null, List.of());

  private static final int RECENT_FILES = 10;

  /** A window's bounds when it is not maximised, in screen units. */
  public record Placement(double x, double y, double width, double height, boolean maximized) {}

  public Preferences withTheme(Theme other) {
    return new Preferences(other, neurological, window, recent);
  }

  public Preferences withNeurological(boolean other) {
    return new Preferences(theme, other, window, recent);
  }

  public Preferences withWindow(Placement other) {
    return new Preferences(theme, neurological, other, recent);
  }

  public Preferences withRecent(List<Path> files) {
    return new Preferences(
        theme, neurological, window, files.stream().distinct().limit(RECENT_FILES).toList());
  }

  public Preferences withOpened(Path file) {
    return withRecent(
        Stream.concat(Stream.of(file.toAbsolutePath().normalize()), recent.stream()).toList());
  }
}
