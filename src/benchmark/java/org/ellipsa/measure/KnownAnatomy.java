package org.ellipsa.measure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ellipsa.correct.Corrections;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.space.Roi;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.ellipsa.volume.internal.OrderStatistics;
import org.jspecify.annotations.Nullable;

/** A real scan's tensors taken as the truth, with blocks of its white and of its grey matter. */
final class KnownAnatomy {
  private static final double BLOCK_MM = 18;
  private static final int FEWEST_VOXELS = 30;

  final TensorField truth;
  final List<Roi> white;
  final List<Roi> grey;
  private final float[] unweighted;
  private final double level;

  KnownAnatomy(TensorField fit, DiffusionImages images) {
    truth = clipped(fit);
    Grid grid = truth.grid();
    float[] fa = ScalarMap.FA.of(truth);
    for (int axis = 0; axis < 3; axis++) {
      fa = SimulatedProtocol.blurred(grid, fa, axis, 1, false);
    }
    // By smoothed FA, as an atlas's classes would be.
    float[] smooth = fa;
    Roi inner = Roi.of(truth.foreground()).where(this::isInner);
    Roi whiteMatter = inner.where(voxel -> smooth[voxel] > 0.35);
    white = blocks(whiteMatter);
    grey = blocks(inner.where(v -> smooth[v] < 0.2 && truth.meanDiffusivity(v) < 1.1e-3));
    int first =
        IntStream.range(0, images.count()).filter(images.table()::isUnweighted).min().orElseThrow();
    unweighted = images.image(first);
    int[] voxels = whiteMatter.voxels().toArray();
    float[] signals = new float[voxels.length];
    for (int i = 0; i < voxels.length; i++) {
      signals[i] = unweighted[voxels[i]];
    }
    level = OrderStatistics.median(signals);
  }

  static KnownAnatomy read(String name) throws IOException {
    Result plain = open(name, null);
    return new KnownAnatomy(plain.field(), plain.scan().images().orElseThrow());
  }

  /** Reads dwi.nii.gz and mask.nii.gz of a folder among the real scans. */
  static Result open(String name, @Nullable Corrections corrections) throws IOException {
    Path folder = Path.of(System.getProperty("ellipsa.data"), "scans").resolve(name);
    ReadOptions options = ReadOptions.automatic().withMask(folder.resolve("mask.nii.gz"));
    ScanRequest request =
        ScanRequest.of(folder.resolve("dwi.nii.gz"))
            .withOptions(options)
            .withCorrections(corrections);
    return Scan.open(request, Workers.available(), Progress.NONE);
  }

  /** A voxel's unweighted signal over white matter's. */
  double unweighted(int voxel) {
    return Math.max(0.6, Math.min(4, unweighted[voxel] / level));
  }

  private boolean isInner(int voxel) {
    return Roi.ball(truth.grid(), voxel, 1.01 * truth.grid().spacing(0))
        .voxels()
        .allMatch(truth.foreground()::contains);
  }

  private static List<Roi> blocks(Roi tissue) {
    Grid grid = tissue.grid();
    return tissue
        .voxels()
        .boxed()
        .collect(
            Collectors.groupingBy(voxel -> blockOf(grid, voxel), TreeMap::new, Collectors.toList()))
        .values()
        .stream()
        .filter(voxels -> voxels.size() >= FEWEST_VOXELS)
        .map(voxels -> Roi.of(grid, voxels.stream().mapToInt(voxel -> voxel)))
        .toList();
  }

  private static int blockOf(Grid grid, int voxel) {
    int block = 0;
    for (int axis = 0; axis < 3; axis++) {
      block = 1000 * block + (int) (grid.coordinate(voxel, axis) * grid.spacing(axis) / BLOCK_MM);
    }
    return block;
  }

  /** With eigenvalues that tissue can have. */
  private static TensorField clipped(TensorField fit) {
    int[][] cells = {{0, 0}, {0, 1}, {0, 2}, {1, 1}, {1, 2}, {2, 2}};
    float[][] planes = new float[cells.length][fit.grid().voxelCount()];
    Eigensystem tensor = new Eigensystem();
    for (int voxel : fit.foreground().voxels()) {
      tensor.of(fit, voxel);
      for (int rank = 0; rank < 3; rank++) {
        double value = Math.max(0.1e-3, Math.min(3.2e-3, tensor.value(rank)));
        for (int c = 0; c < cells.length; c++) {
          planes[c][voxel] +=
              (float) (value * tensor.vector(rank, cells[c][0]) * tensor.vector(rank, cells[c][1]));
        }
      }
    }
    return fit.withPlanes(planes);
  }
}
