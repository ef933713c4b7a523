package org.ellipsa.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.ellipsa.io.internal.detect.Interpretation;
import org.ellipsa.io.internal.image.Regridding;
import org.ellipsa.io.internal.load.GradientFiles;
import org.ellipsa.io.internal.load.LoadedFile;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/** An open file: its tensors, and how its numbers were understood. Immutable. */
public final class TensorImage {
  private final LoadedFile input;
  private final ReadOptions options;
  private final Interpretation reading;

  TensorImage(LoadedFile input, ReadOptions options, Interpretation reading) {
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
    return input.fit() != null;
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
   * The same file under other options. It is read again only for a fit with other gradient files or
   * another mask.
   */
  public TensorImage reinterpret(ReadOptions others, Workers workers, Progress progress)
      throws FileException {
    boolean refit = isFitted() ? !others.hasFilesOf(options) : GradientFiles.areNamed(others);
    return refit
        ? TensorReader.read(path(), others, workers, progress)
        : TensorReader.interpret(input, others, workers, progress);
  }

  Map<String, String> companions() {
    return reading.companions();
  }

  LoadedFile input() {
    return input;
  }
}
