package org.ellipsa.correct.internal.outlier;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.correct.internal.align.Movement;
import org.ellipsa.correct.internal.align.Pose;
import org.ellipsa.correct.internal.signal.Gaps;
import org.ellipsa.correct.internal.signal.Head;
import org.ellipsa.correct.internal.signal.Outliers;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.register.internal.HeadFrame;
import org.ellipsa.space.Affine;
import org.ellipsa.space.internal.Trilinear;
import org.ellipsa.volume.Grid;

/**
 * The logarithms of a scan's signals at the voxels of the head, wherever each image's pose put
 * them. Nothing is resampled until it is asked for. Immutable.
 */
public final class AlignedImages {
  /** A signal counts as no less than this share of its shell's median, so that zero is finite. */
  private static final double DARKEST = 0.05;

  /** One wild value must not outweigh its neighbourhood. */
  private static final float BRIGHTEST = 400;

  private static final int POSES_TRIED = 8;

  private final Head head;
  private final HeadFrame frame;
  private final Gaps gaps;
  private final Pose[] poses;
  private final double[] scales;
  private final List<ShellModel> shells;
  private final int width;
  private final int height;
  private final int depth;

  /** By image, from a voxel of the head to its place in the image. */
  private final Affine[] maps;

  private final float[][] entries;

  /** By image, what takes a signal to a multiple of the darkest that counts. */
  private final float[] factors;

  /**
   * Takes a pose for each image.
   *
   * @param scales by image, the factor to divide its signals by
   */
  public AlignedImages(Head head, HeadFrame frame, Gaps gaps, Pose[] poses, double[] scales) {
    this.head = head;
    this.frame = frame;
    this.gaps = gaps;
    this.poses = poses.clone();
    this.scales = scales.clone();
    width = head.grid().size(0);
    height = head.grid().size(1);
    depth = head.grid().size(2);
    GradientTable table = Movement.rotated(head.scan().table(), poses);
    shells =
        head.groups().stream()
            .map(images -> new ShellModel(table, images))
            .filter(shell -> shell.freedom() > 0)
            .toList();
    maps = new Affine[poses.length];
    Affine back = usualPose(poses).inverse();
    Arrays.setAll(maps, i -> frame.inVoxels(poses[i].map().after(back)));
    if (Arrays.stream(poses).allMatch(Pose::isStill)) {
      Arrays.fill(maps, Affine.IDENTITY);
    }
    entries = Arrays.stream(maps).map(Affine::floats).toArray(float[][]::new);
    factors = new float[poses.length];
    for (int[] images : head.groups()) {
      double darkest = DARKEST * head.median(images);
      for (int image : images) {
        // A stretch spreads the same signal over more voxels.
        factors[image] = (float) (maps[image].determinant() / scales[image] / darkest);
      }
    }
  }

  /** The same with each image's signals divided by a further factor. */
  AlignedImages dividedBy(double[] more) {
    double[] products = new double[scales.length];
    Arrays.setAll(products, image -> scales[image] * more[image]);
    return new AlignedImages(head, frame, gaps, poses, products);
  }

  Head head() {
    return head;
  }

  HeadFrame frame() {
    return frame;
  }

  Grid grid() {
    return head.grid();
  }

  /** The shells that have more images than a tensor needs. Those of b = 0 count as one. */
  List<ShellModel> shells() {
    return shells;
  }

  /** From a voxel of the head to its place in an image. */
  Affine map(int image) {
    return maps[image];
  }

  /** The raw voxel of an image that lies nearest to a place in the head; −1 if out of view. */
  int nearest(int image, float x, float y, float z) {
    float[] m = entries[image];
    float i = m[0] * x + m[1] * y + m[2] * z + m[3] + 0.5f;
    float j = m[4] * x + m[5] * y + m[6] * z + m[7] + 0.5f;
    float k = m[8] * x + m[9] * y + m[10] * z + m[11] + 0.5f;
    return i >= 0 && j >= 0 && k >= 0 && i < width && j < height && k < depth
        ? (int) i + width * ((int) j + height * (int) k)
        : -1;
  }

