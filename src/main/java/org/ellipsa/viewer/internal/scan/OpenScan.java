package org.ellipsa.viewer.internal.scan;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ellipsa.filter.Denoiser;
import org.ellipsa.io.Installation;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.TensorImage;
import org.ellipsa.io.TensorReader;
import org.ellipsa.viewer.internal.task.Job;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * An open file under one reading of its numbers, with the denoiser that all panes share.
 *
 * @param landmark the voxel to look at first
 */
public record OpenScan(TensorImage image, Denoiser denoiser, int landmark) {
  static OpenScan of(TensorImage image, Workers workers) {
    return new OpenScan(image, new Denoiser(image.field(), workers), Landmark.of(image.field()));
  }

  public static Job<OpenScan> reading(Path file, ReadOptions how, Workers workers) {
    Path absolute = file.toAbsolutePath();
    return progress -> of(TensorReader.read(absolute, how, workers, progress), workers);
  }

  /** A file's name without its folder. */
  public static String nameOf(Path file) {
    return String.valueOf(file.getFileName() == null ? file : file.getFileName());
  }

  public TensorField field() {
    return image.field();
  }

  public Path path() {
    return image.path();
  }

  public String name() {
    return nameOf(path());
  }

  public boolean isSample() {
    try {
      return Files.isSameFile(path(), Installation.sample());
    } catch (IOException e) {
      return false;
    }
  }
}
