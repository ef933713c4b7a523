package org.ellipsa.filter.internal.pilot;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.Arrays;
import java.util.List;
import org.ellipsa.filter.internal.matrix.FloatMatrices;
import org.ellipsa.filter.internal.noise.ImageNoise;
import org.ellipsa.filter.internal.noise.PatchShape;
import org.ellipsa.filter.internal.noise.Patches;
import org.ellipsa.filter.internal.noise.ScreenedTensors;
import org.ellipsa.filter.internal.noise.TissueIndex;
import org.ellipsa.filter.internal.pilot.PatchPca.Root;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.filter.internal.tissue.Tuned;

/**
 * The noise as the fit's residuals show it. They give each voxel's scale and, from their own
 * patches, each class's spatial covariance. The covariance between coordinates follows from the
 * gradient scheme and the class's mean tensor.
 */
final class ResidualModel implements NoiseModel {
  /** Added to a covariance's diagonal, as a share of its mean, so that it can be inverted. */
  private static final float RIDGE = 1e-3f;

  private final Tissue tissue;
  private final ImageNoise noise;
  private final PatchShape shape;
  private final TissueIndex box;

  ResidualModel(Tissue tissue, ImageNoise noise) {
    this.tissue = tissue;
    this.noise = noise;
    shape = noise.correlation().shape();
    box = ScreenedTensors.of(tissue).box();
  }

  @Override
  public float[] scales() {
    return noise.deviations();
  }

  @Override
  public Covariance covariance(PatchClass members, List<Patches> examples) {
    int[] chosen = box.thinned(members.voxels(), members.examples(), Patches.CAPACITY);
    List<float[]> samples = noise.samples();
    float[][][] even = new float[COMPONENTS * samples.size()][][];
    float[][][] odd = new float[even.length][][];
    for (int set = 0; set < samples.size(); set++) {
      Patches patches = new Patches(box, samples.get(set), shape);
      patches.load(chosen, 0, chosen.length, new float[COMPONENTS]);
      patches.standardise(scales());
      for (int c = 0; c < COMPONENTS; c++) {
        even[COMPONENTS * set + c] = patches.places(true, c);
        odd[COMPONENTS * set + c] = patches.places(false, c);
      }
    }
    float[][] ofEven = FloatMatrices.moments(even, chosen.length);
    float[][] ofOdd = FloatMatrices.moments(odd, chosen.length);
    // The scales have the size of the noise from all images, so the centre's variance is made 1.
    float centre = ofEven[shape.pairs()][shape.pairs()];
    float unit = centre > Float.MIN_NORMAL ? 1 / centre : 0;
    condition(ofEven, unit);
    condition(ofOdd, unit);
    discountUniformPart(ofEven, meanVariance(ofOdd));
    float[][] tensorial = noise.covariance(members.tensor());
    condition(tensorial, (float) tissue.tuned(Tuned.NOISE_FACTOR));
    return new Covariance(Root.of(ofEven), Root.of(ofOdd), tensorial);
  }

  /**
   * Much of what the residuals of a whole patch share is model error, which does not disturb the
   * fit. Their shared variance is 1 / uᵀ K⁻¹ u, for the uniform patch u. Part of its excess over
   * that of white noise is taken off.
   *
   * @param variance of white noise that differs as much from voxel to voxel
   */
  private void discountUniformPart(float[][] covariance, float variance) {
    int size = covariance.length;
    float[] uniform = new float[size];
    Arrays.fill(uniform, 1 / PatchShape.FOLD);
    uniform[shape.pairs()] = 1;
    float[] white =
        FloatMatrices.product(new float[][] {uniform}, Root.of(covariance).whiten(), size)[0];
    double excess =
        1 / FloatMatrices.dot(white, white, size)
            - variance / FloatMatrices.dot(uniform, uniform, size);
    double modelError = tissue.tuned(Tuned.MODEL_ERROR) * Math.max(0, excess);
    for (int row = 0; row < size; row++) {
      FloatMatrices.add(covariance[row], (float) (-modelError * uniform[row]), uniform, size);
    }
  }

  /** Multiplies a covariance by a factor and adds the ridge, in place. */
  private static void condition(float[][] covariance, float factor) {
    float mean = factor * meanVariance(covariance);
    for (int row = 0; row < covariance.length; row++) {
      for (int column = 0; column < covariance.length; column++) {
        covariance[row][column] *= factor;
      }
      covariance[row][row] += mean > 0 ? RIDGE * mean : 1;
    }
  }

  private static float meanVariance(float[][] covariance) {
    float sum = 0;
    for (int row = 0; row < covariance.length; row++) {
      sum += covariance[row][row];
    }
    return sum / covariance.length;
  }
}
