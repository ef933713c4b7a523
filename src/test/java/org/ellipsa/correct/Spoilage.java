package org.ellipsa.correct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.internal.table.Shells;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;

/** Artefacts that are put into random images of a sound scan, whose slices lie across axis 2. */
enum Spoilage {
  /** Nine neighbouring slices of one image have half their signal. */
  DARK_RUN,
  /** So has the lower half of one image. */
  DARK_BASE,
  /** One image has 50 to 70 % of its signal. */
  DARK_IMAGE,
  /** Five slices are half as bright again. */
  BRIGHT_SLICES,
  /** Five slices have stripes of ±60 %, as from a spike in k-space. */
  STRIPES,
  /** Two images have lost 60 % within 18 mm of the brain's centre. */
  PULSATION,
  /** The signal falls by a tenth over the scan. */
  DRIFT;

  /** A scan with its artefact, and the scan that it was made from. */
  static final class Spoilt {
    final DiffusionImages scan;

    /** The scan without the spoilt signals; for a drift, the original. */
    private final DiffusionImages ideal;

    private final DiffusionImages original;
    private final Mask judged;

    private Spoilt(DiffusionImages original, Mask brain, boolean scalable, Factors factors) {
      this.original = original;
      scan = Scans.copy(original);
      ideal = Scans.copy(original);
      Grid grid = brain.grid();
      boolean[] spoilt = new boolean[grid.voxelCount()];
      for (int image = 0; image < scan.count(); image++) {
        for (int voxel = 0; voxel < spoilt.length; voxel++) {
          double factor = factors.at(image, voxel);
          boolean bad = Math.abs(factor - 1) > 0.05;
          spoilt[voxel] |= bad;
          scan.image(image)[voxel] *= (float) factor;
          if (!scalable) {
            ideal.image(image)[voxel] = bad ? Float.NaN : scan.image(image)[voxel];
          }
        }
      }
      TensorField plain = original.fit(brain, Scans.WORKERS, Progress.NONE);
      judged =
          Mask.where(
              grid,
              voxel ->
                  spoilt[voxel] && isInner(brain, voxel) && plain.meanDiffusivity(voxel) < 1.2e-3);
    }

    /** Of the error in tissue where the artefact lies, given the original's correction. */
    double shareRemoved(CorrectedImages untouched) {
      double worst = error(scan, original);
      CorrectedImages corrected = Scans.correct(scan);

      return (worst - error(corrected.images(), untouched.images()))
          / (worst - error(ideal, original));
    }

    /** The mean Frobenius distance between two scans' tensors. */
    private double error(DiffusionImages one, DiffusionImages other) {
      TensorField first = one.fit(judged, Scans.WORKERS, Progress.NONE);
      TensorField second = other.fit(judged, Scans.WORKERS, Progress.NONE);
      double[] counts = {1, 2, 2, 1, 2, 1};
      double sum = 0;
      for (int voxel : judged.voxels()) {
        double squares = 0;
        for (int i = 0; i < counts.length; i++) {
          squares += counts[i] * Math.pow(first.plane(i)[voxel] - second.plane(i)[voxel], 2);
        }
        sum += Math.sqrt(squares);
      }
      return sum / judged.count();
    }

    private static boolean isInner(Mask brain, int voxel) {
      int[] at = place(brain.grid(), voxel);
      return IntStream.of(-1, 0, 1)
          .allMatch(
              step ->
                  brain.contains(at[0] + step, at[1], at[2])
                      && brain.contains(at[0], at[1] + step, at[2])
                      && brain.contains(at[0], at[1], at[2] + step));
    }
  }

  private interface Factors {
    double at(int image, int voxel);
  }

  Spoilt of(DiffusionImages scan, Mask brain, long seed) {
    Random random = new Random(31 * seed + name().hashCode());
    Grid grid = scan.grid();
    List<Integer> images = shuffled(Shells.weighted(scan.table()), random);
    int[] areas = new int[grid.size(2)];
    Arrays.stream(brain.voxels()).forEach(voxel -> areas[grid.coordinate(voxel, 2)]++);
    int largest = Arrays.stream(areas).max().orElseThrow();
    int[] large = IntStream.range(0, areas.length).filter(z -> areas[z] > largest / 3).toArray();
    int middle = large[large.length / 2];
    List<Integer> slices = shuffled(large, random);
    double share = 0.5 + 0.2 * random.nextDouble();
    IntToDoubleFunction distance = distanceFromCentre(brain);
    int[] ranks = IntStream.range(0, scan.count()).map(images::indexOf).toArray();
    return new Spoilt(
        scan,
        brain,
        this == DRIFT,
        (image, voxel) -> {
          int rank = ranks[image];
          if (this == DRIFT || rank < 0 || rank > 4) {
            return this == DRIFT ? 1 - 0.1 * image / (scan.count() - 1) : 1;
          }
          int[] at = place(grid, voxel);
          boolean chosen = at[2] == slices.get(rank);
          return switch (this) {
            case DARK_RUN -> rank == 0 && Math.abs(at[2] - middle) <= 4 ? 0.5 : 1;
            case DARK_BASE -> rank == 0 && at[2] < middle ? 0.5 : 1;
            case DARK_IMAGE -> rank == 0 ? share : 1;
            case BRIGHT_SLICES -> chosen ? 1.5 : 1;
            case STRIPES -> chosen ? 1 + 0.6 * Math.cos(0.9 * at[0] + 0.5 * at[1]) : 1;
            default ->
                rank < 2 ? 1 - 0.6 / (1 + Math.exp(1.5 * (distance.applyAsDouble(voxel) - 18))) : 1;
          };
        });
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', ' ');
  }

  private static IntToDoubleFunction distanceFromCentre(Mask brain) {
    Grid grid = brain.grid();
    double[] centre = new double[3];
    Arrays.setAll(
        centre,
        axis ->
            Arrays.stream(brain.voxels())
                .map(v -> grid.coordinate(v, axis))
                .average()
                .orElseThrow());
    return voxel -> {
      double squares = 0;
      for (int axis = 0; axis < 3; axis++) {
        squares += Math.pow((grid.coordinate(voxel, axis) - centre[axis]) * grid.spacing(axis), 2);
      }
      return Math.sqrt(squares);
    };
  }

  private static int[] place(Grid grid, int voxel) {
    return new int[] {
      grid.coordinate(voxel, 0), grid.coordinate(voxel, 1), grid.coordinate(voxel, 2)
    };
  }

  private static List<Integer> shuffled(int[] values, Random random) {
    List<Integer> list = new ArrayList<>(Arrays.stream(values).boxed().toList());
    Collections.shuffle(list, random);
    return list;
  }
}
