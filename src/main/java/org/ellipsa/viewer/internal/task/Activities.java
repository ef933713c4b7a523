package org.ellipsa.viewer.internal.task;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.ReadOnlyDoubleWrapper;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.ReadOnlyStringWrapper;

/** All the background work of a window, for the status bar to show and the Escape key to stop. */
public final class Activities {
  private record Activity(LatestService<?> service, Supplier<String> message, Runnable cancel) {}

  private final List<Activity> announced = new ArrayList<>();
  private final List<LatestService<?>> all = new ArrayList<>();
  private final ReadOnlyBooleanWrapper busy = new ReadOnlyBooleanWrapper();
  private final ReadOnlyBooleanWrapper working = new ReadOnlyBooleanWrapper();
  private final ReadOnlyStringWrapper message = new ReadOnlyStringWrapper("");
  private final ReadOnlyDoubleWrapper progress = new ReadOnlyDoubleWrapper();

  /**
   * Adds work that the user sees and can stop. When several run, the one added first is shown.
   *
   * @param message as in "Tracking…"
   */
  public void announce(LatestService<?> service, Supplier<String> message, Runnable cancel) {
    announced.add(new Activity(service, message, cancel));
    service.progressProperty().subscribe((before, now) -> update());
    watch(service);
  }

  /** Adds work that goes on unseen. */
  public void watch(LatestService<?> service) {
    all.add(service);
    service.busyProperty().subscribe((before, now) -> update());
  }

  /** True while there is work that {@link #cancel} would stop. */
  public ReadOnlyBooleanProperty busy() {
    return busy.getReadOnlyProperty();
  }

  /** True while any work is left, seen or not. */
  public ReadOnlyBooleanProperty working() {
    return working.getReadOnlyProperty();
  }

  /** What is being done; empty while not {@link #busy}. */
  public ReadOnlyStringProperty message() {
    return message.getReadOnlyProperty();
  }

  /** The share of that which is done; 0 while it is not known. */
  public ReadOnlyDoubleProperty progress() {
    return progress.getReadOnlyProperty();
  }

  public void cancel() {
    running().toList().forEach(activity -> activity.cancel().run());
  }

  private Stream<Activity> running() {
    return announced.stream().filter(activity -> activity.service().busyProperty().get());
  }

  private void update() {
    Optional<Activity> shown = running().findFirst();
    message.set(shown.map(activity -> activity.message().get()).orElse(""));
    progress.set(shown.map(activity -> Math.max(0, activity.service().getProgress())).orElse(0.0));
    busy.set(shown.isPresent());
    working.set(all.stream().anyMatch(service -> service.busyProperty().get()));
  }
}
