package org.ellipsa.filter.internal.refine;

import static org.ellipsa.filter.internal.kernel.FaceWeights.STATE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ellipsa.filter.internal.formula.Flat;
import org.ellipsa.filter.internal.formula.Functions;
import org.ellipsa.filter.internal.formula.Input;
import org.ellipsa.filter.internal.formula.Real;
import org.ellipsa.filter.internal.formula.Spectrum;
import org.ellipsa.filter.internal.formula.Split;
import org.ellipsa.filter.internal.formula.Symmetric;
import org.ellipsa.filter.internal.formula.Vector;
import org.ellipsa.filter.internal.kernel.Kernel;
import org.ellipsa.filter.internal.kernel.Neighbours;
import org.ellipsa.filter.internal.kernel.Sweep;
import org.ellipsa.filter.internal.tissue.EigenvalueLimits;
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
  private static final Kernel STEP = new Kernel(parts(step()));
  private static final Kernel SPLIT = new Kernel(parts(split(Input.here(0).symmetric())));
  private static final Kernel JOIN =
      new Kernel(joined(Input.here(0), Input.here(1).symmetric()).parts());

  private ShapeStep() {}

  /** Takes steps from planes of {@link #parts}, which it may overwrite. */
  static float[][] diffuse(
      Sweep sweep, float[][] start, float[][] weights, int steps, Progress progress) {
    float[][] state = start;
    float[][] spare = STEP.newPlanes(sweep);
    for (int step = 0; step < steps; step++) {
      progress.report((double) step / steps);
      float[][] next = STEP.run(sweep.reading(state, weights), spare);
      spare = state;
      state = next;
    }
    return state;
  }

  /** Smooths the shapes and directions of positive definite tensors, and keeps their traces. */
  public static float[][] smooth(
      Sweep sweep, float[][] tensors, float[][] weights, int steps, Progress progress) {
    float[][] state = diffuse(sweep, SPLIT.run(sweep.reading(tensors)), weights, steps, progress);
    return JOIN.run(sweep.reading(state, tensors), Arrays.copyOf(state, TensorField.COMPONENTS));
  }

  /** Splits a positive definite tensor along one direction, and turns it to another. */
  static Split split(Symmetric tensor, Vector along, Vector direction) {
    Split split = Split.along(tensor.times(tensor.trace().inverse()), along);
    Flat flat = split.flat();
    Vector axis = flat.axis().turned(along, direction);
    return new Split(direction, split.axial(), new Flat(direction, axis, flat.cosh(), flat.size()));
  }

  /** The tensor with the shape in planes of {@link #parts}, and the trace of another. */
  static Symmetric joined(Input state, Symmetric sized) {
    Symmetric shape = read(state).joined();
    return shape.times(sized.trace().atLeast(3 * EigenvalueLimits.FLOOR).over(shape.trace()));
  }

  static List<Real> parts(Split split) {
    List<Real> parts = new ArrayList<>(split.flat().parts());
    parts.add(split.axial());
    return parts;
  }

  private static Split split(Symmetric tensor) {
    return Split.of(tensor.times(tensor.trace().inverse()));
  }

  private static Split read(Input input) {
    Flat flat = Flat.read(input);
    return new Split(flat.normal(), input.real(), flat);
  }

  private static Split step() {
    List<Split> splits = new ArrayList<>();
    List<Real> weights = new ArrayList<>();
    for (int side = 0; side < Neighbours.SIDES; side++) {
      splits.add(read(Input.at(STATE, side)));
      weights.add(Conductances.towards(side));
    }
    splits.add(read(Input.here(STATE)));
    weights.add(Real.sum(weights).from(1));
    List<Flat> flats = new ArrayList<>();
    List<Real> axials = new ArrayList<>();
    Symmetric centroid = vote(splits.get(0), weights.get(0));
    for (int k = 0; k < splits.size(); k++) {
      flats.add(splits.get(k).flat());
      axials.add(splits.get(k).axial().times(weights.get(k)));
      centroid = k == 0 ? centroid : centroid.plus(vote(splits.get(k), weights.get(k)));
    }
    Vector chordalMean = Spectrum.of(centroid).dominant();
    return new Split(chordalMean, Real.sum(axials), Flat.meanAcross(chordalMean, flats, weights));
  }

  /** A direction counts by how far it stands out: that of a ball means nothing. */
  private static Symmetric vote(Split split, Real weight) {
    Real across = Functions.exp(split.flat().size()).times(split.flat().cosh());
    return split.direction().outer(split.axial().minus(across).atLeast(1e-3).times(weight));
  }
}
