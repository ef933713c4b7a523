package org.ellipsa.study;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.ellipsa.filter.Denoiser;
import org.ellipsa.filter.FilterResult;
import org.ellipsa.filter.SettingsException;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Provenance;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.SafeFile;
import org.ellipsa.io.Sidecar;
import org.ellipsa.io.TensorImage;
import org.ellipsa.io.TensorReader;
import org.ellipsa.io.TensorWriter;
import org.ellipsa.render.Background;
import org.ellipsa.render.Thumbnail;
import org.ellipsa.study.internal.discovery.Bids;
import org.ellipsa.study.internal.discovery.Glob;
import org.ellipsa.study.internal.discovery.Companions;
import org.ellipsa.study.internal.discovery.StudyInput;
import org.ellipsa.study.internal.records.Ledger;
import org.ellipsa.study.internal.records.Measure;
import org.ellipsa.study.internal.records.Outcome;
import org.ellipsa.study.internal.report.Escapes;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** The work on one scan: read, denoise, save, and record how it went. */
final class ScanJob {
  private final StudyInput scan;
  private final Recipe recipe;
  private final Path result;
  private final Ledger ledger;

  ScanJob(StudyInput scan, Recipe recipe, Path output) {
    this.scan = scan;
    this.recipe = recipe;
    this.result = output.resolve(scan.result());
    this.ledger = new Ledger(output);
  }

  /** Whether a whole result stands that was made from this very input, in this very way. */
  boolean isFinished() {
    boolean recorded =
        ledger
            .read(scan.result())
            .filter(earlier -> earlier.isDone() && earlier.request().equals(recipe.request()))
            .isPresent();
    if (!recorded || recipe.writing().force()) {
      return false;
    }
    try {
      Optional<Sidecar> sidecar = Sidecar.of(result);
      return sidecar.isPresent() && sidecar.get().isMadeFrom(scan.file(), options());
    } catch (IOException e) {
      return false;
    }
  }

  /**
   * Does the work. Whatever is wrong with the scan becomes a failed outcome.
   *
   * @throws FileException if not even the outcome can be written, so the study cannot go on
   */
  Outcome run(Workers workers, Progress progress) throws FileException {
    Outcome outcome;
    try {
      outcome = denoise(workers, progress);
    } catch (CancellationException e) {
      throw e;
    } catch (FileException | SettingsException e) {
      outcome =
          failure(String.valueOf(e.getMessage()).replace(scan.file().toString(), scan.name()));
    } catch (OutOfMemoryError e) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      outcome =
          failure("It needs more than the " + megabytes + " MB of memory at hand; allow more.");
    } catch (IOException e) {
      outcome = failure("Its folder cannot be read (" + e.getMessage() + "); check the folder.");
    } catch (RuntimeException e) {
      outcome = failure("Ellipsa met a fault; please report it: " + e);
    }
    ledger.write(outcome);
    return outcome;
  }

  /** The recipe's options with this scan's own mask and gradient table. */
  private ReadOptions options() throws IOException {
    ReadOptions options = recipe.reading();
    Glob masks = recipe.masks();
    if (masks != null) {
      options = options.withMask(Companions.beside(scan.file(), masks));
    }
    return recipe.namesGradients() ? options : Bids.withInheritedGradients(scan.file(), options);
  }

  private Outcome denoise(Workers workers, Progress progress) throws IOException {
    TensorImage image = TensorReader.read(scan.file(), options(), workers, progress.stage(0, 0.2));
    TensorField original = image.field();
    if (original.foreground().count() == 0) {
      throw new FileException(scan.file(), "holds no tissue; check the scan and its mask.");
    }
    List<String> owner = List.of(scan.file().toString(), image.checksum());
    claim(owner);
    Denoiser denoiser = new Denoiser(original, workers);
    FilterResult filtered = denoiser.run(recipe.settings(), progress.stage(0.2, 0.8));
    List<String> notices = new ArrayList<>(image.notices());
    notices.addAll(filtered.notices());
    notices.addAll(
        TensorWriter.write(
            filtered.field(),
            image,
            result,
            recipe.writing().withForce(true),
            Provenance.of(filtered),
            workers,
            progress.stage(0.8, 1)));
    return new Outcome(
        Outcome.VERSION,
        scan.name(),
        scan.result(),
        Outcome.Status.DONE,
        recipe.request(),
        owner,
        Escapes.settings(filtered.settings()),
        Measure.of(original, filtered, denoiser.noise()),
        image.warnings(),
        notices,
        drawPictures(original, filtered.field()));
  }

  /**
   * Takes the result's place before writing there, so that after a kill it is known as ours. A file
   * that was made for another input, or by anyone else, is replaced only by force.
   */
  private void claim(List<String> owner) throws FileException {
    Ledger.makeFolder(Objects.requireNonNull(result.getParent()));
    boolean ours = !Collections.disjoint(owner, recordedOwner());
    TensorWriter.check(
        result, scan.file(), recipe.writing().withForce(ours || recipe.writing().force()));
    ledger.write(Outcome.pending(scan.name(), scan.result(), recipe.request(), owner));
  }

  /** Returns their width over their height. */
  private double drawPictures(TensorField original, TensorField filtered) throws FileException {
    Thumbnail before = new Thumbnail(original, original, Background.COLOUR_FA);
    save(before, Ledger.Picture.BEFORE);
    save(new Thumbnail(filtered, original, Background.COLOUR_FA), Ledger.Picture.AFTER);
    save(new Thumbnail(filtered, original, Background.RESIDUAL), Ledger.Picture.RESIDUAL);
    return before.aspect();
  }

  private void save(Thumbnail picture, Ledger.Picture which) throws FileException {
    SafeFile.write(ledger.picture(scan.result(), which), true, out -> out.write(picture.png()));
  }

  private Outcome failure(String reason) {
    List<String> reasons = new ArrayList<>(List.of(reason));
    List<String> owner = recordedOwner();
    if (owner.contains(scan.file().toString()) && Files.exists(result)) {
      reasons.add("An earlier result is still in its place; do not take it for this run's.");
    }
    return Outcome.pending(scan.name(), scan.result(), recipe.request(), owner).failed(reasons);
  }

  private List<String> recordedOwner() {
    return ledger.read(scan.result()).map(Outcome::owner).orElse(List.of());
  }
}
