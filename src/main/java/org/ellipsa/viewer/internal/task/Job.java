package org.ellipsa.viewer.internal.task;

import java.io.IOException;
import org.ellipsa.volume.Progress;

/** Work for a background thread. It must touch nothing that the JavaFX thread changes. */
@FunctionalInterface
public interface Job<T> {
  T run(Progress progress) throws IOException;
}
