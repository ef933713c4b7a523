package org.ellipsa.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrix3x3;
import org.ellipsa.io.internal.image.Axes;
import org.ellipsa.io.internal.result.ResultFiles;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * Writes a field's maps: FA, MD, AD, RD and MO; V1, the dominant direction in FSL's frame; and RGB,
 * that direction in scanner axes times FA, from 0 to 1. The background is zero.
 */
public final class MapWriter {
  private static final ScalarMap[] SCALARS = ScalarMap.values();
  private static final int V1 = SCALARS.length;
  private static final int RGB = V1 + 3;

  private MapWriter() {}

  /** The images that {@link #write} creates: PREFIX_FA.nii.gz and so on. */
  public static List<Path> files(Path prefix) {
    List<String> names = new ArrayList<>();
    for (ScalarMap map : SCALARS) {
      names.add(map.name());
    }
    names.addAll(List.of("V1", "RGB"));
    return names.stream().map(name -> file(prefix, name)).toList();
  }

  /** The image that {@link #writeNoise} creates: PREFIX_noise.nii.gz. */
  public static Path noiseFile(Path prefix) {
    return file(prefix, "noise");
  }

  private static Path file(Path prefix, String map) {
    return prefix.resolveSibling(FileNames.stem(prefix) + "_" + map + ".nii.gz");
  }

  /** Refuses now what {@link #write} would refuse, such as replacing the input's own V1. */
  public static void check(Path prefix, @Nullable Path input, boolean force) throws FileException {
    ResultFiles.check(files(prefix), ResultFiles.inputsOf(input), force);
  }

  /** Writes the maps of an image's own tensors, or of tensors with no source. */
  public static void write(
      TensorField field,
      @Nullable TensorImage source,
      Path prefix,
      boolean force,
      Workers workers,
      Progress progress)
      throws FileException {
    write(field, source, prefix, force, Provenance.of("maps"), workers, progress);
  }

  /** Writes every map and its sidecar, or none, with the source's geometry if there is a source. */
  public static void write(
      TensorField field,
      @Nullable TensorImage source,
      Path prefix,
      boolean force,
      Provenance provenance,
      Workers workers,
      Progress progress)
      throws FileException {
    ResultFiles.check(files(prefix), ResultFiles.inputsOf(source), force);
    float[][] maps = compute(field, workers);
    ResultFiles files = new ResultFiles(TensorImage.source(source), force);
    int first = 0;
    for (Path name : files(prefix)) {
      int end = first + (first < V1 ? 1 : 3);
      Progress stage = progress.stage((double) first / maps.length, (double) end / maps.length);
      float[][] volumes = Arrays.copyOfRange(maps, first, end);
      files.add(
          name,
          ImageWriter.content(field.grid(), files.sourceHeader(), volumes, name, workers, stage),
          null,
          provenance.operation());
      first = end;
    }
    SafeFile.writeAll(files.contents(), files.replaceable());
  }

  /** Writes a raw scan's noise, with one value for each of its voxels, and a sidecar. */
  public static void writeNoise(
      float[] noise,
      TensorImage source,
      Path prefix,
      boolean force,
      Provenance provenance,
      Workers workers)
      throws FileException {
    Path name = noiseFile(prefix);
    ResultFiles.check(List.of(name), source.inputs(), force);
    ResultFiles files = new ResultFiles(TensorImage.source(source), force);
    float[][] volumes = {noise};
    files.add(
        name,
        ImageWriter.content(
            source.field().grid(), files.sourceHeader(), volumes, name, workers, Progress.NONE),
        null,
        provenance.operation());
    SafeFile.writeAll(files.contents(), files.replaceable());
  }

  private static float[][] compute(TensorField field, Workers workers) {
    float[][] maps = new float[RGB + 3][field.grid().voxelCount()];
    DMatrix3x3 toFsl = Axes.transposed(Axes.of(Frame.FSL, field.grid()));
    int[] voxels = field.foreground().voxels();
    workers.forRanges(
        voxels.length,
        1 << 13,
        (from, to) -> {
          Eigensystem tensor = new Eigensystem();
          for (int i = from; i < to; i++) {
            int voxel = voxels[i];
            tensor.of(field, voxel);
            for (int map = 0; map < V1; map++) {
              maps[map][voxel] = (float) SCALARS[map].of(tensor);
            }
            double[] direction =
                Axes.apply(toFsl, tensor.vector(0, 0), tensor.vector(0, 1), tensor.vector(0, 2));
            for (int axis = 0; axis < 3; axis++) {
              maps[V1 + axis][voxel] = (float) direction[axis];
              maps[RGB + axis][voxel] =
                  (float) (Math.abs(tensor.vector(0, axis)) * tensor.fractionalAnisotropy());
            }
          }
        });
    return maps;
  }
}
