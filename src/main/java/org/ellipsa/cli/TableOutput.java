package org.ellipsa.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.internal.text.AtomicWriter;
import org.ellipsa.measure.internal.regions.RegionCsv;
import org.ellipsa.scan.OutputPlan;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command whose result is a table. */
final class TableOutput {
  @Option(
      names = "--out",
      paramLabel = "FILE.csv",
      description = "Write the table to this file, marked as UTF-8 for Excel, and print nothing.")
  private @Nullable Path out;

  @Option(names = "--force", description = "Replace an existing table.")
  private boolean force;

  void check(InputFiles inputs) throws FileException {
    if (out != null) {
      OutputPlan.sparing(inputs, force).file(out).check();
    }
  }

  void write(String table, PrintWriter printed) throws FileException {
    if (out != null) {
      AtomicWriter.writeText(out, force, RegionCsv.BYTE_ORDER_MARK + table);
    } else {
      printed.print(table);
      printed.flush();
    }
  }
}
