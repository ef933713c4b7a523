package org.ellipsa.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.ellipsa.io.internal.text.AtomicWriter;
import org.ellipsa.study.internal.discovery.Bids;
import org.ellipsa.study.internal.records.Outcome;
import org.ellipsa.study.internal.records.RecordStore;
import org.ellipsa.study.internal.report.Cohort;
import org.ellipsa.study.internal.report.RegionTable;
import org.ellipsa.study.internal.report.ReportPage;
import org.ellipsa.study.internal.report.SummaryCsv;

/** The files of the output folder that speak of the whole study. */
record Reports(RecordStore store, Recipe recipe) {
  Path page() {
    return store.output().resolve("report.html");
  }

  /** Those that a run may replace. */
  List<Path> files() throws IOException {
    List<Path> files = new ArrayList<>(List.of(summary(), page()));
    if (recipe.labels().isPresent() || store.hasRegions()) {
      files.add(regions());
    }
    return files;
  }

  /** Refuses to replace someone else's files, and then makes the output folder. */
  void prepare(boolean bids) throws IOException {
    for (Path file : files()) {
      // In this order: another shard writes to the store before it writes any of these.
      if (Files.exists(file)
          && !(file.equals(regions()) ? store.hasRegions() : RecordStore.isIn(store.output()))) {
        AtomicWriter.check(file, recipe.writing().force());
      }
    }
    store.create();
    Path description = store.output().resolve(Bids.DESCRIPTION);
    if (bids && !Files.exists(description)) {
      AtomicWriter.writeText(description, true, Bids.description());
    }
  }

  /**
   * Shards that end together may replace a newer report with an older. Each therefore looks again
   * after writing, so the last to write leaves a report that is up to date.
   */
  Cohort write(StudyStatus status) throws IOException {
    Set<Outcome> outcomes = status.take(recipe);
    while (true) {
      Cohort cohort = Cohort.of(outcomes, store);
      AtomicWriter.write(summary(), true, out -> SummaryCsv.write(cohort, out));
      AtomicWriter.write(page(), true, out -> ReportPage.write(cohort, store, out));
      if (store.hasRegions()) {
        AtomicWriter.write(regions(), true, out -> RegionTable.write(cohort, store, out));
      }
      Set<Outcome> latest = status.take(recipe);
      if (latest.equals(outcomes)) {
        return cohort;
      }
      outcomes = latest;
    }
  }

  private Path summary() {
    return store.output().resolve("summary.csv");
  }

  private Path regions() {
    return store.output().resolve(RegionTable.NAME);
  }
}
