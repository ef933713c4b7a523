package org.ellipsa.scan.internal.brain;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Arrays;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Grid;

/**
 * What tells a living brain from a cord, a muscle, a phantom or fixed tissue.
 *
 * @param diffusivity the typical mean diffusivity, in mm²/s
 * @param parenchyma the share of the voxels that diffuse about as fast as that
 * @param fibres the share of the voxels whose anisotropy outlasts averaging with their neighbours
 * @param dispersion the least eigenvalue of the mean of vvᵀ over those voxels' dominant directions
 *     v, weighted by FA²: ⅓ if they run every way, and 0 if they keep to one line or plane
 */
record BrainSigns(double diffusivity, double parenchyma, double fibres, double dispersion) {
  /** Fixed tissue diffuses more slowly; a living brain at b = 4000 does not. */
  private static final double SLOWEST = 0.38e-3;

  /** Water diffuses faster; a premature baby's brain does not. */
  private static final double FASTEST = 1.6e-3;

  /** A brain has about 0.7, and half as much with wide sulci; noise has less still. */
  private static final double LEAST_PARENCHYMA = 0.25;

  private static final double FIBRE_FA = 0.18;

  /** An adult's brain has ten times as many, which leaves room for infants and rodents. */
  private static final double FEWEST_FIBRES = 0.02;

  /** A cord has 0.03, and a thin slab of a brain 0.16. */
  private static final double LEAST_DISPERSION = 0.08;

  /** So many voxels settle each share to a per cent. */
  private static final int SAMPLE = 10_000;

  static BrainSigns of(CoarseTensors tensors, BinaryImage part) {
    Grid grid = tensors.grid();
    double typical = tensors.parenchymaDiffusivity(part);
    BinaryImage parenchyma = tensors.parenchyma(typical).and(part);
    int every = 1 + part.count() / SAMPLE;
    Eigensystem tensor = new Eigensystem();
    double[] d = new double[COMPONENTS];
    double[] scatter = new double[9];
    int seen = 0;
    int fibres = 0;
    for (int voxel = 0; voxel < grid.voxelCount(); voxel++) {
      if (part.contains(voxel) && seen++ % every == 0) {
        sumAround(tensors, part, voxel, d);
        double fa = tensor.of(d[0], d[1], d[2], d[3], d[4], d[5]).fractionalAnisotropy();
        if (fa > FIBRE_FA && parenchyma.contains(voxel)) {
          fibres++;
          Arrays.setAll(
              scatter,
              i -> scatter[i] + fa * fa * tensor.vector(0, i / 3) * tensor.vector(0, i % 3));
        }
      }
    }
    tensor.of(scatter[0], scatter[1], scatter[2], scatter[4], scatter[5], scatter[8]);
    return new BrainSigns(
        typical,
        (double) parenchyma.count() / Math.max(1, seen),
        (double) fibres * every / Math.max(1, seen),
        fibres == 0 ? 0 : tensor.value(2) / (3 * tensor.meanDiffusivity()));
  }

  boolean isBrain() {
    return diffusivity >= SLOWEST
        && diffusivity <= FASTEST
        && parenchyma >= LEAST_PARENCHYMA
        && fibres >= FEWEST_FIBRES
        && dispersion >= LEAST_DISPERSION;
  }

  /** The sum of the part's tensors in the 3×3×3 voxels around one. */
  private static void sumAround(CoarseTensors tensors, BinaryImage part, int voxel, double[] sum) {
    Grid grid = tensors.grid();
    int x = grid.coordinate(voxel, 0) - 1;
    int y = grid.coordinate(voxel, 1) - 1;
    int z = grid.coordinate(voxel, 2) - 1;
    Arrays.fill(sum, 0);
    for (int i = 0; i < 27; i++) {
      int other = grid.index(x + i % 3, y + i / 3 % 3, z + i / 9);
      if (grid.contains(x + i % 3, y + i / 3 % 3, z + i / 9) && part.contains(other)) {
        for (int component = 0; component < COMPONENTS; component++) {
          sum[component] += tensors.plane(component)[other];
        }
      }
    }
  }
}
