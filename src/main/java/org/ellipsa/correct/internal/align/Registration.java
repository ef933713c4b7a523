package org.ellipsa.correct.internal.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ellipsa.correct.internal.align.Movement.Obstacle;
import org.ellipsa.correct.internal.signal.Gaps;
import org.ellipsa.correct.internal.signal.Head;
import org.ellipsa.correct.internal.signal.Outliers;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.register.internal.HeadFrame;
import org.ellipsa.register.internal.Level;
import org.ellipsa.space.Affine;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/** Measures the pose of every image of a scan, and decides what is to be undone. */
public final class Registration {
  /** A head must span this many voxels along each axis. */
  private static final int FEWEST_VOXELS = 6;

  /** An image is not aligned if a greater share of its slices shows no pose. */
  private static final double MOST_LEFT_OUT = 0.6;

  private final Head head;
  private final HeadFrame frame;
  private final Request request;
  private final Workers workers;
  private final int count;
  private final List<Obstacle> obstacles = new ArrayList<>();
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
    count = head.scan().count();
  }

  public Movement run(Gaps gaps, Outliers outliers, Progress progress) {
    if (!request.motion() && !request.eddy()) {
      return Movement.unmeasured(count);
    }
    if (isThin()) {
      return Movement.unmeasured(count, Obstacle.TOO_THIN);
    }
    Pyramid pyramid = new Pyramid(head, frame, gaps, outliers, workers, progress.stage(0, 0.2));
    List<GroupwiseRegistration> groups =
        head.groups().stream()
            .map(
                images -> Arrays.stream(images).filter(image -> !isLost(outliers, image)).toArray())
            .filter(images -> images.length > 0)
            .map(
                images ->
                    new GroupwiseRegistration(head.scan().table(), images, pyramid, frame, workers))
            .toList();
    alignWithin(groups, outliers.axis(), progress.stage(0.2, 0.6));
    double voxel = frame.coarseSpacing();
    List<GroupwiseRegistration> sound =
        groups.stream().filter(group -> group.quality().isSound(voxel)).toList();
    if (sound.size() < Math.min(2, groups.size()) || !groups.get(0).quality().isSound(voxel)) {
      return Movement.unmeasured(count, Obstacle.NO_RIGID_SHAPE);
    }
    ShellRegistration shells = new ShellRegistration(pyramid, frame, workers);
    shells.run(sound, progress.stage(0.6, 1));
    if (shells.isGuessed()) {
      obstacles.add(Obstacle.NOT_REGISTERED);
    }
    if (sound.size() < groups.size()) {
      obstacles.add(Obstacle.FAINT_SHELL);
    }
    boolean needed =
        shells.showsMotion() || sound.stream().anyMatch(g -> g.quality().showsMotion(voxel));
    return decide(sound, needed || !request.onlyIfNeeded());
  }

  private boolean isLost(Outliers outliers, int image) {
    int slices = head.grid().size(outliers.axis());
    return IntStream.range(0, slices)
            .filter(slice -> !Pyramid.showsPose(outliers, image, slice))
            .count()
        > MOST_LEFT_OUT * slices;
  }

  private boolean isThin() {
    for (int axis = 0; axis < 3; axis++) {
      // An even spread over a length has a standard deviation of that over √12.
      double span = Math.sqrt(12) * frame.spreadAlong(frame.direction(axis));
      if (span < (FEWEST_VOXELS - 0.5) * head.grid().spacing(axis)) {
        return true;
      }
    }
    return false;
  }

  /** The largest shell comes first, since it tells best along which axis eddy currents act. */
  private void alignWithin(List<GroupwiseRegistration> groups, int sliceAxis, Progress progress) {
    List<GroupwiseRegistration> bySize = new ArrayList<>(groups);
    bySize.removeIf(group -> group.size() == 1);
    bySize.sort(Comparator.comparingInt(group -> -group.size()));
    boolean sought =
        !request.eddy() || groups.stream().noneMatch(GroupwiseRegistration::isWeighted);
    double done = 0;
    for (GroupwiseRegistration group : bySize) {
      Progress stage = progress.stage(done / count, (done + group.size()) / count);
      done += group.size();
      group.alignRoughly(stage.stage(0, 0.2));
      List<SamplePoints> parts = group.finePoints();
      GaussNewtonStep first = null;
      if (group.canShowEddyCurrents() && !parts.isEmpty()) {
        if (!sought) {
          // What is left of the motion would pass for distortion.
          group.alignOnce(parts);
          first = group.compare(Level.FINE, parts);
          phaseAxis = PhaseAxisSearch.find(group, first, request, frame, sliceAxis);
          sought = true;
        }
        phaseAxis.ifPresent(axis -> group.setPhase(frame.direction(axis)));
      }
      group.alignFinely(parts, first, stage.stage(0.2, 1));
    }
    if (!sought) {
      obstacles.add(Obstacle.NO_SHELL);
    }
  }

  private Movement decide(List<GroupwiseRegistration> groups, boolean needed) {
    Pose[] measured = Movement.still(count);
    Pose[] undone = Movement.still(count);
    boolean[] known = new boolean[count];
    for (GroupwiseRegistration group : groups) {
      Pose[] eddyAlone = group.eddyAlone();
      for (int member = 0; member < group.size(); member++) {
        known[group.image(member)] = true;
        measured[group.image(member)] = group.pose(member);
        undone[group.image(member)] = eddyAlone[member];
      }
    }
    measured[groups.get(0).image(0)] =
        groups.get(0).isWeighted() ? groups.get(0).pose(0) : Pose.STILL;
    Affine[] motions = headMotions(groups, measured);
    borrow(measured, motions, known);
    GradientTable table = head.scan().table();
    boolean fits =
        Movement.rotated(table, measured).whyNoTensor().isEmpty()
            || table.whyNoTensor().isPresent();
    if (needed && !fits) {
      obstacles.add(Obstacle.NO_TENSOR);
    }
    if (!needed || !fits) {
      return new Movement(
          measured, motions, Movement.still(count), false, OptionalInt.empty(), obstacles);
    }
    return new Movement(
        measured,
        motions,
        request.motion() ? measured : undone,
        request.motion(),
        phaseAxis,
        obstacles);
  }

  /** Eddy currents shift the images even where they distort them too little to correct. */
  private Affine[] headMotions(List<GroupwiseRegistration> groups, Pose[] poses) {
    Affine[] motions = Arrays.stream(poses).map(Pose::rigid).toArray(Affine[]::new);
    OptionalInt axis = phaseAxis.isPresent() ? phaseAxis : request.phaseAxis();
    for (GroupwiseRegistration group : groups) {
      if (axis.isPresent() && group.canShowEddyCurrents()) {
        Affine[] own =
            EddyShifts.removed(
                group,
                head.scan().table(),
                frame.direction(axis.getAsInt()),
                frame.coarseSpacing());
        for (int member = 0; member < own.length; member++) {
          motions[group.image(member)] = own[member];
        }
      }
    }
    return motions;
  }

  /** An image that could not be aligned is taken to lie as the last one before it that could. */
  private void borrow(Pose[] poses, Affine[] motions, boolean[] known) {
    int[] images = head.images();
    int last = Arrays.stream(images).filter(image -> known[image]).findFirst().orElseThrow();
    for (int image : images) {
      if (known[image]) {
        last = image;
      } else {
        poses[image] = Pose.STILL.withRigid(poses[last].rigid());
        motions[image] = motions[last];
      }
    }
  }
}
