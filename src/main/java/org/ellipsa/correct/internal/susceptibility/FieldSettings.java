package org.ellipsa.correct.internal.susceptibility;

/**
 * The weights of the objective, Σ ρ(r / σ) + α|∇u|² + β ℓ²|∇²u|², where ρ is the pseudo-Huber loss
 * and ℓ is a twentieth of the head's radius. {@code correct.FieldTuning} tries other values.
 *
 * @param membrane α, which only keeps the field bounded where there is no signal
 * @param bending β. Within one tissue the field is harmonic, so this costs the true field little
 * @param floor σ² grows as this plus the squared signal, where the head is 1: fluid pulsates and
 *     rings, and would otherwise outweigh the tissue
 * @param noise σ² also grows by this times the squared median residual, so that a noisy scan gets a
 *     smoother field
 * @param outlier the residual, in the head, beyond which the loss grows linearly
 * @param weightedShare the share of the mean weighted image beside b = 0, which is flat in white
 *     matter
 */
public record FieldSettings(
    double membrane,
    double bending,
    double floor,
    double noise,
    double outlier,
    double weightedShare) {
  public static final FieldSettings STANDARD = new FieldSettings(0.003, 0.3, 0.1, 30, 0.2, 0.7);
}
