package org.ellipsa.correct.internal.align;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ellipsa.correct.internal.signal.Contrasts;
import org.ellipsa.register.internal.Lattice;
import org.ellipsa.register.internal.PyramidImage;
import org.ellipsa.space.Affine;

/**
 * The points of one part of the head at which the images of a group are compared, and what the
 * images show there. The points lie at random between the voxels, so that interpolation blurs every
 * image alike, whatever its pose.
 */
public final class SamplePoints {
  /** The strides of Roberts' additive sequence, which fills a cube more evenly than chance. */
  public static final List<Double> STRIDES =
      List.of(0.8191725133961645, 0.6710436067037893, 0.5497004779019703);

  /** The head is cut into this many parts along each axis. */
  private static final int CUTS = 4;

  /** Points reach out to where the blurred head has fallen to this share of its brightness. */
  private static final float OUTLINE = 0.3f;

  /** The share of the images that must show a point. */
  private static final double LEAST_SEEN = 0.6;

  final int count;

  /** By axis and point, in the head's frame. */
  final float[][] places;

  /** By point, the mean of the images. */
  final float[] mean;

  /** By axis and point, the gradient of that mean. */
  final float[][] gradient;

  /** By term and point, the part of the images' differences that anisotropy could explain. */
  final float[][] anisotropy;

  /** By image and point, the rest of those differences. */
  final float[][] residuals;

  private final int[] seen;

  private SamplePoints(float[][] places, int images) {
    this.places = places;
    count = places[0].length;
    mean = new float[count];
    gradient = new float[3][count];
    anisotropy = new float[Contrasts.ANISOTROPY_TERMS][count];
    residuals = new float[images][count];
    seen = new int[count];
  }

  /** Spreads about so many points evenly over a head. */
  static List<SamplePoints> spread(PyramidImage head, int wanted, int images) {
    Lattice lattice = head.lattice();
    int[] low = {lattice.width(), lattice.height(), lattice.depth()};
    int[] high = new int[3];
    int inside = 0;
    for (int voxel = 0; voxel < lattice.count(); voxel++) {
      if (head.values()[voxel] > OUTLINE) {
        inside++;
        for (int axis = 0, rest = voxel; axis < 3; rest /= lattice.size(axis++)) {
          low[axis] = Math.min(low[axis], rest % lattice.size(axis) - 1);
          high[axis] = Math.max(high[axis], rest % lattice.size(axis) + 1);
        }
      }
    }
    List<SamplePoints> parts = new ArrayList<>();
    double[] size = new double[3];
    Arrays.setAll(size, axis -> (high[axis] - low[axis]) / (double) CUTS);
    int tries = (int) (size[0] * size[1] * size[2] * wanted / Math.max(1, inside));
    for (int part = 0; part < CUTS * CUTS * CUTS && inside > 0; part++) {
      int[] cell = {part % CUTS, part / CUTS % CUTS, part / CUTS / CUTS};
      double[] corner = new double[3];
      Arrays.setAll(corner, axis -> low[axis] + cell[axis] * size[axis]);
      parts.add(new SamplePoints(scatter(head, corner, size, tries), images));
    }
    return parts;
  }

  /** The points of a box that lie in the head. */
  private static float[][] scatter(PyramidImage head, double[] corner, double[] size, int tries) {
    double[] strides = STRIDES.stream().mapToDouble(stride -> stride).toArray();
    float[][] places = new float[3][tries];
    double[] place = new double[3];
    int count = 0;
    for (int i = 1; i <= tries; i++) {
      for (int axis = 0; axis < 3; axis++) {
        double turns = i * strides[axis];
        place[axis] = corner[axis] + size[axis] * (turns - (long) turns);
      }
      if (head.at((float) place[0], (float) place[1], (float) place[2]) > OUTLINE) {
        double[] point = head.lattice().toFrame().apply(place);
        for (int axis = 0; axis < 3; axis++) {
          places[axis][count] = (float) point[axis];
        }
        count++;
      }
    }
    for (int axis = 0; axis < 3; axis++) {
      places[axis] = Arrays.copyOf(places[axis], count);
    }
    return places;
  }

