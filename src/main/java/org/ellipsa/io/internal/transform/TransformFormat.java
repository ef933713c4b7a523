package org.ellipsa.io.internal.transform;

import org.ellipsa.space.Affine;
import org.ellipsa.volume.Grid;

/** What the matrix in a transform file means. */
public enum TransformFormat {
  /** From fixed to moving, in LPS mm. ANTs and 3D Slicer write it. */
  ITK("ITK"),
  /** From moving to fixed, in FSL's scaled voxel coordinates of each image. */
  FLIRT("FLIRT"),
  /** From fixed to moving, in RAS mm. */
  MRTRIX("MRtrix");

  /** Its own inverse. */
  static final Affine RAS_TO_LPS = new Affine(-1, 0, 0, 0, 0, -1, 0, 0, 0, 0, 1, 0);

  private final String tool;

  TransformFormat(String tool) {
    this.tool = tool;
  }

  /** The tool's name as it spells it. */
  public String tool() {
    return tool;
  }

  /** A file's matrix as a map from the fixed to the moving image, in scanner RAS. */
  Affine inScanner(Affine matrix, Grid moving, Grid fixed) {
    return switch (this) {
      case ITK -> RAS_TO_LPS.after(matrix).after(RAS_TO_LPS);
      case FLIRT -> toFsl(moving).inverse().after(matrix.inverse()).after(toFsl(fixed));
      case MRTRIX -> matrix;
    };
  }

  /** Index × spacing, with the first index reversed if the grid is right-handed. */
  private static Affine toFsl(Grid grid) {
    double[] scaled = new double[12];
    for (int axis = 0; axis < 3; axis++) {
      scaled[5 * axis] = grid.spacing(axis);
    }
    if (grid.isRightHanded()) {
      scaled[0] = -grid.spacing(0);
      scaled[3] = (grid.size(0) - 1) * grid.spacing(0);
    }
    return new Affine(scaled).after(Affine.toScanner(grid).inverse());
  }
}
