package org.ellipsa.dwi.internal.phantom;

import java.util.Arrays;
import java.util.Random;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Workers;

/**
 * The gyri and sulci of the cerebrum. Random waves of one length draw a labyrinth on the surface.
 * It is carried inwards along the fibres, so that they run within the blades of white matter.
 */
final class Folds {
  private static final int WAVES = 24;

  /** Gyri lie on the waves' zeros, so about half a wavelength of 25 mm apart. */
  private static final double WAVENUMBER = 2 * Math.PI / 25;

  private static final double SULCUS_DEPTH = 21;
  private static final Vec3 CORE = new Vec3(0, -18, 4);

  private final AtlasLattice lattice;
  private final float[] depths;
  private final AtlasLattice coarse = new AtlasLattice(3);
  private final float[][] outward = new float[3][];
  private final float[] labyrinth = coarse.newField(0);
  private final float[] slopes = coarse.newField(0);

  /** Folds a smooth cerebrum, given by its depth at each node. */
  Folds(AtlasLattice lattice, float[] depths, Random random, Workers workers) {
    this.lattice = lattice;
    this.depths = depths;
    Vec3[] waves = new Vec3[WAVES];
    Arrays.setAll(
        waves,
        i -> new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()).unit());
    double[] phases = random.doubles(WAVES, 0, 2 * Math.PI).toArray();
    Arrays.setAll(outward, axis -> coarse.newField(0));
    coarse.forEachNode(
        workers,
        (node, place) -> {
          if (lattice.at(depths, place) < -12) {
            return;
          }
          // Fibres fan out from the core of the brain and bend towards the nearest surface.
          Vec3 out = place.minus(CORE).unit().times(0.7).minus(lattice.gradient(depths, place, 6));
          outward[0][node] = (float) out.x();
          outward[1][node] = (float) out.y();
          outward[2][node] = (float) out.z();
          Vec3 slope = Vec3.ZERO;
          for (int i = 0; i < WAVES; i++) {
            double phase = WAVENUMBER * waves[i].dot(place) + phases[i];
            labyrinth[node] += (float) Math.sin(phase);
            slope = slope.plus(waves[i].times(Math.cos(phase)));
          }
          Vec3 normal = out.unit();
          slopes[node] = (float) slope.minus(normal.times(slope.dot(normal))).length();
        });
  }

  /** The direction of the fibres that run out into the gyri. */
  Vec3 direction(Vec3 place) {
    return new Vec3(
            coarse.at(outward[0], place),
            coarse.at(outward[1], place),
            coarse.at(outward[2], place))
        .unit();
  }

  /** The depth below the folded surface, in mm. */
  double depth(int node, Vec3 place) {
    double depth = depths[node];
    if (depth < -3 || depth > 1.5 * SULCUS_DEPTH) {
      return depth;
    }
    Vec3 crown = place;
    for (int step = 0; step < 4; step++) {
      crown = crown.plus(direction(crown).times(0.7 * lattice.at(depths, crown)));
    }
    double phase = Math.atan2(Math.abs(coarse.at(labyrinth, crown)), coarse.at(slopes, crown));
    double toSulcus = (0.355 * Math.PI - phase) / WAVENUMBER;
    double floor = Math.max(depth, 0) / SULCUS_DEPTH;
    return SoftEdges.intersection(depth, toSulcus + 0.3 + floor * (0.8 + 2.4 * floor * floor), 3);
  }
}
