package org.ellipsa.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.ellipsa.io.FileException;
import org.ellipsa.io.SafeFile;
import org.ellipsa.study.internal.discovery.Bids;
import org.ellipsa.study.internal.discovery.Discovery;
import org.ellipsa.study.internal.discovery.OutputPaths;
import org.ellipsa.study.internal.discovery.StudyInput;
import org.ellipsa.study.internal.records.Ledger;
import org.ellipsa.study.internal.records.Outcome;
import org.ellipsa.study.internal.report.Cohort;
import org.ellipsa.study.internal.report.ReportPage;
import org.ellipsa.study.internal.report.SummaryCsv;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/**
 * Many scans, denoised into one folder that mirrors their layout. Several processes may each run a
 * {@link Shard} of the same study into the same folder.
 */
public final class Study {
  private static final String SUMMARY = "summary.csv";
  private static final String PAGE = "report.html";

  private final List<StudyInput> scans;
  private final Path root;
  private final Path output;
  private final Recipe recipe;

  private Study(List<StudyInput> scans, Path root, Path output, Recipe recipe) {
    this.scans = scans;
    this.root = root;
    this.output = output;
    this.recipe = recipe;
  }

  /**
   * Finds the scans, reading only headers and writing nothing.
   *
   * @param inputs one or more files, folders or BIDS data sets
   * @throws FileException if there are no scans, or a result would replace one
   */
  public static Study of(List<Path> inputs, Path output, Recipe recipe) throws IOException {
    List<Path> paths = new ArrayList<>();
    for (Path input : inputs) {
      paths.add(absolute(input));
    }
    Path root = OutputPaths.root(paths);
    List<StudyInput> scans =
        OutputPaths.scans(
            Discovery.of(paths, recipe.scans(), recipe.namesGradients()),
            root,
            recipe.writing().target());
    if (scans.isEmpty()) {
      String among = recipe.scans().text().equals("*") ? "" : " named like --match";
      throw new FileException(
          inputs.get(0),
          "holds no tensors or diffusion-weighted images" + among + "; check the folder.");
    }
    refuseOverlap(scans, root, output);
    return new Study(scans, root, output, recipe);
  }

  /** Each scan of a shard, and the file that its result goes to. */
  public Map<Path, Path> plan(Shard shard) {
    Map<Path, Path> plan = new LinkedHashMap<>();
    shard.of(scans).forEach(scan -> plan.put(scan.file(), output.resolve(scan.result())));
    return plan;
  }

  /** The page for quality control that {@link #run} writes. */
  public Path report() {
    return output.resolve(PAGE);
  }

  /**
   * Denoises a shard's unfinished scans, one after another, and then writes the summary and the
   * report of the whole study. A scan that fails does not stop the others.
   *
   * @param log hears lines for the user: progress, time left, warnings and failures
   * @param progress hears how far the shard has come, and may cancel it
   * @return the number of this shard's scans that failed
   * @throws IOException if the output folder cannot be written
   */
  public int run(Shard shard, Workers workers, Consumer<String> log, Progress progress)
      throws IOException {
    prepareOutput();
    List<StudyInput> share = shard.of(scans);
    List<StudyInput> due = share.stream().filter(scan -> !job(scan).isFinished()).toList();
    Commentary commentary = new Commentary(log, due.size());
    commentary.start(shard, share.size(), scans.size(), workers);
    long start = System.nanoTime();
    int failed = 0;
    for (int i = 0; i < due.size(); i++) {
      Progress stage = progress.stage((double) i / due.size(), (i + 1.0) / due.size());
      Outcome outcome = job(due.get(i)).run(workers, stage);
      failed += outcome.isDone() ? 0 : 1;
      commentary.scan(outcome, Duration.ofNanos(System.nanoTime() - start));
    }
    commentary.end(writeReports());
    return failed;
  }

  private ScanJob job(StudyInput scan) {
    return new ScanJob(scan, recipe, output);
  }

  private void prepareOutput() throws FileException {
    for (String name : List.of(SUMMARY, PAGE)) {
      // In this order: another shard makes the ledger before it writes either file.
      if (Files.exists(output.resolve(name)) && !Ledger.isIn(output)) {
        SafeFile.check(output.resolve(name), recipe.writing().force());
      }
    }
    Ledger.makeFolder(output);
    new Ledger(output).create();
    Path description = output.resolve(Bids.DESCRIPTION);
    if (Bids.rootOf(root).isPresent() && !Files.exists(description)) {
      SafeFile.writeText(description, true, Bids.description());
    }
  }

  /**
   * Shards that end together may replace a newer report with an older. Each therefore looks again
   * after writing, so the last to write leaves a report that is up to date.
   */
  private Cohort writeReports() throws IOException {
    Map<String, Outcome> outcomes = outcomes();
    while (true) {
      Cohort cohort = new Cohort(outcomes.values());
      SafeFile.write(output.resolve(SUMMARY), true, out -> SummaryCsv.write(cohort, out));
      SafeFile.write(report(), true, out -> ReportPage.write(cohort, new Ledger(output), out));
      Map<String, Outcome> latest = outcomes();
      if (latest.equals(outcomes)) {
        return cohort;
      }
      outcomes = latest;
    }
  }

  /** Those of this study's scans, and of other results that earlier runs left in the folder. */
  private Map<String, Outcome> outcomes() throws IOException {
    Map<String, Outcome> shown = new HashMap<>();
    scans.forEach(
        scan ->
            shown.put(
                scan.result(),
                Outcome.pending(scan.name(), scan.result(), recipe.request(), List.of())));
    for (Outcome outcome : new Ledger(output).readAll()) {
      boolean stands = outcome.isDone() && Files.exists(output.resolve(outcome.result()));
      boolean current =
          outcome.request().equals(recipe.request())
              && (stands || outcome.status() == Outcome.Status.FAILED);
      if (shown.containsKey(outcome.result()) ? current : stands) {
        shown.put(outcome.result(), outcome);
      }
    }
    return shown;
  }

  /** A result must not replace its own input or another, even by force or through a link. */
  private static void refuseOverlap(List<StudyInput> scans, Path root, Path output)
      throws IOException {
    Set<Path> inputs = new HashSet<>();
    for (StudyInput scan : scans) {
      inputs.add(real(scan.file()));
    }
    boolean overlaps = real(output).equals(real(root));
    for (StudyInput scan : scans) {
      overlaps |= inputs.contains(real(output.resolve(scan.result())));
    }
    if (overlaps) {
      throw new FileException(output, "holds the scans themselves; choose another output folder.");
    }
  }

  private static Path real(Path path) throws IOException {
    return Files.exists(path) ? path.toRealPath() : path;
  }

  /** Links keep their names, so that results do too; only ".." needs the real folder. */
  private static Path absolute(Path path) throws IOException {
    Path whole = path.toAbsolutePath();
    Path tidy = whole.normalize();
    return !Files.exists(whole) || (Files.exists(tidy) && Files.isSameFile(whole, tidy))
        ? tidy
        : whole.toRealPath();
  }
}
