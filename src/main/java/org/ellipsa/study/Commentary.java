package org.ellipsa.study;

import java.time.Duration;
import java.util.function.Consumer;
import org.ellipsa.study.internal.records.Outcome;
import org.ellipsa.study.internal.report.Cohort;
import org.ellipsa.study.internal.report.Escapes;
import org.ellipsa.volume.Workers;

/** What a study tells its user as it goes: whole lines, which suit a job's log too. */
final class Commentary {
  private final Consumer<String> log;
  private final int due;
  private int finished;
  private int succeeded;

  Commentary(Consumer<String> log, int due) {
    this.log = line -> log.accept(Escapes.visible(line));
    this.due = due;
  }

  void start(Shard shard, int share, int all, Workers workers) {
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
  }

  void end(Cohort cohort) {
    log.accept("The study: " + cohort.tally() + ".");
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
