package org.ellipsa.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrix3x3;
import org.ellipsa.io.internal.image.Axes;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.result.ResultFiles;
import org.ellipsa.io.internal.result.Source;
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
    return names.stream()
        .map(name -> prefix.resolveSibling(FileNames.stem(prefix) + "_" + name + ".nii.gz"))
        .toList();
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
    Source from = TensorImage.source(source);
    Header header = from == null ? null : from.file().header();
    List<Path> names = files(prefix);
    ResultFiles files = new ResultFiles(from, force);
    int first = 0;
    for (Path name : names) {
      int end = first + (first < V1 ? 1 : 3);
      Progress stage = progress.stage((double) first / maps.length, (double) end / maps.length);
      files.add(
          name,
          ImageWriter.content(
              field.grid(), header, Arrays.copyOfRange(maps, first, end), name, workers, stage),
          null,
          provenance.operation());
      first = end;
    }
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
