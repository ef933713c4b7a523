package org.ellipsa.measure.internal.estimate;

/**
 * The moments of a Rician magnitude M of a signal S in noise σ, as tables over x = ln(S/σ). They
 * come from the fact that M²/2σ² is Gamma(1 + K), where K is Poisson with mean t = S²/2σ².
 */
final class RicianMoments {
  /** Below this x, a magnitude tells nothing more of its signal. */
  private static final double LOWEST = -4;

  /** Beyond any scanner. */
  private static final double HIGHEST = 12;

  private static final int NODES_PER_UNIT = 32;
  private static final int NODES = (int) ((HIGHEST - LOWEST) * NODES_PER_UNIT) + 2;

  /** From this t on, the expansions in 1/t are exact to a part in a thousand. */
  private static final double ASYMPTOTIC = 50;

  private static final double EULER = 0.5772156649015329;

  private static final double[] LOG_MEAN = new double[NODES];
  private static final double[] LOG_SLOPE = new double[NODES];
  private static final double[] LOG_PRECISION = new double[NODES];
  private static final double[] VARIANCE = new double[NODES];

  static {
    for (int node = 0; node < NODES; node++) {
      double x = LOWEST + (double) node / NODES_PER_UNIT;
      double t = StrictMath.exp(2 * x) / 2;
      LOG_SLOPE[node] = -StrictMath.expm1(-t);
      if (t < ASYMPTOTIC) {
        sumSeries(node, t);
      } else {
        LOG_MEAN[node] = x;
        LOG_PRECISION[node] = Math.sqrt(2 * t - 1);
        VARIANCE[node] = 1 - 1 / (4 * t);
      }
    }
  }

  private RicianMoments() {}

  /** E ln(M/σ) = x + E₁(t)/2: the noise floor. */
  static double logMean(double x) {
    return x >= HIGHEST ? x : at(LOG_MEAN, x);
  }

  /** The derivative of that by x: 1 − e⁻ᵗ. */
  static double logSlope(double x) {
    return at(LOG_SLOPE, x);
  }

  /** One over the standard deviation of ln M; S/σ for a strong signal. */
  static double logPrecision(double x) {
    return at(LOG_PRECISION, x);
  }

  /** The variance of M over σ²: from 2 − π/2 for no signal to 1. */
  static double variance(double x) {
    return at(VARIANCE, x);
  }

  private static double at(double[] table, double x) {
    double place = ((x > LOWEST ? (x < HIGHEST ? x : HIGHEST) : LOWEST) - LOWEST) * NODES_PER_UNIT;
    int node = (int) place;
    return table[node] + (place - node) * (table[node + 1] - table[node]);
  }

  /** ln Gamma(a) has mean ψ(a) and variance ψ′(a), and √Gamma(a) has mean Γ(a + ½)/Γ(a). */
  private static void sumSeries(int node, double t) {
    double chance = StrictMath.exp(-t);
    double digamma = -EULER;
    double trigamma = Math.PI * Math.PI / 6;
    double root = Math.sqrt(Math.PI) / 2;
    double mean = 0;
    double square = 0;
    double magnitude = 0;
    for (int a = 1; a < 3 * t + 30; a++) {
      mean += chance * digamma;
      square += chance * (digamma * digamma + trigamma);
      magnitude += chance * root;
      chance *= t / a;
      digamma += 1.0 / a;
      trigamma -= 1.0 / a / a;
      root *= (a + 0.5) / a;
    }
    LOG_MEAN[node] = (mean + StrictMath.log(2)) / 2;
    LOG_PRECISION[node] = 2 / Math.sqrt(square - mean * mean);
    VARIANCE[node] = 2 * (1 + t - magnitude * magnitude);
  }
}
