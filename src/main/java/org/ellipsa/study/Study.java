package org.ellipsa.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.ellipsa.correct.Corrections;
import org.ellipsa.io.FileException;
import org.ellipsa.study.internal.discovery.Bids;
import org.ellipsa.study.internal.discovery.Candidate;
import org.ellipsa.study.internal.discovery.Discovery;
import org.ellipsa.study.internal.discovery.OutputPaths;
import org.ellipsa.study.internal.discovery.Roster;
import org.ellipsa.study.internal.discovery.StudyInput;
import org.ellipsa.study.internal.records.Ledger;
import org.ellipsa.study.internal.records.Outcome;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/**
 * Many scans, denoised into one folder that mirrors their layout. Every candidate ends as done,
 * failed, or passed over with its reason. Several processes may each run a {@link Shard} of the
 * same study into the same folder.
 */
public final class Study {
  private final Path named;
  private final Recipe recipe;
  private final OutputPaths paths;
  private final Ledger ledger;
  private final Roster roster;
  private final Census census;

  private Study(Path named, List<Path> searched, Path output, Recipe recipe) throws IOException {
    this.named = named;
    this.recipe = recipe;
    paths =
        new OutputPaths(
            OutputPaths.rootOf(searched), recipe.writing().target(), recipe.bidsNames());
    ledger = new Ledger(output);
    List<Candidate> candidates =
        new Discovery(recipe.reading(), recipe.scans(), recipe::isCompanion)
            .in(searched).stream()
                .filter(each -> each.isScan() || !isSame(each.file(), output))
                .toList();
    roster = new Roster(candidates, paths, ledger, recipe.reading().series());
    census = new Census(roster, searched, paths, ledger);
  }

  /**
   * Finds the scans, and writes nothing.
   *
   * @param inputs one or more files, folders, DICOM folders or BIDS data sets
   * @throws FileException if there are no scans, or an output would replace a file that is read
   */
  public static Study of(List<Path> inputs, Path output, Recipe recipe) throws IOException {
    StudyReads.checkShared(recipe);
    List<Path> searched = new ArrayList<>();
    for (Path input : inputs) {
      searched.add(Bids.rawDataOf(absolute(input)));
    }
    Study study = new Study(inputs.get(0), searched, output, recipe);
    study.refuseEmpty(study.roster.inputs());
    study.refuseOutputAmongScans();
    study.refuseOverlap(study.roster.inputs());
    return study;
  }

  /**
   * Each scan of a shard, and the file that its result goes to. A series of a DICOM folder is given
   * as "folder (series 5)", and finding those takes a conversion.
   */
  public Map<Path, Path> plan(Shard shard) {
    Map<Path, Path> plan = new LinkedHashMap<>();
    for (StudyInput scan : scans(open(shard, Progress.NONE))) {
      plan.put(scan.identity(), result(scan));
    }
    return plan;
  }

  /** A line on each file that a shard will pass over, and on each scan that is bound to fail. */
  public List<String> remarks(Shard shard) {
    List<String> lines = new ArrayList<>();
    Commentary commentary = new Commentary(lines::add);
    List<StudyInput> share = open(shard, Progress.NONE);
    commentary.passedOver(share);
    for (StudyInput scan : share) {
      scan.problem().ifPresent(problem -> commentary.willFail(scan, paths.shorten(problem)));
    }
    return lines;
  }

  /** The page for quality control that {@link #run} writes. */
  public Path report() {
    return new Reports(ledger, recipe).page();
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
    Commentary commentary = new Commentary(log);
    List<StudyInput> dealt = roster.share(shard::of);
    commentary.listing(dealt.stream().filter(StudyInput::isDicom).count());
    List<StudyInput> share = open(shard, progress.stage(0, 0));
    if (shard.equals(Shard.ALL)) {
      refuseEmpty(share);
    }
    if (share.stream().anyMatch(StudyInput::isDicom)) {
      refuseOverlap(share);
    }
    Recipe used = continued();
    Reports reports = new Reports(ledger, used);
    reports.prepare(Bids.rootOf(paths.root()).isPresent());
    for (StudyInput input : dealt) {
      roster.remember(input);
    }
    List<ScanJob> due =
        scans(share).stream()
            .map(scan -> new ScanJob(scan, used, paths, ledger))
            .filter(job -> !job.isFinished())
            .toList();
    commentary.start(shard, scans(share).size(), scans(roster.known()).size(), due.size(), workers);
    if (!used.corrections().equals(recipe.corrections())) {
      commentary.staysUncorrected();
    }
    commentary.replacing(due.stream().filter(ScanJob::replacesOtherVersion).count());
    commentary.passedOver(share);
    int failed = work(due, workers, commentary, progress);
    commentary.end(reports.write(census), ledger.unreadable());
    return failed;
  }

  private static int work(
      List<ScanJob> due, Workers workers, Commentary commentary, Progress progress)
      throws FileException {
    long start = System.nanoTime();
    int failed = 0;
    for (int i = 0; i < due.size(); i++) {
      Progress stage = progress.stage((double) i / due.size(), (i + 1.0) / due.size());
      Outcome outcome = due.get(i).run(workers, stage);
      failed += outcome.isDone() ? 0 : 1;
      commentary.scan(outcome, Duration.ofNanos(System.nanoTime() - start));
    }
    return failed;
  }

  /** The recipe, without corrections if those would replace finished results of 1.0.0 unasked. */
  private Recipe continued() {
    boolean redone =
        recipe.writing().force() || recipe.measuresGain() || recipe.labels().isPresent();
    Recipe uncorrected = recipe.withCorrections(Corrections.NONE);
    return !redone && !recipe.statesCorrections() && census.continuesFirstRelease(uncorrected)
        ? uncorrected
        : recipe;
  }

  /** A shard's candidates, with each DICOM folder's series in its place. */
  private List<StudyInput> open(Shard shard, Progress progress) {
    return roster.share(shard::of).stream()
        .flatMap(input -> roster.open(input, progress).stream())
        .toList();
  }

  private void refuseEmpty(List<StudyInput> inputs) throws FileException {
    if (scans(inputs).isEmpty()) {
      String among = recipe.scans().text().equals("*") ? "" : " named like --match";
      throw new FileException(
          named,
          "holds no tensors or diffusion-weighted images"
              + among
              + "; check the folder."
              + Commentary.examples(inputs));
    }
  }

  /** The next run would take such a folder for results alone, and lose its scans. */
  private void refuseOutputAmongScans() throws FileException {
    Path output = ledger.output();
    for (StudyInput scan : scans(roster.inputs())) {
      for (Path in = scan.file(); in != null && in.startsWith(paths.root()); in = in.getParent()) {
        if (isSame(in, output)) {
          throw new FileException(
              output, "holds the scans themselves; choose another output folder.");
        }
      }
    }
  }

  private void refuseOverlap(List<StudyInput> inputs) throws IOException {
    List<Path> outputs = new ArrayList<>(new Reports(ledger, recipe).files());
    scans(inputs).forEach(scan -> outputs.add(result(scan)));
    new StudyReads(roster.inputs(), recipe).check(outputs);
  }

  private Path result(StudyInput scan) {
    return ledger.output().resolve(scan.result());
  }

  private static List<StudyInput> scans(List<StudyInput> inputs) {
    return inputs.stream().filter(StudyInput::isScan).toList();
  }

  private static boolean isSame(Path one, Path other) {
    try {
      return Files.isSameFile(one, other);
    } catch (IOException absent) {
      return false;
    }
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
