package org.ellipsa.io;

import java.nio.file.Path;
import org.ellipsa.io.internal.detect.Interpreter;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.io.internal.gradients.GradientFiles;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.image.HeaderLimits;
import org.ellipsa.io.internal.image.ValueLayout;
import org.ellipsa.io.internal.load.EigenSet;
import org.ellipsa.io.internal.load.InputLoader;
import org.ellipsa.io.internal.load.LoadedFile;
import org.ellipsa.io.internal.text.Checksum;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/** Opens tensors in any tool's form, or raw diffusion-weighted images, which it fits. */
public final class TensorReader {
  private TensorReader() {}

  /**
   * Reads a file, the folder of a dtifit result or a DICOM folder, and works out what the options
   * leave open. DICOM needs the program dcm2niix.
   */
  public static TensorImage read(Path file, ReadOptions options, Workers workers, Progress progress)
      throws FileException {
    LoadedFile input;
    try {
      input = InputLoader.load(file, options, Sidecar::recorded, workers, progress.stage(0, 0.8));
    } catch (OutOfMemoryError e) {
      throw HeaderLimits.exhausted(file);
    }
    return interpret(input, options, workers, progress.stage(0.8, 1));
  }

  /** What a file holds, without reading its voxels. DICOM is taken for diffusion images. */
  public static Contents peek(Path file) throws FileException {
    if (EigenSet.of(file).isPresent()) {
      return Contents.EIGEN_SET;
    }
    if (InputLoader.isDicom(file)) {
      return Contents.DIFFUSION_IMAGES;
    }
    Header header = ImageFiles.header(file);
    int volumes = header.storage().volumes();
    if (volumes <= ValueLayout.SIX.count()) {
      return volumes == ValueLayout.SIX.count() ? Contents.TENSORS : Contents.OTHER;
    }
    if (GradientFiles.of(file, header, ReadOptions.automatic()).isPresent()) {
      return Contents.DIFFUSION_IMAGES;
    }
    return volumes <= ValueLayout.NINE.count() ? Contents.TENSORS : Contents.SERIES;
  }

  /** The SHA-256 of an image's file, or of its files end to end, without decoding them. */
  public static String checksum(Path file) throws FileException {
    return Checksum.of(InputLoader.files(file));
  }

  static TensorImage interpret(
      LoadedFile input, ReadOptions options, Workers workers, Progress progress)
      throws FileException {
    try {
      return new TensorImage(
          input, options, new Interpreter(input, options).read(workers, progress));
    } catch (OutOfMemoryError e) {
      throw HeaderLimits.exhausted(input.path());
    }
  }
}
