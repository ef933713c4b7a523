package org.ellipsa.filter.internal.noise;

import static org.ellipsa.volume.TensorField.COMPONENTS;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ellipsa.filter.internal.matrix.FloatEigenSolver;
import org.ellipsa.filter.internal.tissue.Tissue;
import org.ellipsa.volume.internal.OrderStatistics;

/** What the residuals of a scan's images say of its noise, in the units of its {@link Tissue}. */
public final class ImageNoise {
  /** A signal that is all noise has a relative deviation near 0.5; more says nothing new. */
  private static final float LARGEST_DEVIATION = 1;

  /** Likewise for one residual, which may be a few deviations. */
  private static final float LARGEST_RESIDUAL = 2;

  /** No deviation counts as less than this share of the median: it would rule its class. */
  private static final double LEAST_SHARE = 0.25;

  /** The deviation of a scan with no noise, which keeps whitened patches in a float's range. */
  private static final double LEAST_DEVIATION = 1e-4;

  /** Fewer voxels show too little of the anatomy to learn from. */
  private static final int FEWEST_VOXELS = 200;

  /** Voxels enough for a rough correlation. Each class learns its own covariance later. */
  private static final int SAMPLE = 3000;

  /** Patches leave out an axis along which under this share of the voxels has both neighbours. */
  private static final double THIN = 0.2;

  private final double unit;
  private final Function<double[], double[][]> fitCovariance;
  private final float[] deviations;
  private final List<float[]> samples = new ArrayList<>();
  private final NoiseCorrelation correlation;

  /**
   * Takes measurements that are relative to each voxel's signal.
   *
   * @param deviations of a signal, for each packed voxel
   * @param residuals of one or more images, for each packed voxel
   * @param fitCovariance from a tensor's components in mm²/s to their covariance at deviation 1
   */
  public ImageNoise(
      Tissue tissue,
      float[] deviations,
      float[][] residuals,
      Function<double[], double[][]> fitCovariance) {
    this.unit = tissue.scale();
    this.fitCovariance = fitCovariance;
    this.deviations = limited(deviations);
    for (int first = 0; first < residuals.length; first += COMPONENTS) {
      samples.add(new float[COMPONENTS * tissue.count()]);
    }
    tissue.workers().forEach(samples.size(), set -> interleave(residuals, set));
    correlation = correlation(tissue, samples.get(0));
  }

  /** Each voxel's relative standard deviation, above zero. Shared: never write to it. */
  public float[] deviations() {
    return deviations;
  }

  /** Residuals, six to a voxel, so that {@link Patches} can load them as it loads tensors. */
  public List<float[]> samples() {
    return samples;
  }

  public NoiseCorrelation correlation() {
    return correlation;
  }

  /** The covariance of a tensor's {@link Coordinates} where the relative deviation is 1. */
  public float[][] covariance(float[] coordinates) {
    float[][] planes = new float[COMPONENTS][1];
    Coordinates.write(coordinates, 0, planes, 0);
    double[] tensor = new double[COMPONENTS];
    for (int c = 0; c < COMPONENTS; c++) {
      tensor[c] = planes[c][0] * unit;
    }
    double[][] ofComponents = fitCovariance.apply(tensor);
    float[][] scaled = new float[COMPONENTS][COMPONENTS];
    for (int i = 0; i < COMPONENTS; i++) {
      for (int j = 0; j < COMPONENTS; j++) {
        scaled[i][j] = (float) (ofComponents[i][j] / (unit * unit));
      }
    }
    return Coordinates.ofColumns(Coordinates.ofColumns(scaled));
  }

  /** The typical norm of a tensor's noise, as its deviator shows it at the median diffusivity. */
  public double level() {
    return OrderStatistics.median(deviations.clone())
        * Math.sqrt(COMPONENTS * Coordinates.deviatoricVariance(usualCovariance()));
  }

