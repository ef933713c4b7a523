package org.ellipsa.viewer;

import java.util.Arrays;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import javafx.application.Platform;
import org.ellipsa.internal.fault.Faults;
import org.ellipsa.viewer.internal.model.ViewerModel;
import org.ellipsa.viewer.internal.task.Failure;
import org.jspecify.annotations.Nullable;

/**
 * Hears of the failures that no job reports: uncaught exceptions, and JavaFX's own warnings. A
 * fault in drawing comes again with every frame, so each is logged once, and only the first
 * interrupts the user.
 */
final class WindowFaults extends Handler implements Thread.UncaughtExceptionHandler {
  /** Held here because a logger that nobody holds forgets its handlers. */
  private static final Logger TOOLKIT_LOG = Logger.getLogger("javafx");

  /** JavaFX says this when it is on the class path, where the launcher puts it on purpose. */
  private static final String CLASS_PATH_WARNING = "Unsupported JavaFX configuration";

  private final Set<String> heard = ConcurrentHashMap.newKeySet();
  private @Nullable ViewerModel window;
  private boolean interrupted;

  /** Takes over from the handlers of this process, which print to a console that nobody sees. */
  static WindowFaults install() {
    WindowFaults faults = new WindowFaults();
    TOOLKIT_LOG.setUseParentHandlers(false);
    TOOLKIT_LOG.setLevel(Level.WARNING);
    TOOLKIT_LOG.addHandler(faults);
    Thread.setDefaultUncaughtExceptionHandler(faults);
    return faults;
  }

  /** Names the window in which faults are shown. Call it on the JavaFX thread. */
  void showIn(ViewerModel model) {
    window = model;
  }

  @Override
  public void uncaughtException(Thread thread, Throwable fault) {
    if (heard.add(fault.getClass() + Arrays.toString(fault.getStackTrace()))) {
      Failure failure = Failure.of("running " + thread.getName(), fault);
      Platform.runLater(() -> show(failure));
    }
  }

  /** JavaFX catches what a binding throws, and only warns of it. */
  @Override
  public void publish(LogRecord warning) {
    String message = new SimpleFormatter().formatMessage(warning);
    if (warning.getThrown() != null) {
      uncaughtException(Thread.currentThread(), warning.getThrown());
    } else if (message != null && !message.startsWith(CLASS_PATH_WARNING) && heard.add(message)) {
      Faults.note("running JavaFX", new IllegalStateException(message));
    }
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}

  private void show(Failure failure) {
    if (window == null) {
      return;
    }
    window.say(failure.sentence());
    if (!interrupted) {
      interrupted = true;
      window.dialogs().showError("That did not work", failure);
    }
  }
}
