package org.ellipsa.io;

import java.nio.file.Path;
import org.ellipsa.io.internal.load.InputLoader;
import org.ellipsa.io.internal.text.Checksum;
import org.ellipsa.scan.Scan;
import org.ellipsa.scan.ScanRequest;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/**
 * Opens tensors in any tool's form, or raw diffusion-weighted images, which it fits. An adapter to
 * {@link Scan}.
 */
public final class TensorReader {
  private TensorReader() {}

  /**
   * Reads a file, the folder of a dtifit result or a DICOM folder, and works out what the options
   * leave open. DICOM needs the program dcm2niix.
   */
  public static TensorImage read(Path file, ReadOptions options, Workers workers, Progress progress)
      throws FileException {
    ScanRequest request = ScanRequest.of(file).withOptions(options);
    return TensorImage.of(Scan.inspect(request, workers, progress).fit(Progress.NONE));
  }

  /** What a file holds, without reading its voxels. DICOM is taken for diffusion images. */
  public static Contents peek(Path file) throws FileException {
    return InputLoader.contents(file);
  }

  /** The SHA-256 of an image's file, or of its files end to end, without decoding them. */
  public static String checksum(Path file) throws FileException {
    return Checksum.of(InputLoader.files(file));
  }
}
