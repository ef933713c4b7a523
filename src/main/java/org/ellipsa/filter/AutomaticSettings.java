package org.ellipsa.filter;

import java.math.BigDecimal;
import java.math.MathContext;
import org.ellipsa.filter.internal.tissue.Tissue;

/**
 * The thresholds and step counts that the Perona-Malik filters take from the noise level. Each
 * filter has its own power laws, so that a comparison is fair to all: they give the least product
 * of FA and direction error over three brains and the phantom, at noise levels from 0.07 to 0.7.
 */
final class AutomaticSettings {
  /** The noise level at which the laws are stated. */
  private static final double USUAL_NOISE = 0.3;

  /** Beyond these noise levels the laws are not followed. */
  private static final double LEAST_NOISE = 0.003;

  private static final double MOST_NOISE = 1.5;

  /** A value at the usual noise level, and the power of the noise level that it follows. */
  private record Law(double usual, double power) {
    double at(double noise) {
      double within = Math.max(LEAST_NOISE, Math.min(MOST_NOISE, noise));
      return usual * StrictMath.pow(within / USUAL_NOISE, power);
    }
  }

  private AutomaticSettings() {}

  /** Sets the number of steps and each threshold, unless the user has. */
  static Settings fill(Tissue tissue, Settings settings) {
    Settings filled = settings;
    for (Parameter parameter : settings.method().parameters()) {
      boolean steps = parameter.equals(PeronaMalikParameters.ITERATIONS);
      if ((steps || parameter.kind() == Parameter.Kind.SCALE) && filled.get(parameter).isEmpty()) {
        double value = law(settings.method(), parameter).at(NoiseLevel.withoutAnatomy(tissue));
        filled =
            filled.with(
                parameter,
                steps ? Math.max(1, Math.round(value)) : new BigDecimal(value, new MathContext(2)));
      }
    }
    return filled;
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
