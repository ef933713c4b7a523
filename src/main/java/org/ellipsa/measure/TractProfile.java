package org.ellipsa.measure;

import static org.ellipsa.measure.RegionStatistics.MEASURES;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ellipsa.measure.internal.profile.OrientedBundle;
import org.ellipsa.measure.internal.profile.ScalarSampler;
import org.ellipsa.measure.internal.regions.MeasureNotice;
import org.ellipsa.notice.Notice;
import org.ellipsa.space.Vec3;
import org.ellipsa.tract.Streamline;
import org.ellipsa.volume.ScalarMap;
import org.ellipsa.volume.TensorField;

/**
 * FA, MD, AD and RD along a bundle: at each of some nodes, which lie at equal steps along every
 * streamline, the plain mean and deviation over the streamlines. Node 0 is at the bundle's left,
 * posterior or inferior end, whichever way each streamline is stored. Immutable.
 */
public final class TractProfile {
  public static final int USUAL_NODES = 100;
  public static final int MOST_NODES = 10_000;

  private static final List<String> STARTS = List.of("left", "posterior", "inferior");
  private static final List<String> ENDS = List.of("right", "anterior", "superior");

  /** Other tools' streamlines may leave the tissue for a few points at their ends. */
  private static final double MOSTLY_IN_TISSUE = 0.9;

  /** A fanning bundle has more, and the tracts of a whole brain have 0.5 to 0.6. */
  private static final double LEAST_COHERENCE = 0.75;

  private final int streamlines;
  private final int axis;
  private final double coherence;
  private final double meanLength;
  private final double[] positions;
  private final int[] counts;

  // By node and measure, as in Welford's method.
  private final double[][] means;
  private final double[][] squares;

  private TractProfile(OrientedBundle bundle, ScalarSampler sampler, int nodes) {
    streamlines = bundle.size();
    axis = bundle.axis();
    coherence = bundle.coherence();
    positions = new double[3 * nodes];
    counts = new int[nodes];
    means = new double[nodes][MEASURES.size()];
    squares = new double[nodes][MEASURES.size()];
    double[] points = new double[positions.length];
    double[] values = new double[MEASURES.size()];
    double length = 0;
    for (int streamline = 0; streamline < streamlines; streamline++) {
      length += bundle.nodes(streamline, points);
      Arrays.setAll(positions, i -> positions[i] + points[i]);
      for (int node = 0; node < nodes; node++) {
        if (sampler.sample(
            new Vec3(points[3 * node], points[3 * node + 1], points[3 * node + 2]), values)) {
          add(node, values);
        }
      }
    }
    meanLength = length / streamlines;
  }

  /**
   * Measures a bundle. Points outside the field's foreground are left out.
   *
   * @throws IllegalArgumentException unless there are 2 to {@link #MOST_NODES} nodes
   */
  public static TractProfile of(List<Streamline> bundle, TensorField field, int nodes) {
    return new TractProfile(
        new OrientedBundle(bundle), new ScalarSampler(field, MEASURES), checkNodes(nodes));
  }

  /** Returns a number of nodes, or refuses it as {@link #of(List, TensorField, int)} would. */
  public static int checkNodes(int nodes) {
    if (nodes < 2 || nodes > MOST_NODES) {
      throw new IllegalArgumentException("A profile has from 2 to " + MOST_NODES + " nodes.");
    }
    return nodes;
  }

  public int nodes() {
    return counts.length;
  }

  /** Where the first node lies: "left", "posterior" or "inferior". */
  public String start() {
    return STARTS.get(axis);
  }

  /** Where the last lies: "right", "anterior" or "superior". */
  public String end() {
    return ENDS.get(axis);
  }

  /**
   * FA, MD, AD or RD at a node, counted from 0; NaN if no streamline is in tissue there.
   *
   * @throws IllegalArgumentException for another measure
   */
  public RegionStatistics.Spread of(ScalarMap measure, int node) {
    int index = RegionStatistics.indexOf(measure);
    double scale = RegionStatistics.scaleOf(measure);
    return new RegionStatistics.Spread(
        counts[node] < 1 ? Double.NaN : scale * means[node][index],
        counts[node] < 2
            ? Double.NaN
            : scale * Math.sqrt(squares[node][index] / (counts[node] - 1)));
  }

  /** How many streamlines are in tissue at a node. */
  public int count(int node) {
    return counts[node];
  }

  /** How far a node is from the first along the streamlines, on average, in mm. */
  public double distance(int node) {
    return meanLength * node / (nodes() - 1);
  }

  /** A node's mean position, in scanner RAS and mm. */
  public double[] position(int node) {
    return Arrays.stream(positions, 3 * node, 3 * node + 3).map(sum -> sum / streamlines).toArray();
  }

  /** The share of all streamlines' nodes that lie in tissue; 0 for an empty bundle. */
  public double shareInTissue() {
    return Arrays.stream(counts).average().orElseThrow() / Math.max(1, streamlines);
  }

  /** Doubts about the bundle's place and shape. */
  public List<Notice> notices() {
    List<Notice> notices = new ArrayList<>();
    if (streamlines > 0 && shareInTissue() < MOSTLY_IN_TISSUE) {
      notices.add(
          MeasureNotice.BUNDLE_PARTLY_OUTSIDE.of(
              "Only "
                  + (int) (100 * shareInTissue())
                  + " % of the bundle lies in the scan's tissue, and only that part is measured",
              "check that it was tracked in this scan's space"));
    }
    if (coherence < LEAST_COHERENCE) {
      notices.add(
          MeasureNotice.NOT_ONE_BUNDLE.of(
              "The streamlines do not take one course, so a node mixes unlike places",
              "select one bundle first"));
    }
    return notices;
  }

  private void add(int node, double[] values) {
    counts[node]++;
    for (int measure = 0; measure < values.length; measure++) {
      double step = values[measure] - means[node][measure];
      means[node][measure] += step / counts[node];
      squares[node][measure] += step * (values[measure] - means[node][measure]);
    }
  }
}
