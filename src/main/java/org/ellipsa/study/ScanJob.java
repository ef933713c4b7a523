package org.ellipsa.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.ellipsa.filter.FilterResult;
import org.ellipsa.filter.SettingsException;
import org.ellipsa.internal.fault.Faults;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Installation;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.Sidecar;
import org.ellipsa.io.TensorWriter;
import org.ellipsa.pipeline.Pipeline;
import org.ellipsa.pipeline.PreparedScan;
import org.ellipsa.study.internal.discovery.Companions;
import org.ellipsa.study.internal.discovery.OutputPaths;
import org.ellipsa.study.internal.discovery.StudyInput;
import org.ellipsa.study.internal.records.Outcome;
import org.ellipsa.study.internal.records.RecordStore;
import org.ellipsa.study.internal.records.Request;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/** The work on one scan: read, correct, denoise, save, and record how it went. */
final class ScanJob {
  private final StudyInput scan;
  private final Recipe recipe;
  private final OutputPaths paths;
  private final RecordStore store;
  private final Path result;

  ScanJob(StudyInput scan, Recipe recipe, OutputPaths paths, RecordStore store) {
    this.scan = scan;
    this.recipe = recipe;
    this.paths = paths;
    this.store = store;
    this.result = store.output().resolve(scan.result());
  }

  /** Whether a whole result stands that was made from this very input, in this very way. */
  boolean isFinished() {
    Outcome earlier = store.read(scan.result()).filter(Outcome::isDone).orElse(null);
    if (earlier == null || recipe.writing().force() || scan.problem().isPresent()) {
      return false;
    }
    try {
      if (!earlier.request().covers(request())
          || (recipe.labels().isPresent() && !Files.exists(store.regions(scan.result())))) {
        return false;
      }
      Optional<Sidecar> sidecar = Sidecar.of(result);
      return sidecar.isPresent() && sidecar.get().isMadeFrom(scan.file(), options());
    } catch (FileException reportedOnRunning) {
      return false;
    } catch (RuntimeException e) {
      Faults.note("checking the result of " + scan.name(), e);
      return false;
    }
  }

  /** Whether doing the work would replace a result of another version of Ellipsa. */
  boolean replacesOtherVersion() {
    return store
        .read(scan.result())
        .filter(earlier -> earlier.isDone() && Files.exists(result))
        .filter(earlier -> !earlier.request().program().equals(Installation.version()))
        .isPresent();
  }

  /**
   * Does the work. Whatever is wrong with the scan becomes a failed outcome.
   *
   * @throws FileException if not even the outcome can be written, so the study cannot go on
   */
  Outcome run(Workers workers, Progress progress) throws FileException {
    Outcome outcome;
    try {
      Optional<String> problem = scan.problem();
      outcome = problem.isPresent() ? failure(problem.get()) : denoise(workers, progress);
    } catch (CancellationException e) {
      throw e;
    } catch (FileException | SettingsException e) {
      outcome = failure(String.valueOf(e.getMessage()));
    } catch (OutOfMemoryError e) {
      outcome = failure("It " + Faults.outOfMemory());
    } catch (RuntimeException | Error e) {
      outcome = failure(Faults.report("denoising " + scan.name() + " in a study", e));
    }
    store.write(outcome);
    return outcome;
  }

  private Request request() throws FileException {
    List<String> extras = new ArrayList<>();
    if (recipe.measuresGain() && scan.isRaw()) {
      extras.add(Request.GAIN);
    }
    Optional<Labels> labels = recipe.labels();
    if (labels.isPresent()) {
      extras.add(Request.LABELS + labels.get().checksum(scan));
    }
    return recipe.request(scan).withExtras(extras);
  }

  /** The recipe's options with this scan's own mask. */
  private ReadOptions options() throws FileException {
    ReadOptions options = recipe.reading(scan);
    Optional<Companions> masks = recipe.masks();
    return masks.isPresent() ? options.withMask(masks.get().of(scan.file())) : options;
  }

  private Outcome denoise(Workers workers, Progress progress) throws FileException {
    Request request = request();
    PreparedScan prepared =
        Pipeline.open(
            scan.file(), options(), recipe.corrections(), workers, progress.stage(0, 0.4));
    if (prepared.field().foreground().count() == 0) {
      throw new FileException(scan.file(), "holds no tissue; check the scan and its mask.");
    }
    FilterResult filtered = prepared.denoiser().run(recipe.settings(), progress.stage(0.4, 0.7));
    Findings findings = new Findings(prepared, filtered);
    if (recipe.measuresGain()) {
      findings.measureGain(workers, progress.stage(0.7, 0.9));
    }
    Optional<Labels> labels = recipe.labels();
    if (labels.isPresent()) {
      findings.add(labels.get().measure(scan, prepared.field(), filtered));
    }
    Outcome claim = claim(request, List.of(scan.file().toString(), prepared.image().checksum()));
    findings.notice(
        prepared.save(filtered, result, recipe.writing().withForce(true), progress.stage(0.9, 1)));
    return findings.record(claim, store);
  }

  /**
   * Takes the result's place before writing there, so that after a kill it is known as ours. A file
   * that was made for another input, or by anyone else, is replaced only by force.
   */
  private Outcome claim(Request request, List<String> owner) throws FileException {
    RecordStore.makeFolder(Objects.requireNonNull(result.getParent()));
    boolean ours = !Collections.disjoint(owner, recordedOwner());
    TensorWriter.check(
        result, scan.file(), recipe.writing().withForce(ours || recipe.writing().force()));
    Outcome claim = Outcome.pending(scan.name(), scan.result(), request, owner);
    store.write(claim);
    return claim;
  }

  private Outcome failure(String reason) {
    List<String> reasons = new ArrayList<>(List.of(paths.shorten(reason)));
    List<String> owner = recordedOwner();
    if (owner.contains(scan.file().toString()) && Files.exists(result)) {
      reasons.add(Outcome.LEFT_OVER);
    }
    return Outcome.pending(scan.name(), scan.result(), recipe.request(scan), owner).failed(reasons);
  }

  private List<String> recordedOwner() {
    return store.read(scan.result()).map(Outcome::owner).orElse(List.of());
  }
}
