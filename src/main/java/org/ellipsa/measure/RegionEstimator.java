package org.ellipsa.measure;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.ResidualNoise;
import org.ellipsa.measure.internal.estimate.EstimateSums;
import org.ellipsa.measure.internal.estimate.EstimationModel;
import org.ellipsa.measure.internal.estimate.VoxelEstimate;
import org.ellipsa.measure.internal.regions.MeasureNotice;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.Result;
import org.ellipsa.space.Roi;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the FA, MD, AD and RD of a raw scan's regions, free of the bias of noise and with
 * standard errors. It uses no filter, so nothing is blurred. Build one for a scan and keep it: a
 * region then takes time by its own size. Any thread may use it, and the results are the same to
 * the bit for any number of workers.
 */
public final class RegionEstimator {
  private static final int VOXELS_PER_TASK = 2048;

  /** Bounds the memory of the sums that wait to be added up. */
  private static final int TASKS_AT_ONCE = 256;

  private final TensorField fit;
  private final EstimationModel model;
  private final Workers workers;

  /** A run of the voxels of one region. */
  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Part(int[] voxels, int from, int to) {}

  /**
   * Measures the scan's noise.
   *
   * @param fit the plain, unfiltered fit of these images; only its foreground is measured
   * @throws IllegalArgumentException if there is a reason {@linkplain #whyNot why not}
   */
  public RegionEstimator(DiffusionImages images, TensorField fit, Workers workers) {
    Optional<Notice> obstacle = whyNot(images, fit);
    if (obstacle.isPresent()) {
      throw new IllegalArgumentException(obstacle.get().toString());
    }
    this.fit = fit;
    this.workers = workers;
    model = new EstimationModel(images, fit, ResidualNoise.of(images, fit).map(workers));
  }

  /**
   * For the scan that a result came from, as it was corrected. A filter since then plays no part.
   *
   * @throws IllegalArgumentException if there is a reason {@linkplain #whyNot why not}
   */
  public static RegionEstimator of(Result result) {
    DiffusionImages images =
        result
            .scan()
            .images()
            .orElseThrow(
                () -> new IllegalArgumentException(whyNot(result).orElseThrow().toString()));
    return new RegionEstimator(images, result.original().field(), result.scan().workers());
  }

  /** Why a result's scan can have no estimates; empty if it can. */
  public static Optional<Notice> whyNot(Result result) {
    return whyNot(result.scan().images().orElse(null), result.original().field());
  }

  private static Optional<Notice> whyNot(@Nullable DiffusionImages images, TensorField fit) {
    if (images == null) {
      return Optional.of(
          MeasureNotice.NO_ESTIMATE.of(
              "Tensors alone give no estimate, which needs the noise of the raw images",
              "use the raw scan"));
    }
    return ResidualNoise.of(images, fit).isMeasurable()
        ? Optional.empty()
        : Optional.of(
            MeasureNotice.NO_ESTIMATE.of(
                "Fewer than nine weighted images give no estimate, since they do not show their noise",
                "compare the plain means only between equally noisy scans"));
  }

  /** For the foreground in a region. One on another grid gets the voxels whose centres it holds. */
  public RegionEstimate estimate(Roi region) {
    return estimate(region, voxel -> 1);
  }

  /**
   * For a weighted mean, such as by a bundle's density.
   *
   * @param weight positive, for each voxel by its array index in the scan; any thread may call it
   */
  public RegionEstimate estimate(Roi region, IntToDoubleFunction weight) {
    return weighted(List.of(region), weight, Progress.NONE).get(0);
  }

  /** For many regions, in their order. */
  public List<RegionEstimate> estimate(List<Roi> regions, Progress progress) {
    return weighted(regions, voxel -> 1, progress);
  }

  /**
   * The voxels that the estimates average, for FA, MD, AD and RD, with diffusivities in mm²/s and 0
   * in the background. They are noisier than the plain fit's, and some lie out of range: clipping
   * or thresholding them brings the bias back.
   */
  public Map<ScalarMap, float[]> maps(Progress progress) {
    int[] voxels = fit.foreground().voxels();
    float[][] maps = new float[RegionStatistics.MEASURES.size()][fit.grid().voxelCount()];
    double scale = RegionStatistics.scaleOf(ScalarMap.MD);
    workers.forRanges(
        voxels.length,
        VOXELS_PER_TASK,
        (from, to) -> {
          progress.report((double) from / voxels.length);
          VoxelEstimate estimate = new VoxelEstimate(model);
          for (int i = from; i < to; i++) {
            estimate.of(voxels[i]);
            double mean = estimate.value(VoxelEstimate.MD) / scale;
            double axial = estimate.value(VoxelEstimate.AD) / scale;
            maps[VoxelEstimate.FA][voxels[i]] = (float) estimate.value(VoxelEstimate.FA);
            maps[VoxelEstimate.MD][voxels[i]] = (float) mean;
            maps[VoxelEstimate.AD][voxels[i]] = (float) axial;
            maps[EstimateSums.RD][voxels[i]] = (float) VoxelEstimate.radial(mean, axial);
          }
        });
    Map<ScalarMap, float[]> named = new EnumMap<>(ScalarMap.class);
    RegionStatistics.MEASURES.forEach(map -> named.put(map, maps[RegionStatistics.indexOf(map)]));
    return named;
  }

  private List<RegionEstimate> weighted(
      List<Roi> regions, IntToDoubleFunction weight, Progress progress) {
    List<Part> parts = partsOf(regions);
    List<RegionEstimate> estimates = new ArrayList<>();
    EstimateSums whole = new EstimateSums(model);
    for (int first = 0; first < parts.size(); first += TASKS_AT_ONCE) {
      int done = first;
      EstimateSums[] sums = new EstimateSums[Math.min(TASKS_AT_ONCE, parts.size() - first)];
      workers.forEach(
          sums.length,
          task -> {
            progress.report((double) (done + task) / parts.size());
            sums[task] = sum(parts.get(done + task), weight);
          });
      for (int task = 0; task < sums.length; task++) {
        whole.add(sums[task]);
        Part part = parts.get(first + task);
        if (part.to == part.voxels.length) {
          estimates.add(new RegionEstimate(whole));
          whole = new EstimateSums(model);
        }
      }
    }
    return List.copyOf(estimates);
  }

  /** At least one for each region. */
  private List<Part> partsOf(List<Roi> regions) {
    List<Part> parts = new ArrayList<>();
    for (Roi region : regions) {
      int[] voxels = region.on(fit.grid()).voxels().filter(fit.foreground()::contains).toArray();
      for (int from = 0; from < Math.max(1, voxels.length); from += VOXELS_PER_TASK) {
        parts.add(new Part(voxels, from, Math.min(voxels.length, from + VOXELS_PER_TASK)));
      }
    }
    return parts;
  }

  private EstimateSums sum(Part part, IntToDoubleFunction weight) {
    EstimateSums sums = new EstimateSums(model);
    VoxelEstimate scratch = new VoxelEstimate(model);
    for (int i = part.from; i < part.to; i++) {
      sums.add(part.voxels[i], weight.applyAsDouble(part.voxels[i]), scratch);
    }
    return sums;
  }
}
