package org.ellipsa.workspace.internal.structures;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ellipsa.space.Roi;
import org.ellipsa.tract.Seeds;
import org.ellipsa.tract.Streamline;
import org.ellipsa.tract.Tracker;
import org.ellipsa.tract.TrackingRules;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** All that decides a tracked bundle but the tensors, so that panes differ in nothing else. */
public record BundleRecipe(List<Part> parts, Limits limits) implements Definition {
  /** Every pane holds all its streamlines in memory; the command has no such limit. */
  public static final int MOST_SEEDS = 50_000;

  /** Fills a large tract, and still follows a slider. */
  private static final int DEFAULT_SEEDS = 2000;

  /**
   * A region that seeds or selects streamlines.
   *
   * @param name where it came from; empty if it was drawn for this bundle
   */
  public record Part(Role role, String name, Roi roi) {
    public Part withRoi(Roi other) {
      return new Part(role, name, other);
    }
  }

  /** The number of seeds, and where streamlines end, as in {@link TrackingRules}. */
  public record Limits(int seeds, double minFa, double maxAngle, double minLength) {
    /** Refuses what {@link TrackingRules} refuses, with its sentence. */
    public Limits {
      if (seeds < 1 || seeds > MOST_SEEDS) {
        throw new IllegalArgumentException("The seeds must number from 1 to " + MOST_SEEDS + ".");
      }
      rules(Grid.aligned(1, 1, 1, 1, 1, 1), minFa, maxAngle, minLength);
    }

    public static Limits usual(Grid grid) {
      TrackingRules rules = TrackingRules.of(grid);
      return new Limits(DEFAULT_SEEDS, rules.minFa(), rules.maxAngle(), rules.minLength());
    }

    public Limits withSeeds(double count) {
      return new Limits((int) Math.max(1, Math.min(MOST_SEEDS, count)), minFa, maxAngle, minLength);
    }

    public Limits withMinFa(double fa) {
      return new Limits(seeds, fa, maxAngle, minLength);
    }

    public Limits withMaxAngle(double degrees) {
      return new Limits(seeds, minFa, degrees, minLength);
    }

    public Limits withMinLength(double millimetres) {
      return new Limits(seeds, minFa, maxAngle, millimetres);
    }

    public TrackingRules on(Grid grid) {
      return rules(grid, minFa, maxAngle, minLength);
    }

    private static TrackingRules rules(Grid grid, double fa, double angle, double length) {
      return TrackingRules.of(grid).withMinFa(fa).withMaxAngle(angle).withMinLength(length);
    }
  }

  /** Parts without a voxel are dropped. */
  public BundleRecipe {
    parts = parts.stream().filter(part -> !part.roi().isEmpty()).toList();
  }

  public BundleRecipe withParts(List<Part> others) {
    return new BundleRecipe(others, limits);
  }

  public BundleRecipe plus(Part part) {
    return withParts(Stream.concat(parts.stream(), Stream.of(part)).toList());
  }

  public BundleRecipe withEachPart(UnaryOperator<Part> change) {
    return withParts(parts.stream().map(change).toList());
  }

  public BundleRecipe withLimits(Limits others) {
    return new BundleRecipe(parts, others);
  }

  public List<Roi> regions(Role role) {
    return parts.stream().filter(part -> part.role() == role).map(Part::roi).toList();
  }

  public boolean hasSeeds() {
    return !regions(Role.SEED).isEmpty();
  }

  /** No streamlines while there are no seeds. */
  public List<Streamline> track(TensorField field, Workers workers, Progress progress) {
    if (!hasSeeds()) {
      return List.of();
    }
    TrackingRules rules = limits.on(field.grid());
    for (Roi region : regions(Role.INCLUDE)) {
      rules = rules.withInclude(region);
    }
    for (Roi region : regions(Role.EXCLUDE)) {
      rules = rules.withExclude(region);
    }
    return new Tracker(field, rules, workers).track(seeds(), progress);
  }

  /** Equally dense in all seed regions. Those of one region are the seeds of the command. */
  public Seeds seeds() {
    List<Roi> regions = unitedByGrid(regions(Role.SEED));
    if (regions.size() == 1) {
      return Seeds.within(regions.get(0), limits.seeds());
    }
    double volume = regions.stream().mapToDouble(Roi::volume).sum();
    double covered = 0;
    List<double[]> positions = new ArrayList<>();
    for (Roi region : regions) {
      covered += region.volume();
      int count = (int) Math.round(limits.seeds() * covered / volume) - positions.size();
      if (count > 0) {
        IntStream.range(0, count)
            .mapToObj(Seeds.within(region, count)::position)
            .forEach(positions::add);
      }
    }
    return Seeds.at(positions);
  }

  private static List<Roi> unitedByGrid(List<Roi> regions) {
    List<Roi> united = new ArrayList<>();
    for (Roi region : regions) {
      Roi earlier =
          united.stream()
              .filter(each -> each.grid().matches(region.grid()))
              .findFirst()
              .orElse(region);
      united.remove(earlier);
      united.add(earlier.plus(region));
    }
    return united;
  }
}
