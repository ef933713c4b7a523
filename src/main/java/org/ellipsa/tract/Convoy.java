package org.ellipsa.tract;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Several walkers that take each stage of a step in turn. Within one streamline every operation
 * waits for the last; with several, the processor works on the next while it waits. They share
 * nothing, so a streamline does not depend on its company. One instance serves one thread.
 */
final class Convoy {
  private static final int WALKERS = 8;

  private final Walker[] walkers = new Walker[WALKERS];

  /** For each walker, the place of its streamline in the result. */
  private final int[] places = new int[WALKERS];

  /** The walkers before this one are under way. */
  private int walking;

  Convoy(PackedTensors field, TrackingRules rules) {
    Arrays.setAll(walkers, any -> new Walker(field, rules));
  }

  /** The streamline of each of a run of seeds, or null where there is none. */
  @Nullable Streamline[] track(Seeds seeds, int first, int count) {
    @Nullable Streamline[] found = new Streamline[count];
    int next = 0;
    while (next < count || walking > 0) {
      if (next < count && walking < WALKERS) {
        places[walking] = next;
        walking += walkers[walking].begin(seeds.position(first + next++)) ? 1 : 0;
      } else {
        readMidpoints();
        solve();
        advance();
        readPoints();
        solve();
        arrive(found);
      }
    }
    return found;
  }

  private void readMidpoints() {
    for (int i = 0; i < walking; i++) {
      walkers[i].readMidpoint();
    }
  }

  private void solve() {
    for (int i = 0; i < walking; i++) {
      walkers[i].solve();
    }
  }

  private void advance() {
    for (int i = 0; i < walking; i++) {
      walkers[i].advance();
    }
  }

  private void readPoints() {
    for (int i = 0; i < walking; i++) {
      walkers[i].readPoint();
    }
  }

  private void arrive(@Nullable Streamline[] found) {
    for (int i = walking - 1; i >= 0; i--) {
      Walker walker = walkers[i];
      if (!walker.arrive()) {
        found[places[i]] = walker.streamline();
        walking--;
        walkers[i] = walkers[walking];
        places[i] = places[walking];
        walkers[walking] = walker;
      }
    }
  }
}
