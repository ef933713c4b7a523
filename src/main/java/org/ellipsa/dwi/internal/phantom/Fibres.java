package org.ellipsa.dwi.internal.phantom;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.TensorField;

/**
 * The fibres at each node of a lattice, as the scatter matrix Σ share · vvᵀ of their directions.
 */
final class Fibres {
  /** The width, in mm, over which a tract fades into its surroundings. */
  private static final double FRINGE = 2.5;

  /** The weight of the fibres outside all tracts: low, so that a tract prevails where it runs. */
  private static final double BACKGROUND_WEIGHT = 0.04;

  private final AtlasLattice lattice;
  private final float[][] scatter = new float[TensorField.COMPONENTS][];
  private final float[] weights;
  private final float[] tractDepths;

  /** Lays down the tracts. Each node in the brain must then be {@linkplain #finish finished}. */
  Fibres(AtlasLattice lattice, List<Atlas.Tract> tracts) {
    this.lattice = lattice;
    Arrays.setAll(scatter, component -> lattice.newField(0));
    weights = lattice.newField(0);
    tractDepths = lattice.newField(-FRINGE);
    float[] nearest = lattice.newField(-FRINGE);
    int[] owners = new int[nearest.length];
    tracts.forEach(tract -> lay(tract, nearest, owners));
  }

  /** The depth in the nearest tract, in mm; it levels off just outside. */
  double tractDepth(int node) {
    return tractDepths[node];
  }

  /** Mixes in the fibres that belong to no tract, and scales the coherence of all. */
  void finish(int node, Vec3 direction, double coherence, double scale) {
    add(node, direction, coherence, BACKGROUND_WEIGHT);
    for (float[] component : scatter) {
      component[node] *= (float) (scale / weights[node]);
    }
  }

  /** One component of the scatter matrix, whose trace is the coherence. */
  double scatter(int component, Vec3 place) {
    return lattice.at(scatter[component], place);
  }

  /** Gives each node the direction of the ball it lies deepest in; leaves the scratch as found. */
  private void lay(Atlas.Tract tract, float[] nearest, int[] owners) {
    List<Sheet.Sample> samples = tract.sheet().samples(Math.max(1.2, 0.8 * lattice.step()));
    IntStream.Builder nodes = IntStream.builder();
    for (int i = 0; i < samples.size(); i++) {
      int owner = i;
      Sheet.Ball ball = samples.get(i).ball();
      lattice.forEachNear(
          ball.centre(),
          ball.radius() + FRINGE,
          (node, place) -> {
            float depth = (float) ball.depth(place);
            if (depth > nearest[node]) {
              if (nearest[node] == -FRINGE) {
                nodes.add(node);
              }
              nearest[node] = depth;
              owners[node] = owner;
            }
          });
    }
    // Tight bundles are also dense ones, so they outweigh loose ones where both run.
    double density = Math.pow(tract.coherence(), 3);
    for (int node : nodes.build().toArray()) {
      double share = SoftEdges.inside(nearest[node], 1.5 * FRINGE);
      Vec3 tangent = samples.get(owners[node]).tangent();
      add(node, tangent, tract.coherence(), density * share * share * share);
      tractDepths[node] = Math.max(tractDepths[node], nearest[node]);
      nearest[node] = (float) -FRINGE;
    }
  }

  private void add(int node, Vec3 v, double coherence, double weight) {
    Vec3 w = v.times(coherence * weight);
    scatter[TensorField.XX][node] += (float) (w.x() * v.x());
    scatter[TensorField.XY][node] += (float) (w.x() * v.y());
    scatter[TensorField.XZ][node] += (float) (w.x() * v.z());
    scatter[TensorField.YY][node] += (float) (w.y() * v.y());
    scatter[TensorField.YZ][node] += (float) (w.y() * v.z());
    scatter[TensorField.ZZ][node] += (float) (w.z() * v.z());
    weights[node] += (float) weight;
  }
}
