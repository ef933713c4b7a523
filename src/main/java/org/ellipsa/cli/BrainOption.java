package org.ellipsa.cli;

import java.io.PrintWriter;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.internal.history.ScanNotice;
import picocli.CommandLine.Option;

/** The option of every command that can cut its result down to the brain. */
final class BrainOption {
  @Option(
      names = "--brain",
      description = "Write zeros outside the brain. A scan that is not of a head is left whole.")
  private boolean brain;

  boolean isSet() {
    return brain;
  }

  Result apply(Result result, PrintWriter err) {
    if (!brain) {
      return result;
    }
    Result cut = result.withinBrain();
    Console.print(
        result.scan().request().file(),
        cut.notices().stream().filter(notice -> notice.is(ScanNotice.NOT_A_HEAD)).toList(),
        err);
    return cut;
  }
}
