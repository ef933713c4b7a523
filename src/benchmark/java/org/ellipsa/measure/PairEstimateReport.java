package org.ellipsa.measure;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import org.ellipsa.correct.Corrections;
import org.ellipsa.register.RegistrationImage;
import org.ellipsa.register.RigidRegistration;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.space.Affine;
import org.ellipsa.space.Roi;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * How far the estimates from two scans of one head differ, before and after each is undistorted by
 * the other. Blocks of white matter are drawn on each scan in turn, and carried rigidly to the
 * other as weights.
 */
public final class PairEstimateReport {
  private static final Workers WORKERS = Workers.available();

  private PairEstimateReport() {}

  public static void main(String[] args) throws IOException {
    System.out.println(
        "| Pair | Undistorted | FA apart (RMS) | in SE | within 1.96 SE | MD apart, µm²/ms | in SE | within 1.96 SE |");
    System.out.println("|---|---|---|---|---|---|---|---|");
    for (String pair : List.of("siemens", "canon")) {
      Path folder = Path.of(System.getProperty("ellipsa.data"), "pairs", pair);
      for (boolean undistort : new boolean[] {false, true}) {
        Result first = open(folder, "first", "second", undistort);
        Result second = open(folder, "second", "first", undistort);
        List<RegionEstimate[]> blocks = compare(first, second);
        blocks.addAll(compare(second, first));
        System.out.printf(
            "| `%s` | %s | %s | %s |%n",
            pair,
            undistort ? "yes" : "no",
            cells(blocks, ScalarMap.FA),
            cells(blocks, ScalarMap.MD));
      }
    }
  }

  private static Result open(Path folder, String own, String other, boolean undistort)
      throws IOException {
    ScanRequest request =
        ScanRequest.of(folder.resolve(own + ".nii.gz")).withCorrections(Corrections.AUTO);
    List<String> reversed =
        undistort ? List.of(folder.resolve(other + ".nii.gz").toString()) : List.of();
    return Scan.open(request.withReversed(reversed), WORKERS, Progress.NONE);
  }

  private static List<RegionEstimate[]> compare(Result drawn, Result other) {
    TensorField brain = drawn.withinBrain().field();
    Affine otherToDrawn =
        RigidRegistration.of(
                RegistrationImage.of(brain),
                RegistrationImage.of(other.withinBrain().field()),
                WORKERS,
                Progress.NONE)
            .transform();
    RegionEstimator here = RegionEstimator.of(drawn);
    RegionEstimator there = RegionEstimator.of(other);
    Roi tissue = Roi.of(other.field().foreground());
    VoxelSpace space = VoxelSpace.of(tissue.grid());
    List<RegionEstimate[]> estimates = new ArrayList<>();
    for (Roi block : new KnownAnatomy(brain, drawn.scan().images().orElseThrow()).white) {
      float[] inside = new float[brain.grid().voxelCount()];
      block.voxels().forEach(voxel -> inside[voxel] = 1);
      ScalarImage carried = new ScalarImage(brain.grid(), inside).moved(otherToDrawn);
      IntToDoubleFunction weight = voxel -> carried.linear(space.centreOf(voxel));
      Roi reached = tissue.where(voxel -> weight.applyAsDouble(voxel) > 0);
      if (reached.voxels().mapToDouble(weight).sum() > 0.9 * block.count()) {
        estimates.add(new RegionEstimate[] {here.estimate(block), there.estimate(reached, weight)});
      }
    }
    return estimates;
  }

  private static String cells(List<RegionEstimate[]> blocks, ScalarMap measure) {
    double squares = 0;
    double scores = 0;
    int within = 0;
    for (RegionEstimate[] pair : blocks) {
      double score = RealNoiseReport.apart(pair[0].of(measure), pair[1].of(measure));
      squares += Math.pow(pair[0].of(measure).mean() - pair[1].of(measure).mean(), 2);
      scores += score * score;
      within += Math.abs(score) < 1.96 ? 1 : 0;
    }
    int count = blocks.size();
    return String.format(
        Locale.ROOT,
        "%.3f | %.1f | %.0f %%",
        Math.sqrt(squares / count),
        Math.sqrt(scores / count),
        100.0 * within / count);
  }
}
