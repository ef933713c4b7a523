package org.ellipsa.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.ellipsa.filter.SettingsException;
import org.ellipsa.internal.fault.Faults;
import org.ellipsa.internal.fault.Release;
import org.ellipsa.io.FileException;
import org.ellipsa.io.InputFiles;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.Sidecar;
import org.ellipsa.io.internal.text.Checksum;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.study.internal.discovery.Companions;
import org.ellipsa.study.internal.discovery.OutputPaths;
import org.ellipsa.study.internal.discovery.StudyInput;
import org.ellipsa.study.internal.records.Outcome;
import org.ellipsa.study.internal.records.RecordStore;
import org.ellipsa.study.internal.records.Request;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/** The work on one scan: read, correct, denoise, save, and record how it went. */
final class ScanJob {
  private final StudyInput scan;
  private final Recipe recipe;
  private final OutputPaths paths;
  private final RecordStore store;
  private final Path result;
  private final @Nullable Outcome earlier;

  ScanJob(StudyInput scan, Recipe recipe, OutputPaths paths, RecordStore store) {
    this.scan = scan;
    this.recipe = recipe;
    this.paths = paths;
    this.store = store;
    result = store.output().resolve(scan.result());
    earlier = store.read(scan.result()).orElse(null);
  }

  StudyInput scan() {
    return scan;
  }

  /** Maps that were once made are kept up to date, lest old ones lie beside new tensors. */
  ScanOutputs outputs() {
    return new ScanOutputs(result, recipe.writing().target(), recipe.writesMaps() || hadMaps());
  }

  /** Whether whole results stand that were made from this very input, in this very way. */
  boolean isFinished() {
    if (earlier == null
        || !earlier.isDone()
        || recipe.writing().force()
        || scan.problem().isPresent()) {
      return false;
    }
    try {
      boolean measuredOtherwise =
          recipe.takesAllTissue()
              ? earlier.quality().overBrain()
              : earlier.request().has(Request.ALL_TISSUE);
      if (measuredOtherwise
          || !earlier.request().covers(request())
          || (recipe.labels().isPresent() && !Files.exists(store.regions(scan.result())))
          || !outputs().files().stream().skip(1).allMatch(map -> Sidecar.of(map).isPresent())) {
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
    return replaced().filter(made -> !made.program().equals(Release.version())).isPresent();
  }

  /** Whether it would replace a result of this version that was made with other options. */
  boolean replacesOtherOptions() {
    return !replacesOtherVersion()
        && replaced().filter(made -> !made.asksSameAs(recipe.request(scan))).isPresent();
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

  private Optional<Request> replaced() {
    return Optional.ofNullable(earlier)
        .filter(made -> made.isDone() && Files.exists(result))
        .map(Outcome::request);
  }

  private boolean hadMaps() {
    return earlier != null && earlier.request().has(Request.MAPS);
  }

  private Request request() throws FileException {
    List<String> extras = new ArrayList<>();
    if (recipe.measuresGain() && scan.isRaw()) {
      extras.add(Request.GAIN);
    }
    if (outputs().maps()) {
      extras.add(Request.MAPS);
    }
    if (recipe.takesAllTissue()) {
      extras.add(Request.ALL_TISSUE);
    }
    Optional<Labels> labels = recipe.labels();
    if (labels.isPresent()) {
      extras.add(Request.LABELS + labels.get().checksum(scan, recipe.alignment()));
    }
    return recipe.request(scan).with(partners(), extras);
  }

  /** Of the series that are joined to it or may correct it. A DICOM folder's own covers those. */
  private String partners() throws FileException {
    if (scan.isDicom()) {
      return "";
    }
    List<Path> files = new ArrayList<>(recipe.opening(scan).inputs().files());
    files.removeAll(InputFiles.of(scan.file(), recipe.reading(scan)).files());
    files.removeIf(file -> !Files.isRegularFile(file));
    Collections.sort(files);
    return files.isEmpty() ? "" : Checksum.of(files);
  }

  /** The recipe's options with this scan's own mask. */
  private ReadOptions options() throws FileException {
    ReadOptions options = recipe.reading(scan);
    Optional<Companions> masks = recipe.masks();
    return masks.isPresent() ? options.withMask(masks.get().of(scan.file())) : options;
  }

  private Outcome denoise(Workers workers, Progress progress) throws FileException {
    Request request = request();
    ScanRequest wanted = recipe.opening(scan).withOptions(options());
    Result fit = Scan.open(wanted, workers, progress.stage(0, 0.4));
    if (fit.field().foreground().count() == 0) {
      throw new FileException(scan.file(), "holds no tissue; check the scan and its mask.");
    }
    Result filtered = fit.filter(recipe.settings(), progress.stage(0.4, 0.7));
    Result saved = recipe.keepsOnlyBrain() ? filtered.withinBrain() : filtered;
    Mask brain = recipe.takesAllTissue() ? null : fit.brain().orElse(null);
    QualityControl quality = new QualityControl(saved, brain);
    if (recipe.measuresGain()) {
      quality.measureGain(progress.stage(0.7, 0.8));
    }
    Labels labels = recipe.labels().orElse(null);
    Labels.Measured regions =
        labels == null
            ? null
            : labels.measure(scan, saved, recipe.alignment(), progress.stage(0.8, 0.9));
    Outcome claim = claim(request, wanted, List.of(scan.file().toString(), fit.scan().checksum()));
    boolean cut = outputs().maps() && brain != null && !recipe.keepsOnlyBrain();
    quality.add(outputs().write(saved, cut ? saved.withinBrain() : saved, progress.stage(0.9, 1)));
    if (regions != null) {
      store.writeRegions(scan.result(), regions.rows());
      quality.add(regions.notices());
    }
    return quality.record(claim, store);
  }

  /**
   * Takes the results' places before writing there, so that after a kill they are known as ours. A
   * file that was made for another input, or by anyone else, is replaced only by force.
   */
  private Outcome claim(Request request, ScanRequest wanted, List<String> owner)
      throws FileException {
    RecordStore.makeFolder(Objects.requireNonNull(result.getParent()));
    boolean ours = !Collections.disjoint(owner, recorded().owner());
    boolean force = recipe.writing().force();
    boolean ourMaps = ours && recorded().request().has(Request.MAPS);
    outputs().check(wanted.inputs(), force || ours, force || ourMaps);
    Outcome claim = Outcome.pending(scan.name(), scan.result(), request, owner);
    store.write(claim);
    return claim;
  }

  private Outcome failure(String reason) {
    Outcome last = recorded();
    List<String> kept = last.request().has(Request.MAPS) ? List.of(Request.MAPS) : List.of();
    Outcome failed =
        Outcome.pending(
                scan.name(), scan.result(), recipe.request(scan).with("", kept), last.owner())
            .failed(paths.shorten(reason));
    boolean leftOver = last.owner().contains(scan.file().toString()) && Files.exists(result);
    return leftOver ? failed.noting(Outcome.LEFT_OVER) : failed;
  }

  /** The record as it is now, which another run may have changed since the start. */
  private Outcome recorded() {
    return store
        .read(scan.result())
        .orElse(Outcome.pending(scan.name(), scan.result(), recipe.request(scan), List.of()));
  }
}
