package org.ellipsa.filter.internal.kernel;

import java.util.ArrayDeque;
import java.util.Deque;

/** Numbers an engine's scratch arrays, reusing the last one freed since it is still in cache. */
final class Slots {
  private final Deque<Integer> free = new ArrayDeque<>();
  private int count;

  int take() {
    return free.isEmpty() ? takeUnused() : free.pop();
  }

  /** A slot that nothing earlier in the formula writes to. */
  int takeUnused() {
    return count++;
  }

  void release(int slot) {
    free.push(slot);
  }

  int count() {
    return count;
  }
}
