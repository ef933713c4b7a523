package org.ellipsa.measure.internal.profile;

import java.util.Comparator;
import java.util.List;
import org.ellipsa.tract.Streamline;

/**
 * Streamlines that all run the same way: to the right, the front or the top, whichever way the
 * bundle's ends lie furthest apart.
 *
 * <p>Reversing a streamline x changes only the sign of a = x − reverse(x). Each is turned so that
 * its a agrees with the sum of all, which makes it nearer to the bundle's centroid than its reverse
 * is.
 */
public final class OrientedBundle {
  /** Enough to tell the halves of a curved streamline apart, as in QuickBundles. */
  private static final int OUTLINE_POINTS = 12;

  private static final int HALF = 3 * OUTLINE_POINTS / 2;

  /** The turns settle in two or three. */
  private static final int MOST_ROUNDS = 10;

  private final List<Streamline> streamlines;
  private final boolean[] reversed;
  private final int axis;
  private final double coherence;

  /** Leaves out the streamlines that have no length. */
  public OrientedBundle(List<Streamline> all) {
    streamlines = all.stream().filter(streamline -> streamline.length() > 0).toList();
    reversed = new boolean[streamlines.size()];
    List<float[]> shapes = streamlines.stream().map(OrientedBundle::oddPart).toList();
    float[] sum =
        shapes.stream()
            .max(Comparator.comparingDouble(OrientedBundle::norm))
            .orElse(new float[HALF]);
    for (int round = 0; round < MOST_ROUNDS && (turn(shapes, sum) || round == 0); round++) {
      sum = mean(shapes);
    }
    int furthest = 0;
    for (int i = 1; i < 3; i++) {
      furthest = Math.abs(sum[i]) > Math.abs(sum[furthest]) ? i : furthest;
    }
    axis = furthest;
    for (int i = 0; sum[axis] < 0 && i < reversed.length; i++) {
      reversed[i] = !reversed[i];
    }
    coherence = norm(sum) / shapes.stream().mapToDouble(OrientedBundle::norm).average().orElse(0);
  }

  public int size() {
    return streamlines.size();
  }

  /** The scanner axis along which the ends lie furthest apart. */
  public int axis() {
    return axis;
  }

  /** ‖mean a‖ / mean ‖a‖: 1 if all take the same course, and about ½ if they run every way. */
  public double coherence() {
    return coherence;
  }

  /** Fills in x, y and z of nodes at equal steps along a streamline, and returns its length. */
  public double nodes(int streamline, double[] into) {
    return resample(streamlines.get(streamline), reversed[streamline], into);
  }

  /** Whether any was turned. */
  private boolean turn(List<float[]> shapes, float[] reference) {
    boolean changed = false;
    for (int i = 0; i < reversed.length; i++) {
      boolean against = dot(shapes.get(i), reference) < 0;
      changed |= against != reversed[i];
      reversed[i] = against;
    }
    return changed;
  }

  private float[] mean(List<float[]> shapes) {
    double[] sum = new double[HALF];
    for (int i = 0; i < reversed.length; i++) {
      for (int j = 0; j < HALF; j++) {
        sum[j] += reversed[i] ? -shapes.get(i)[j] : shapes.get(i)[j];
      }
    }
    float[] mean = new float[HALF];
    for (int j = 0; j < HALF; j++) {
      mean[j] = (float) (sum[j] / reversed.length);
    }
    return mean;
  }

  /** The last point less the first, the last but one less the second, and so on. */
  private static float[] oddPart(Streamline streamline) {
    double[] outline = new double[2 * HALF];
    resample(streamline, false, outline);
    float[] odd = new float[HALF];
    for (int j = 0; j < HALF; j++) {
      odd[j] = (float) (outline[outline.length - 3 * (j / 3 + 1) + j % 3] - outline[j]);
    }
    return odd;
  }

  private static double resample(Streamline streamline, boolean reverse, double[] into) {
    float[] points = streamline.points();
    int count = into.length / 3;
    double length = streamline.length();
    double passed = 0;
    double segment = distance(points, 0);
    for (int node = 0, at = 0; node < count; node++) {
      double target = length * node / (count - 1);
      while (passed + segment < target && at + 6 < points.length) {
        passed += segment;
        at += 3;
        segment = distance(points, at);
      }
      double share = segment > 0 ? Math.min(1, (target - passed) / segment) : 0;
      int place = 3 * (reverse ? count - 1 - node : node);
      for (int i = 0; i < 3; i++) {
        into[place + i] = points[at + i] + share * (points[at + 3 + i] - points[at + i]);
      }
    }
    return length;
  }

  /** From the point that starts at an array index to the next. */
  private static double distance(float[] points, int at) {
    double x = points[at + 3] - points[at];
    double y = points[at + 4] - points[at + 1];
    double z = points[at + 5] - points[at + 2];
    return Math.sqrt(x * x + y * y + z * z);
  }

  private static double norm(float[] shape) {
    return Math.sqrt(dot(shape, shape));
  }

  private static double dot(float[] a, float[] b) {
    double sum = 0;
    for (int j = 0; j < HALF; j++) {
      sum += (double) a[j] * b[j];
    }
    return sum;
  }
}
