package org.ellipsa.filter;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.zip.GZIPInputStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ellipsa.dwi.Phantom;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.TensorReader;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** One brain with the same noise twice, without and with lesions, and their true drop in FA. */
record Lesions(TensorField healthy, TensorField lesioned, FloatBuffer trueDrop) {
  private static final int NIFTI_HEADER = 352;

  static Lesions read(Path folder) throws IOException {
    Path drop = folder.resolve("true_fa_drop.nii.gz");
    try (InputStream in = new GZIPInputStream(Files.newInputStream(drop))) {
      in.skipNBytes(NIFTI_HEADER);
      return new Lesions(
          tensors(folder.resolve("healthy.nii.gz")),
          tensors(folder.resolve("lesioned.nii.gz")),
          ByteBuffer.wrap(in.readAllBytes()).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer());
    }
  }

  /** Lesions that halve the deviator. */
  static Lesions in(Phantom brain) {
    TensorField truth = brain.truth();
    float[] drop = ScalarMap.FA.of(truth);
    float[] ill = ScalarMap.FA.of(added(truth, truth, 0.5, 1));
    IntPredicate lesion = inWhiteMatter(truth);
    for (int voxel = 0; voxel < drop.length; voxel++) {
      drop[voxel] = lesion.test(voxel) ? drop[voxel] - ill[voxel] : 0;
    }
    return new Lesions(brain.noisy(), added(brain.noisy(), truth, 0.5, 1), FloatBuffer.wrap(drop));
  }

  /** A scan in whose lesions the true deviator and mean diffusivity are cut to these shares. */
  static TensorField added(
      TensorField healthy, TensorField truth, double anisotropy, double diffusivity) {
    IntPredicate lesion = inWhiteMatter(truth);
    return Fields.of(
        truth.grid(),
        voxel -> {
          DMatrixRMaj tensor = Fields.matrix(healthy, voxel);
          if (lesion.test(voxel)) {
            double mean = truth.meanDiffusivity(voxel);
            CommonOps_DDRM.addEquals(tensor, anisotropy - 1, Fields.matrix(truth, voxel));
            CommonOps_DDRM.addEquals(tensor, diffusivity - anisotropy, Scenes.ball(mean));
          }
          return tensor;
        });
  }

  /** Blocks of 3×3×3 voxels on a lattice, wherever it meets a tract. */
  static IntPredicate inWhiteMatter(TensorField truth) {
    Grid grid = truth.grid();
    float[] fa = ScalarMap.FA.of(truth);
    return voxel -> {
      int centre = voxel;
      for (int axis = 0; axis < 3; axis++) {
        int offset = (grid.coordinate(voxel, axis) + 1) % 6 - 1;
        if (offset > 1) {
          return false;
        }
        centre -= offset * grid.stride(axis);
      }
      return truth.foreground().contains(voxel) && fa[centre] > 0.5;
    };
  }

  static TensorField tensors(Path file) throws IOException {
    return TensorReader.read(file, ReadOptions.automatic(), Workers.available(), Progress.NONE)
        .field();
  }

  /** The drop in FA between the filtered volumes, summed over the lesions, over the true one. */
  double retention(UnaryOperator<TensorField> filter) {
    TensorField before = filter.apply(healthy);
    TensorField after = filter.apply(lesioned);
    Eigensystem eigen = new Eigensystem();
    double found = 0;
    double expected = 0;
    for (int voxel = 0; voxel < trueDrop.limit(); voxel++) {
      if (trueDrop.get(voxel) != 0) {
        expected += trueDrop.get(voxel);
        found += eigen.of(before, voxel).fractionalAnisotropy();
        found -= eigen.of(after, voxel).fractionalAnisotropy();
      }
    }
    return found / expected;
  }
}
