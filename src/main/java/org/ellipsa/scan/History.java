package org.ellipsa.scan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ellipsa.correct.Correction;
import org.ellipsa.filter.FilterResult;
import org.ellipsa.internal.fault.Release;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.internal.history.CorrectionRecord;
import org.ellipsa.scan.internal.history.MethodsWriter;
import org.ellipsa.scan.internal.history.SettingsRecord;

/**
 * Every step that led to a result, the earliest first, through all files that Ellipsa wrote on the
 * way. Sidecars, the labels of tables and the methods paragraph all come from it. Immutable.
 */
public record History(List<Step> steps) {
  public static final History EMPTY = new History(List.of());

  /**
   * Operations with a meaning of their own. Any other name, such as "convert", is only recorded.
   */
  public static final String READ = "read";

  public static final String CORRECT = "correct";
  public static final String FIT = "fit";
  public static final String FILTER = "denoise";
  public static final String BRAIN = "brain";
  public static final String RESAMPLE = "resample";
  public static final String MEAN = "mean";

  /** Stands for steps of which the record was lost. */
  public static final String UNKNOWN = "unknown";

  /**
   * One operation.
   *
   * @param program as in "Ellipsa 1.0.0"
   * @param settings what it was given and what it found: numbers, booleans, text, lists and maps
   */
  public record Step(
      String operation, String program, Map<String, Object> settings, List<Notice> notices) {
    /** Copies the settings, in their sequence, and the notices. */
    public Step {
      settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
      notices = List.copyOf(notices);
    }

    /** A step of this release. */
    public static Step of(String operation, Map<String, ?> settings) {
      return new Step(operation, Release.program(), new LinkedHashMap<>(settings), List.of());
    }

    /** A filter's run, with every setting that it used. */
    public static Step of(FilterResult result) {
      Map<String, Object> settings = SettingsRecord.of(result.settings());
      settings.put(SettingsRecord.REPAIRED, result.repaired().count());
      return of(FILTER, settings).noting(result.typedNotices());
    }

    /** The same with further notices. */
    public Step noting(List<Notice> more) {
      return new Step(
          operation, program, settings, Stream.concat(notices.stream(), more.stream()).toList());
    }
  }

  /**
   * What some tensors are, in the two columns of a table.
   *
   * @param method "Original", or the filter's title
   * @param settings as in "Not filtered; uncorrected" or "strength 1"
   */
  public record Label(String method, String settings) {}

  /** Copies the steps. */
  public History {
    steps = List.copyOf(steps);
  }

  /** The same with a further step. */
  public History and(Step step) {
    return new History(Stream.concat(steps.stream(), Stream.of(step)).toList());
  }

  /** The same with further notices on its last step, of which there must be one. */
  public History noting(List<Notice> more) {
    int last = steps.size() - 1;
    return new History(steps.subList(0, last)).and(steps.get(last).noting(more));
  }

  /** The steps of one operation, the earliest first. */
  public List<Step> all(String operation) {
    return steps.stream().filter(step -> step.operation.equals(operation)).toList();
  }

  public Optional<Step> last(String operation) {
    return all(operation).stream().reduce((earlier, later) -> later);
  }

  public boolean isFiltered() {
    return last(FILTER).isPresent();
  }

  /** Whether the tensors were fitted to images that were neither corrected nor found aligned. */
  public boolean isUncorrected() {
    return last(FIT).isPresent()
        && all(CORRECT).stream().noneMatch(step -> CorrectionRecord.hadEffect(step.settings));
  }

  /** Whether susceptibility distortion was undone. */
  public boolean isUndistorted() {
    return all(CORRECT).stream()
        .anyMatch(
            step -> CorrectionRecord.applied(step.settings).contains(Correction.SUSCEPTIBILITY));
  }

  /**
   * The notices since the last file was read, after those of earlier runs that bear on the verdict.
   */
  public List<Notice> notices() {
    int read = last(READ).map(steps::lastIndexOf).orElse(0);
    Set<Notice> notices = new LinkedHashSet<>();
    for (int i = 0; i < steps.size(); i++) {
      boolean current = i >= read;
      steps.get(i).notices.stream()
          .filter(notice -> current || Verdict.isReason(notice))
          .forEach(notices::add);
    }
    return List.copyOf(notices);
  }

  public Verdict verdict() {
    return Verdict.of(notices());
  }

  public MethodsParagraph methods() {
    return MethodsWriter.of(this);
  }

  public Label label() {
    List<Label> filters =
        all(FILTER).stream().map(step -> SettingsRecord.label(step.settings)).toList();
    boolean unknown = last(UNKNOWN).isPresent();
    String method = filters.stream().map(Label::method).collect(Collectors.joining(", then "));
    List<String> remarks = new ArrayList<>();
    if (!filters.isEmpty()) {
      remarks.add(filters.stream().map(Label::settings).collect(Collectors.joining("; then ")));
    } else if (!unknown) {
      remarks.add("Not filtered");
    }
    if (unknown) {
      remarks.add(filters.isEmpty() ? "History unknown" : "earlier history unknown");
    }
    if (isUncorrected()) {
      remarks.add("uncorrected");
    }
    last(RESAMPLE).ifPresent(step -> remarks.add("resampled"));
    last(MEAN).ifPresent(step -> remarks.add("a mean of several volumes"));
    return new Label(filters.isEmpty() ? "Original" : method, String.join("; ", remarks));
  }
}
