package org.ellipsa.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.ellipsa.correct.CorrectedImages;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.correct.Corrections;
import org.ellipsa.correct.Corrector;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.ResidualNoise;
import org.ellipsa.filter.Denoiser;
import org.ellipsa.filter.FilterResult;
import org.ellipsa.internal.fault.Faults;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Provenance;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.TensorImage;
import org.ellipsa.io.TensorWriter;
import org.ellipsa.io.WriteOptions;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * A scan that is ready to be filtered: its tensors and, if it was raw, the images that they were
 * fitted to and how those were corrected. It never changes, and any thread may use it.
 */
public final class PreparedScan {
  /** For each voxel, beside the images: the tensors before and after, and their masks. */
  private static final int GRID_BYTES = 70;

  /** The least that a filter takes for a voxel of tissue. It would run out only after the wait. */
  private static final int TISSUE_BYTES = 250;

  private final TensorImage image;
  private final Corrections corrections;
  private final @Nullable CorrectedImages corrected;
  private final Workers workers;
  private @Nullable Denoiser denoiser;
  private @Nullable List<String> inspection;

  private PreparedScan(
      TensorImage image,
      Corrections corrections,
      @Nullable CorrectedImages corrected,
      Workers workers) {
    this.image = image;
    this.corrections = corrections;
    this.corrected = corrected;
    this.workers = workers;
  }

  static PreparedScan plain(TensorImage image, Workers workers) {
    return new PreparedScan(image, Corrections.NONE, null, workers);
  }

  /**
   * The file, and how its numbers were understood. Its tensors and images are the corrected ones.
   */
  public TensorImage image() {
    return image;
  }

  /** The tensors before any filter. */
  public TensorField field() {
    return image.field();
  }

  /** The images that the tensors were fitted to; empty if the file holds tensors. */
  public Optional<DiffusionImages> images() {
    return image.images();
  }

  /** The corrections that were asked for. */
  public Corrections corrections() {
    return corrections;
  }

  /** What was found and corrected; empty for a plain fit and for a file of tensors. */
  public Optional<CorrectionReport> correction() {
    return Optional.ofNullable(corrected).map(CorrectedImages::report);
  }

  /**
   * This scan, which must be uncorrected, with corrections. A file of tensors keeps its tensors.
   *
   * @throws FileException if there is not the memory for it
   * @throws IllegalStateException if it has been corrected, since images are resampled only once
   */
  public PreparedScan corrected(Corrections wanted, Progress progress) throws FileException {
    return corrected(wanted, false, progress);
  }

  /** The same. In place it takes no second copy of the images, but this scan is spoilt. */
  PreparedScan corrected(Corrections wanted, boolean inPlace, Progress progress)
      throws FileException {
    if (corrected != null) {
      throw new IllegalStateException("The scan has been corrected already.");
    }
    if (wanted.equals(corrections)) {
      return this;
    }
    DiffusionImages raw = images().orElse(null);
    if (raw == null || (wanted.isAutomatic() && image.contradictsTable())) {
      return new PreparedScan(image, wanted, null, workers);
    }
    long needed =
        ((inPlace ? 1L : 2L) * Float.BYTES * raw.count() + GRID_BYTES) * raw.grid().voxelCount()
            + (long) TISSUE_BYTES * image.tissue().count();
    if (needed > Runtime.getRuntime().maxMemory()) {
      throw new FileException(image.path(), Faults.outOfMemory());
    }
    try {
      Mask tissue = image.tissue();
      OptionalInt axis = image.phaseEncodingAxis();
      Progress stage = progress.stage(0, 0.9);
      CorrectedImages result =
          inPlace
              ? Corrector.correctInPlace(raw, tissue, wanted, axis, workers, stage)
              : Corrector.correct(raw, tissue, wanted, axis, workers, stage);
      TensorImage refitted =
          result.report().applied().isEmpty()
              ? image
              : image.withImages(result.images(), workers, progress.stage(0.9, 1));
      return new PreparedScan(refitted, wanted, result, workers);
    } catch (OutOfMemoryError e) {
      throw new FileException(image.path(), Faults.outOfMemory());
    }
  }

  /** The same file under other options, uncorrected. It is read again only if it must be. */
  public PreparedScan reinterpret(ReadOptions options, Progress progress) throws FileException {
    return plain(image.reinterpret(options, workers, progress), workers);
  }

  /** The scan's noise, from the residuals of its fit; empty if the file holds tensors. */
  public Optional<ResidualNoise> noise() {
    return images().map(fitted -> ResidualNoise.of(fitted, field()));
  }

  /** The one denoiser of this scan, which is given the scan's own noise if there are images. */
  public synchronized Denoiser denoiser() {
    if (denoiser == null) {
      denoiser =
          noise()
              .map(noise -> new Denoiser(field(), noise, workers))
              .orElseGet(() -> new Denoiser(field(), workers));
    }
    return denoiser;
  }

  /** Sentences on what was done unasked, in reading and in correcting. */
  public List<String> notices() {
    return joined(image.notices(), correctionNotices());
  }

  /** Sentences on what may be wrong, such as faults that a plain fit has left in. */
  public List<String> warnings() {
    return joined(image.warnings(), correctionWarnings());
  }

  /** The record of a filter's run on this scan, for a sidecar. */
  public Provenance provenance(FilterResult result) {
    return recorded(Provenance.of(result));
  }

  /** The record of an operation with no settings, such as "fit". */
  public Provenance provenance(String operation) {
    return recorded(Provenance.of(operation));
  }

  /**
   * Writes the filtered tensors of this scan, with their sidecar.
   *
   * @return sentences for the user, such as that the container could not keep the convention
   */
  public List<String> save(FilterResult result, Path out, WriteOptions options, Progress progress)
      throws FileException {
    return TensorWriter.write(
        result.field(), image, out, options, provenance(result), workers, progress);
  }

  /** The corrected images with their gaps filled, for programs that cannot leave a value out. */
  Optional<DiffusionImages> completedImages() {
    return Optional.ofNullable(corrected).map(images -> images.completed(field(), workers));
  }

  Workers workers() {
    return workers;
  }

  private Provenance recorded(Provenance provenance) {
    Provenance told = provenance.withRemarks(correctionNotices(), correctionWarnings());
    return correction().map(told::withCorrection).orElse(told.withCorrections(corrections));
  }

  private List<String> correctionNotices() {
    return correction().map(CorrectionReport::notices).orElse(List.of());
  }

  private synchronized List<String> correctionWarnings() {
    if (corrected != null) {
      return corrected.report().warnings();
    }
    if (!image.isFitted()) {
      return corrections.isAutomatic() || corrections.equals(Corrections.NONE)
          ? List.of()
          : List.of("The file holds tensors, and only raw images can be corrected.");
    }
    if (image.contradictsTable()) {
      // Against a wrong table, sound images pass for dark slices or for runs of another gain.
      return corrections.isAutomatic()
          ? List.of("Nothing was corrected, since the table does not fit the images.")
          : List.of();
    }
    if (inspection == null) {
      inspection = Corrector.inspect(images().orElseThrow(), workers);
    }
    return inspection;
  }

  private static List<String> joined(List<String> first, List<String> second) {
    List<String> all = new ArrayList<>(first);
    all.addAll(second);
    return List.copyOf(all);
  }
}
