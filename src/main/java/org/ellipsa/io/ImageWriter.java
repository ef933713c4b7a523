package org.ellipsa.io;

import java.nio.file.Path;
import java.util.List;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.io.internal.result.ResultFiles;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/** Writes images that are not tensors, as float32 NIfTI (.nii or .nii.gz). */
public final class ImageWriter {
  private ImageWriter() {}

  /** Writes one or more volumes, each with one value per voxel. */
  public static void write(Grid grid, float[][] volumes, Path out, boolean force, Workers workers)
      throws FileException {
    ResultFiles.checkNifti(out);
    ResultFiles files = new ResultFiles(force, workers);
    files.addImage(out, ResultFiles.nifti(grid, null, volumes), Progress.NONE);
    files.write();
  }

  /** The image, the .bval and the .bvec that {@link #writeDiffusion} creates. */
  public static List<Path> diffusionFiles(Path out) {
    return ResultFiles.ofSeries(out);
  }

  /** Writes diffusion-weighted images with their gradients in FSL's form. */
  public static void writeDiffusion(
      Grid grid, float[][] images, GradientTable table, Path out, boolean force, Workers workers)
      throws FileException {
    ResultFiles.checkNifti(out);
    ResultFiles files = new ResultFiles(force, workers);
    files.addSeries(out, grid, images, table);
    files.write();
  }
}