  /** The logarithm at a raw voxel or at −1; NaN if it was not measured, or is a known outlier. */
  float log(int image, int voxel, Outliers known) {
    return voxel < 0 || gaps.contains(voxel) || known.contains(image, voxel)
        ? Float.NaN
        : log(image, head.scan().image(image)[voxel]);
  }

  /** The change of the logarithm per voxel along an axis of a raw image; zero if it is unknown. */
  float slope(int image, int voxel, int axis) {
    int stride = grid().stride(axis);
    int place = grid().coordinate(voxel, axis);
    float[] raw = head.scan().image(image);
    int below = place > 0 && !gaps.contains(voxel - stride) ? voxel - stride : voxel;
    int above =
        place + 1 < grid().size(axis) && !gaps.contains(voxel + stride) ? voxel + stride : voxel;
    float slope = (log(image, raw[above]) - log(image, raw[below])) / 2;
    return Float.isNaN(slope) ? 0 : slope;
  }

  /** The signal that has a logarithm. */
  float signal(int image, double log) {
    return (float) (Math.exp(log) / factors[image]);
  }

  /** The logarithm at a place in the head, interpolated; NaN beside what is unknown. */
  float log(int image, Outliers known, float x, float y, float z) {
    float[] m = entries[image];
    float i = m[0] * x + m[1] * y + m[2] * z + m[3];
    float j = m[4] * x + m[5] * y + m[6] * z + m[7];
    float k = m[8] * x + m[9] * y + m[10] * z + m[11];
    if (!(i >= -0.5f
        && j >= -0.5f
        && k >= -0.5f
        && i < width - 0.5f
        && j < height - 0.5f
        && k < depth - 0.5f)) {
      return Float.NaN;
    }
    int corner = (int) i + width * ((int) j + height * (int) k);
    int right = i > (int) i && i < width - 1 ? 1 : 0;
    int ahead = j > (int) j && j < height - 1 ? width : 0;
    int up = k > (int) k && k < depth - 1 ? width * height : 0;
    // Masks and outliers are wider than a cell, so two opposite corners find nearly all of them.
    int far = corner + right + ahead + up;
    if (gaps.contains(corner)
        || gaps.contains(far)
        || known.contains(image, corner)
        || known.contains(image, far)) {
      return Float.NaN;
    }
    float[] raw = head.scan().image(image);
    return log(
        image,
        Trilinear.inCell(raw, corner, right, ahead, up, i - (int) i, j - (int) j, k - (int) k));
  }

  /** The pose that lies nearest to all others, in which the head fits its mask best. */
  private Affine usualPose(Pose[] poses) {
    int[] images = head.images();
    int step = images.length / POSES_TRIED + 1;
    List<Affine> tried =
        IntStream.iterate(images.length - 1, i -> i >= 0, i -> i - step)
            .mapToObj(i -> poses[images[i]].rigid())
            .toList();
    return tried.stream()
        .min(
            Comparator.comparingDouble(
                one -> tried.stream().mapToDouble(other -> frame.distance(one, other)).sum()))
        .orElse(Affine.IDENTITY);
  }

  private float log(int image, float signal) {
    float relative = signal * factors[image];
    if (!Float.isFinite(relative)) {
      return Float.NaN;
    }
    return relative <= 1 ? 0 : logarithm(relative < BRIGHTEST ? relative : BRIGHTEST);
  }

  /** For x = 2ⁿm, ln x = n ln 2 + 2 artanh((m − 1)/(m + 1)). It is right to 2e-5, and quick. */
  private static float logarithm(float value) {
    int bits = Float.floatToRawIntBits(value);
    float mantissa = Float.intBitsToFloat((bits & 0x7fffff) | 0x3f800000);
    float z = (mantissa - 1) / (mantissa + 1);
    float square = z * z;
    return ((bits >> 23) - 127) * 0.6931472f
        + z * (2 + square * (2 / 3f + square * (2 / 5f + square * (2 / 7f))));
  }
}
