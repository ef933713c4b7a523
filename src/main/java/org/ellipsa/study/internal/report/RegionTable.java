package org.ellipsa.study.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import org.ellipsa.measure.internal.regions.RegionCsv;
import org.ellipsa.study.internal.records.Outcome;
import org.ellipsa.study.internal.records.RecordStore;

/** The labelled regions of all finished scans, as one table. */
public final class RegionTable {
  public static final String NAME = "regions.csv";

  private RegionTable() {}

  public static void write(Cohort cohort, RecordStore store, OutputStream out) throws IOException {
    out.write((RegionCsv.BYTE_ORDER_MARK + RegionCsv.labelHeader()).getBytes(UTF_8));
    for (Outcome outcome : cohort.scans()) {
      if (outcome.isDone() && outcome.request().hasLabels()) {
        out.write(Files.readAllBytes(store.regions(outcome.result())));
      }
    }
  }
}
