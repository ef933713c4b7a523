package org.ellipsa.filter.internal.refine;

import static org.ellipsa.filter.internal.kernel.FaceWeights.STATE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ellipsa.filter.internal.formula.EigenExpr;
import org.ellipsa.filter.internal.formula.Expr;
import org.ellipsa.filter.internal.formula.FastMathExpr;
import org.ellipsa.filter.internal.formula.FlatEllipsoidExpr;
import org.ellipsa.filter.internal.formula.Input;
import org.ellipsa.filter.internal.formula.SplitExpr;
import org.ellipsa.filter.internal.formula.Sym3Expr;
import org.ellipsa.filter.internal.formula.Vec3Expr;
import org.ellipsa.filter.internal.kernel.FaceWeights;
import org.ellipsa.filter.internal.kernel.Kernel;
import org.ellipsa.filter.internal.kernel.Neighbours;
import org.ellipsa.filter.internal.kernel.Sweep;
import org.ellipsa.filter.internal.tissue.EigenvalueLimits;
import org.ellipsa.filter.internal.tissue.Extent;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;

/**
 * The rank-preserving part of the guided filter: Perona-Malik steps on split tensors, with the
 * pilot's conductances.
 *
 * <p>One weight serves a whole edge, so the mean direction is also the normal of the mean plane and
 * the two parts stay square to each other. Tensors are divided by their trace, so that fluid does
 * not swell the tissue beside it.
 */
public final class ShapeStep {
  /** The input whose traces the joined tensors take. */
  private static final int SIZED = 1;

  private static final Kernel STEP = new Kernel(parts(step()));
  private static final Kernel SPLIT = new Kernel(parts(split(Input.here(STATE).tensor())));
  private static final Kernel JOIN =
      new Kernel(joined(Input.here(STATE), Input.here(SIZED).tensor()).parts());

  private ShapeStep() {}

  /** Takes steps from planes of {@link #parts}, which it may overwrite. */
  static float[][] diffuse(
      Extent extent, float[][] start, float[][] weights, int steps, Progress progress) {
    float[][] state = start;
    float[][] spare = extent.spareFor(state);
    for (int left = steps; left > 0; left--) {
      Progress step = progress.stage((double) (steps - left) / steps, (steps - left + 1.0) / steps);
      float[][] next = STEP.run(extent.sweepWithin(left - 1).reading(state, weights), spare, step);
      spare = state;
      state = next;
    }
    return state;
  }

  /** Smooths the shapes and directions of positive definite tensors, and keeps their traces. */
  public static float[][] smooth(
      Extent extent, float[][] tensors, float[][] weights, int steps, Progress progress) {
    Sweep all = extent.sweepWithin(steps);
    float[][] start = SPLIT.run(all.reading(tensors));
    float[][] state = diffuse(extent, start, weights, steps, progress);
    return JOIN.run(
        extent.sweepWithin(0).reading(state, tensors),
        Arrays.copyOf(state, TensorField.COMPONENTS));
  }

  /** Splits a positive definite tensor along one direction, and turns it to another. */
  static SplitExpr split(Sym3Expr tensor, Vec3Expr along, Vec3Expr direction) {
    SplitExpr split = SplitExpr.along(tensor.times(tensor.trace().inverse()), along);
    FlatEllipsoidExpr flat = split.flat();
    Vec3Expr axis = flat.axis().turned(along, direction);
    return new SplitExpr(
        direction, split.axial(), new FlatEllipsoidExpr(direction, axis, flat.cosh(), flat.size()));
  }

  /** The tensor with the shape in planes of {@link #parts}, and the trace of another. */
  static Sym3Expr joined(Input state, Sym3Expr sized) {
    Sym3Expr shape = read(state).joined();
    return shape.times(sized.trace().atLeast(3 * EigenvalueLimits.FLOOR).over(shape.trace()));
  }

  static List<Expr> parts(SplitExpr split) {
    List<Expr> parts = new ArrayList<>(split.flat().parts());
    parts.add(split.axial());
    return parts;
  }

  private static SplitExpr split(Sym3Expr tensor) {
    return SplitExpr.of(tensor.times(tensor.trace().inverse()));
  }

  private static SplitExpr read(Input input) {
    FlatEllipsoidExpr flat = FlatEllipsoidExpr.read(input);
    return new SplitExpr(flat.normal(), input.plane(SplitExpr.AXIAL), flat);
  }

  private static SplitExpr step() {
    List<SplitExpr> splits = new ArrayList<>();
    List<Expr> weights = new ArrayList<>();
    for (int side = 0; side < Neighbours.SIDES; side++) {
      splits.add(read(Input.at(STATE, side)));
      weights.add(FaceWeights.weight(side));
    }
    splits.add(read(Input.here(STATE)));
    weights.add(Expr.sum(weights).from(1));
    List<FlatEllipsoidExpr> flats = new ArrayList<>();
    List<Expr> axials = new ArrayList<>();
    Sym3Expr centroid = scatter(splits.get(0), weights.get(0));
    for (int k = 0; k < splits.size(); k++) {
      flats.add(splits.get(k).flat());
      axials.add(splits.get(k).axial().times(weights.get(k)));
      centroid = k == 0 ? centroid : centroid.plus(scatter(splits.get(k), weights.get(k)));
    }
    Vec3Expr chordalMean = EigenExpr.of(centroid).dominant();
    return new SplitExpr(
        chordalMean, Expr.sum(axials), FlatEllipsoidExpr.meanAcross(chordalMean, flats, weights));
  }

  /** A direction counts by how far it stands out: that of a ball means nothing. */
  private static Sym3Expr scatter(SplitExpr split, Expr weight) {
    Expr across = FastMathExpr.exp(split.flat().size()).times(split.flat().cosh());
    return split.direction().outer(split.axial().minus(across).atLeast(1e-3).times(weight));
  }
}
