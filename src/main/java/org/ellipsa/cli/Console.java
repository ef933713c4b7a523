package org.ellipsa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import org.ellipsa.io.FileException;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.OutputPlan;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.scan.Verdict;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/** Opens and writes for a command, and prints what the user should know. */
final class Console {
  private Console() {}

  /**
   * Inspects, corrects and fits a scan. A plain fit measures no motion, so it gets only a bad
   * verdict.
   */
  static Result open(ScanRequest request, Workers workers, PrintWriter err) throws FileException {
    Result result;
    try (ProgressLine progress = new ProgressLine(err, "Reading")) {
      result = Scan.open(request, workers, progress);
    }
    print(request.file(), result.notices(), err);
    Verdict verdict = result.history().verdict();
    if (verdict.level() != Verdict.Level.USABLE
        || (result.scan().isRaw() && !result.history().isUncorrected())) {
      err.println(request.file() + ": " + verdict);
    }
    return result;
  }

  static void write(OutputPlan plan, Result result, PrintWriter err) throws FileException {
    print(plan.files().get(0), plan.write(result, Progress.NONE), err);
  }

  /** The notes, and then the warnings. */
  static void print(Path file, List<Notice> notices, PrintWriter err) {
    Notice.notes(notices).forEach(note -> err.println(file + ": " + note));
    Notice.warnings(notices).forEach(warning -> err.println("Warning: " + file + ": " + warning));
  }
}
