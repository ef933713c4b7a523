package org.ellipsa.correct.internal.align;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import org.ellipsa.correct.internal.signal.DarkSlices;
import org.ellipsa.correct.internal.signal.Gaps;
import org.ellipsa.correct.internal.signal.Head;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/** Measures the pose of every image of a scan, from coarse to fine. */
public final class Registration {
  /** A head must span this many voxels along each axis. */
  private static final int FEWEST_VOXELS = 6;

  /** Distortion under this share of the finest voxel size, as a root mean square, is ignored. */
  private static final double LEAST_DISTORTION = 0.02;

  /** Motion under this share of the finest voxel size is not worth an interpolation. */
  private static final double LEAST_MOTION = 0.1;

  private final Head head;
  private final HeadFrame frame;
  private final Request request;
  private final Workers workers;
  private final List<Group> groups = new ArrayList<>();
  private final List<String> warnings = new ArrayList<>();
  private OptionalInt phaseAxis = OptionalInt.empty();

  /**
   * What is to be undone.
   *
   * @param onlyIfNeeded whether what is too small to matter is left alone
   * @param phaseAxis if empty, it is found from the data
   */
  public record Request(
      boolean motion, boolean eddy, boolean onlyIfNeeded, OptionalInt phaseAxis) {}

  public Registration(Head head, HeadFrame frame, Request request, Workers workers) {
    this.head = head;
    this.frame = frame;
    this.request = request;
    this.workers = workers;
  }

  public Movement run(Gaps gaps, DarkSlices dark, Progress progress) {
    GradientTable table = head.scan().table();
    if (!request.motion() && !request.eddy()) {
      return Movement.unmeasured(table.size());
    }
    for (int axis = 0; axis < 3; axis++) {
      double span = Math.sqrt(12) * frame.spreadAlong(frame.direction(axis));
      if (span < (FEWEST_VOXELS - 0.5) * head.grid().spacing(axis)) {
        return Movement.unmeasured(
            table.size(),
            "Motion and eddy currents were not corrected, because the scan has too few slices to measure them.");
      }
    }
    Pyramid pyramid = new Pyramid(head, frame, gaps, dark, workers, progress.stage(0, 0.2));
    for (int[] images : head.groups()) {
      groups.add(new Group(table, images, pyramid, frame, workers));
    }
    for (Level level : List.of(Level.COARSE, Level.MIDDLE)) {
      for (Group group : groups) {
        group.align(level, group.probes(level), progress.stage(0.2, 0.2));
      }
    }
    groups.forEach(group -> group.rebase(group.pose(0).rigid().inverse()));
    anchor(List.of(Level.MIDDLE), progress.stage(0.25, 0.3));
    alignFinely(progress.stage(0.3, 0.7));
    anchor(List.of(Level.FINE), progress.stage(0.7, 1));
    Pose[] poses = Movement.still(table.size());
    double largest = 0;
    for (Group group : groups) {
      for (int member = 0; member < group.size(); member++) {
        poses[group.image(member)] = group.pose(member);
        largest = Math.max(largest, frame.displacement(group.pose(member).map()));
      }
    }
    poses[groups.get(0).image(0)] = Pose.STILL;
    if (request.onlyIfNeeded() && largest < LEAST_MOTION * finestSpacing()) {
      return new Movement(
          poses, Movement.still(poses.length), false, OptionalInt.empty(), warnings);
    }
    return new Movement(poses, poses, true, phaseAxis, warnings);
  }

  private void alignFinely(Progress progress) {
    List<Group> bySize = new ArrayList<>(groups);
    bySize.sort(Comparator.comparingInt(group -> -group.size()));
    boolean sought = !request.eddy();
    for (Group group : bySize) {
      if (group.size() == 1) {
        continue;
      }
      List<Probes> parts = group.probes(Level.FINE);
      if (group.canShowEddyCurrents() && !parts.isEmpty()) {
        if (!sought) {
          phaseAxis = findPhaseAxis(group, group.compare(Level.FINE, parts));
          sought = true;
        }
        phaseAxis.ifPresent(axis -> group.setPhase(frame.direction(axis)));
      }
      group.align(Level.FINE, parts, progress);
    }
  }

  private OptionalInt findPhaseAxis(Group group, Comparison comparison) {
    OptionalInt best = OptionalInt.empty();
    double most = Double.NEGATIVE_INFINITY;
    for (int axis = 0; axis < 3; axis++) {
      double[] phase = frame.direction(axis);
      Matrix slopes = group.eddyModel().linear(comparison.slopeErrors(phase));
      double explained = comparison.explained(phase, slopes);
      double squares = 0;
      for (int member = 0; member < group.size(); member++) {
        double distortion = frame.displacement(Affine.shear(phase, slopes.triple(0, member)));
        squares += distortion * distortion / group.size();
      }
      if (request.phaseAxis().orElse(axis) == axis && explained > most) {
        most = explained;
        boolean needed = Math.sqrt(squares) > LEAST_DISTORTION * finestSpacing();
        best = needed || !request.onlyIfNeeded() ? OptionalInt.of(axis) : OptionalInt.empty();
      }
    }
    return best;
  }

  /** Brings each group into the pose of the first image, by way of the group most like it. */
  private void anchor(List<Level> levels, Progress progress) {
    Group first = groups.get(0);
    first.rebase(first.pose(0).rigid().inverse());
    for (int i = 1; i < groups.size(); i++) {
      Group group = groups.get(i);
      for (Level level : levels) {
        Blurred reference = groups.get(Math.min(i - 1, 1)).mean(level, workers);
        Anchor anchor =
            new Anchor(reference, group.mean(level, workers), level, frame, workers, progress);
        group.rebase(anchor.motion());
      }
    }
  }

  private double finestSpacing() {
    Grid grid = head.grid();
    return Math.min(grid.spacing(0), Math.min(grid.spacing(1), grid.spacing(2)));
  }
}
