package org.ellipsa.workspace.internal.structures;

import java.util.List;
import java.util.Optional;
import org.ellipsa.space.Roi;
import org.ellipsa.space.VoxelSpace;

/**
 * A region or a bundle's regions, reflected to the other side of the head. A bundle is then tracked
 * there afresh: its streamlines are never reflected.
 *
 * @param from the side on which the original lies; empty if it lies across the midline
 */
public record MirrorImage(Definition definition, Optional<Hemisphere> from) {
  /** A region lies on one side if that has this share of it. */
  private static final double ONE_SIDED = 0.8;

  /** Whether there are voxels to reflect. */
  public static boolean exists(Definition original) {
    return !telling(original).isEmpty();
  }

  /**
   * Reflects a structure for which a mirror image {@linkplain #exists exists}.
   *
   * @return empty if any of its regions would leave the field of view
   */
  public static Optional<MirrorImage> of(Definition original, MidsagittalPlane plane) {
    Optional<Hemisphere> side = sideOf(telling(original), plane);
    if (original instanceof BundleRecipe recipe) {
      BundleRecipe image = recipe.withEachPart(part -> reflected(part, plane));
      return Optional.of(new MirrorImage(image, side))
          .filter(any -> image.parts().size() == recipe.parts().size());
    }
    Roi image = plane.reflect(telling(original).get(0));
    return Optional.of(new MirrorImage(new DrawnRegion(image), side))
        .filter(any -> !image.isEmpty());
  }

  /**
   * Puts the mirror image after its original. Both are named for the side on which they lie, even
   * if the original's name told the other.
   */
  public StructureSet addTo(StructureSet set, Structure original) {
    String name = original.name();
    StructureSet named = set.with(original.withName(from.map(side -> side.in(name)).orElse(name)));
    String opposite = from.map(side -> side.other().in(name)).orElse(name + " mirrored");
    return named.withAfter(original, named.create(opposite, definition));
  }

  private static BundleRecipe.Part reflected(BundleRecipe.Part part, MidsagittalPlane plane) {
    String name = part.name().isEmpty() ? "" : "Mirror image of " + part.name();
    return new BundleRecipe.Part(part.role(), name, plane.reflect(part.roi()));
  }

  /** The regions that say where a structure lies. */
  private static List<Roi> telling(Definition definition) {
    if (definition instanceof BundleRecipe recipe) {
      return recipe.parts().stream()
          .filter(part -> part.role() != Role.EXCLUDE)
          .map(BundleRecipe.Part::roi)
          .toList();
    }
    return definition instanceof DrawnRegion region && !region.roi().isEmpty()
        ? List.of(region.roi())
        : List.of();
  }

  /** Regions across the midline, such as seeds in the whole brain, tell no side. */
  private static Optional<Hemisphere> sideOf(List<Roi> regions, MidsagittalPlane plane) {
    List<Hemisphere> sides =
        regions.stream().flatMap(region -> sideOf(region, plane).stream()).distinct().toList();
    return sides.size() == 1 ? Optional.of(sides.get(0)) : Optional.empty();
  }

  private static Optional<Hemisphere> sideOf(Roi region, MidsagittalPlane plane) {
    VoxelSpace space = VoxelSpace.of(region.grid());
    double right =
        region.voxels().filter(voxel -> plane.distanceTo(space.centreOf(voxel)) > 0).count()
            / (double) region.count();
    return Math.max(right, 1 - right) < ONE_SIDED
        ? Optional.empty()
        : Optional.of(right > 0.5 ? Hemisphere.RIGHT : Hemisphere.LEFT);
  }
}
