package org.ellipsa.filter;

import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ellipsa.dwi.Acquisition;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.Phantom;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** Volumes whose truth is known, for tests of the guided filter and the noise estimate. */
final class Scenes {
  /** Grey matter's diffusivity, in mm²/s. */
  static final double GREY = 0.8e-3;

  private Scenes() {}

  /** Made on first use. */
  private static final class Shared {
    static final Phantom BRAIN = scan(new Acquisition(4, 4, 4, 18, 1000, 12, 1, false));
  }

  /** A coarse phantom, which is quick to filter. */
  static Phantom brain() {
    return Shared.BRAIN;
  }

  static Phantom scan(Acquisition acquisition) {
    return Phantom.scan(acquisition, Workers.available(), Progress.NONE);
  }

  static DiffusionImages images(Phantom phantom) {
    return new DiffusionImages(phantom.noisy().grid(), phantom.images(), phantom.gradients());
  }

  static DMatrixRMaj ball(double diffusivity) {
    return CommonOps_DDRM.diag(diffusivity, diffusivity, diffusivity);
  }

  /** A fibre along x, with FA 0.73 and the mean diffusivity of grey matter. */
  static DMatrixRMaj fibre() {
    return CommonOps_DDRM.diag(1.62e-3, 0.39e-3, 0.39e-3);
  }

  /** Tensors plus white noise, with a deviation in each orthonormal coordinate. */
  static TensorField noisy(Grid grid, double deviation, IntFunction<DMatrixRMaj> truth) {
    Random random = new Random(1);
    return Fields.of(
        grid,
        voxel -> {
          DMatrixRMaj tensor = truth.apply(voxel).copy();
          for (int cell = 0; cell < 9; cell++) {
            double noise = deviation * random.nextGaussian() / 2;
            tensor.add(cell / 3, cell % 3, noise);
            tensor.add(cell % 3, cell / 3, noise);
          }
          return tensor;
        });
  }

  /** Each voxel mixed with the next along x, as resampling does. */
  static TensorField shifted(TensorField field, double fraction) {
    return Fields.of(
        field.grid(),
        voxel -> {
          DMatrixRMaj next = Fields.matrix(field, (voxel + 1) % field.grid().voxelCount());
          return CommonOps_DDRM.add(
              1 - fraction, Fields.matrix(field, voxel), fraction, next, null);
        });
  }

  static TensorField within(TensorField field, IntPredicate kept) {
    return field.within(Mask.where(field.grid(), kept));
  }

  static double meanFa(TensorField field, IntPredicate region) {
    return mean(ScalarMap.FA, field, region);
  }

  static double mean(ScalarMap map, TensorField field, IntPredicate region) {
    Eigensystem eigen = new Eigensystem();
    int[] voxels = within(field, region).foreground().voxels();
    double sum = 0;
    for (int voxel : voxels) {
      sum += map.of(eigen.of(field, voxel));
    }
    return sum / voxels.length;
  }

  /** The root mean square Frobenius distance over the reference's foreground, in units of grey. */
  static double distance(TensorField field, TensorField reference) {
    double sum = 0;
    for (int voxel : reference.foreground().voxels()) {
      DMatrixRMaj difference =
          CommonOps_DDRM.subtract(
              Fields.matrix(field, voxel), Fields.matrix(reference, voxel), null);
      for (double cell : difference.data) {
        sum += cell * cell;
      }
    }
    return Math.sqrt(sum / reference.foreground().count()) / GREY;
  }

  static FilterResult guided(TensorField field) {
    return new Denoiser(field, Workers.available()).run(Fields.settings("guided"), Progress.NONE);
  }
}
