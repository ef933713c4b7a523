package org.ellipsa.tract;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Several integrators that take each stage of a step in turn. Within one streamline every operation
 * waits for the last; with several, the processor works on the next while it waits. They share
 * nothing, so a streamline does not depend on the others. One instance serves one thread.
 */
final class IntegratorBatch {
  private static final int LANES = 8;

  private final MidpointIntegrator[] lanes = new MidpointIntegrator[LANES];

  /** For each lane, the place of its streamline in the result. */
  private final int[] places = new int[LANES];

  /** The lanes before this one are under way. */
  private int active;

  IntegratorBatch(PackedTensors field, TrackingRules rules) {
    Arrays.setAll(lanes, any -> new MidpointIntegrator(field, rules));
  }

  /** The streamline of each of a run of seeds, or null where there is none. */
  @Nullable Streamline[] track(Seeds seeds, int first, int count) {
    @Nullable Streamline[] found = new Streamline[count];
    int next = 0;
    while (next < count || active > 0) {
      if (next < count && active < LANES) {
        places[active] = next;
        active += lanes[active].begin(seeds.position(first + next++)) ? 1 : 0;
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
    for (int i = 0; i < active; i++) {
      lanes[i].readMidpoint();
    }
  }

  private void solve() {
    for (int i = 0; i < active; i++) {
      lanes[i].solve();
    }
  }

  private void advance() {
    for (int i = 0; i < active; i++) {
      lanes[i].advance();
    }
  }

  private void readPoints() {
    for (int i = 0; i < active; i++) {
      lanes[i].readPoint();
    }
  }

  private void arrive(@Nullable Streamline[] found) {
    for (int i = active - 1; i >= 0; i--) {
      MidpointIntegrator lane = lanes[i];
      if (!lane.arrive()) {
        found[places[i]] = lane.streamline();
        active--;
        lanes[i] = lanes[active];
        places[i] = places[active];
        lanes[active] = lane;
      }
    }
  }
}
