package org.ellipsa.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.io.internal.convention.ConventionTransform;
import org.ellipsa.io.internal.convention.TensorEncoder;
import org.ellipsa.io.internal.detect.Interpretation;
import org.ellipsa.io.internal.gradients.GradientSearch;
import org.ellipsa.io.internal.image.Regridding;
import org.ellipsa.io.internal.load.LoadedFile;
import org.ellipsa.io.internal.result.Source;
import org.ellipsa.io.internal.scan.RawScan;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/** An open file: its tensors, and how its numbers were understood. Immutable. */
public final class TensorImage {
  private final LoadedFile input;
  private final ReadOptions options;
  private final Interpretation reading;

  /**
   * Whether {@link #withImages} has replaced the file's images, by some that are in scanner RAS.
   */
  private final boolean refitted;

  TensorImage(LoadedFile input, ReadOptions options, Interpretation reading) {
    this(input, options, reading, false);
  }

  private TensorImage(
      LoadedFile input, ReadOptions options, Interpretation reading, boolean refitted) {
    this.refitted = refitted;
    this.input = input;
    this.options = options;
    this.reading = reading;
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
    return reading.field();
  }

  /** The file that was opened. */
  public Path path() {
    return input.path();
  }

  /** The file's name, as results record it. For DICOM it is the series, which names no patient. */
  public String name() {
    return input.name();
  }

  /** The same as {@link TensorReader#checksum} gave when the file was opened. */
  public String checksum() {
    return input.checksum();
  }

  /** The container and its content in plain words, as in "NIfTI-1, float32, 6 values a voxel". */
  public String format() {
    return input.format();
  }

  public ReadOptions options() {
    return options;
  }

  public Convention convention() {
    return reading.convention();
  }

  public Finding order() {
    return reading.order();
  }

  /** The finding on the frame and its flip; for raw images, on the gradient table's axes. */
  public Finding frame() {
    return reading.frame();
  }

  public Finding unit() {
    return reading.unit();
  }

  /** Whether the file holds raw diffusion-weighted images, from which the tensors were fitted. */
  public boolean isFitted() {
    return input.scan() != null;
  }

  /**
   * The raw images that the tensors were fitted to, with their table in scanner RAS as {@link
   * #frame} has it. Blank images, trace images and those above {@link ReadOptions#maxB} are left
   * out, and a signal that was not measured is NaN.
   */
  public Optional<DiffusionImages> images() {
    RawScan scan = input.scan();
    if (scan == null) {
      return Optional.empty();
    }
    return Optional.of(
        refitted
            ? scan.images()
            : ConventionTransform.toScanner(scan.images(), convention(), input.header()));
  }

  /**
   * Whether a raw scan's directions are out of step with its images, or its b-values cannot be
   * right. A {@linkplain #warnings warning} says which.
   */
  public boolean contradictsTable() {
    RawScan scan = input.scan();
    return scan != null && scan.check().failed();
  }

  /** The voxel axis of a raw scan's phase encoding, if its header or its JSON names one. */
  public OptionalInt phaseEncodingAxis() {
    RawScan scan = input.scan();
    return scan == null ? OptionalInt.empty() : scan.phaseEncodingAxis();
  }

  /**
   * The foreground without the air of a volume that was never masked, even if the options keep it.
   */
  public Mask tissue() {
    return reading.tissue();
  }

  /** The files that this image was read from, which no result may replace. */
  public InputFiles inputs() {
    return InputFiles.of(path(), options);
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
    RawScan scan = input.scan();
    Grid grid = field().grid();
    if (scan == null || !others.grid().matches(grid)) {
      throw new IllegalArgumentException("Only a raw scan takes other images, on its own grid.");
    }
    Mask fitted = new TensorField(grid, input.planes().volumes()).foreground();
    TensorField field = others.fit(fitted, workers, progress);
    RawScan corrected = scan.with(others, fitted);
    return new TensorImage(
        input.refitted(corrected, TensorEncoder.planes(field)),
        options,
        reading.with(field, scan.warnings(), corrected.warnings()),
        true);
  }

  /** Counts the voxels, which takes a pass over the volume. */
  public Counts counts() {
    TensorField field = field();
    int nonFinite = 0;
    int nonPositive = 0;
    Eigensystem tensor = new Eigensystem();
    for (int voxel = 0; voxel < field.grid().voxelCount(); voxel++) {
      if (field.foreground().contains(voxel)) {
        nonPositive += tensor.of(field, voxel).value(2) > 0 ? 0 : 1;
      } else {
        nonFinite += Float.isFinite(field.meanDiffusivity(voxel)) ? 0 : 1;
      }
    }
    return new Counts(field.foreground().count(), nonFinite, nonPositive);
  }

  /** Sentences on what may be wrong: a header that was overruled, a choice that is unconfirmed. */
  public List<String> warnings() {
    return reading.warnings();
  }

  /** Sentences on what was done unasked: a fit, an automatic foreground. */
  public List<String> notices() {
    return reading.notices();
  }

  /**
   * The tensors on another grid that has the same voxels, perhaps stored in another sequence.
   *
   * @throws FileException if the voxels differ
   */
  public TensorField fieldOn(Grid grid) throws FileException {
    TensorField field = field();
    if (field.grid().matches(grid)) {
      return field;
    }
    Regridding map = Regridding.of(path(), field.grid(), grid);
    float[][] planes = new float[TensorField.COMPONENTS][];
    Arrays.setAll(planes, component -> map.apply(field.plane(component)));
    float[] inside = new float[grid.voxelCount()];
    for (int voxel : field.foreground().voxels()) {
      inside[voxel] = 1;
    }
    float[] moved = map.apply(inside);
    return new TensorField(grid, planes).within(Mask.where(grid, voxel -> moved[voxel] > 0));
  }

  /**
   * The same file under other options. It is read again only for a fit with other images, gradient
   * files or mask.
   */
  public TensorImage reinterpret(ReadOptions others, Workers workers, Progress progress)
      throws FileException {
    boolean refit =
        isFitted() ? refitted || !others.givesFitOf(options) : GradientSearch.isNamed(others);
    return refit
        ? TensorReader.read(path(), others, workers, progress)
        : TensorReader.interpret(input, others, workers, progress);
  }

  /** An image as a writer needs it, or null for none. */
  static @Nullable Source source(@Nullable TensorImage image) {
    return image == null
        ? null
        : new Source(
            image, image.input, image.options.withoutFiles().words(), image.reading.companions());
  }
}
