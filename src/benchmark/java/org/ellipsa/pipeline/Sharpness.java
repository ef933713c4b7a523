package org.ellipsa.pipeline;

import static org.ellipsa.pipeline.SimulatedScan.TIMES;
import static org.ellipsa.volume.TensorField.COMPONENTS;
import static org.ellipsa.volume.TensorField.XX;
import static org.ellipsa.volume.TensorField.YY;
import static org.ellipsa.volume.TensorField.ZZ;

import java.util.Arrays;
import java.util.Random;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.measure.internal.heldout.Directions;
import org.ellipsa.measure.internal.heldout.ScoredVoxels;
import org.ellipsa.volume.Eigensystem;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.TensorField;

/**
 * How much resolution a filter costs in white matter. Every voxel's tensor gets its own faint
 * random change of shape, put into the images, and the result is searched for it.
 */
public final class Sharpness {
  /** In mm²/s: well under the noise, and well over rounding. */
  private static final double FAINT = 0.02e-3;

  private static final double WHITE_MATTER_FA = 0.3;

  private final DiffusionImages images;
  private final TensorField fit;
  private final float[][] change;
  private final DiffusionImages changed;
  private final TensorField changedFit;

  /**
   * Shares of the change; a plain fit gives 1 and 0.
   *
   * @param kept what the result shows in the same voxel
   * @param spread what it shows in the 26 neighbours together
   */
  public record Response(double kept, double spread) {}

  Sharpness(DiffusionImages images, TensorField fit) {
    this.images = images;
    this.fit = fit;
    change = randomShapes(fit.foreground());
    float[][] signals = new float[images.count()][];
    Arrays.setAll(signals, this::changedImage);
    changed = new DiffusionImages(images.grid(), signals, images.table());
    changedFit = changed.fit(fit.foreground(), Contender.WORKERS, Progress.NONE);
  }

  private static float[][] randomShapes(Mask tissue) {
    Random random = new Random(0);
    float[][] shapes = new float[COMPONENTS][tissue.grid().voxelCount()];
    for (int voxel : tissue.voxels()) {
      for (int c = 0; c < COMPONENTS; c++) {
        shapes[c][voxel] = (float) (random.nextGaussian() * FAINT / Math.sqrt(TIMES[c]));
      }
      float mean = (shapes[XX][voxel] + shapes[YY][voxel] + shapes[ZZ][voxel]) / 3;
      shapes[XX][voxel] -= mean;
      shapes[YY][voxel] -= mean;
      shapes[ZZ][voxel] -= mean;
    }
    return shapes;
  }

  private float[] changedImage(int image) {
    double[] weighting = Directions.weighting(images.table(), image);
    float[] signals = images.image(image).clone();
    for (int voxel : fit.foreground().voxels()) {
      double log = 0;
      for (int c = 0; c < COMPONENTS; c++) {
        log -= weighting[c] * change[c][voxel];
      }
      signals[voxel] *= (float) Math.exp(log);
    }
    return signals;
  }

  Response of(Contender contender) {
    TensorField before = contender.denoise(images, fit);
    TensorField after = contender.denoise(changed, changedFit);
    Eigensystem tensor = new Eigensystem();
    double put = 0;
    double kept = 0;
    double around = 0;
    for (int voxel : ScoredVoxels.interior(fit.foreground()).voxels()) {
      if (tensor.of(before, voxel).fractionalAnisotropy() > WHITE_MATTER_FA) {
        for (int c = 0; c < COMPONENTS; c++) {
          double shown = TIMES[c] * (after.plane(c)[voxel] - before.plane(c)[voxel]);
          put += TIMES[c] * change[c][voxel] * change[c][voxel];
          kept += shown * change[c][voxel];
          around += shown * blockSum(change[c], voxel);
        }
      }
    }
    return new Response(kept / put, (around - kept) / put);
  }

  /** The sum over an interior voxel and its 26 neighbours. */
  private double blockSum(float[] plane, int voxel) {
    Grid grid = fit.grid();
    double sum = 0;
    for (int i = 0; i < 27; i++) {
      int offset =
          (i % 3 - 1) * grid.stride(0)
              + (i / 3 % 3 - 1) * grid.stride(1)
              + (i / 9 - 1) * grid.stride(2);
      sum += plane[voxel + offset];
    }
    return sum;
  }
}
