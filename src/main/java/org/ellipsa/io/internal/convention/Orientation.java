package org.ellipsa.io.internal.convention;

import java.util.List;
import org.ejml.data.DMatrix3x3;
import org.ellipsa.io.Convention;
import org.ellipsa.io.Flip;
import org.ellipsa.io.Frame;
import org.ellipsa.io.Order;
import org.ellipsa.io.Swap;
import org.ellipsa.io.Unit;
import org.ellipsa.io.internal.image.Axes;
import org.ellipsa.io.internal.image.Header;

/** The directions of the stored x, y and z: a frame, perhaps with axes swapped or reversed. */
public record Orientation(Frame frame, Swap swap, Flip flip) {
  public static Orientation of(Frame frame) {
    return new Orientation(frame, Swap.NONE, Flip.NONE);
  }

  public static Orientation of(Convention convention) {
    return new Orientation(convention.frame(), convention.swap(), convention.flip());
  }

  public Convention with(Order order, Unit unit) {
    return new Convention(order, frame, swap, flip, unit);
  }

  /** The orthogonal matrix F with D(RAS) = F D Fᵀ. */
  public DMatrix3x3 matrix(Header header) {
    DMatrix3x3 change = new DMatrix3x3();
    for (int axis = 0; axis < 3; axis++) {
      change.set(along(axis), axis, sign(axis));
    }
    return Axes.times(
        frame == Frame.MEASUREMENT
            ? Axes.orthogonal(header.measurementFrame())
            : Axes.of(frame, header.grid()),
        change);
  }

  /** The axis of the frame along which a stored axis lies. */
  private int along(int stored) {
    String axes =
        switch (swap) {
          case NONE -> "xyz";
          case XY -> "yxz";
          case XZ -> "zyx";
          case YZ -> "xzy";
          case YZX -> "yzx";
          case ZXY -> "zxy";
        };
    return axes.charAt(stored) - 'x';
  }

  private int sign(int stored) {
    return flip == List.of(Flip.X, Flip.Y, Flip.Z).get(stored) ? -1 : 1;
  }

  /** In plain words, as in "voxel axes with y flipped". */
  @Override
  public String toString() {
    String swapped =
        switch (swap) {
          case NONE -> "";
          case XY, XZ, YZ -> " with " + swap + " swapped";
          case YZX, ZXY -> " in the sequence " + swap;
        };
    String flipped = (swap == Swap.NONE ? " with " : " and ") + flip + " flipped";
    return frame.description() + swapped + (flip == Flip.NONE ? "" : flipped);
  }
}
