package org.ellipsa.viewer.internal.undo;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyObjectWrapper;
import org.jspecify.annotations.Nullable;

/** What the user has done, in steps that can be taken back. All the changes of a drag are one. */
public final class UndoStack {
  private static final int DEPTH = 200;

  private record Edit(String name, Runnable undo, Runnable redo) {}

  private final Deque<Edit> past = new ArrayDeque<>();
  private final Deque<Edit> future = new ArrayDeque<>();
  private final ReadOnlyObjectWrapper<@Nullable String> nextUndo = new ReadOnlyObjectWrapper<>();
  private final ReadOnlyObjectWrapper<@Nullable String> nextRedo = new ReadOnlyObjectWrapper<>();
  private final Consumer<String> status;
  private @Nullable List<Edit> group;
  private boolean replaying;
  private boolean dragging;
  private boolean dragRecorded;

  public UndoStack(Consumer<String> status) {
    this.status = status;
  }

  /** An immutable value whose changes are steps of this stack. */
  public <T> Undoable<T> value(T initial) {
    return new Undoable<>(this, initial);
  }

  /**
   * Records a change. Whatever an undo or a redo sets off is not recorded.
   *
   * @param name what the user did, as in "Draw a region"
   * @param redo puts back the whole state after the change, since a drag keeps only its last
   */
  public void push(String name, Runnable undo, Runnable redo) {
    if (replaying) {
      return;
    }
    if (group != null) {
      group.add(new Edit(name, undo, redo));
      return;
    }
    boolean continued = dragRecorded && past.element().name().equals(name);
    past.push(new Edit(name, continued ? past.pop().undo() : undo, redo));
    dragRecorded = dragging;
    if (past.size() > DEPTH) {
      past.removeLast();
    }
    future.clear();
    update();
  }

  /** Makes one step of all that some work records. */
  public void asOneStep(String name, Runnable work) {
    List<Edit> outer = group;
    List<Edit> edits = new ArrayList<>();
    group = edits;
    try {
      work.run();
    } finally {
      group = outer;
      if (!edits.isEmpty()) {
        push(name, () -> undoAll(edits), () -> edits.forEach(edit -> edit.redo().run()));
      }
    }
  }

  /** Marks the start and the end of a drag. */
  public void setDragging(boolean dragging) {
    this.dragging = dragging;
    dragRecorded = false;
  }

  /** The name of the step that {@link #undo} would take back; null if there is none. */
  public ReadOnlyObjectProperty<@Nullable String> nextUndo() {
    return nextUndo.getReadOnlyProperty();
  }

  public ReadOnlyObjectProperty<@Nullable String> nextRedo() {
    return nextRedo.getReadOnlyProperty();
  }

  public void undo() {
    replay(past, future, Edit::undo, "Undone: ");
  }

  public void redo() {
    replay(future, past, Edit::redo, "Redone: ");
  }

  public void clear() {
    past.clear();
    future.clear();
    dragRecorded = false;
    update();
  }

  private void replay(Deque<Edit> from, Deque<Edit> to, Function<Edit, Runnable> way, String said) {
    Edit edit = from.poll();
    if (edit == null) {
      return;
    }
    to.push(edit);
    dragRecorded = false;
    replaying = true;
    try {
      way.apply(edit).run();
    } finally {
      replaying = false;
    }
    update();
    status.accept(said + edit.name() + ".");
  }

  private static void undoAll(List<Edit> edits) {
    for (int i = edits.size() - 1; i >= 0; i--) {
      edits.get(i).undo().run();
    }
  }

  private void update() {
    nextUndo.set(past.isEmpty() ? null : past.element().name());
    nextRedo.set(future.isEmpty() ? null : future.element().name());
  }
}
