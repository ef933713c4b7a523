package org.ellipsa.viewer;

import java.awt.AWTException;
import java.awt.Rectangle;
import java.awt.Robot;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.ellipsa.benchmark.Timing;

/**
 * Times launchers in turn, from their start until the screen shows the first glyphs in the left
 * pane. It watches from outside, so it can compare releases. Run it on an empty screen of
 * 1600×1000, such as Xvfb's.
 *
 * <p>Usage: {@code src/benchmark/run viewer.StartReport ROUNDS SCAN LAUNCHER...}
 */
public final class StartReport {
  /** A strip across the left pane. */
  private static final Rectangle WATCHED = new Rectangle(20, 480, 380, 30);

  private static final Duration GLANCE = Duration.ofMillis(20);
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  /** Glyphs are the only things there whose red and green differ by this much. */
  private static final int COLOURFUL = 60;

  private StartReport() {}

  public static void main(String[] args) throws AWTException, IOException, InterruptedException {
    System.setProperty("java.awt.headless", "false");
    Robot screen = new Robot();
    int rounds = Integer.parseInt(args[0]);
    List<String> launchers = List.of(args).subList(2, args.length);
    double[][] clock = new double[launchers.size()][rounds];
    double[][] cpu = new double[launchers.size()][rounds];
    // The window is killed before it stores its place, but it does store its list of files.
    Path preferences = Files.createTempDirectory("ellipsa");
    for (int round = 0; round < rounds; round++) {
      for (int i = 0; i < launchers.size(); i++) {
        ProcessBuilder command = new ProcessBuilder(launchers.get(i), args[1]).inheritIO();
        command.environment().put("XDG_CONFIG_HOME", preferences.toString());
        long start = System.nanoTime();
        Process window = command.start();
        try {
          await(screen, true);
          clock[i][round] = (System.nanoTime() - start) / 1e9;
          cpu[i][round] = window.info().totalCpuDuration().orElse(Duration.ZERO).toMillis() / 1e3;
        } finally {
          window.destroyForcibly().waitFor();
        }
        await(screen, false);
      }
    }
    Files.deleteIfExists(preferences.resolve("ellipsa/viewer.json"));
    Files.deleteIfExists(preferences.resolve("ellipsa"));
    Files.delete(preferences);
    Timing.print("%8s%8s  to the first picture, median of %d", "s", "CPU s", rounds);
    for (int i = 0; i < launchers.size(); i++) {
      Timing.print(
          "%8.2f%8.2f  %s", Timing.median(clock[i]), Timing.median(cpu[i]), launchers.get(i));
    }
  }

  private static void await(Robot screen, boolean glyphs) throws InterruptedException {
    long deadline = System.nanoTime() + PATIENCE.toNanos();
    while (showsGlyphs(screen) != glyphs) {
      if (System.nanoTime() > deadline) {
        throw new IllegalStateException("The screen did not change in " + PATIENCE + ".");
      }
      Thread.sleep(GLANCE.toMillis());
    }
  }

  private static boolean showsGlyphs(Robot screen) {
    int[] pixels =
        screen
            .createScreenCapture(WATCHED)
            .getRGB(0, 0, WATCHED.width, WATCHED.height, null, 0, WATCHED.width);
    return Arrays.stream(pixels)
        .anyMatch(rgb -> Math.abs(((rgb >> 16) & 0xff) - ((rgb >> 8) & 0xff)) > COLOURFUL);
  }
}
