package org.ellipsa.measure.internal.regions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ellipsa.io.internal.scalar.LookUpTable;
import org.ellipsa.measure.RegionEstimate;
import org.ellipsa.measure.RegionEstimator;
import org.ellipsa.measure.RegionStatistics;
import org.ellipsa.notice.Notice;
import org.ellipsa.space.Roi;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;

/** A label image on a scan's grid: which voxels of the tissue each label has. Immutable. */
public final class Parcellation {
  /** A sentence lists no more labels than this. */
  private static final int MOST_LISTED = 8;

  /** A label smaller than this many of the scan's voxels may lose half of them by chance. */
  private static final int FEWEST_TO_JUDGE = 16;

  private final Grid grid;
  private final int[] labels;
  private final double[] volumes;
  private final int[] labelOf;
  private final Roi[] regions;
  private final LookUpTable ownNames;
  private final List<Notice> doubts;

  /**
   * Sorts the voxels by their labels.
   *
   * @param labels all those of the image, ascending, whether or not any voxel has them
   * @param volumes of each in its own image, in mm³
   * @param ranks for each layer of the image, each voxel's place among the labels, from 1
   * @param ownNames for when no look-up table is given
   */
  Parcellation(
      Grid grid,
      int[] labels,
      double[] volumes,
      List<int[]> ranks,
      LookUpTable ownNames,
      List<Notice> doubts) {
    this.grid = grid;
    this.labels = labels;
    this.volumes = volumes;
    this.ownNames = ownNames;
    this.doubts = List.copyOf(doubts);
    labelOf = new int[grid.voxelCount()];
    IntStream.Builder[] members = new IntStream.Builder[labels.length];
    Arrays.setAll(members, place -> IntStream.builder());
    for (int[] rankOf : ranks) {
      for (int voxel = 0; voxel < rankOf.length; voxel++) {
        if (rankOf[voxel] != 0) {
          labelOf[voxel] = labels[rankOf[voxel] - 1];
          members[rankOf[voxel] - 1].add(voxel);
        }
      }
    }
    regions = Stream.of(members).map(each -> Roi.of(grid, each.build())).toArray(Roi[]::new);
  }

  /** The label of the voxel with an array index; 0 if it has none or is not tissue. */
  public int labelOf(int voxel) {
    return labelOf[voxel];
  }

  /** All labels of the image, ascending. */
  public IntStream labels() {
    return IntStream.of(labels);
  }

  /** The tissue that has one of the image's labels; it may be empty. */
  public Roi regionOf(int label) {
    return regions[placeOf(label)];
  }

  /** A label's place among all those of the image, from 0. */
  public int placeOf(int label) {
    return Arrays.binarySearch(labels, label);
  }

  /**
   * The voxel of a label that is nearest to its centre of mass, which may itself lie outside it.
   */
  public OptionalInt middleOf(int label) {
    VoxelSpace space = VoxelSpace.of(grid);
    Vec3 centre = Vec3.of(regionOf(label).centre());
    return regionOf(label)
        .voxels()
        .boxed()
        .min(Comparator.comparingDouble(voxel -> space.centreOf(voxel).minus(centre).length()))
        .map(OptionalInt::of)
        .orElse(OptionalInt.empty());
  }

  /**
   * Every label of the image, ascending, in a field on this grid. One without tissue has no values.
   */
  public List<LabelStatistics> measure(TensorField field, LookUpTable names) {
    return measure(field, names, Progress.NONE);
  }

  /** The same, with a report before each label. */
  public List<LabelStatistics> measure(TensorField field, LookUpTable names, Progress progress) {
    if (!field.grid().matches(grid)) {
      throw new IllegalArgumentException("The tensors are on another grid than the labels.");
    }
    List<LabelStatistics> rows = new ArrayList<>();
    for (int place = 0; place < labels.length; place++) {
      progress.report((double) place / labels.length);
      RegionStatistics statistics = new RegionStatistics(field, regions[place]);
      String name = names.or(ownNames).nameOf(labels[place]);
      rows.add(new LabelStatistics(labels[place], name, statistics));
    }
    return List.copyOf(rows);
  }

  /** The estimates of the same rows. */
  public List<RegionEstimate> estimate(RegionEstimator estimator, Progress progress) {
    return estimator.estimate(List.of(regions), progress);
  }

  /** Names the labels whose {@linkplain #estimate estimates} keep some bias. */
  public Optional<Notice> floorNotice(List<RegionEstimate> estimates) {
    return listed(place -> estimates.get(place).isAtNoiseFloor())
        .map(
            which ->
                MeasureNotice.ESTIMATE_AT_NOISE_FLOOR.of(
                    "Much of the weighted signal is lost in noise in "
                        + which
                        + ", as it is in fluid or at high b",
                    "expect more error there than the standard errors say"));
  }

  /** About the labels' place, and about those that have little tissue or no name. */
  public List<Notice> notices(LookUpTable names) {
    List<Notice> notices = new ArrayList<>(doubts);
    listed(place -> regions[place].isEmpty())
        .map(which -> "There is no tissue, and so no value, for " + which)
        .map(MeasureNotice.LABEL_WITHOUT_TISSUE::of)
        .ifPresent(notices::add);
    listed(this::isMostlyOutside)
        .map(
            which ->
                "The scan's tissue holds less than half of "
                    + which
                    + ", and only that part is measured")
        .map(MeasureNotice.LABEL_PARTLY_OUTSIDE::of)
        .ifPresent(notices::add);
    listed(place -> !names.isEmpty() && names.nameOf(labels[place]).isEmpty())
        .map(which -> "The look-up table has no name for " + which)
        .map(MeasureNotice.LABEL_WITHOUT_NAME::of)
        .ifPresent(notices::add);
    return notices;
  }

  private boolean isMostlyOutside(int place) {
    double expected = volumes[place] / VoxelSpace.of(grid).voxelVolume();
    int found = regions[place].count();
    return found > 0 && expected >= FEWEST_TO_JUDGE && found < expected / 2;
  }

  private Optional<String> listed(IntPredicate atPlace) {
    List<String> chosen =
        IntStream.range(0, labels.length)
            .filter(atPlace)
            .mapToObj(place -> String.valueOf(labels[place]))
            .toList();
    int more = chosen.size() - MOST_LISTED;
    String first = String.join(", ", chosen.subList(0, Math.min(MOST_LISTED, chosen.size())));
    String words =
        (chosen.size() == 1 ? "label " : "labels ")
            + first
            + (more > 0 ? " and " + more + " more" : "");
    return chosen.isEmpty() ? Optional.empty() : Optional.of(words);
  }
}
