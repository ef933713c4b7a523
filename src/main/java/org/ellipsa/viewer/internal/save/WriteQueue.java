package org.ellipsa.viewer.internal.save;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import javafx.application.Platform;
import javafx.beans.property.ReadOnlyBooleanProperty;
import org.ellipsa.viewer.internal.dialogs.BarMessage;
import org.ellipsa.viewer.internal.dialogs.Dialogs;
import org.ellipsa.viewer.internal.task.Activities;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.viewer.internal.task.LatestService;

/** Writes one thing at a time in the background, in the order asked. No write cancels another. */
final class WriteQueue {
  /**
   * Something to write.
   *
   * @param job returns any sentences that the user should know of the file
   */
  record Write(String what, Job<List<String>> job, Runnable onSaved) {}

  private final LatestService<List<String>> writer = new LatestService<>("saving");
  private final Dialogs dialogs;
  private final Consumer<String> status;
  private final Consumer<BarMessage> notices;

  /** The first is being written. */
  private final Deque<Write> queue = new ArrayDeque<>();

  /** What has been written since the queue was last empty. */
  private final List<String> saved = new ArrayList<>();

  private final List<Runnable> waiting = new ArrayList<>();

  WriteQueue(
      Dialogs dialogs,
      Activities activities,
      Consumer<String> status,
      Consumer<BarMessage> notices) {
    this.dialogs = dialogs;
    this.status = status;
    this.notices = notices;
    activities.announce(writer, () -> "Saving " + unwritten() + "…", this::cancel);
  }

  ReadOnlyBooleanProperty busy() {
    return writer.busyProperty();
  }

  void add(Write write) {
    queue.add(write);
    if (queue.size() == 1) {
      saved.clear();
      start(write);
    }
  }

  /** Runs something once all is written; never, if a write fails or is cancelled. */
  void whenWritten(Runnable next) {
    if (queue.isEmpty()) {
      next.run();
    } else {
      waiting.add(next);
    }
  }

  private void start(Write write) {
    writer.request(
        write.job(),
        sentences -> {
          saved.add(write.what());
          status.accept("Saved " + String.join(", ", saved) + ".");
          if (!sentences.isEmpty()) {
            notices.accept(BarMessage.ofSaved(sentences));
          }
          advance();
          write.onSaved().run();
        },
        failure -> {
          waiting.clear();
          advance();
          dialogs.showError("Could not save " + write.what(), failure);
        });
  }

  private void advance() {
    queue.remove();
    if (queue.isEmpty()) {
      // Later, when this write no longer counts as running.
      waiting.forEach(Platform::runLater);
      waiting.clear();
    } else {
      start(queue.element());
    }
  }

  private void cancel() {
    if (!queue.isEmpty()) {
      status.accept("Stopped saving " + unwritten() + ".");
    }
    queue.clear();
    waiting.clear();
    writer.abandon();
  }

  private String unwritten() {
    return queue.stream().map(Write::what).collect(Collectors.joining(", "));
  }
}
