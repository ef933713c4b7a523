package org.ellipsa.tract;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.ellipsa.space.Roi;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** Tracks streamlines through one field. They are the same to the bit for any number of threads. */
public final class Tracker {
  private static final int SEEDS_PER_TASK = 256;

  private final PackedTensors field;
  private final TrackingRules rules;
  private final Workers workers;

  /** Streamlines stay within the field's foreground. */
  public Tracker(TensorField field, TrackingRules rules, Workers workers) {
    this.field = new PackedTensors(field, workers);
    this.rules = rules;
    this.workers = workers;
  }

  /** The streamlines that the rules keep, at most one for each seed, in the order of the seeds. */
  public List<Streamline> track(Seeds seeds, Progress progress) {
    List<Streamline> kept = new ArrayList<>();
    track(seeds, progress, kept::add);
    return kept;
  }

  /**
   * Hands over the same streamlines as they are found, so that they need not fit in memory.
   *
   * @param receiver called in the order of the seeds, from one thread at a time
   */
  public void track(Seeds seeds, Progress progress, Consumer<Streamline> receiver) {
    int tasks = (int) ((seeds.count() + SEEDS_PER_TASK - 1L) / SEEDS_PER_TASK);
    InOrder delivery = new InOrder(receiver);
    workers.forEachWithScratch(
        tasks,
        () -> {
          IntegratorBatch batch = new IntegratorBatch(field, rules);
          return task -> {
            progress.report((double) task / tasks);
            delivery.add(task, trackFrom(seeds, task * SEEDS_PER_TASK, batch));
          };
        });
    progress.report(1);
  }

  private List<Streamline> trackFrom(Seeds seeds, int first, IntegratorBatch batch) {
    List<Streamline> kept = new ArrayList<>();
    int count = Math.min(SEEDS_PER_TASK, seeds.count() - first);
    for (Streamline streamline : batch.track(seeds, first, count)) {
      if (streamline != null && keeps(streamline)) {
        kept.add(streamline);
      }
    }
    return kept;
  }

  private boolean keeps(Streamline streamline) {
    // Lets ten steps of 0.7 mm count as 7 mm, whatever the rounding.
    if ((streamline.size() - 1 + 1e-6) * rules.step() < rules.minLength()) {
      return false;
    }
    for (Roi region : rules.includes()) {
      if (!crosses(streamline, region)) {
        return false;
      }
    }
    for (Roi region : rules.excludes()) {
      if (crosses(streamline, region)) {
        return false;
      }
    }
    return true;
  }

  private boolean crosses(Streamline streamline, Roi region) {
    // A step longer than the region's voxels could jump over one that is one slice thick.
    int samples = (int) Math.ceil(rules.step() / TrackingRules.voxelSize(region.grid()));
    float[] points = streamline.points();
    for (int at = 0; at < points.length; at += 3) {
      int before = Math.max(0, at - 3);
      for (int sample = 0; sample < samples; sample++) {
        double back = (double) sample / samples;
        if (region.containsPoint(
            points[at] + back * (points[before] - points[at]),
            points[at + 1] + back * (points[before + 1] - points[at + 1]),
            points[at + 2] + back * (points[before + 2] - points[at + 2]))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Holds a task's streamlines back until those of all earlier tasks have been handed over. */
  private static final class InOrder {
    private final Consumer<Streamline> receiver;
    private final Map<Integer, List<Streamline>> waiting = new HashMap<>();
    private int next;

    InOrder(Consumer<Streamline> receiver) {
      this.receiver = receiver;
    }

    synchronized void add(int task, List<Streamline> found) {
      waiting.put(task, found);
      for (var due = waiting.remove(next); due != null; due = waiting.remove(next)) {
        due.forEach(receiver);
        next++;
      }
    }
  }
}
