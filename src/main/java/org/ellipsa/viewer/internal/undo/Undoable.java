package org.ellipsa.viewer.internal.undo;

import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;

/** An immutable value whose changes can be undone. */
public final class Undoable<T> {
  private final UndoStack stack;
  private final ReadOnlyObjectWrapper<T> value;

  Undoable(UndoStack stack, T initial) {
    this.stack = stack;
    value = new ReadOnlyObjectWrapper<>(initial);
  }

  public T get() {
    return value.get();
  }

  public ReadOnlyObjectProperty<T> property() {
    return value.getReadOnlyProperty();
  }

  /** Takes another value as a step with a name, such as "Draw a region". */
  public void set(String name, T next) {
    T before = get();
    if (!next.equals(before)) {
      stack.push(name, () -> value.set(before), () -> value.set(next));
      value.set(next);
    }
  }

  /** Takes another value without a step. */
  public void reset(T next) {
    value.set(next);
  }
}
