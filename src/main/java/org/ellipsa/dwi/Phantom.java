package org.ellipsa.dwi;

import java.util.Arrays;
import java.util.Random;
import org.ellipsa.dwi.internal.phantom.AirCavities;
import org.ellipsa.dwi.internal.phantom.Anatomy;
import org.ellipsa.dwi.internal.phantom.AtlasLattice;
import org.ellipsa.dwi.internal.phantom.Compartments;
import org.ellipsa.dwi.internal.phantom.EvenDirections;
import org.ellipsa.dwi.internal.phantom.ZeroFilling;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * A simulated scan of a synthetic brain, with its truth. Tissues that share a voxel add their
 * signals, the noise is Rician, and both tensor fields are fitted from images, so the truth is what
 * the same scanner would give without noise. The same acquisition always gives the same result.
 */
public final class Phantom {
  /** An ordinary adult brain, relative to the atlas, which has a template's larger size. */
  private static final double SCALE = 0.89;

  /** The mask takes in a thin rim of fluid, as a real brain mask does: mm of the atlas. */
  private static final double RIM = 0.6;

  /** White matter's unweighted signal. */
  private static final double SIGNAL = 1000;

  /** How many fields the anatomy holds on its lattice at most. */
  private static final int ANATOMY_FIELDS = 14;

  /** What the JSON of a distorted scan says, in seconds. */
  private static final Protocol PROTOCOL =
      Protocol.UNKNOWN.withReadoutTime(0.05).withEchoTime(0.08);

  private final Acquisition acquisition;
  private final Grid acquired;
  private final Mask brain;
  private final GradientTable gradients;
  private final float[][] images;
  private final TensorField truth;
  private final TensorField noisy;

  /**
   * The noise-free signals of the brain alone, on the acquired grid; empty unless they are kept.
   */
  private final float[][] kept;

  private Phantom(Acquisition acquisition, boolean keep, Workers workers, Progress progress) {
    this.acquisition = acquisition;
    acquired = grid(acquisition);
    Anatomy anatomy = new Anatomy(latticeStep(acquisition), workers, progress.stage(0, 0.4));
    Grid grid = acquisition.zeroFilled() ? ZeroFilling.refine(acquired) : acquired;
    brain = Mask.where(grid, voxel -> anatomy.depth(place(grid, voxel)) > -RIM);
    Vec3[] directions = EvenDirections.spread(acquisition.directions());
    gradients = table(acquisition.bValue(), directions);

    float[][] signals = signals(anatomy, directions, workers, progress.stage(0.4, 0.6));
    images = new float[signals.length][];
    long[] seeds = new Random(acquisition.seed()).longs(images.length).toArray();
    workers.forEach(
        images.length, i -> images[i] = image(signals[i], new float[signals[i].length], brain));
    truth = TensorFit.fit(brain, images, gradients, workers, progress.stage(0.6, 0.75));
    workers.forEach(
        images.length, i -> images[i] = noisyImage(signals[i], new Random(seeds[i]), brain));
    noisy = TensorFit.fit(brain, images, gradients, workers, progress.stage(0.85, 1));
    kept = keep ? signals : new float[0][];
    for (int voxel = 0; keep && voxel < acquired.voxelCount(); voxel++) {
      if (anatomy.depth(place(acquired, voxel)) <= -RIM) {
        for (float[] signal : kept) {
          signal[voxel] = 0;
        }
      }
    }
  }

  /** Scans the brain. At 2 mm this takes a few seconds; coarser voxels are quicker. */
  public static Phantom scan(Acquisition acquisition, Workers workers, Progress progress) {
    return new Phantom(acquisition, false, workers, progress);
  }

  /** Scans it twice more, with opposite phase encoding. That takes twice the memory. */
  public static PhantomPair scanPair(Acquisition acquisition, Workers workers, Progress progress) {
    Phantom phantom = new Phantom(acquisition, true, workers, progress.stage(0, 0.8));
    Grid grid = phantom.brain.grid();
    VoxelSpace space = VoxelSpace.of(grid);
    float[] displacement = new float[grid.voxelCount()];
    for (int voxel = 0; voxel < displacement.length; voxel++) {
      displacement[voxel] = (float) AirCavities.displacement(space.centreOf(voxel));
    }
    Series[] series = new Series[2];
    workers.forEach(2, i -> series[i] = phantom.distorted(i == 0 ? 1 : -1, workers));
    progress.report(1);
    return new PhantomPair(phantom, series[0], series[1], displacement);
  }

  /** An upper estimate of the heap that {@link #scan} needs. */
  public static long bytesNeeded(Acquisition acquisition) {
    long acquired = grid(acquisition).voxelCount();
    long voxels = acquisition.zeroFilled() ? 4 * acquired : acquired;
    long floats =
        (acquisition.directions() + 1) * (acquired + voxels)
            + 4 * TensorField.COMPONENTS * voxels
            + (long) ANATOMY_FIELDS * new AtlasLattice(latticeStep(acquisition)).nodeCount();
    // Long-lived arrays get only two thirds of the heap.
    return floats * Float.BYTES * 3 / 2;
  }

