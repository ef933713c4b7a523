package org.ellipsa.viewer;

import java.io.IOException;
import javafx.application.Platform;
import org.ellipsa.internal.fault.Faults;

/** Starts JavaFX, with the settings for which it has no public call. */
final class JavaFx {
  private static final String PULSE_RATE = "javafx.animation.pulse";

  /** At the usual 60 a second, a finished picture waits up to 17 ms for its frame. */
  private static final String PULSES_PER_SECOND = "125";

  private JavaFx() {}

  static void start(Runnable first) throws IOException {
    // Without a GPU, stretching a cached background takes longer than filling it.
    System.getProperties().putIfAbsent("prism.disableRegionCaching", "true");
    quickenPulses();

    try {
      Platform.startup(first);
    } catch (UnsupportedOperationException e) {
      throw new IOException(
          String.valueOf(e.getMessage()).contains("DISPLAY")
              ? "There is no display for the viewer; start it from a desktop or over 'ssh -X', or"
                  + " see 'ellipsa --help' for the commands that need none."
              : "The viewer cannot start (" + e.getMessage() + "); install GTK 3.",
          e);
    }
  }

  /** Ties the window to its menu entry in a Linux dock. */
  static void nameForTheDesktop() {
    try {
      Class<?> glass = Class.forName("com.sun.glass.ui.Application");
      glass
          .getMethod("setName", String.class)
          .invoke(glass.getMethod("GetApplication").invoke(null), "ellipsa");
    } catch (ReflectiveOperationException e) {
      Faults.note("naming the window for the dock", e);
    }
  }

  /** The toolkit reads the rate as it loads. Left set, it is also announced on standard error. */
  private static void quickenPulses() {
    if (System.getProperties().putIfAbsent(PULSE_RATE, PULSES_PER_SECOND) != null) {
      return;
    }
    try {
      Class.forName("com.sun.javafx.tk.quantum.QuantumToolkit");
    } catch (ClassNotFoundException e) {
      Faults.note("setting the rate of frames", e);
    } finally {
      System.clearProperty(PULSE_RATE);
    }
  }
}
