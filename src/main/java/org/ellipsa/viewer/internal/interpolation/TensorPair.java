package org.ellipsa.viewer.internal.interpolation;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ellipsa.render.SliceView;
import org.ellipsa.render.internal.slice.SliceAxes;
import org.ellipsa.space.TensorMean;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.TensorField;

/**
 * Two voxels of a field's foreground, by their array indices.
 *
 * @param slice how the slice lay on the screen when they were picked
 */
record TensorPair(TensorField field, int first, int second, SliceAxes slice) {
  /** An example's fibres are about this far apart: at 90° the paper's mean is not unique. */
  private static final double EXAMPLE_DEGREES = 75;

  /** Those of white matter; higher values are mostly noise. */
  private static final double EXAMPLE_FA = 0.75;

  private static final int CANDIDATES = 150;

  /** Two voxels of white matter near the cursor whose fibres cross; empty for a blank slice. */
  static Optional<TensorPair> example(TensorField field, SliceView view) {
    Grid grid = field.grid();
    SliceAxes axes = axes(view);
    int axis = axes.through();
    int slice = grid.coordinate(view.cursor(), axis);
    List<Candidate> candidates =
        IntStream.of(field.foreground().voxels())
            .filter(voxel -> grid.coordinate(voxel, axis) == slice)
            .mapToObj(voxel -> Candidate.of(field, voxel, view.cursor()))
            .sorted(Comparator.comparingDouble(Candidate::flaw))
            .limit(CANDIDATES)
            .toList();
    TensorPair best = null;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < candidates.size(); i++) {
      for (int j = 0; j < i; j++) {
        Candidate a = candidates.get(j);
        Candidate b = candidates.get(i);
        double flaw =
            a.flaw()
                + b.flaw()
                + Math.abs(a.tensor.degreesTo(b.tensor) - EXAMPLE_DEGREES) / 100
                + Math.abs(a.tensor.value(0) - b.tensor.value(0))
                    / (Math.abs(a.tensor.value(0)) + Math.abs(b.tensor.value(0)));
        if (flaw < least) {
          least = flaw;
          best = new TensorPair(field, a.voxel, b.voxel, axes);
        }
      }
    }
    return Optional.ofNullable(best);
  }

  static SliceAxes axes(SliceView view) {
    return SliceAxes.of(view.grid(), view.plane(), view.radiological());
  }

  /** The mean with weights 1 − t and t. */
  Eigensystem at(TensorMean method, double t) {
    double[] mean = method.of(List.of(tensor(first), tensor(second)), 1 - t, t);
    return new Eigensystem().of(mean[0], mean[1], mean[2], mean[3], mean[4], mean[5]);
  }

  /** Between the two fibres. */
  double degrees() {
    return new Eigensystem().of(field, first).degreesTo(new Eigensystem().of(field, second));
  }

  private double[] tensor(int voxel) {
    return IntStream.range(0, TensorField.COMPONENTS)
        .mapToDouble(component -> field.plane(component)[voxel])
        .toArray();
  }

  /** A voxel, and how far it is from being a cigar of white matter at the cursor. */
  private record Candidate(int voxel, Eigensystem tensor, double flaw) {
    static Candidate of(TensorField field, int voxel, int cursor) {
      Eigensystem tensor = new Eigensystem().of(field, voxel);
      Grid grid = field.grid();
      double flaw = tensor.value(2) > 0 && isInside(field, voxel) ? 0 : 1;
      flaw += Math.abs(tensor.fractionalAnisotropy() - EXAMPLE_FA) + (1 - tensor.mode()) / 4;
      for (int axis = 0; axis < 3; axis++) {
        double off = grid.coordinate(voxel, axis) - grid.coordinate(cursor, axis);
        flaw += 2 * Math.pow(off / grid.size(axis), 2);
      }
      return new Candidate(voxel, tensor, flaw);
    }

    /** The scalp and the edge of the brain have a false anisotropy. */
    private static boolean isInside(TensorField field, int voxel) {
      Grid grid = field.grid();
      for (int side = 0; side < 6; side++) {
        int[] at = {
          grid.coordinate(voxel, 0), grid.coordinate(voxel, 1), grid.coordinate(voxel, 2)
        };
        at[side / 2] += side % 2 == 0 ? 3 : -3;
        if (grid.contains(at[0], at[1], at[2])
            && !field.foreground().contains(at[0], at[1], at[2])) {
          return false;
        }
      }
      return true;
    }
  }
}
