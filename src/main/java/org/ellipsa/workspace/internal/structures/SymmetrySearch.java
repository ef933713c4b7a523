package org.ellipsa.workspace.internal.structures;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ellipsa.space.Vec3;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;

/**
 * Finds the midsagittal plane as the one in which the tensors best match their mirror image. With A
 * the anisotropic part of each tensor, scaled to the length of its FA, and R = I − 2nnᵀ, it
 * maximises the correlation Σ A(x) : R A(x′) R over the root of Σ |A(x)|² Σ |A(x′)|², where x′ is
 * the mirror image of x. A coarse search of all tilts comes first, then a compass search.
 */
public final class SymmetrySearch {
  /** Beyond this yaw or roll, the scanner's axes no longer tell left from front or top. */
  private static final int WIDEST_DEGREES = 45;

  private static final int COARSE_DEGREES = 5;

  /** The tissue's radius of gyration over the side of a cell, for each level. */
  private static final double[] CELLS_PER_RADIUS = {7, 16};

  private static final int MOST_POINTS = 6000;

  /** So many of the coarse search's best planes are refined. */
  private static final int CANDIDATES = 4;

  private static final double FINEST_DEGREES = 0.1;

  /** The real heads of SymmetryReport reach 0.42 or more, and its phantom of water 0.03. */
  static final double LEAST_CORRELATION = 0.3;

  /** Yaw and roll in degrees, and the plane's distance from the tissue's centre in mm. */
  private record Tilt(double yaw, double roll, double shift) {
    Tilt moved(int parameter, double degrees, double millimetres) {
      return new Tilt(
          yaw + (parameter == 0 ? degrees : 0),
          roll + (parameter == 1 ? degrees : 0),
          shift + (parameter == 2 ? millimetres : 0));
    }
  }

  /** A plane with the correlation that it gives. */
  record Match(MidsagittalPlane plane, double correlation) {}

  private record Trial(Tilt tilt, double correlation) {}

  private final Vec3 centre;
  private final double radius;

  private SymmetrySearch(Mask tissue) {
    VoxelSpace space = VoxelSpace.of(tissue.grid());
    int[] voxels = tissue.voxels();
    centre =
        IntStream.of(voxels)
            .mapToObj(space::centreOf)
            .reduce(Vec3.ZERO, Vec3::plus)
            .times(1.0 / voxels.length);
    radius =
        Math.sqrt(
            IntStream.of(voxels)
                .mapToDouble(voxel -> Math.pow(space.centreOf(voxel).minus(centre).length(), 2))
                .average()
                .orElse(0));
  }

  /** Empty if the tissue has no clear plane of symmetry, as a phantom or one hemisphere. */
  public static Optional<MidsagittalPlane> find(TensorField field, Mask tissue, Progress progress) {
    return tissue.count() < 2
        ? Optional.empty()
        : Optional.of(best(field, tissue, progress))
            .filter(match -> match.correlation() >= LEAST_CORRELATION)
            .map(Match::plane);
  }

  static Match best(TensorField field, Mask tissue, Progress progress) {
    SymmetrySearch search = new SymmetrySearch(tissue);
    AnisotropyImage coarse =
        new AnisotropyImage(field, tissue, search.radius / CELLS_PER_RADIUS[0], MOST_POINTS);
    List<Trial> trials = new ArrayList<>();
    for (int yaw = -WIDEST_DEGREES; yaw <= WIDEST_DEGREES; yaw += COARSE_DEGREES) {
      progress.report(0.4 * (yaw + WIDEST_DEGREES) / WIDEST_DEGREES);
      for (int roll = -WIDEST_DEGREES; roll <= WIDEST_DEGREES; roll += COARSE_DEGREES) {
        trials.add(search.trial(coarse, new Tilt(yaw, roll, 0)));
      }
    }
    Comparator<Trial> byCorrelation = Comparator.comparingDouble(Trial::correlation);
    Trial rough =
        trials.stream()
            .sorted(byCorrelation.reversed())
            .limit(CANDIDATES)
            .map(each -> search.refined(coarse, each.tilt(), COARSE_DEGREES))
            .max(byCorrelation)
            .orElseThrow();
    AnisotropyImage fine =
        new AnisotropyImage(field, tissue, search.radius / CELLS_PER_RADIUS[1], MOST_POINTS);
    Trial found = search.refined(fine, rough.tilt(), COARSE_DEGREES / 4.0);
    return new Match(search.planeOf(found.tilt()), found.correlation());
  }

  private Trial refined(AnisotropyImage image, Tilt start, double firstStep) {
    Trial best = trial(image, start);
    for (double step = firstStep; step >= FINEST_DEGREES; ) {
      Trial before = best;
      for (int move = 0; move < 6; move++) {
        double degrees = move % 2 == 0 ? step : -step;
        Tilt tilt = best.tilt().moved(move / 2, degrees, Math.toRadians(degrees) * radius);
        Trial next = trial(image, tilt);
        best = next.correlation() > best.correlation() ? next : best;
      }
      step = best.equals(before) ? step / 2 : step;
    }
    return best;
  }

  private Trial trial(AnisotropyImage image, Tilt tilt) {
    boolean allowed =
        Math.max(Math.abs(tilt.yaw()), Math.abs(tilt.roll())) <= WIDEST_DEGREES + COARSE_DEGREES;
    return new Trial(tilt, allowed ? image.symmetryIn(planeOf(tilt)) : -1);
  }

  private MidsagittalPlane planeOf(Tilt tilt) {
    double yaw = Math.toRadians(tilt.yaw());
    double roll = Math.toRadians(tilt.roll());
    Vec3 normal =
        new Vec3(Math.cos(yaw), Math.sin(yaw), 0).times(Math.cos(roll)).with(2, Math.sin(roll));
    return new MidsagittalPlane(normal, normal.dot(centre) + tilt.shift());
  }
}
