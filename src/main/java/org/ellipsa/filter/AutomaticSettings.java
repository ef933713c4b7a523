package org.ellipsa.filter;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ellipsa.filter.internal.noise.ImageNoise;
import org.ellipsa.filter.internal.noise.TensorNoise;
import org.ellipsa.filter.internal.tissue.Tissue;

/**
 * The thresholds and step counts that the Perona-Malik filters take from the noise level. Each
 * filter has its own power laws, so that a comparison is fair to all: they give the least product
 * of FA and direction error over three brains and the phantom, at noise levels from 0.07 to 0.7.
 *
 * <p>Given images, the level comes from their residuals, and is lowered until a {@link
 * RiskEstimate} on the scan itself shows that the filter helps.
 */
final class AutomaticSettings {
  /** The noise level at which the laws are stated. */
  private static final double USUAL_NOISE = 0.3;

  /** Beyond these noise levels the laws are not followed. */
  private static final double LEAST_NOISE = 0.003;

  private static final double MOST_NOISE = 1.5;

  /**
   * The laws were fitted to the level that tensors show, which is up to this times the measured.
   */
  private static final double MOST_OVER_MEASURED = 1.3;

  /** The shares of that level that are tried. At the last, a filter changes almost nothing. */
  private static final double[] LOWERINGS = {1, 0.75, 0.55, 0.4, 0.25, 0.12, 0.05};

  /** A higher level stands if it has this share of the best one's benefit, as the peak is flat. */
  private static final double ENOUGH_BENEFIT = 0.8;

  /** Each method's noise level for one volume. */
  private static final class Levels {
    private final Map<Method, Double> byMethod = new HashMap<>();

    synchronized double of(PeronaMalik method, Tissue tissue) {
      return byMethod.computeIfAbsent(method, unused -> level(method, tissue));
    }
  }

  /** A value at the usual noise level, and the power of the noise level that it follows. */
  private record Law(double usual, double power) {
    double at(double noise) {
      double within = Math.max(LEAST_NOISE, Math.min(MOST_NOISE, noise));
      return usual * StrictMath.pow(within / USUAL_NOISE, power);
    }
  }

  private AutomaticSettings() {}

  /** Sets the number of steps and each threshold, unless the user has. */
  static Settings fill(PeronaMalik method, Tissue tissue, Settings settings) {
    return open(settings).isEmpty()
        ? settings
        : at(tissue.keep(Levels.class, Levels::new).of(method, tissue), settings);
  }

  private static double level(PeronaMalik method, Tissue tissue) {
    if (tissue.count() == 0) {
      return 0;
    }
    return NoiseLevel.measured(tissue)
        .filter(noise -> noise.correlation().isMeasurable())
        .map(noise -> checkedLevel(method, tissue, noise))
        .orElseGet(() -> NoiseLevel.withoutAnatomy(tissue));
  }

  /** Lowers the level while the error falls, and takes the highest that has most of the benefit. */
  private static double checkedLevel(PeronaMalik method, Tissue tissue, ImageNoise noise) {
    double highest = MOST_OVER_MEASURED * noise.level();
    // Where tensors show their noise clearly, more than their level would buy gain with blur.
    if (TensorNoise.of(tissue).noiseShare() == 1) {
      highest = Math.min(highest, NoiseLevel.of(tissue).relative());
    }
    RiskEstimate risk = new RiskEstimate(tissue, noise);
    double[] benefits = new double[LOWERINGS.length];
    int best = 0;
    for (int i = 0; i < LOWERINGS.length && i <= best + 1; i++) {
      Settings trial = at(highest * LOWERINGS[i], Settings.of(method));
      benefits[i] = 1 - risk.of(method, PeronaMalik.completed(tissue, trial));
      best = benefits[i] > benefits[best] ? i : best;
    }
    int chosen = 0;
    while (chosen < best && benefits[chosen] < ENOUGH_BENEFIT * benefits[best]) {
      chosen++;
    }
    return highest * LOWERINGS[chosen];
  }

  private static Settings at(double level, Settings settings) {
    Settings filled = settings;
    for (Parameter parameter : open(settings)) {
      double value = law(settings.method(), parameter).at(level);
      boolean steps = parameter.equals(PeronaMalikParameters.ITERATIONS);
      filled =
          filled.with(
              parameter,
              steps ? Math.max(1, Math.round(value)) : new BigDecimal(value, new MathContext(2)));
    }
    return filled;
  }

  /** The number of steps and the thresholds, unless the user has set them. */
  private static List<Parameter> open(Settings settings) {
    return settings.method().parameters().stream()
        .filter(
            parameter ->
                parameter.equals(PeronaMalikParameters.ITERATIONS)
                    || parameter.kind() == Parameter.Kind.SCALE)
        .filter(parameter -> settings.get(parameter).isEmpty())
        .toList();
  }

  private static Law law(Method method, Parameter parameter) {
    return switch (parameter.name()) {
      case "iterations" -> method instanceof SplitMethod ? new Law(3, 1) : new Law(2.7, 0.7);
      case "kappa-direction" -> new Law(0.27, 0.5);
      case "kappa-axial" -> new Law(0.1, 0.5);
      case "kappa-flat" -> new Law(0.36, 0.5);
      default -> method instanceof EuclideanMethod ? new Law(0.4, 0.7) : new Law(0.46, 0.9);
    };
  }
}
