package org.ellipsa.dwi.internal.phantom;

import java.util.Arrays;
import org.ellipsa.space.Vec3;

/** Diffusion directions spread evenly by electrostatic repulsion (Jones et al. 1999). */
public final class EvenDirections {
  private static final int ROUNDS = 200;

  private EvenDirections() {}

  public static Vec3[] spread(int count) {
    Vec3[] directions = new Vec3[count];
    Arrays.setAll(directions, i -> onSpiral(i, count));
    // The forces' stiffness grows as count^1.5; a longer step would oscillate.
    double step = 0.3 / Math.pow(count, 1.5);
    for (int round = 0; round < ROUNDS; round++) {
      Vec3[] before = directions.clone();
      Arrays.setAll(directions, i -> before[i].plus(force(before, i).times(step)).unit());
    }
    return directions;
  }

  private static Vec3 onSpiral(int i, int count) {
    double z = (i + 0.5) / count;
    double turn = i * Math.PI * (3 - Math.sqrt(5));
    double radius = Math.sqrt(1 - z * z);
    return new Vec3(radius * Math.cos(turn), radius * Math.sin(turn), z);
  }

  /** A direction and its opposite measure the same, so both repel. */
  private static Vec3 force(Vec3[] directions, int on) {
    Vec3 force = Vec3.ZERO;
    for (int i = 0; i < directions.length; i++) {
      if (i != on) {
        force = force.plus(coulomb(directions[on].minus(directions[i])));
        force = force.plus(coulomb(directions[on].plus(directions[i])));
      }
    }
    return force;
  }

  private static Vec3 coulomb(Vec3 apart) {
    return apart.unit().times(1 / apart.dot(apart));
  }
}
