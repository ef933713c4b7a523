package org.ellipsa.io;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.PhaseEncoding;
import org.ellipsa.notice.Notice;
import org.ellipsa.scan.History;
import org.ellipsa.scan.Result;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.VoxelCounts;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** An open file: its tensors, and how its numbers were understood. An adapter to {@link Result}. */
public final class TensorImage {
  private final Result result;
  private final Scan scan;

  private TensorImage(Result result) {
    this.result = result;
    this.scan = result.scan();
  }

  /**
   * Numbers of voxels.
   *
   * @param nonFinite voxels with a NaN or an infinity, which are background
   * @param nonPositive foreground tensors that are not positive definite
   */
  public record Counts(int foreground, int nonFinite, int nonPositive) {}

  /** The tensors in scanner RAS and mm²/s, on the file's own voxel grid. */
  public TensorField field() {
    return result.field();
  }

  /** The file that was opened. */
  public Path path() {
    return scan.path();
  }

  /** The file's name, as results record it. For DICOM it is the series, which names no patient. */
  public String name() {
    return scan.name();
  }

  /** The same as {@link TensorReader#checksum} gave when the file was opened. */
  public String checksum() {
    return scan.checksum();
  }

  /** The container and its content in plain words, as in "NIfTI-1, float32, 6 values a voxel". */
  public String format() {
    return scan.format();
  }

  public ReadOptions options() {
    return scan.request().options();
  }

  public Convention convention() {
    return scan.convention();
  }

  public Finding order() {
    return scan.order();
  }

  /** The finding on the frame and its flip; for raw images, on the gradient table's axes. */
  public Finding frame() {
    return scan.frame();
  }

  public Finding unit() {
    return scan.unit();
  }

  /** Whether the file holds raw diffusion-weighted images, from which the tensors were fitted. */
  public boolean isFitted() {
    return scan.isRaw();
  }

  /**
   * The raw images that the tensors were fitted to, with their table in scanner RAS as {@link
   * #frame} has it. Blank images, trace images and those above {@link ReadOptions#maxB} are left
   * out, and a signal that was not measured is NaN.
   */
  public Optional<DiffusionImages> images() {
    return scan.images();
  }

  /**
   * Whether a raw scan's directions are out of step with its images, or its b-values cannot be
   * right. A {@linkplain #warnings warning} says which.
   */
  public boolean contradictsTable() {
    return scan.contradictsTable();
  }

  /** The voxel axis of a raw scan's phase encoding, if its header or its JSON names one. */
  public OptionalInt phaseEncodingAxis() {
    return scan.protocol().phaseEncoding().stream().mapToInt(PhaseEncoding::axis).findFirst();
  }

  /**
   * The foreground without the air of a volume that was never masked, even if the options keep it.
   */
  public Mask tissue() {
    return field().within(scan.tissue()).foreground();
  }

  /** The files that this image was read from, which no result may replace. */
  public InputFiles inputs() {
    return scan.inputs();
  }

  /**
   * The same scan with its tensors fitted to other images, such as corrected ones. The findings
   * stay, and no voxel joins the foreground. A table that head motion cast doubt on is tested
   * again. The result does not hold on to the file's own images.
   *
   * @param others on the same grid, with their table in scanner RAS
   * @throws IllegalArgumentException if the file holds tensors, or the grid is another
   */
  public TensorImage withImages(DiffusionImages others, Workers workers, Progress progress) {
    try {
      return of(scan.with(others).fit(progress));
    } catch (FileException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Counts the voxels, which takes a pass over the volume. */
  public Counts counts() {
    VoxelCounts counts = result.counts();
    return new Counts(counts.foreground(), counts.nonFinite(), counts.nonPositive());
  }

  /** Sentences on what may be wrong: a header that was overruled, a choice that is unconfirmed. */
  public List<String> warnings() {
    return Notice.warnings(ofReading());
  }

  /** Sentences on what was done unasked: a fit, an automatic foreground. */
  public List<String> notices() {
    return Notice.notes(ofReading());
  }

  /**
   * The tensors on another grid that has the same voxels, perhaps stored in another sequence.
   *
   * @throws FileException if the voxels differ
   */
  public TensorField fieldOn(Grid grid) throws FileException {
    return result.fieldOn(grid);
  }

  /**
   * The same file under other options. It is read again only for a fit with other images, gradient
   * files or mask.
   */
  public TensorImage reinterpret(ReadOptions others, Workers workers, Progress progress)
      throws FileException {
    return of(scan.reinterpret(others, progress).fit(Progress.NONE));
  }

  /** The view of a fit, or of stored tensors. */
  public static TensorImage of(Result result) {
    return new TensorImage(result);
  }

  /** What this is a view of. */
  public Result result() {
    return result;
  }

  private List<Notice> ofReading() {
    return result.history().last(History.READ).orElseThrow().notices();
  }
}
