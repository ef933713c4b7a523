package org.ellipsa.viewer.internal.tuning;

import java.util.ArrayDeque;
import java.util.Deque;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyBooleanWrapper;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;

/** An immutable value with undo and redo. All the changes of one drag are one step. */
public final class History<T> {
  private static final int DEPTH = 200;

  private final ReadOnlyObjectWrapper<T> value;
  private final Deque<T> past = new ArrayDeque<>();
  private final Deque<T> future = new ArrayDeque<>();
  private final ReadOnlyBooleanWrapper canUndo = new ReadOnlyBooleanWrapper();
  private final ReadOnlyBooleanWrapper canRedo = new ReadOnlyBooleanWrapper();
  private boolean dragging;
  private boolean dragRecorded;

  History(T initial) {
    value = new ReadOnlyObjectWrapper<>(initial);
  }

  T get() {
    return value.get();
  }

  ReadOnlyObjectProperty<T> valueProperty() {
    return value.getReadOnlyProperty();
  }

  public ReadOnlyBooleanProperty canUndoProperty() {
    return canUndo.getReadOnlyProperty();
  }

  public ReadOnlyBooleanProperty canRedoProperty() {
    return canRedo.getReadOnlyProperty();
  }

  void set(T next) {
    if (next.equals(get())) {
      return;
    }
    if (!dragRecorded) {
      past.push(get());
      dragRecorded = dragging;
    }
    if (past.size() > DEPTH) {
      past.removeLast();
    }
    future.clear();
    show(next);
  }

  /** Marks the start and the end of a drag. */
  void setDragging(boolean dragging) {
    this.dragging = dragging;
    dragRecorded = false;
  }

  public void undo() {
    step(past, future);
  }

  public void redo() {
    step(future, past);
  }

  /** Starts again from a value, with nothing to undo. */
  void restart(T initial) {
    past.clear();
    future.clear();
    dragRecorded = false;
    show(initial);
  }

  private void step(Deque<T> from, Deque<T> to) {
    if (!from.isEmpty()) {
      dragRecorded = false;
      to.push(get());
      show(from.pop());
    }
  }

  private void show(T next) {
    canUndo.set(!past.isEmpty());
    canRedo.set(!future.isEmpty());
    value.set(next);
  }
}
