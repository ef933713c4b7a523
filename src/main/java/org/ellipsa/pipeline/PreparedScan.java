package org.ellipsa.pipeline;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ellipsa.correct.CorrectionReport;
import org.ellipsa.correct.Corrections;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.ResidualNoise;
import org.ellipsa.filter.Denoiser;
import org.ellipsa.filter.FilterResult;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Provenance;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.TensorImage;
import org.ellipsa.io.WriteOptions;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.Result;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;

/**
 * A scan that is ready to be filtered: its tensors and, if it was raw, the images that they were
 * fitted to and how those were corrected. It never changes, and any thread may use it. An adapter
 * to {@link Result}.
 */
public final class PreparedScan {
  private final Result fit;
  private final TensorImage image;

  PreparedScan(Result fit) {
    this(fit, TensorImage.of(fit));
  }

  private PreparedScan(Result fit, TensorImage image) {
    this.fit = fit;
    this.image = image;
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
    return fit.scan().corrections();
  }

  /** What was found and corrected; empty for a plain fit and for a file of tensors. */
  public Optional<CorrectionReport> correction() {
    return fit.scan().correction();
  }

  /**
   * This scan, which must be uncorrected, with corrections. A file of tensors keeps its tensors.
   *
   * @throws FileException if there is not the memory for it
   * @throws IllegalStateException if it has been corrected, since images are resampled only once
   */
  public PreparedScan corrected(Corrections wanted, Progress progress) throws FileException {
    if (wanted.equals(corrections()) && correction().isEmpty()) {
      return this;
    }
    Result next = fit.scan().correct(wanted, progress.stage(0, 0.9)).fit(progress.stage(0.9, 1));
    return new PreparedScan(next, next.scan().isUnchanged() ? image : TensorImage.of(next));
  }

  /** The same file under other options, uncorrected. It is read again only if it must be. */
  public PreparedScan reinterpret(ReadOptions options, Progress progress) throws FileException {
    return new PreparedScan(
        fit.scan()
            .reinterpret(options, progress)
            .correct(Corrections.NONE, Progress.NONE)
            .fit(Progress.NONE));
  }

  /** The scan's noise, from the residuals of its fit; empty if the file holds tensors. */
  public Optional<ResidualNoise> noise() {
    return fit.noise();
  }

  /** The one denoiser of this scan, which is given the scan's own noise if there are images. */
  public Denoiser denoiser() {
    return fit.denoiser();
  }

  /** Sentences on what was done unasked, in reading and in correcting. */
  public List<String> notices() {
    return Notice.notes(fit.notices());
  }

  /** Sentences on what may be wrong, such as faults that a plain fit has left in. */
  public List<String> warnings() {
    return Notice.warnings(fit.notices());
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
    return Notice.notes(fit.filtered(result).save(out, options, progress));
  }

  /** What this is a view of. */
  public Result result() {
    return fit;
  }

  /** The image's own history has the corrections only if they changed it. */
  private Provenance recorded(Provenance provenance) {
    if (image.result().equals(fit)) {
      return provenance;
    }
    List<Notice> untold = new ArrayList<>(fit.notices());
    untold.removeAll(image.result().notices());
    Provenance told = provenance.withRemarks(Notice.notes(untold), Notice.warnings(untold));
    return correction().map(told::withCorrection).orElse(told.withCorrections(corrections()));
  }
}
