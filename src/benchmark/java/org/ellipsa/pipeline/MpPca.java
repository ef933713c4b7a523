package org.ellipsa.pipeline;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.io.ImageWriter;
import org.ellipsa.io.internal.formats.ImageFiles;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;

/** MRtrix's {@code dwidenoise} on the raw images, and then the plain fit. */
public final class MpPca implements Contender {
  @Override
  public TensorField denoise(DiffusionImages images, TensorField fit) {
    try {
      return denoised(images).fit(fit.foreground(), WORKERS, Progress.NONE);
    } catch (IOException e) {
      throw new UncheckedIOException("MP-PCA needs MRtrix's dwidenoise on the PATH.", e);
    }
  }

  private static DiffusionImages denoised(DiffusionImages images) throws IOException {
    Path folder = Files.createTempDirectory("ellipsa-mp-pca");
    Path raw = folder.resolve("raw.nii");
    Path clean = folder.resolve("clean.nii");
    try {
      float[][] signals = new float[images.count()][];
      Arrays.setAll(signals, images::image);
      ImageWriter.write(images.grid(), signals, raw, false, WORKERS);
      Process process =
          new ProcessBuilder("dwidenoise", "-quiet", raw.toString(), clean.toString())
              .inheritIO()
              .start();
      if (process.onExit().join().exitValue() != 0) {
        throw new IOException("dwidenoise failed.");
      }
      float[][] denoised = ImageFiles.read(clean, Progress.NONE).samples().volumes();
      return new DiffusionImages(images.grid(), denoised, images.table());
    } finally {
      for (Path file : List.of(raw, clean, folder)) {
        Files.deleteIfExists(file);
      }
    }
  }
}
