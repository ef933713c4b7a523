package org.ellipsa.io;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ellipsa.io.internal.image.Header;
import org.ellipsa.io.internal.image.VoxelData;
import org.ellipsa.io.internal.load.LoadedTensors;
import org.ellipsa.io.internal.load.Origin;
import org.ellipsa.io.internal.nifti.NiftiHeader;
import org.ellipsa.scan.InMemory;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;

/** Stores a field as tools do, with arithmetic that shares nothing with the reader's. */
final class Forms {
  private static final int[][] PERMUTATIONS = {
    {0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}
  };
  private static final List<String> COMPONENTS = List.of("xx", "xy", "xz", "yy", "yz", "zz");

  /** TORTOISE's convention. */
  static final Convention TORTOISE =
      new Convention(Order.DIAGONAL, Frame.FSL, Swap.NONE, Flip.Y, Unit.UM2_PER_S);

  private Forms() {}

  /** The axes of a convention, as columns in scanner RAS. */
  static DMatrixRMaj axes(Convention convention, Grid grid) {
    DMatrixRMaj voxel = new DMatrixRMaj(3, 3);
    for (int i = 0; i < 9; i++) {
      voxel.set(i / 3, i % 3, grid.direction(i / 3, i % 3));
    }
    DMatrixRMaj frame =
        switch (convention.frame()) {
          case FSL ->
              times(voxel, CommonOps_DDRM.diag(CommonOps_DDRM.det(voxel) > 0 ? -1 : 1, 1, 1));
          case VOXEL -> voxel;
          case LPS -> CommonOps_DDRM.diag(-1, -1, 1);
          case SCANNER, MEASUREMENT -> CommonOps_DDRM.identity(3);
        };
    String along =
        Map.of("none", "xyz", "xy", "yxz", "xz", "zyx", "yz", "xzy")
            .getOrDefault(convention.swap().toString(), convention.swap().toString());
    DMatrixRMaj change = new DMatrixRMaj(3, 3);
    for (int i = 0; i < 3; i++) {
      change.set(
          along.charAt(i) - 'x',
          i,
          convention.flip().toString().equals("xyz".substring(i, i + 1)) ? -1 : 1);
    }
    return times(frame, change);
  }

  /** The six volumes of a file in a convention. */
  static float[][] stored(TensorField field, Convention convention) {
    double scale =
        Map.of("mm2/s", 1.0, "um2/ms", 1e3, "um2/s", 1e6, "mm2/ms", 1e-3, "m2/s", 1e-6)
            .get(convention.unit().toString());
    return along(field, axes(convention, field.grid()), convention.order().components(), scale);
  }

  /** The named components of Fᵀ D F. */
  static float[][] along(TensorField field, DMatrixRMaj f, String components, double scale) {
    String[] names = components.split(" ", -1);
    float[][] volumes = new float[names.length][field.grid().voxelCount()];
    for (int out = 0; out < names.length; out++) {
      double[] weights = new double[6];
      for (int i = 0; i < 9; i++) {
        String name =
            "" + "xyz".charAt(Math.min(i / 3, i % 3)) + "xyz".charAt(Math.max(i / 3, i % 3));
        weights[COMPONENTS.indexOf(name)] +=
            scale
                * f.get(i / 3, names[out].charAt(0) - 'x')
                * f.get(i % 3, names[out].charAt(1) - 'x');
      }
      for (int in = 0; in < 6; in++) {
        float[] plane = field.plane(in);
        for (int voxel = 0; voxel < plane.length; voxel++) {
          volumes[out][voxel] += (float) (weights[in] * plane[voxel]);
        }
      }
    }
    return volumes;
  }

  /** Reads volumes as if they were a NIfTI file with the header of a tool. */
  static TensorImage read(Grid grid, float[][] volumes, Target tool, ReadOptions options)
      throws FileException {
    VoxelData samples = new VoxelData(volumes);
    Header header = NiftiHeader.create(grid, null, 6, tool);
    Origin origin = new Origin(Path.of("t.nii"), "t.nii", "", "", header, Map.of(), null);
    return TensorImage.of(InMemory.fit(new LoadedTensors(origin, samples, samples, null), options));
  }

