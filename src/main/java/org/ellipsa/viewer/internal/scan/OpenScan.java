package org.ellipsa.viewer.internal.scan;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ellipsa.correct.Corrections;
import org.ellipsa.filter.Denoiser;
import org.ellipsa.io.FileException;
import org.ellipsa.io.FileNames;
import org.ellipsa.io.Installation;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.TensorImage;
import org.ellipsa.pipeline.Pipeline;
import org.ellipsa.pipeline.PreparedScan;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * An open file under one reading of its numbers and one choice of corrections, with the denoiser
 * that its panes share.
 *
 * @param landmark the voxel to look at first
 * @param plain the same reading without corrections; null if this is that one
 */
public record OpenScan(
    PreparedScan prepared, Denoiser denoiser, int landmark, @Nullable OpenScan plain) {
  /** How the name and the format of an image from DICOM begin. */
  private static final String DICOM = "DICOM ";

  static OpenScan of(PreparedScan plain) {
    return new OpenScan(plain, plain.denoiser(), Landmark.of(plain.field()), null);
  }

  /** Reads tensors, or gives raw images their plain fit. */
  static Job<OpenScan> reading(Path file, ReadOptions how, Workers workers) {
    Path absolute = file.toAbsolutePath();
    return progress -> of(Pipeline.open(absolute, how, workers, progress));
  }

  /** A file's name without its folder. */
  public static String nameOf(Path file) {
    return String.valueOf(file.getFileName() == null ? file : file.getFileName());
  }

  /** This reading with corrections. If they change no tensor, the denoiser stays the same. */
  OpenScan corrected(Corrections wanted, Progress progress) throws FileException {
    OpenScan from = uncorrected();
    if (wanted.equals(Corrections.NONE)) {
      return from;
    }
    PreparedScan next = from.prepared.corrected(wanted, progress);
    boolean unchanged = next.image().equals(from.image());
    return new OpenScan(next, unchanged ? from.denoiser : next.denoiser(), landmark, from);
  }

  /** The same reading with the images as the scanner left them. */
  public OpenScan uncorrected() {
    return plain == null ? this : plain;
  }

  /** Whether these are the tensors of raw images that were neither corrected nor found aligned. */
  public boolean isPlainFit() {
    return image().isFitted()
        && prepared
            .correction()
            .filter(report -> report.isMotionMeasured() || !report.applied().isEmpty())
            .isEmpty();
  }

  public TensorImage image() {
    return prepared.image();
  }

  public TensorField field() {
    return prepared.field();
  }

  public Path path() {
    return image().path();
  }

  /** The name for what is saved. That of DICOM is its series, which names no patient. */
  public String name() {
    return image().name();
  }

  /** The name for the screen, where the folder tells whose series this is. */
  public String title() {
    return isDicom() ? nameOf(place()) + ", " + name() : name();
  }

  /** A name for the scan's results, beside it and without an extension. */
  public Path stem() {
    return place()
        .resolveSibling(
            isDicom()
                ? nameOf(place()) + "_" + name().substring(DICOM.length()).replace(' ', '-')
                : FileNames.stem(path()));
  }

  public boolean isDicom() {
    return image().format().startsWith(DICOM);
  }

  public boolean isSample() {
    try {
      return Files.isSameFile(path(), Installation.sample());
    } catch (IOException e) {
      // One of the two is gone, so they are not the same.
      return false;
    }
  }

  /** The file, or the folder that a DICOM file stands for. */
  private Path place() {
    Path named = path().normalize();
    Path folder = named.getParent();
    return isDicom() && folder != null && !Files.isDirectory(named) ? folder : named;
  }
}
