package org.ellipsa.filter.internal.kernel;

import java.util.Objects;
import org.ellipsa.filter.internal.formula.Input;
import org.ellipsa.filter.internal.formula.Leaf;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/** The voxels that a {@link Kernel} runs over, and the data that its formula reads there. */
public final class Sweep {
  private final int count;
  private final Workers workers;
  private final @Nullable Neighbours neighbours;
  private final float[] settings;
  private final float[][][] inputs;

  private Sweep(
      int count,
      Workers workers,
      @Nullable Neighbours neighbours,
      float[] settings,
      float[][][] inputs) {
    this.count = count;
    this.workers = workers;
    this.neighbours = neighbours;
    this.settings = settings;
    this.inputs = inputs;
  }

  /** A sweep for formulas that read no neighbours. */
  public static Sweep of(int count, Workers workers) {
    return new Sweep(count, workers, null, new float[0], new float[0][][]);
  }

  /** A sweep over a volume's packed voxels. */
  public static Sweep of(int count, Neighbours neighbours, Workers workers) {
    return new Sweep(count, workers, neighbours, new float[0], new float[0][][]);
  }

  /** The same sweep over the tiles that hold its first so many voxels. */
  public Sweep first(int voxels) {
    int whole = Math.min(count, Kernel.tiles(voxels) * Kernel.TILE);
    return new Sweep(whole, workers, neighbours, settings, inputs);
  }

  /** Gives the values of {@link Input#setting}. */
  public Sweep withSettings(float... values) {
    return new Sweep(count, workers, neighbours, values, inputs);
  }

  /** Gives the groups of planes that {@link Input} reads. */
  public Sweep reading(float[][]... groups) {
    return new Sweep(count, workers, neighbours, settings, groups);
  }

  public int count() {
    return count;
  }

  public Workers workers() {
    return workers;
  }

  /** The value of a leaf that all voxels share. */
  float uniform(Leaf leaf) {
    return leaf.kind == Leaf.Kind.SETTING ? settings[leaf.index] : Float.intBitsToFloat(leaf.index);
  }

  /** The plane that a leaf reads. */
  private float[] plane(Leaf leaf) {
    return leaf.kind == Leaf.Kind.PRESENCE
        ? neighbours().present(leaf.side)
        : inputs[leaf.group][leaf.index];
  }

  /** Copies a leaf's values in one tile. */
  void fetch(Leaf leaf, int tile, float[] into) {
    if (leaf.sideOfValues() == Leaf.HERE) {
      System.arraycopy(plane(leaf), tile * Kernel.TILE, into, 0, length(tile));
    } else {
      neighbours().fetch(plane(leaf), leaf.side, tile, into);
    }
  }

  /** Copies one tile's results to their place in a plane. */
  void store(float[] results, int tile, float[] plane) {
    System.arraycopy(results, 0, plane, tile * Kernel.TILE, length(tile));
  }

  private int length(int tile) {
    return Math.min(Kernel.TILE, count - tile * Kernel.TILE);
  }

  private Neighbours neighbours() {
    return Objects.requireNonNull(neighbours, "This sweep has no neighbours.");
  }
}
