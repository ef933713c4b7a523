package org.ellipsa.filter.internal.tissue;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.ellipsa.filter.internal.kernel.Neighbours;
import org.ellipsa.filter.internal.kernel.Sweep;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.ellipsa.volume.internal.OrderStatistics;
import org.jspecify.annotations.Nullable;

/**
 * The foreground of a volume as the filters want it: packed without gaps in the order of the grid,
 * and divided by the median mean diffusivity so that no setting depends on the file's unit.
 */
public final class Tissue {
  private final TensorField field;
  private final Workers workers;
  private final ToDoubleFunction<Tuned> tuned;
  private final int[] voxels;
  private final double scale;
  private final Map<Class<?>, Slot> kept = new ConcurrentHashMap<>();

  /** One lock for each kept thing, so that a slow one does not hold up the others. */
  private static final class Slot {
    private @Nullable Object value;

    synchronized Object get(Supplier<?> maker) {
      if (value == null) {
        value = maker.get();
      }
      return value;
    }

    synchronized @Nullable Object peek() {
      return value;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Private, and never compared.
  private record Floored(float[][] planes, Mask repaired) {}

  public Tissue(TensorField field, Workers workers) {
    this(field, workers, Tuned::fromTensors);
  }

  /** Tissue to be filtered with other values of the tuned numbers, to measure what they do. */
  public Tissue(TensorField field, Workers workers, ToDoubleFunction<Tuned> tuned) {
    this.tuned = tuned;
    this.field = field;
    this.workers = workers;
    this.voxels = field.foreground().voxels();
    this.scale = medianDiffusivity();
  }

  public TensorField field() {
    return field;
  }

  public Grid grid() {
    return field.grid();
  }

  public Workers workers() {
    return workers;
  }

  public double tuned(Tuned number) {
    return tuned.applyAsDouble(number);
  }

  public int count() {
    return voxels.length;
  }

  /** The grid index of each packed voxel, ascending. Shared: never write to it. */
  public int[] voxels() {
    return voxels;
  }

  /** The diffusivity that the packed tensors count as 1, in mm²/s. */
  public double scale() {
    return scale;
  }

  /** New packed, scaled planes of the tensors as they came, impossible ones included. */
  public float[][] measured() {
    float[][] packed = new float[COMPONENTS][];
    workers.forEach(COMPONENTS, component -> packed[component] = pack(field.plane(component)));
    return packed;
  }

  /** The packed, scaled tensors within {@link EigenvalueLimits}. Shared: never write to them. */
  public float[][] floored() {
    return keep(Floored.class, this::floor).planes();
  }

  /** The voxels that {@link #floored} changed. */
  public Mask repaired() {
    return keep(Floored.class, this::floor).repaired();
  }

  /** A sweep over the packed voxels, for formulas that may read their face neighbours. */
  public Sweep sweep() {
    Neighbours neighbours = keep(Neighbours.class, () -> new Neighbours(grid(), voxels, workers));
    return Sweep.of(count(), neighbours, workers);
  }

  /** The one thing of a type for this volume, made on first use. A failure is not kept. */
  public <T> T keep(Class<T> type, Supplier<T> maker) {
    return type.cast(kept.computeIfAbsent(type, unused -> new Slot()).get(maker));
  }

  /** The thing of a type, if one is {@linkplain #keep kept}. */
  public <T> Optional<T> find(Class<T> type) {
    return Optional.ofNullable(kept.get(type)).map(Slot::peek).map(type::cast);
  }

  /** Puts packed, scaled tensors back on the grid. */
  public TensorField unpacked(float[][] packed) {
    float[][] planes = new float[COMPONENTS][];
    workers.forEach(COMPONENTS, c -> planes[c] = unpack(packed[c], field.plane(c).clone()));
    return field.withPlanes(planes);
  }

  private float[] pack(float[] plane) {
    float[] packed = new float[voxels.length];
    double unit = 1 / scale;
    for (int i = 0; i < packed.length; i++) {
      float value = (float) (plane[voxels[i]] * unit);
      packed[i] = Float.isInfinite(value) ? Math.copySign(Float.MAX_VALUE, value) : value;
    }
    return packed;
  }

  private float[] unpack(float[] packed, float[] plane) {
    for (int i = 0; i < voxels.length; i++) {
      plane[voxels[i]] = unscaled(packed[i]);
    }
    return plane;
  }

  /** Adding zero clears the sign of a zero, so that none is written as −0. */
  float unscaled(float packed) {
    return (float) (packed * scale) + 0f;
  }

  private Floored floor() {
    float[][] planes = measured();
    boolean[] changed = new boolean[grid().voxelCount()];
    workers.forRanges(
        count(),
        1 << 14,
        (from, to) -> {
          EigenvalueLimits limits = new EigenvalueLimits();
          for (int i = from; i < to; i++) {
            changed[voxels[i]] = limits.repair(planes, i);
          }
        });
    return new Floored(planes, Mask.where(grid(), voxel -> changed[voxel]));
  }

  private double medianDiffusivity() {
    float[] means = new float[voxels.length];
    workers.forRanges(
        means.length,
        1 << 14,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            means[i] = field.meanDiffusivity(voxels[i]);
          }
        });
    // Mostly negative or traceless tensors are no tissue, but must still give a finite result.
    double median = Math.abs(OrderStatistics.median(means));
    return median > 0 && Double.isFinite(median) ? median : 1e-3;
  }
}
