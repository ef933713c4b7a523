package org.ellipsa.study.internal.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ellipsa.correct.SeriesNotice;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.Verdict;
import org.ellipsa.study.internal.records.Metric;
import org.ellipsa.study.internal.records.Outcome;
import org.ellipsa.study.internal.records.RecordStore;
import org.ellipsa.volume.internal.OrderStatistics;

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
  private final List<String> cautions = new ArrayList<>();
  private final Map<Metric, Norm> norms = new EnumMap<>(Metric.class);

  /** Why a scan comes where it does in the report, the most pressing first. */
  enum Flag {
    FAILED("failed", "Failed"),
    NOT_USABLE("not usable", "Not usable"),
    WITH_CARE("usable with care", "Usable with care"),
    OUTLIER("unusual", "Unusual"),
    WARNED("with warnings", "Warning"),
    PENDING("not yet done", "Not yet done"),
    FINE("without remark", "Done"),
    PASSED_OVER("passed over", "Passed over");

    final String counted;
    final String label;

    Flag(String counted, String label) {
      this.counted = counted;
      this.label = label;
    }
  }

  private record Norm(double median, double spread) {}

  public static Cohort of(Collection<Outcome> all, RecordStore store) throws IOException {
    Cohort cohort = new Cohort(all);
    cohort.cautions.addAll(ConsistencyCheck.of(cohort.outcomes, store));
    cohort.cautions.addAll(Confounds.of(cohort.outcomes, store));
    return cohort;
  }

  private Cohort(Collection<Outcome> all) {
    List<Outcome> sorted =
        all.stream()
            .sorted(Comparator.comparing(Outcome::input).thenComparing(Outcome::result))
            .toList();
    outcomes = sorted.stream().filter(each -> each.status() != Outcome.Status.PASSED_OVER).toList();
    passedOver =
        sorted.stream().filter(each -> each.status() == Outcome.Status.PASSED_OVER).toList();
    for (Metric metric : Metric.values()) {
      double[] values = values(metric);
      double median = median(values);
      double deviation = median(Arrays.stream(values).map(v -> Math.abs(v - median)).toArray());
      double least = Math.max(metric.leastSpread(), LEAST_SHARE * Math.abs(median));
      double spread = Math.max(least, PER_DEVIATION * deviation);
      norms.put(
          metric, new Norm(median, values.length < FEWEST ? Double.POSITIVE_INFINITY : spread));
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

  /** From the worst verdict, then from the most displaced, and otherwise by name. */
  List<Outcome> byVerdict() {
    List<Outcome> sorted = new ArrayList<>(outcomes);
    sorted.sort(
        Comparator.comparing(Cohort::verdict, Comparator.reverseOrder())
            .thenComparing(each -> -displacement(each)));
    return sorted;
  }

  /** By flag; within it, outliers from the furthest out, and others {@link #byVerdict}. */
  List<Outcome> byUrgency() {
    List<Outcome> sorted = byVerdict();
    sorted.sort(
        Comparator.comparing(this::flag)
            .thenComparing(each -> flag(each) == Flag.OUTLIER ? -furthest(each) : 0));
    return sorted;
  }

  Flag flag(Outcome outcome) {
    return switch (outcome.status()) {
      case FAILED -> Flag.FAILED;
      case PENDING -> Flag.PENDING;
      case PASSED_OVER -> Flag.PASSED_OVER;
      case DONE ->
          switch (verdict(outcome)) {
            case NOT_USABLE -> Flag.NOT_USABLE;
            case WITH_CARE -> Flag.WITH_CARE;
            case USABLE ->
                !unusual(outcome).isEmpty()
                    ? Flag.OUTLIER
                    : outcome.warnings().isEmpty() ? Flag.FINE : Flag.WARNED;
          };
    };
  }

  /** Sentences on the study as a whole, such as that it mixes the results of two versions. */
  public List<String> cautions() {
    return cautions;
  }

  /** A scan's notices, without those that are said once of the whole study. */
  List<Notice> ownNotices(Outcome outcome) {
    return outcome.notices().stream()
        .filter(notice -> !notice.is(SeriesNotice.DISTORTION_REMAINS))
        .toList();
  }

  /** What holds for all raw scans, and is no cause for a warning. */
  public Optional<String> note() {
    return ConsistencyCheck.distortionEverywhere(outcomes);
  }

  /** The metrics in which a scan is an outlier. */
  List<Metric> unusual(Outcome outcome) {
    return Stream.of(Metric.values()).filter(each -> distance(outcome, each) > UNUSUAL).toList();
  }

  /** The values of the scans that have one. */
  double[] values(Metric metric) {
    return outcomes.stream().mapToDouble(o -> o.value(metric)).filter(Double::isFinite).toArray();
  }

  double median(Metric metric) {
    return norm(metric).median();
  }

  long count(Flag flag) {
    return Stream.concat(outcomes.stream(), passedOver.stream())
        .filter(outcome -> flag(outcome) == flag)
        .count();
  }

  /** As in "1 failed, 19 without remark". */
  public String tally() {
    return Stream.of(Flag.values())
        .filter(flag -> count(flag) > 0)
        .map(flag -> count(flag) + " " + flag.counted)
        .collect(Collectors.joining(", "));
  }

  /** A scan without one is ranked as usable. */
  private static Verdict.Level verdict(Outcome outcome) {
    return Objects.requireNonNullElse(outcome.quality().verdict(), Verdict.Level.USABLE);
  }

  private static double displacement(Outcome outcome) {
    return outcome.quality().metrics().getOrDefault(Metric.MEAN_DISPLACEMENT_MM.key(), 0.0);
  }

  private double furthest(Outcome outcome) {
    return unusual(outcome).stream().mapToDouble(each -> distance(outcome, each)).max().orElse(0);
  }

  private double distance(Outcome outcome, Metric metric) {
    double excess = outcome.value(metric) - median(metric);
    return (metric.isOfMotion() ? excess : Math.abs(excess)) / norm(metric).spread();
  }

  private Norm norm(Metric metric) {
    return Objects.requireNonNull(norms.get(metric));
  }

  private static double median(double[] values) {
    float[] copy = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      copy[i] = (float) values[i];
    }
    return OrderStatistics.median(copy);
  }
}
