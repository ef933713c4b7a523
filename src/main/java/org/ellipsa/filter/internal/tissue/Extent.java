package org.ellipsa.filter.internal.tissue;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ellipsa.filter.internal.kernel.Neighbours;
import org.ellipsa.filter.internal.kernel.Sweep;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.VoxelBox;
import org.jspecify.annotations.Nullable;

/**
 * The packed voxels that a filter's steps run over: the whole tissue, or its part in and around a
 * box. A step reads only face neighbours, so n steps are exact in the box with a margin of n.
 */
public final class Extent {
  private final Tissue tissue;
  private final Sweep sweep;
  private final @Nullable Part part;

  private record Key(VoxelBox box, int margin) {}

  /** {@code targets} has the index on the box's own grid of each of the box's voxels. */
  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Part(VoxelBox box, BoxLayers layers, int[] targets) {}

  /** A slider asks for the same parts again and again. */
  private static final class Recent {
    /** One for each plane in sight. More are kept while they hold fewer voxels than the tissue. */
    private static final int LEAST_KEPT = 3;

    private static final int MOST_KEPT = 24;

    private final Map<Key, Extent> byAge = new LinkedHashMap<>(MOST_KEPT, 1, true);

    synchronized Extent get(Tissue tissue, Key key) {
      Extent extent = byAge.computeIfAbsent(key, missing -> around(tissue, key));
      long held = byAge.values().stream().mapToLong(Extent::count).sum();
      Iterator<Extent> oldest = byAge.values().iterator();
      while (byAge.size() > (held > tissue.count() ? LEAST_KEPT : MOST_KEPT)) {
        held -= oldest.next().count();
        oldest.remove();
      }
      return extent;
    }
  }

  private Extent(Tissue tissue, Sweep sweep, @Nullable Part part) {
    this.tissue = tissue;
    this.sweep = sweep;
    this.part = part;
  }

  public static Extent whole(Tissue tissue) {
    return new Extent(tissue, tissue.sweep(), null);
  }

  /** A box on the grid with a margin, in time that does not grow with the rest of the volume. */
  public static Extent of(Tissue tissue, VoxelBox box, int margin) {
    return tissue.keep(Recent.class, Recent::new).get(tissue, new Key(box, margin));
  }

  public Tissue tissue() {
    return tissue;
  }

  public int count() {
    return sweep.count();
  }

  /** How many of the first voxels lie in the box itself. */
  public int countInBox() {
    return part == null ? count() : part.targets.length;
  }

  public Sweep sweep() {
    return sweep;
  }

  /**
   * A sweep over at least the voxels that some further steps can carry into the box. It may read
   * any of the others, and then ignores their values, so they must hold some finite state.
   */
  public Sweep sweepWithin(int steps) {
    return part == null ? sweep : sweep.first(part.layers.countWithin(steps));
  }

  /** Planes for steps to alternate with a state's, as {@link #sweepWithin} needs them. */
  public float[][] spareFor(float[][] state) {
    float[][] spare = new float[state.length][];
    sweep
        .workers()
        .forEach(
            state.length,
            i -> spare[i] = part == null ? new float[state[i].length] : state[i].clone());
    return spare;
  }

  /** This part of a plane that is packed for the whole tissue. Never write to it. */
  public float[] take(float[] plane) {
    return part == null ? plane : part.layers.take(plane);
  }

  /** As {@link #take(float[])}, for each plane. */
  public float[][] take(float[][] planes) {
    float[][] parts = new float[planes.length][];
    sweep.workers().forEach(planes.length, plane -> parts[plane] = take(planes[plane]));
    return parts;
  }

  /** The places in this part of those of the whole tissue's packed voxels that lie in it. */
  public int[] take(int[] packed) {
    if (part == null) {
      return packed;
    }
    return Arrays.stream(packed)
        .map(voxel -> part.layers.placeOf(tissue.voxels()[voxel]))
        .filter(place -> place >= 0)
        .toArray();
  }

  /** The input's tensors in the box, with those of its tissue replaced by packed, scaled ones. */
  public TensorField unpacked(float[][] packed) {
    if (part == null) {
      return tissue.unpacked(packed);
    }
    TensorField input = part.box.crop(tissue.field());
    float[][] planes = new float[COMPONENTS][];
    for (int component = 0; component < COMPONENTS; component++) {
      planes[component] = input.plane(component).clone();
      for (int place = 0; place < part.targets.length; place++) {
        planes[component][part.targets[place]] = tissue.unscaled(packed[component][place]);
      }
    }
    return input.withPlanes(planes);
  }

  private static Extent around(Tissue tissue, Key key) {
    BoxLayers layers = new BoxLayers(tissue.grid(), tissue.voxels(), key.box, key.margin);
    Neighbours neighbours = new Neighbours(layers::neighbours, tissue.workers());
    return new Extent(
        tissue,
        Sweep.of(layers.count(), neighbours, tissue.workers()),
        new Part(key.box, layers, layers.indicesInBox()));
  }
}
