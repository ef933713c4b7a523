package org.ellipsa.pipeline.internal.heldout;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * A scan with a quarter of its directions hidden in turn, and the plain fit of each remainder.
 * Tensors are judged by their squared error in predicting the hidden images, less those images' own
 * noise.
 */
public final class HeldOut {
  private static final int FOLDS = 4;

  private final Judge judge;
  private final float[][] signals;
  private final double noise;
  private final List<Fold> folds = new ArrayList<>();
  private final double plainError;

  /** What is left of a scan when some of its directions are hidden. */
  public static final class Fold {
    private final int[] hidden;
    private final DiffusionImages images;
    private final TensorField fit;

    private Fold(int[] hidden, DiffusionImages images, TensorField fit) {
      this.hidden = hidden;
      this.images = images;
      this.fit = fit;
    }

    public DiffusionImages images() {
      return images;
    }

    /** The plain fit of the images that are left. */
    public TensorField fit() {
      return fit;
    }
  }

  /**
   * Fits every fold.
   *
   * @param fit the plain fit of all images, whose foreground is the tissue
   */
  public HeldOut(DiffusionImages images, TensorField fit, Workers workers, Progress progress) {
    judge = new Judge(images, fit, workers);
    signals = judge.signals(images);
    noise = judge.noise(signals, fit);
    for (int[] hidden : Partition.of(images.table(), FOLDS)) {
      DiffusionImages rest = images.only(Partition.rest(images.table(), hidden));
      Progress stage = progress.stage((double) folds.size() / FOLDS, (folds.size() + 1.0) / FOLDS);
      folds.add(new Fold(hidden, rest, rest.fit(fit.foreground(), workers, stage)));
    }
    plainError = error(Fold::fit);
  }

  /** The plain fit's error over that of the tensors which a filter makes of each fold. */
  public double gain(Function<Fold, TensorField> filter) {
    return plainError / error(filter);
  }

  private double error(Function<Fold, TensorField> filter) {
    double sum = 0;
    for (Fold fold : folds) {
      float[][] predicted = judge.predict(filter.apply(fold), fold.hidden);
      sum += Judge.meanSquare(predicted, signals, fold.hidden) - noise;
    }
    return sum;
  }
}
