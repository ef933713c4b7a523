package org.ellipsa.measure;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.filter.Method;
import org.ellipsa.filter.Methods;
import org.ellipsa.filter.Settings;
import org.ellipsa.pipeline.Contender;
import org.ellipsa.space.Roi;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;
import org.jspecify.annotations.Nullable;

/**
 * Does a region's value depend on the noise, and do the error bars hold? Real scans' tensors are
 * scanned again, and measured in 18 mm blocks of white and of grey matter.
 *
 * <p>Arguments: {@code methods} or {@code estimates}, then folders among the real scans.
 */
public final class RegionBiasReport {
  private static final List<SimulatedProtocol> PROTOCOLS =
      List.of(
          new SimulatedProtocol(12, 1000, 30),
          new SimulatedProtocol(12, 1000, 15),
          new SimulatedProtocol(12, 1000, 10),
          new SimulatedProtocol(30, 1000, 15),
          new SimulatedProtocol(30, 2000, 15),
          new SimulatedProtocol(30, 2000, 10),
          new SimulatedProtocol(30, 3000, 15));

  /** Filters are compared at the first so many. */
  private static final int USUAL_PROTOCOLS = 4;

  /** The errors of one way to measure one scalar in one tissue. */
  private static final class Tally {
    private int count;
    private int held;
    private double sum;
    private double squares;
    private double bars;

    void add(double error, double standardError) {
      count++;
      held += Math.abs(error) < 1.96 * standardError ? 1 : 0;
      sum += error;
      squares += error * error;
      bars += standardError;
    }

    @Override
    public String toString() {
      String errors =
          String.format(Locale.ROOT, "%+.3f | %.3f", sum / count, Math.sqrt(squares / count));
      return errors
          + (bars > 0
              ? String.format(Locale.ROOT, " (%.3f, %.0f %%)", bars / count, 100.0 * held / count)
              : "");
    }
  }

  private final Map<String, Tally[]> rows = new LinkedHashMap<>();
  private int flagged;
  private int blocks;

  private RegionBiasReport() {}

  public static void main(String[] args) throws IOException {
    boolean methods = args[0].equals("methods");
    List<KnownAnatomy> anatomies = new ArrayList<>();
    for (int i = 1; i < args.length; i++) {
      anatomies.add(KnownAnatomy.read(args[i]));
    }
    System.out.println(
        "| Directions, b, SNR | Measured by | White: bias | RMS (SE, held) | Grey: bias | RMS (SE, held) |");
    Random random = new Random(1);
    for (SimulatedProtocol protocol : methods ? PROTOCOLS.subList(0, USUAL_PROTOCOLS) : PROTOCOLS) {
      RegionBiasReport report = new RegionBiasReport();
      for (KnownAnatomy anatomy : anatomies) {
        report.measure(anatomy, protocol.of(anatomy.truth, anatomy::unweighted, random), methods);
      }
      report.print(protocol);
    }
  }

  private void measure(KnownAnatomy anatomy, DiffusionImages images, boolean methods) {
    TensorField fit = images.fit(anatomy.truth.foreground(), Contender.WORKERS, Progress.NONE);
    addMeans("FA, plain fit", ScalarMap.FA, anatomy, fit);
    if (methods) {
      for (Method method : Methods.all()) {
        TensorField filtered = Contender.fromImages(Settings.of(method)).denoise(images, fit);
        addMeans("FA, " + method.name(), ScalarMap.FA, anatomy, filtered);
      }
    } else {
      addMeans("MD, plain fit", ScalarMap.MD, anatomy, fit);
    }
    RegionEstimator estimator = new RegionEstimator(images, fit, Contender.WORKERS);
    Map<Roi, RegionEstimate> found = new LinkedHashMap<>();
    for (ScalarMap measure : methods ? List.of(ScalarMap.FA) : RegionStatistics.MEASURES) {
      add(
          measure + ", estimate",
          measure,
          anatomy,
          block -> found.computeIfAbsent(block, estimator::estimate).of(measure));
    }
    if (!methods) {
      add(
          "MD, estimate with no warning",
          ScalarMap.MD,
          anatomy,
          block ->
              found.computeIfAbsent(block, estimator::estimate).isAtNoiseFloor()
                  ? null
                  : found.computeIfAbsent(block, estimator::estimate).of(ScalarMap.MD));
    }
    blocks += found.size();
    flagged += (int) found.values().stream().filter(RegionEstimate::isAtNoiseFloor).count();
  }

  private void addMeans(String row, ScalarMap measure, KnownAnatomy anatomy, TensorField field) {
    add(row, measure, anatomy, block -> new RegionEstimate.Value(mean(field, block, measure), 0));
  }

  private void add(
      String row,
      ScalarMap measure,
      KnownAnatomy anatomy,
      Function<Roi, RegionEstimate.@Nullable Value> by) {
    Tally[] tallies = rows.computeIfAbsent(row, any -> new Tally[] {new Tally(), new Tally()});
    for (int tissue = 0; tissue < tallies.length; tissue++) {
      for (Roi block : tissue == 0 ? anatomy.white : anatomy.grey) {
        RegionEstimate.Value value = by.apply(block);
        if (value == null) {
          continue;
        }
        tallies[tissue].add(
            value.mean() - mean(anatomy.truth, block, measure), value.standardError());
      }
    }
  }

  private void print(SimulatedProtocol protocol) {
    String name =
        String.format(
            Locale.ROOT,
            "%d, %.0f, %.0f",
            protocol.directions(),
            protocol.bValue(),
            protocol.snr());
    rows.forEach(
        (row, tallies) ->
            System.out.printf("| %s | %s | %s | %s |%n", name, row, tallies[0], tallies[1]));
    if (flagged > 0) {
      System.out.printf("| %s | %d of %d blocks at the noise floor |%n", name, flagged, blocks);
    }
  }

  private static double mean(TensorField field, Roi block, ScalarMap measure) {
    return new RegionStatistics(field, block).of(measure).mean();
  }
}
