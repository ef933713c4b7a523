package org.ellipsa.filter;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.ellipsa.filter.internal.formula.Expr;
import org.ellipsa.filter.internal.formula.Input;
import org.ellipsa.filter.internal.formula.Sym3Expr;
import org.ellipsa.filter.internal.kernel.FaceWeights;
import org.ellipsa.filter.internal.kernel.Kernel;
import org.ellipsa.filter.internal.kernel.Sweep;
import org.ellipsa.filter.internal.tissue.Extent;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;

/**
 * Perona-Malik diffusion in some geometry of tensors. A subclass gives the formulas: into its own
 * coordinates, one step, and back.
 *
 * <p>A step has two passes, so that an edge's distance is computed once and serves both its ends.
 */
abstract class PeronaMalik extends Method {
  private record Kernels(Kernel enter, Kernel edges, Kernel step, Kernel leave) {}

  private final Map<String, Kernels> byConductance = new ConcurrentHashMap<>();

  PeronaMalik(String name, String title, String help, List<Parameter> parameters) {
    super(name, title, help, parameters);
  }

  /** The coordinates of a positive definite tensor. */
  abstract List<Expr> enter(Sym3Expr tensor);

  /** What {@link #step} needs of the edges from a voxel to its next neighbour on each axis. */
  abstract List<Expr> edges(Stencil stencil);

  /** A voxel's coordinates after the step. */
  abstract List<Expr> step();

  /** The tensor with these coordinates. */
  abstract Sym3Expr leave(Input state);

  @Override
  final Settings resolve(Tissue tissue, Settings settings) {
    return completed(tissue, AutomaticSettings.fill(this, tissue, settings));
  }

  /** Settings that have their steps and thresholds, with the defaults of the rest. */
  static Settings completed(Tissue tissue, Settings settings) {
    double total = Stencil.totalShare(tissue.grid(), settings);
    Settings resolved =
        settings
            .withDefault(PeronaMalikParameters.STEP, 1 / (1 + total))
            .withDefault(
                PeronaMalikParameters.CONDUCTANCE,
                settings.choice(PeronaMalikParameters.CONDUCTANCE))
            .withDefault(
                PeronaMalikParameters.SLICES, settings.choice(PeronaMalikParameters.SLICES));
    double step = resolved.number(PeronaMalikParameters.STEP);
    // Headers hold voxel sizes in single precision.
    if (step * total > 1 + 1e-6) {
      BigDecimal limit = new BigDecimal((1 + 1e-6) / total, new MathContext(4, RoundingMode.DOWN));
      throw new SettingsException(
          "A step of "
              + Parameter.format(step)
              + " is unstable with these voxel sizes: give at most "
              + Parameter.format(limit.doubleValue())
              + ", or leave it automatic.");
    }
    return resolved;
  }

  @Override
  final FilterResult run(Tissue tissue, Settings settings, Progress progress) {
    TensorField field = tissue.unpacked(filter(Extent.whole(tissue), settings, progress));
    return new FilterResult(field, settings, tissue.repaired(), List.of());
  }

  @Override
  final OptionalInt steps(Settings settings) {
    int steps = (int) settings.number(PeronaMalikParameters.ITERATIONS);
    return steps == 0 ? OptionalInt.empty() : OptionalInt.of(steps);
  }

  @Override
  final float[][] filter(Extent extent, Settings settings, Progress progress) {
    return filter(extent, extent.take(extent.tissue().floored()), settings, progress);
  }

  /** Filters any positive definite tensors that are packed for an extent. */
  final float[][] filter(Extent extent, float[][] tensors, Settings settings, Progress progress) {
    Tissue tissue = extent.tissue();
    Kernels kernels =
        byConductance.computeIfAbsent(
            settings.choice(PeronaMalikParameters.CONDUCTANCE), this::compile);
    float[] values = Stencil.values(tissue.grid(), settings);
    IntFunction<Sweep> within = left -> extent.sweepWithin(left).withSettings(values);
    int steps = steps(settings).orElse(0);
    Sweep all = within.apply(steps);
    float[][] state =
        kernels.enter.run(all.reading(tensors), kernels.enter.newPlanes(all), progress.stage(0, 0));
    float[][] spare = extent.spareFor(state);
    float[][] edges = kernels.edges.newPlanes(all);

    // With each step, one more layer of a box's margin stops mattering.
    for (int left = steps; left > 0; left--) {
      Progress step = progress.stage((double) (steps - left) / steps, (steps - left + 1.0) / steps);
      step.report(0);
      kernels.edges.run(within.apply(left).reading(state), edges, step.stage(0, 0.5));
      float[][] next =
          kernels.step.run(within.apply(left - 1).reading(state, edges), spare, step.stage(0.5, 1));
      spare = state;
      state = next;
    }
    progress.report(1);
    return kernels.leave.run(within.apply(0).reading(state), state);
  }

  private Kernels compile(String conductance) {
    return new Kernels(
        new Kernel(enter(Input.here(FaceWeights.STATE).tensor())),
        new Kernel(edges(new Stencil(this, conductance.equals(PeronaMalikParameters.EXPONENTIAL)))),
        new Kernel(step()),
        new Kernel(leave(Input.here(FaceWeights.STATE)).parts()));
  }
}
