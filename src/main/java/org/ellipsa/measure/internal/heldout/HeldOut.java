package org.ellipsa.measure.internal.heldout;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;
import org.ellipsa.volume.Workers;

/**
 * A scan with some of its directions hidden in turn, and the plain fit of each remainder. Tensors
 * are scored by their squared error in predicting the hidden images, less those images' own noise.
 */
public final class HeldOut {
  /** An error this far below the plain fit's is lost in the hidden images' noise. */
  public static final double LARGEST_GAIN = 20;

  private final SignalPredictor predictor;
  private final double noise;
  private final NoiseFloor floor;

  /** The prediction error of even the true shape. */
  private final double irreducibleError;

  private final List<Fold> folds = new ArrayList<>();

  private final double plainWholeError;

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
   * @param count the number of folds
   */
  public HeldOut(
      DiffusionImages images, TensorField fit, int count, Workers workers, Progress progress) {
    predictor = new SignalPredictor(images, fit, workers);
    float[][] fitted = predictor.predict(fit);
    progress.report(0);
    noise = predictor.noise(fitted);
    floor = new NoiseFloor(Directions.shellsBySeries(images), noise);
    irreducibleError =
        predictor.leastNoise(floor.under(fitted)) * (1 + predictor.brightnessError());
    for (int[] hidden : Partition.of(images.table(), count)) {
      DiffusionImages rest = images.only(Partition.rest(images.table(), hidden));
      Progress stage = progress.stage((double) folds.size() / count, (folds.size() + 1.0) / count);
      folds.add(new Fold(hidden, rest, rest.fit(fit.foreground(), workers, stage)));
    }
    plainWholeError =
        wholeError(
            fit,
            fold -> {
              progress.report(1);
              return fold.fit;
            });
  }

  public List<Fold> folds() {
    return List.copyOf(folds);
  }

  /**
   * The plain fit's error over that of the tensors which a filter makes of each fold. It is the
   * gain on a scan with fewer directions, where blur costs less, so it flatters.
   */
  public double gain(Function<Fold, TensorField> filter) {
    return error(Fold::fit) / error(filter);
  }

  /**
   * The gain on the whole scan. A fold's fit is the whole scan's plus noise that is independent of
   * it. So the error that hiding adds to a result is its squared distance from the whole scan's
   * result, and that is taken off. This is exact where the fit and the filter are linear.
   *
   * @param whole what the same filter makes of all images
   * @return at most {@link #LARGEST_GAIN}; NaN if the plain fit shows no error
   */
  public double wholeGain(TensorField whole, Function<Fold, TensorField> filter) {
    return plainWholeError > 0
        ? plainWholeError / Math.max(wholeError(whole, filter), plainWholeError / LARGEST_GAIN)
        : Double.NaN;
  }

  private double error(Function<Fold, TensorField> filter) {
    double sum = 0;
    for (Fold fold : folds) {
      sum +=
          predictor.predictionError(predictor.predict(filter.apply(fold), fold.hidden), fold.hidden)
              - noise;
    }
    return sum;
  }

  private double wholeError(TensorField whole, Function<Fold, TensorField> filter) {
    float[][] fromAll = floor.under(predictor.predict(whole));
    double sum = 0;
    int images = 0;
    for (Fold fold : folds) {
      float[][] predicted = floor.under(predictor.predict(filter.apply(fold), fold.hidden));
      double fromHiding = predictor.difference(predicted, fromAll, fold.hidden);
      sum += fold.hidden.length * (predictor.predictionError(predicted, fold.hidden) - fromHiding);
      images += fold.hidden.length;
    }
    return sum / images - irreducibleError;
  }
}
