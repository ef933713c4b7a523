package org.ellipsa.filter;

import java.util.List;
import org.ellipsa.filter.Parameter.Kind;
import org.ellipsa.filter.Parameter.Range;

/** The settings of the Perona-Malik filters. */
final class PeronaMalikParameters {
  static final String WHOLE_VOLUME = "none";
  static final String EXPONENTIAL = "exponential";

  static final Parameter ITERATIONS =
      new Parameter(
          "iterations",
          "Steps",
          "How many times each voxel is blended with its neighbours. More steps smooth more.",
          Kind.COUNT,
          new Range(0, 100_000),
          new Range(0, 30));

  static final Parameter STEP =
      new Parameter(
          "step",
          "Step size",
          "How far each step moves a voxel towards its neighbours (lambda). The default suits the"
              + " voxel sizes; a step that would be unstable is refused.",
          Kind.NUMBER,
          new Range(1e-6, 0.5),
          new Range(0.01, 1.0 / 6));

  static final Parameter CONDUCTANCE =
      new Parameter(
          "conductance",
          "Edge response",
          "How smoothing stops at an edge: gently (rational) or abruptly (exponential).",
          List.of("rational", EXPONENTIAL));

  static final Parameter SLICES =
      new Parameter(
          "slices",
          "Slice by slice",
          "Smooths within the slices of one plane only, as for thick slices or gaps between them."
              + " With none, it smooths in 3-D.",
          List.of(WHOLE_VOLUME, "axial", "coronal", "sagittal"));

  static final Parameter KAPPA = threshold("kappa", "Edge threshold", "tensors");

  static final Parameter KAPPA_DIRECTION =
      threshold("kappa-direction", "Direction threshold", "fibre directions");

  static final Parameter KAPPA_AXIAL =
      threshold("kappa-axial", "Axial threshold", "diffusivities along the fibre");

  static final Parameter KAPPA_FLAT =
      threshold("kappa-flat", "Cross-section threshold", "cross-sections of the ellipsoid");

  /** The settings of a filter that measures one distance between whole tensors. */
  static final List<Parameter> WHOLE_TENSOR = List.of(ITERATIONS, KAPPA, STEP, CONDUCTANCE, SLICES);

  private PeronaMalikParameters() {}

  private static Parameter threshold(String name, String label, String things) {
    return new Parameter(
        name,
        label,
        "Neighbouring "
            + things
            + " that differ by more than this count as an edge and are kept apart. Raise it to"
            + " smooth more, lower it to keep more detail.",
        Kind.SCALE,
        new Range(1e-6, 1e12),
        new Range(0.02, 3));
  }
}
