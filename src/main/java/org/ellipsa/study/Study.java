package org.ellipsa.study;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.text.FolderListing;
import org.ellipsa.study.internal.discovery.Bids;
import org.ellipsa.study.internal.discovery.Candidate;
import org.ellipsa.study.internal.discovery.Discovery;
import org.ellipsa.study.internal.discovery.Inventory;
import org.ellipsa.study.internal.discovery.OutputPaths;
import org.ellipsa.study.internal.discovery.StudyInput;
import org.ellipsa.study.internal.records.ActiveRun;
import org.ellipsa.study.internal.records.RecordStore;
import org.ellipsa.study.internal.records.Request;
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
  private final RecordStore store;
  private final Inventory inventory;
  private final StudyStatus status;

  private Study(Path named, List<Path> searched, Path output, Recipe recipe) throws IOException {
    this.named = named;
    this.recipe = recipe;
    paths =
        new OutputPaths(
            OutputPaths.rootOf(searched), recipe.writing().target(), recipe.bidsNames());
    store = new RecordStore(output);
    List<Candidate> candidates =
        new Discovery(recipe.reading(), recipe.scans(), recipe::isCompanion)
            .in(searched).stream()
                .filter(each -> each.isScan() || !isSame(each.file(), output))
                .toList();
    inventory = new Inventory(candidates, paths, store, recipe.reading().series(), recipe.joins());
    status = new StudyStatus(inventory, searched, paths, store);
  }

  /**
   * Finds the scans, and writes nothing.
   *
   * @param inputs one or more files, folders, DICOM folders or BIDS data sets
   * @throws FileException if there are no scans, or an output would replace a file that is read
   */
  public static Study of(List<Path> inputs, Path output, Recipe recipe) throws IOException {
    ProtectedInputs.checkShared(recipe);
    List<Path> searched = new ArrayList<>();
    for (Path input : inputs) {
      searched.add(Bids.rawDataOf(absolute(input)));
    }
    return FolderListing.remembered(
        () -> {
          Study study = new Study(inputs.get(0), searched, output, recipe);
          study.refuseEmpty(study.inventory.inputs());
          study.refuseOutputAmongScans();
          study.refuseOverlap(study.inventory.inputs());
          return study;
        });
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
    StudyLog messages = new StudyLog(lines::add);
    List<StudyInput> share = open(shard, Progress.NONE);
    messages.passedOver(share);
    for (StudyInput scan : share) {
      scan.problem().ifPresent(problem -> messages.willFail(scan, paths.shorten(problem)));
    }
    return lines;
  }

  /** The page for quality control that {@link #run} writes. */
  public Path report() {
    return new Reports(store, recipe).page();
  }

  /**
   * Denoises a shard's unfinished scans, and then writes the summary and the report of the whole
   * study. A scan that fails does not stop the others.
   *
   * @param log hears lines for the user: progress, time left, warnings and failures. It is called
   *     from one thread at a time, but not always from the caller's
   * @param progress hears how far the shard has come, and may cancel it
   * @return the number of this shard's scans that failed
   * @throws IOException if the output folder cannot be written, or another run is making the same
   *     results in another way
   */
  public int run(Shard shard, Workers workers, Consumer<String> log, Progress progress)
      throws IOException {
    StudyLog messages = new StudyLog(log);
    List<StudyInput> dealt = inventory.share(shard::of);
    messages.listing(dealt.stream().filter(StudyInput::isDicom).count());
    List<StudyInput> share = open(shard, progress.stage(0, 0));
    if (shard.equals(Shard.ALL)) {
      refuseEmpty(share);
    }
    if (share.stream().anyMatch(StudyInput::isDicom)) {
      refuseOverlap(share);
    }
    new Reports(store, recipe).prepare(Bids.rootOf(paths.root()).isPresent());
    for (StudyInput input : dealt) {
      inventory.remember(input);
    }
    List<StudyInput> all = scans(inventory.known());
    Continuation earlier = Continuation.of(all, recipe, store);
    Recipe used = earlier == null ? recipe : recipe.withCorrections(earlier.corrections());
    ActiveRun announced = ActiveRun.start(store, asked(scans(share), used));
    try (announced) {
      List<ScanJob> due = FolderListing.remembered(() -> unfinished(scans(share), used));
      messages.start(shard, scans(share).size(), all.size(), due.size(), workers);
      if (earlier != null) {
        messages.continuing(earlier);
      }
      messages.replacing(
          due.stream().filter(ScanJob::replacesOtherVersion).count(),
          "of another version of Ellipsa");
      messages.replacing(
          due.stream().filter(ScanJob::replacesOtherOptions).count(), "made with other options");
      messages.passedOver(share);
      int failed = new JobQueue(due, messages, progress).run(workers);
      messages.end(new Reports(store, used).write(status), store.unreadable());
      return failed;
    }
  }

  /** For each result, a token of all that decides it. */
  private static Map<String, String> asked(List<StudyInput> scans, Recipe used) {
    Map<String, String> tokens = new HashMap<>();
    for (StudyInput scan : scans) {
      Request request = used.request(scan);
      String words = scan.name() + request.options() + request.correctionsInFull();
      tokens.put(scan.result(), UUID.nameUUIDFromBytes(words.getBytes(UTF_8)).toString());
    }
    return tokens;
  }

  private List<ScanJob> unfinished(List<StudyInput> scans, Recipe used) {
    return scans.stream()
        .map(scan -> new ScanJob(scan, used, paths, store))
        .filter(job -> !job.isFinished())
        .toList();
  }

  /** A shard's candidates, with each DICOM folder's series in its place. */
  private List<StudyInput> open(Shard shard, Progress progress) {
    return inventory.share(shard::of).stream()
        .flatMap(input -> inventory.open(input, progress).stream())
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
              + StudyLog.examples(inputs));
    }
  }

  /** The next run would take such a folder for results alone, and lose its scans. */
  private void refuseOutputAmongScans() throws FileException {
    Path output = store.output();
    for (StudyInput scan : scans(inventory.inputs())) {
      for (Path in = scan.file(); in != null && in.startsWith(paths.root()); in = in.getParent()) {
        if (isSame(in, output)) {
          throw new FileException(
              output, "holds the scans themselves; choose another output folder.");
        }
      }
    }
  }

  private void refuseOverlap(List<StudyInput> inputs) throws IOException {
    List<Path> outputs = new ArrayList<>(new Reports(store, recipe).files());
    Set<Path> taken = new HashSet<>();
    for (StudyInput scan : scans(inputs)) {
      for (Path file : new ScanOutputs(result(scan), null, recipe.writesMaps()).files()) {
        if (!taken.add(file)) {
          throw new FileException(
              file,
              "would be written for two scans, one being "
                  + scan.name()
                  + "; choose one with --match.");
        }
        outputs.add(file);
      }
    }
    new ProtectedInputs(inventory.inputs(), recipe).check(outputs);
  }

  private Path result(StudyInput scan) {
    return store.output().resolve(scan.result());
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
