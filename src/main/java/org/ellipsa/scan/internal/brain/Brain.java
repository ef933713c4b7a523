package org.ellipsa.scan.internal.brain;

import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;
import org.jspecify.annotations.Nullable;

/**
 * The brain in a scan, with its ventricles, lesions and brain stem, and without scalp, eyes and
 * neck.
 *
 * @param mask on the scan's grid; the field's foreground unless the brain was {@link
 *     Kind#EXTRACTED}
 */
public record Brain(Mask mask, Kind kind) {
  /** A sample with a smaller radius, in its own voxels, is too coarse to be cut. */
  private static final double SMALLEST_RADIUS = 8;

  /**
   * A brain has about 0.9; the muscles on either side of a cord, which may diffuse like it, under
   * 0.5.
   */
  private static final double LEAST_COMPACTNESS = 0.6;

  /** Another tool's loose mask reaches this far from the brain, as a share of its radius. */
  private static final double LOOSE = 0.1;

  /** A scan that has a smaller share of its voxels beyond that holds no scalp. */
  private static final double LEAST_SCALP = 0.025;

  /** Nor does one in which this share of them diffuse like parenchyma, as in a mask of tracts. */
  private static final double MOSTLY_PARENCHYMA = 0.75;

  /** What the scan turned out to be. */
  public enum Kind {
    /** A head, out of which the brain was cut. */
    EXTRACTED,
    /** A brain, or a part of one, with nothing around it. */
    ALREADY_MASKED,
    /** A cord, a muscle, a phantom, fixed tissue, or too little to tell. */
    NOT_A_HEAD
  }

  /**
   * Finds the brain, by the images if there are any.
   *
   * @param field tensors outside its foreground count too, as the air around a head
   */
  public static Brain find(TensorField field, @Nullable DiffusionImages images, Workers workers) {
    WorkingGrid working = new WorkingGrid(field.grid());
    CoarseTensors tensors = new CoarseTensors(field, working, workers);
    BinaryImage measured = tensors.measured();
    BinaryImage brain =
        images == null
            ? new TensorSegmentation(tensors).brain()
            : new ImageSegmentation(images, working).brain();
    double radius = brain.radius();
    BrainSigns signs = BrainSigns.of(tensors, brain.eroded(Outline.RIM * radius).and(measured));
    BinaryImage beyond =
        measured.and(brain.dilated(Math.max(LOOSE * radius, 2 * tensors.side())).not());
    int alike = beyond.and(tensors.parenchyma(signs.diffusivity())).count();
    if (radius < SMALLEST_RADIUS * tensors.side()
        || brain.compactness() < LEAST_COMPACTNESS
        || !signs.isBrain()) {
      return new Brain(field.foreground(), Kind.NOT_A_HEAD);
    }
    return beyond.count() < LEAST_SCALP * measured.count()
            || alike > MOSTLY_PARENCHYMA * beyond.count()
        ? new Brain(field.foreground(), Kind.ALREADY_MASKED)
        : new Brain(working.enlarged(brain), Kind.EXTRACTED);
  }

  /** Whether the scan shows a living brain, masked or not. */
  public boolean isHead() {
    return kind != Kind.NOT_A_HEAD;
  }
}
