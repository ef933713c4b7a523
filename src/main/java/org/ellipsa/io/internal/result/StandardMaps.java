package org.ellipsa.io.internal.result;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.ejml.data.DMatrix3x3;
import org.ellipsa.io.Frame;
import org.ellipsa.io.internal.image.Axes;
import org.ellipsa.io.internal.text.ImageNames;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * A field's maps: FA, MD, AD, RD and MO; V1, the dominant direction in FSL's frame; and RGB, that
 * direction in scanner axes times FA, from 0 to 1. The background is zero.
 */
public final class StandardMaps {
  private static final ScalarMap[] SCALARS = ScalarMap.values();
  private static final int V1 = SCALARS.length;
  private static final int RGB = V1 + 3;

  private StandardMaps() {}

  /** PREFIX_FA.nii.gz and so on. */
  public static List<Path> files(Path prefix) {
    return Stream.concat(Arrays.stream(SCALARS).map(ScalarMap::name), Stream.of("V1", "RGB"))
        .map(name -> file(prefix, name))
        .toList();
  }

  public static Path file(Path prefix, String map) {
    return prefix.resolveSibling(ImageNames.stem(prefix) + "_" + map + ".nii.gz");
  }

  /** The volumes of each of the {@link #files}. */
  public static List<float[][]> of(TensorField field, Workers workers) {
    float[][] all = compute(field, workers);
    List<float[][]> maps = new ArrayList<>();
    for (int first = 0; first < all.length; first += first < V1 ? 1 : 3) {
      maps.add(Arrays.copyOfRange(all, first, first + (first < V1 ? 1 : 3)));
    }
    return maps;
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