  static TensorImage read(TensorField field, Convention convention, Target tool)
      throws FileException {
    return read(field.grid(), stored(field, convention), tool, ReadOptions.automatic());
  }

  /** The angle by which a reading is turned; 180 if its order or unit is wrong. */
  static double degreesOff(TensorImage image, Convention truth) {
    Convention found = image.convention();
    if (found.order() != truth.order() || found.unit() != truth.unit()) {
      return 180;
    }
    Grid grid = image.field().grid();
    DMatrixRMaj turn = times(transposed(axes(found, grid)), axes(truth, grid));
    double cosine = (CommonOps_DDRM.trace(turn) * Math.signum(CommonOps_DDRM.det(turn)) - 1) / 2;
    return Math.toDegrees(Math.acos(Math.max(-1, Math.min(1, cosine))));
  }

  /** The same tensors at the same places, in one of the 48 sequences in which voxels are stored. */
  static TensorField restored(TensorField field, int storage) {
    int[][] steps = new int[3][3];
    int[] start = new int[3];
    int[] sizes = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      int from = PERMUTATIONS[storage / 8][axis];
      boolean backwards = ((storage >> axis) & 1) == 1;
      sizes[axis] = field.grid().size(from);
      steps[axis][from] = backwards ? -1 : 1;
      start[from] = backwards ? sizes[axis] - 1 : 0;
    }
    return resampled(field, start, steps, sizes);
  }

  static TensorField crop(TensorField field, int[] start, int... sizes) {
    return resampled(field, start, new int[][] {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}, sizes);
  }

  /** The same head and grid, turned together in the scanner about an oblique axis. */
  static TensorField tilted(TensorField field, double degrees) {
    double sine = Math.sin(Math.toRadians(degrees));
    DMatrixRMaj k = new DMatrixRMaj(3, 3, true, 0, -0.48, 0.6, 0.48, 0, -0.64, -0.6, 0.64, 0);
    DMatrixRMaj turn = CommonOps_DDRM.identity(3);
    CommonOps_DDRM.addEquals(turn, sine, k);
    CommonOps_DDRM.addEquals(turn, 1 - Math.cos(Math.toRadians(degrees)), times(k, k));
    Grid grid = field.grid();
    double[] affine = times(turn, new DMatrixRMaj(3, 4, true, grid.affine())).getData();
    return new TensorField(
        new Grid(grid.size(0), grid.size(1), grid.size(2), affine),
        along(field, transposed(turn), String.join(" ", COMPONENTS), 1));
  }

  private static DMatrixRMaj times(DMatrixRMaj left, DMatrixRMaj right) {
    return CommonOps_DDRM.mult(left, right, null);
  }

  private static DMatrixRMaj transposed(DMatrixRMaj matrix) {
    return CommonOps_DDRM.transpose(matrix, null);
  }

  private static TensorField resampled(TensorField field, int[] start, int[][] steps, int[] sizes) {
    Grid from = field.grid();
    double[] origin = from.toScanner(start[0], start[1], start[2]);
    double[] affine = new double[12];
    int[] strides = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      int[] step = steps[axis];
      double[] next = from.toScanner(start[0] + step[0], start[1] + step[1], start[2] + step[2]);
      strides[axis] = from.index(step[0], step[1], step[2]);
      affine[4 * axis + 3] = origin[axis];
      for (int row = 0; row < 3; row++) {
        affine[4 * row + axis] = next[row] - origin[row];
      }
    }
    Grid grid = new Grid(sizes[0], sizes[1], sizes[2], affine);
    float[][] planes = new float[6][grid.voxelCount()];
    for (int voxel = 0; voxel < grid.voxelCount(); voxel++) {
      int at = from.index(start[0], start[1], start[2]);
      for (int axis = 0; axis < 3; axis++) {
        at += grid.coordinate(voxel, axis) * strides[axis];
      }
      for (int component = 0; component < 6; component++) {
        planes[component][voxel] = field.plane(component)[at];
      }
    }
    return new TensorField(grid, planes);
  }
}