  /** The tensors fitted from {@link #images}. */
  public TensorField noisy() {
    return noisy;
  }

  /** The tensors fitted from the same images without noise. */
  public TensorField truth() {
    return truth;
  }

  /**
   * The noisy images, zero outside the brain, on the tensors' grid. White matter's unweighted
   * signal is 1000. Read them; never write to them.
   */
  public float[][] images() {
    return images.clone();
  }

  /** How each of the {@link #images} was weighted. */
  public GradientTable gradients() {
    return gradients;
  }

  private static double latticeStep(Acquisition a) {
    return Math.max(1, Math.min(0.8 * Math.min(a.dx(), Math.min(a.dy(), a.dz())), 2.4));
  }

  private static Grid grid(Acquisition a) {
    return Grid.aligned(
        AtlasLattice.nodesAlong(0, a.dx() / SCALE),
        AtlasLattice.nodesAlong(1, a.dy() / SCALE),
        AtlasLattice.nodesAlong(2, a.dz() / SCALE),
        a.dx(),
        a.dy(),
        a.dz());
  }

  /** A voxel's centre in the atlas. */
  private static Vec3 place(Grid grid, int voxel) {
    double[] p =
        grid.toScanner(
            grid.coordinate(voxel, 0), grid.coordinate(voxel, 1), grid.coordinate(voxel, 2));
    return new Vec3(p[0], p[1], p[2]).times(1 / SCALE).plus(AtlasLattice.centre());
  }

  private static GradientTable table(double b, Vec3[] directions) {
    double[] bValues = new double[directions.length + 1];
    double[][] rows = new double[bValues.length][3];
    Arrays.fill(bValues, 1, bValues.length, b);
    for (int i = 0; i < directions.length; i++) {
      rows[i + 1] = new double[] {directions[i].x(), directions[i].y(), directions[i].z()};
    }
    return new GradientTable(bValues, rows);
  }

  /** The noise-free signals on the acquired grid. Fluid surrounds the brain. */
  private float[][] signals(
      Anatomy anatomy, Vec3[] directions, Workers workers, Progress progress) {
    float[][] signals = new float[directions.length + 1][acquired.voxelCount()];
    Vec3 size = new Vec3(acquisition.dx(), acquisition.dy(), acquisition.dz()).times(1 / SCALE);
    int slice = acquired.stride(2);
    workers.forEach(
        acquired.size(2),
        z -> {
          progress.report((double) z / acquired.size(2));
          Compartments compartments = new Compartments(anatomy);
          for (int voxel = z * slice; voxel < (z + 1) * slice; voxel++) {
            compartments.measure(place(acquired, voxel), size);
            compartments.writeSignals(acquisition.bValue(), directions, signals, voxel);
          }
        });
    return signals;
  }

  private Series distorted(int sign, Workers workers) {
    AirCavities cavities = new AirCavities(acquired, sign);
    Mask all = Mask.where(brain.grid(), voxel -> true);
    // The undistorted images took the first seeds.
    int count = kept.length;
    long[] seeds = new Random(acquisition.seed()).longs(3L * count).toArray();
    int first = sign > 0 ? count : 2 * count;
    float[][] scanned = new float[count][];
    workers.forEach(
        count,
        i -> scanned[i] = noisyImage(cavities.distort(kept[i]), new Random(seeds[first + i]), all));
    return new Series(
        sign > 0 ? "PA" : "AP",
        new DiffusionImages(brain.grid(), scanned, gradients),
        PROTOCOL.withPhaseEncoding(new PhaseEncoding(1, sign)));
  }

  /** Gaussian noise in both channels of the complex signal makes its magnitude Rician. */
  private float[] noisyImage(float[] signal, Random random, Mask shown) {
    float[] real = new float[signal.length];
    float[] imaginary = new float[signal.length];
    for (int voxel = 0; voxel < signal.length; voxel++) {
      real[voxel] = (float) (signal[voxel] + random.nextGaussian() / acquisition.snr());
      imaginary[voxel] = (float) (random.nextGaussian() / acquisition.snr());
    }
    return image(real, imaginary, shown);
  }

  private float[] image(float[] real, float[] imaginary, Mask shown) {
    float[] a = acquisition.zeroFilled() ? ZeroFilling.refine(real, acquired) : real;
    float[] b = acquisition.zeroFilled() ? ZeroFilling.refine(imaginary, acquired) : imaginary;
    float[] magnitude = new float[a.length];
    for (int voxel : shown.voxels()) {
      magnitude[voxel] = (float) (SIGNAL * Math.sqrt(a[voxel] * a[voxel] + b[voxel] * b[voxel]));
    }
    return magnitude;
  }
}
