package org.ellipsa.scan.internal.inspect;

import java.util.Arrays;
import java.util.Random;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.space.Vec3;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Workers;

/** Gives a still scan a drift, two jolts and eddy currents. Its table stays right. */
final class Restless {
  /** Standard deviations, in mm and degrees, of the whole drift and of one jolt. */
  private static final double DRIFT = 0.6;

  private static final double JOLT = 1;

  /** Those of the shear and the shift in mm that a unit gradient causes along the second axis. */
  private static final double SHEAR = 0.008;

  private static final double SHIFT = 0.7;

  private Restless() {}

  /** A size of 1 displaces the head by up to about 4 mm. */
  static DiffusionImages of(DiffusionImages scan, double size, Random random) {
    int count = scan.count();
    int[] jolts = random.ints(1, count).distinct().limit(2).toArray();
    Vec3[] shifts = walk(count, jolts, size, random);
    Vec3[] turns = walk(count, jolts, Math.toRadians(size), random);
    Vec3[] shears = {normal(SHEAR, random), normal(SHEAR, random), normal(SHEAR, random)};
    Vec3 slip = normal(SHIFT, random);
    float[][] images = new float[count][];
    Workers.available()
        .forEach(
            count,
            i -> {
              Vec3 g = Vec3.of(scan.table().direction(i));
              Vec3 shear = new Vec3(shears[0].dot(g), shears[1].dot(g), shears[2].dot(g));
              Vec3 shift = shifts[i].plus(new Vec3(0, slip.dot(g), 0));
              images[i] = moved(scan.grid(), scan.image(i), shift, turns[i], shear);
            });
    return scan.with(images, scan.table());
  }

  private static Vec3[] walk(int count, int[] jolts, double size, Random random) {
    Vec3[] places = new Vec3[count];
    places[0] = Vec3.ZERO;
    for (int i = 1; i < count; i++) {
      double step = Arrays.asList(jolts[0], jolts[1]).contains(i) ? JOLT : DRIFT / Math.sqrt(count);
      places[i] = places[i - 1].plus(normal(size * step, random));
    }
    return places;
  }

  private static float[] moved(Grid grid, float[] values, Vec3 shift, Vec3 turn, Vec3 shear) {
    ScalarImage image = new ScalarImage(grid, values);
    Vec3 spacing = new Vec3(grid.spacing(0), grid.spacing(1), grid.spacing(2));
    Vec3 last = new Vec3(grid.size(0) - 1, grid.size(1) - 1, grid.size(2) - 1);
    float[] moved = new float[values.length];
    for (int v = 0; v < moved.length; v++) {
      Vec3 at = new Vec3(grid.coordinate(v, 0), grid.coordinate(v, 1), grid.coordinate(v, 2));
      Vec3 half = at.minus(last.times(0.5));
      Vec3 mm = new Vec3(half.x() * spacing.x(), half.y() * spacing.y(), half.z() * spacing.z());
      Vec3 by = shift.plus(turn.cross(mm)).plus(new Vec3(0, shear.dot(mm), 0));
      Vec3 from = at.plus(by.over(spacing));
      moved[v] =
          image.linearAtIndices(
              within(from.x(), last.x()), within(from.y(), last.y()), within(from.z(), last.z()));
    }
    return moved;
  }

  private static float within(double index, double last) {
    return (float) Math.max(0, Math.min(index, last));
  }

  private static Vec3 normal(double deviation, Random random) {
    return new Vec3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian())
        .times(deviation);
  }
}
