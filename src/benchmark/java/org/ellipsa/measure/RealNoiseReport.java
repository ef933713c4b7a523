package org.ellipsa.measure;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ellipsa.correct.Corrections;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.scan.Result;
import org.ellipsa.space.Roi;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * Estimates under a real scanner's noise, with nothing simulated. A corrected scan is split into
 * two halves of its directions. Each is noisier than the whole, which should not move a region's
 * FA, and they should differ from each other as their standard errors say.
 *
 * <p>Arguments: folders among the real scans, of 20 directions or more.
 */
public final class RealNoiseReport {
  private static final Workers WORKERS = Workers.available();

  /** The plain and the estimated FA of blocks, from some of a scan's images. */
  private record Measured(
      Function<Roi, Double> plain, Function<Roi, RegionEstimate.Value> estimate) {}

  private RealNoiseReport() {}

  public static void main(String[] args) throws IOException {
    System.out.println(
        "| Scan | Tissue | Half less whole: plain fit | estimate | Halves apart, in SE (RMS) |");
    System.out.println("|---|---|---|---|---|");
    for (String name : args) {
      Result result = KnownAnatomy.open(name, Corrections.AUTO);
      DiffusionImages images = result.scan().images().orElseThrow();
      KnownAnatomy anatomy = new KnownAnatomy(result.field(), images);
      int[] sides = sides(images.table());
      List<Measured> parts =
          IntStream.range(0, 3)
              .mapToObj(
                  out -> IntStream.range(0, sides.length).filter(i -> sides[i] != out).toArray())
              .map(kept -> measure(images.only(kept), result.field()))
              .toList();
      row(name, "white", anatomy.white, parts);
      row(name, "grey", anatomy.grey, parts);
    }
  }

  private static void row(String name, String tissue, List<Roi> blocks, List<Measured> parts) {
    double plain = 0;
    double estimated = 0;
    double squares = 0;
    for (Roi block : blocks) {
      List<Double> means = parts.stream().map(part -> part.plain.apply(block)).toList();
      List<RegionEstimate.Value> values =
          parts.stream().map(part -> part.estimate.apply(block)).toList();
      plain += (means.get(0) + means.get(1)) / 2 - means.get(2);
      estimated += (values.get(0).mean() + values.get(1).mean()) / 2 - values.get(2).mean();
      squares += Math.pow(apart(values.get(0), values.get(1)), 2);
    }
    int count = blocks.size();
    System.out.printf(
        Locale.ROOT,
        "| `%s` | %s | %+.3f | %+.3f | %.1f |%n",
        name,
        tissue,
        plain / count,
        estimated / count,
        Math.sqrt(squares / count));
  }

  /** The difference of two estimates, in its standard errors. */
  static double apart(RegionEstimate.Value a, RegionEstimate.Value b) {
    return (a.mean() - b.mean()) / Math.hypot(a.standardError(), b.standardError());
  }

  private static Measured measure(DiffusionImages images, TensorField whole) {
    TensorField fit = images.fit(whole.foreground(), WORKERS, Progress.NONE);
    RegionEstimator estimator = new RegionEstimator(images, fit, WORKERS);
    return new Measured(
        block -> new RegionStatistics(fit, block).of(ScalarMap.FA).mean(),
        block -> estimator.estimate(block).of(ScalarMap.FA));
  }

  /** 0 or 1 for each weighted image, so that both halves are well spread; −1 for the others. */
  private static int[] sides(GradientTable table) {
    int[] sides =
        IntStream.range(0, table.size()).map(i -> table.isUnweighted(i) ? -1 : 2).toArray();
    for (int turn = 0; IntStream.of(sides).anyMatch(side -> side == 2); turn++) {
      int side = turn % 2;
      int next =
          IntStream.range(0, sides.length)
              .filter(i -> sides[i] == 2)
              .boxed()
              .min(Comparator.comparingDouble(i -> crowding(table, i, sides, side)))
              .orElseThrow();
      sides[next] = side;
    }
    return sides;
  }

  private static double crowding(GradientTable table, int image, int[] sides, int side) {
    Vec3 own = Vec3.of(table.direction(image));
    return IntStream.range(0, sides.length)
        .filter(other -> sides[other] == side)
        .mapToDouble(other -> Math.pow(own.dot(Vec3.of(table.direction(other))), 8))
        .sum();
  }
}