  /**
   * Looks at the images, and splits their differences.
   *
   * @param maps for each image, from the head's frame to its voxels
   * @param basis by term and image: orthonormal, and each term sums to zero
   */
  void read(PyramidImage[] images, Affine[] maps, double[] scales, float[][] basis) {
    Arrays.fill(mean, 0);
    Arrays.fill(seen, 0);
    for (float[] component : gradient) {
      Arrays.fill(component, 0);
    }
    for (int image = 0; image < images.length; image++) {
      add(images[image], maps[image].floats(), (float) (1 / scales[image]), residuals[image]);
    }
    for (int point = 0; point < count; point++) {
      average(point, basis);
    }
    for (float[] values : residuals) {
      Rows.addScaled(values, -1, mean);
    }
    for (int term = 0; term < basis.length; term++) {
      Arrays.fill(anisotropy[term], 0);
      for (int image = 0; image < images.length; image++) {
        Rows.addScaled(anisotropy[term], basis[term][image], residuals[image]);
      }
      for (int image = 0; image < images.length; image++) {
        Rows.addScaled(residuals[image], -basis[term][image], anisotropy[term]);
      }
    }
  }

  /** The number of images that show a point. */
  int seen(int point) {
    return seen[point];
  }

  /** Whether enough images show a point. If not, all its values are zero. */
  boolean isSeen(int point) {
    return seen[point] >= Math.max(2, LEAST_SEEN * residuals.length);
  }

  private void add(PyramidImage image, float[] m, float scale, float[] values) {
    float[] slope = new float[3];
    for (int point = 0; point < count; point++) {
      float x = places[0][point];
      float y = places[1][point];
      float z = places[2][point];
      float value =
          scale
              * image.at(
                  m[0] * x + m[1] * y + m[2] * z + m[3],
                  m[4] * x + m[5] * y + m[6] * z + m[7],
                  m[8] * x + m[9] * y + m[10] * z + m[11],
                  slope);
      values[point] = value;
      if (!Float.isNaN(value)) {
        seen[point]++;
        mean[point] += value;
        gradient[0][point] += scale * (slope[0] * m[0] + slope[1] * m[4] + slope[2] * m[8]);
        gradient[1][point] += scale * (slope[0] * m[1] + slope[1] * m[5] + slope[2] * m[9]);
        gradient[2][point] += scale * (slope[0] * m[2] + slope[1] * m[6] + slope[2] * m[10]);
      }
    }
  }

  private void average(int point, float[][] basis) {
    float share = isSeen(point) ? 1f / seen[point] : 0;
    mean[point] *= share;
    for (float[] component : gradient) {
      component[point] *= share;
    }
    if (share == 0) {
      for (float[] values : residuals) {
        values[point] = 0;
      }
    } else if (seen[point] < residuals.length) {
      fillIn(point, basis);
    }
  }

  /** An image that does not show a point is given what the others suggest, so it pulls nowhere. */
  private void fillIn(int point, float[][] basis) {
    float[] terms = new float[basis.length];
    for (int image = 0; image < residuals.length; image++) {
      float difference = residuals[image][point] - mean[point];
      for (int term = 0; term < terms.length && !Float.isNaN(difference); term++) {
        terms[term] += basis[term][image] * difference;
      }
    }
    float sum = 0;
    for (int image = 0; image < residuals.length; image++) {
      if (Float.isNaN(residuals[image][point])) {
        residuals[image][point] = mean[point];
        for (int term = 0; term < terms.length; term++) {
          residuals[image][point] += basis[term][image] * terms[term];
        }
      }
      sum += residuals[image][point];
    }
    mean[point] = sum / residuals.length;
  }
}