  /**
   * Planes of tensors that are distributed as the noise is: six residuals of each voxel, brought to
   * the variance of a signal and mixed as the fit mixes them.
   */
  public float[][] draw() {
    float[] residuals = samples.get(0);
    double power = Double.MIN_NORMAL;
    for (int voxel = 0; voxel < deviations.length; voxel++) {
      power += product(residuals, voxel, voxel) / residuals.length;
    }
    float[][] root = new FloatEigenSolver(usualCovariance()).power(0.5);
    float[][] planes = new float[COMPONENTS][deviations.length];
    float[] mixed = new float[COMPONENTS];
    double scale = 1 / Math.sqrt(power);
    for (int voxel = 0; voxel < deviations.length; voxel++) {
      for (int c = 0; c < COMPONENTS; c++) {
        double sum = 0;
        for (int k = 0; k < COMPONENTS; k++) {
          sum += root[c][k] * residuals[COMPONENTS * voxel + k];
        }
        mixed[c] = (float) (scale * sum);
      }
      Coordinates.write(mixed, 0, planes, voxel);
    }
    return planes;
  }

  private float[][] usualCovariance() {
    return covariance(new float[] {Coordinates.UNIT_TRACE, 0, 0, 0, 0, 0});
  }

  /** The residuals' autocorrelation at a lag of one voxel, each over its own deviation. */
  private NoiseCorrelation correlation(Tissue tissue, float[] residuals) {
    TissueIndex box = ScreenedTensors.of(tissue).box();
    int[] sample = box.sample(SAMPLE);
    double[] seen = new double[3];
    int[] flanked = new int[3];
    int thinnest = 0;
    for (int axis = 0; axis < 3; axis++) {
      int offset = box.offset(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
      double products = 0;
      double squares = Double.MIN_NORMAL;
      for (int voxel : sample) {
        int before = box.neighbour(voxel, -offset);
        int after = box.neighbour(voxel, offset);
        if (before != TissueIndex.ABSENT && after != TissueIndex.ABSENT) {
          flanked[axis]++;
          products += product(residuals, voxel, before) + product(residuals, voxel, after);
          squares += 2 * product(residuals, voxel, voxel);
        }
      }
      seen[axis] = products / squares;
      thinnest = flanked[axis] < flanked[thinnest] ? axis : thinnest;
    }
    int[] steps = {1, 1, 1};
    steps[thinnest] = flanked[thinnest] < THIN * sample.length ? 0 : 1;
    return new NoiseCorrelation(new PatchShape(box, steps), seen, tissue.count() >= FEWEST_VOXELS);
  }

  private double product(float[] residuals, int voxel, int other) {
    double sum = 0;
    for (int c = 0; c < COMPONENTS; c++) {
      sum += residuals[COMPONENTS * voxel + c] * residuals[COMPONENTS * other + c];
    }
    return sum / (deviations[voxel] * deviations[other]);
  }

  private static float[] limited(float[] deviations) {
    float[] limited = deviations.clone();
    double median = Math.min(LARGEST_DEVIATION, OrderStatistics.median(limited));
    float least = (float) Math.max(LEAST_DEVIATION, LEAST_SHARE * median);
    for (int voxel = 0; voxel < limited.length; voxel++) {
      float deviation = deviations[voxel];
      limited[voxel] =
          deviation > LARGEST_DEVIATION ? LARGEST_DEVIATION : deviation > least ? deviation : least;
    }
    return limited;
  }

  /** The last set is filled up with the first images again. */
  private void interleave(float[][] residuals, int set) {
    float[] values = samples.get(set);
    for (int c = 0; c < COMPONENTS; c++) {
      float[] image = residuals[(COMPONENTS * set + c) % residuals.length];
      for (int voxel = 0; voxel < image.length; voxel++) {
        float value = image[voxel];
        values[COMPONENTS * voxel + c] =
            Math.abs(value) < LARGEST_RESIDUAL ? value : Math.copySign(LARGEST_RESIDUAL, value);
      }
    }
  }
}
