package org.ellipsa.study;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import org.ellipsa.scan.Verdict;
import org.ellipsa.study.internal.discovery.StudyInput;
import org.ellipsa.study.internal.records.Outcome;
import org.ellipsa.study.internal.report.Cohort;
import org.ellipsa.study.internal.report.Escapes;
import org.ellipsa.volume.Workers;

/** What a study tells its user as it goes: whole lines, which suit a job's log too. */
final class StudyLog {
  /** How many files a refusal gives reasons for. */
  private static final int EXAMPLES = 3;

  private final Consumer<String> log;
  private int due;
  private int finished;
  private int succeeded;

  StudyLog(Consumer<String> log) {
    this.log = line -> log.accept(Escapes.visible(line));
  }

  void listing(long dicomFolders) {
    if (dicomFolders > 0) {
      log.accept(
          "Looking for diffusion series in " + Escapes.count(dicomFolders, "DICOM folder") + ".");
    }
  }

  void start(Shard shard, int share, int all, int toDo, Workers workers) {
    due = toDo;
    String part = shard.count() == 1 ? "" : "Shard " + shard.index() + " has " + share + " of ";
    log.accept(
        "%s%s: %s already finished, %s to do with %s and up to %s MB."
            .formatted(
                part,
                Escapes.count(all, "scan"),
                share - due,
                due,
                Escapes.count(workers.threads(), "thread"),
                Runtime.getRuntime().maxMemory() >> 20));
  }

  void continuing(Continuation earlier) {
    log.accept(
        "This study was begun with Ellipsa %s, so it goes on with --corrections %s; --force makes all its results again, with today's corrections."
            .formatted(earlier.program(), earlier.corrections()));
  }

  /** Tells of results that will be replaced, such as those "of another version of Ellipsa". */
  void replacing(long results, String which) {
    if (results > 0) {
      log.accept("This replaces " + Escapes.count(results, "result") + " " + which + ".");
    }
  }

  void passedOver(List<StudyInput> inputs) {
    inputs.stream().filter(input -> !input.isScan()).map(StudyLog::reason).forEach(log);
  }

  void willFail(StudyInput scan, String problem) {
    log.accept("Will fail: " + scan.name() + ": " + problem);
  }

  /** The first few files that were passed over, to follow a sentence. */
  static String examples(List<StudyInput> passedOver) {
    int more = passedOver.size() - EXAMPLES;
    return Escapes.visible(
            passedOver.stream()
                .limit(EXAMPLES)
                .map(input -> " " + reason(input))
                .collect(joining()))
        + (more > 0 ? " It passed over " + more + " more." : "");
  }

  void scan(Outcome outcome, Duration elapsed) {
    finished++;
    // A failure takes next to no time, so it says nothing about the pace.
    succeeded += outcome.isDone() ? 1 : 0;
    String left =
        finished == due || succeeded == 0
            ? ""
            : "; about "
                + roughly(elapsed.dividedBy(succeeded).multipliedBy(due - finished))
                + " left";
    log.accept(
        "[%s/%s] %s: %s%s"
            .formatted(finished, due, outcome.input(), outcome.status().word(), left));
    String label = outcome.isDone() ? "  Warning: " : "  ";
    outcome.warnings().forEach(warning -> log.accept(label + warning));
    Verdict.Level verdict = outcome.quality().verdict();
    if (verdict != null && verdict != Verdict.Level.USABLE) {
      log.accept("  " + new Verdict(verdict, List.of()));
    }
  }

  void end(Cohort cohort, int unreadableRecords) {
    if (unreadableRecords > 0) {
      log.accept(
          "Warning: The study could not use "
              + Escapes.count(unreadableRecords, "record")
              + " of earlier runs, damaged or from a later version; --force makes such a scan again.");
    }
    cohort.note().ifPresent(log);
    cohort.cautions().forEach(caution -> log.accept("Warning: " + caution));
    log.accept("The study: " + cohort.tally() + ".");
  }

  private static String reason(StudyInput input) {
    return "Passed over " + input.name() + ": " + input.candidate().reason();
  }

  static String roughly(Duration time) {
    long seconds = Math.max(1, Math.round(time.toMillis() / 1e3));
    long minutes = (seconds + 30) / 60;
    if (seconds < 90) {
      return seconds + " s";
    }
    return minutes < 60 ? minutes + " min" : minutes / 60 + " h " + minutes % 60 + " min";
  }
}
