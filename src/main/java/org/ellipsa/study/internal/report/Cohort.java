package org.ellipsa.study.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ellipsa.study.internal.records.Measure;
import org.ellipsa.study.internal.records.Motion;
import org.ellipsa.study.internal.records.Outcome;
import org.ellipsa.volume.Quantiles;

/** All the scans of a study, each compared with the rest. */
public final class Cohort {
  /** Among fewer scans than this, none can be called unusual. */
  static final int FEWEST = 5;

  /** How many robust standard deviations from the median make an outlier. */
  static final double UNUSUAL = 3.5;

  /** The standard deviation of a normal distribution over its median absolute deviation. */
  private static final double PER_DEVIATION = 1.4826;

  /** A few scans can be alike by chance, so the spread is at least this share of the median. */
  private static final double LEAST_SHARE = 0.05;

  private final List<Outcome> outcomes;
  private final List<Outcome> passedOver;
  private final Map<Measure, Norm> norms = new EnumMap<>(Measure.class);

  /** Why a scan comes where it does in the report, the most pressing first. */
  enum Standing {
    FAILED("failed", "Failed"),
    TOO_RESTLESS("moved too much", "Moved too much to trust"),
    RESTLESS("restless", "Restless"),
    OUTLIER("unusual", "Unusual"),
    WARNED("with warnings", "Warning"),
    PENDING("not yet done", "Not yet done"),
    FINE("without remark", "Done"),
    PASSED_OVER("passed over", "Passed over");

    final String counted;
    final String label;

    Standing(String counted, String label) {
      this.counted = counted;
      this.label = label;
    }
  }

  private record Norm(double median, double spread) {}

  public Cohort(Collection<Outcome> all) {
    List<Outcome> sorted =
        all.stream()
            .sorted(Comparator.comparing(Outcome::input).thenComparing(Outcome::result))
            .toList();
    outcomes = sorted.stream().filter(each -> each.status() != Outcome.Status.PASSED_OVER).toList();
    passedOver =
        sorted.stream().filter(each -> each.status() == Outcome.Status.PASSED_OVER).toList();
    for (Measure measure : Measure.values()) {
      double[] values = values(measure);
      double median = median(values);
      double deviation = median(Arrays.stream(values).map(v -> Math.abs(v - median)).toArray());
      double least = Math.max(measure.leastSpread(), LEAST_SHARE * Math.abs(median));
      double spread = Math.max(least, PER_DEVIATION * deviation);
      norms.put(
          measure, new Norm(median, values.length < FEWEST ? Double.POSITIVE_INFINITY : spread));
    }
  }

  /** By name. */
  List<Outcome> scans() {
    return outcomes;
  }

  /** The other candidates, by name. */
  List<Outcome> passedOver() {
    return passedOver;
  }

  /** The restless and then the rest, each from the most displaced, and otherwise by name. */
  List<Outcome> byMotion() {
    List<Outcome> sorted = new ArrayList<>(outcomes);
    sorted.sort(
        Comparator.comparing((Outcome each) -> each.motion() != Motion.TOO_RESTLESS)
            .thenComparing(each -> !isRestless(each))
            .thenComparing(each -> -displacement(each)));
    return sorted;
  }

  /** By standing; within it, outliers from the furthest out, and others {@link #byMotion}. */
  List<Outcome> byUrgency() {
    List<Outcome> sorted = byMotion();
    sorted.sort(
        Comparator.comparing(this::standing)
            .thenComparing(each -> isRestless(each) ? 0 : -furthest(each)));
    return sorted;
  }

  Standing standing(Outcome outcome) {
    return switch (outcome.status()) {
      case FAILED -> Standing.FAILED;
      case PENDING -> Standing.PENDING;
      case PASSED_OVER -> Standing.PASSED_OVER;
      case DONE -> {
        if (isRestless(outcome)) {
          yield outcome.motion() == Motion.TOO_RESTLESS ? Standing.TOO_RESTLESS : Standing.RESTLESS;
        }
        if (!unusual(outcome).isEmpty()) {
          yield Standing.OUTLIER;
        }
        yield outcome.warnings().isEmpty() ? Standing.FINE : Standing.WARNED;
      }
    };
  }

  /** Sentences on the study as a whole, such as that it mixes the results of two versions. */
  public List<String> cautions() {
    return Mixture.of(outcomes);
  }

  /** The measures in which a scan is an outlier. */
  List<Measure> unusual(Outcome outcome) {
    return Stream.of(Measure.values()).filter(each -> distance(outcome, each) > UNUSUAL).toList();
  }

  /** The values of the scans that have one. */
  double[] values(Measure measure) {
    return outcomes.stream().mapToDouble(o -> o.value(measure)).filter(Double::isFinite).toArray();
  }

  double median(Measure measure) {
    return norm(measure).median();
  }

  long count(Standing standing) {
    return Stream.concat(outcomes.stream(), passedOver.stream())
        .filter(outcome -> standing(outcome) == standing)
        .count();
  }

  /** As in "1 failed, 19 without remark". */
  public String tally() {
    return Stream.of(Standing.values())
        .filter(standing -> count(standing) > 0)
        .map(standing -> count(standing) + " " + standing.counted)
        .collect(Collectors.joining(", "));
  }

  private static boolean isRestless(Outcome outcome) {
    return outcome.motion().compareTo(Motion.RESTLESS) >= 0;
  }

  private static double displacement(Outcome outcome) {
    return outcome.measures().getOrDefault(Measure.MEAN_DISPLACEMENT_MM.key(), 0.0);
  }

  private double furthest(Outcome outcome) {
    return unusual(outcome).stream().mapToDouble(each -> distance(outcome, each)).max().orElse(0);
  }

  private double distance(Outcome outcome, Measure measure) {
    double excess = outcome.value(measure) - median(measure);
    return (measure.isOfMotion() ? excess : Math.abs(excess)) / norm(measure).spread();
  }

  private Norm norm(Measure measure) {
    return Objects.requireNonNull(norms.get(measure));
  }

  private static double median(double[] values) {
    float[] copy = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      copy[i] = (float) values[i];
    }
    return Quantiles.median(copy);
  }
}
