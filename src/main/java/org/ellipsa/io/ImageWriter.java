package org.ellipsa.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.io.internal.image.Axes;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.image.RawImage;
import org.ellipsa.io.internal.image.SampleWriter;
import org.ellipsa.io.internal.image.VoxelData;
import org.ellipsa.io.internal.nifti.NiftiHeader;
import org.ellipsa.io.internal.text.ImagePaths;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/** Writes images that are not tensors, as float32 NIfTI (.nii or .nii.gz). */
public final class ImageWriter {
  private ImageWriter() {}

  /** Writes one or more volumes, each with one value per voxel. */
  public static void write(Grid grid, float[][] volumes, Path out, boolean force, Workers workers)
      throws FileException {
    SafeFile.write(out, force, content(grid, null, volumes, out, workers, Progress.NONE));
  }

  /** The image, the .bval and the .bvec that {@link #writeDiffusion} creates. */
  public static List<Path> diffusionFiles(Path out) {
    String stem = FileNames.stem(out);
    return List.of(out, out.resolveSibling(stem + ".bval"), out.resolveSibling(stem + ".bvec"));
  }

  /** Writes diffusion-weighted images with their gradients in FSL's form. */
  public static void writeDiffusion(
      Grid grid, float[][] images, GradientTable table, Path out, boolean force, Workers workers)
      throws FileException {
    var toFsl = Axes.transposed(Axes.of(Frame.FSL, grid));
    List<List<String>> rows =
        List.of(new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
    for (int image = 0; image < table.size(); image++) {
      double[] g = table.direction(image);
      double[] stored = Axes.apply(toFsl, g[0], g[1], g[2]);
      for (int row = 0; row < 4; row++) {
        rows.get(row)
            .add(Float.toString((float) (row < 3 ? stored[row] : table.bValue(image)) + 0f));
      }
    }
    List<Path> names = diffusionFiles(out);
    Map<Path, SafeFile.Content> files = new LinkedHashMap<>();
    files.put(out, content(grid, null, images, out, workers, Progress.NONE));
    files.put(names.get(1), lines(rows.subList(3, 4)));
    files.put(names.get(2), lines(rows.subList(0, 3)));
    SafeFile.writeAll(files, force);
  }

  static SafeFile.Content content(
      Grid grid,
      @Nullable Header source,
      float[][] volumes,
      Path out,
      Workers workers,
      Progress progress)
      throws FileException {
    if (!ImagePaths.hasExtension(out, ".nii", ".nii.gz")) {
      throw new FileException(out, "is not the name of a NIfTI image; end it in .nii.gz or .nii.");
    }
    NiftiHeader header = NiftiHeader.create(grid, source, volumes.length, null);
    SampleWriter writer =
        new SampleWriter(new RawImage(header, new VoxelData(volumes)), workers, progress);
    return stream -> writer.write(stream, out);
  }

  private static SafeFile.Content lines(List<List<String>> rows) {
    return stream -> {
      for (List<String> row : rows) {
        stream.write((String.join(" ", row) + "\n").getBytes(UTF_8));
      }
    };
  }
}
