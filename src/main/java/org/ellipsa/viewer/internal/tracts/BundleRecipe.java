package org.ellipsa.viewer.internal.tracts;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.tract.Seeds;
import org.ellipsa.tract.TrackingRules;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;

/**
 * All that decides a bundle but the tensors, so that panes differ in nothing else.
 *
 * @param limits the rules without the regions
 */
record BundleRecipe(List<TractRegion> regions, int seedCount, TrackingRules limits) {
  static final int FEWEST_SEEDS = 100;

  /** The panes hold all their streamlines in memory; the command has no such limit. */
  static final int MOST_SEEDS = 50_000;

  /** Fills a large tract, and still follows a slider. */
  private static final int DEFAULT_SEEDS = 2000;

  static BundleRecipe blank(Grid grid) {
    return new BundleRecipe(List.of(), DEFAULT_SEEDS, TrackingRules.of(grid));
  }

  BundleRecipe withRegions(List<TractRegion> others) {
    return new BundleRecipe(List.copyOf(others), seedCount, limits);
  }

  BundleRecipe withSeedCount(int count) {
    return new BundleRecipe(regions, count, limits);
  }

  BundleRecipe withLimits(TrackingRules others) {
    return new BundleRecipe(regions, seedCount, others);
  }

  boolean hasSeeds() {
    return !masks(Role.SEED).isEmpty();
  }

  TrackingRules rules() {
    TrackingRules rules = limits;
    for (Mask mask : masks(Role.INCLUDE)) {
      rules = rules.withInclude(mask);
    }
    for (Mask mask : masks(Role.EXCLUDE)) {
      rules = rules.withExclude(mask);
    }
    return rules;
  }

  /** Equally dense in all seed regions. Those of one region are the seeds of the command. */
  Seeds seeds() {
    List<Mask> parts = unitedByGrid(masks(Role.SEED));
    if (parts.size() == 1) {
      return Seeds.within(parts.get(0), seedCount);
    }
    double volume = parts.stream().mapToDouble(BundleRecipe::volume).sum();
    double covered = 0;
    List<double[]> positions = new ArrayList<>();
    for (Mask part : parts) {
      covered += volume(part);
      int count = (int) Math.round(seedCount * covered / volume) - positions.size();
      if (count > 0) {
        IntStream.range(0, count)
            .mapToObj(Seeds.within(part, count)::position)
            .forEach(positions::add);
      }
    }
    return Seeds.at(positions);
  }

  List<Mask> masks(Role role) {
    return regions.stream().filter(each -> each.role() == role).map(TractRegion::mask).toList();
  }

  private static List<Mask> unitedByGrid(List<Mask> masks) {
    List<Mask> parts = new ArrayList<>();
    for (Mask mask : masks) {
      Mask earlier =
          parts.stream().filter(part -> part.grid().matches(mask.grid())).findFirst().orElse(mask);
      parts.remove(earlier);
      parts.add(Mask.where(mask.grid(), voxel -> earlier.contains(voxel) || mask.contains(voxel)));
    }
    return parts;
  }

  private static double volume(Mask mask) {
    return mask.count() * VoxelSpace.of(mask.grid()).voxelVolume();
  }
}
