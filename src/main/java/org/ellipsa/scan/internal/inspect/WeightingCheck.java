package org.ellipsa.scan.internal.inspect;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.internal.table.Shells;
import org.ellipsa.volume.TensorField;

/**
 * Tests the b-values by the brightness of the images: one shell is equally bright, a higher one is
 * darker, and nothing diffuses faster than free water.
 */
final class WeightingCheck {
  /** In mm²/s; water at 37 °C has 0.003. */
  private static final double FASTEST = 4.5e-3;

  /** In the logarithm. In a brain, 300 s/mm² more take off about 0.2. */
  private static final double LEAST_STEP = 0.15;

  /** In the logarithm. Fixed tissue at b = 1000 loses five times as much. */
  private static final double LEAST_ATTENUATION = 0.02;

  /** Fewer dark images than this, or than a tenth of a shell, are taken for accidents. */
  private static final int LEAST_GROUP = 3;

  /** Beyond this attenuation, the noise may keep a higher shell from being any darker. */
  private static final double NEAR_NOISE = 1.3;

  /** In the logarithm: another b-value changes the fibres' contrast by more, and a gain by less. */
  private static final double MORE_CONTRAST = 0.11;

  /** Fibres that change the logarithm by less than this cannot be compared. */
  private static final double LEAST_CONTRAST = 0.05;

  /** In the logarithm: a larger step in gain comes with a new run, which has its own b = 0. */
  private static final double UNANNOUNCED_GAIN = 0.33;

  private final LogSignals logs;
  private final GradientTable table;
  private final double[] levels;
  private final double[] baselines;

  WeightingCheck(LogSignals logs, GradientTable table, double[] levels) {
    this.logs = logs;
    this.table = table;
    this.levels = levels;
    baselines =
        Shells.pick(
            levels, IntStream.range(0, levels.length).filter(table::isUnweighted).toArray());
    Arrays.sort(baselines);
  }

  /** One sentence on why the b-values cannot be right. */
  Optional<String> fault() {
    List<int[]> shells = Shells.of(table);
    Optional<String> fault = Optional.empty();
    for (int[] shell : shells) {
      fault = fault.or(() -> hiddenShells(shell)).or(() -> notDarker(shell, shells.get(0)));
    }
    return fault
        .or(() -> unattenuated(shells.get(shells.size() - 1)))
        .or(() -> tooFast(shells.get(shells.size() - 1)))
        .map(cause -> "The b-values cannot be right: " + cause);
  }

  /** The levels show two groups plainly, unless all fibres run one way; then their residuals do. */
  private Optional<String> hiddenShells(int[] shell) {
    DMatrixRMaj basis = DirectionBasis.of(table, shell);
    double[] plain = Shells.pick(levels, shell);
    double[] unexplained = DirectionBasis.residuals(basis, plain);
    // Parallel fibres spread the levels, and near the noise a tensor leaves a part of that.
    var range = Arrays.stream(plain).summaryStatistics();
    double spread = range.getMax() - range.getMin();
    double byOneImage = explainedByOneImage(basis, unexplained);
    for (double[] values : List.of(plain, unexplained)) {
      double cut = widestGap(values);
      double[] isBright = Arrays.stream(values).map(value -> value > cut ? 1 : 0).toArray();
      double step = step(DirectionBasis.residuals(basis, isBright), unexplained, byOneImage);
      int[] bright =
          IntStream.range(0, shell.length)
              .filter(i -> values[i] > cut)
              .map(i -> shell[i])
              .toArray();
      int[] dark =
          IntStream.range(0, shell.length)
              .filter(i -> values[i] <= cut)
              .map(i -> shell[i])
              .toArray();
      if (step > Math.max(LEAST_STEP, spread / 3) && !isGain(step, bright, dark)) {
        return Optional.of(
            String.format(
                Locale.ROOT,
                "%d of the %d images listed at b = %d are %.1f times as bright as the others, as if they were of a lower shell",
                bright.length,
                shell.length,
                Shells.bValue(table, shell),
                Math.exp(step)));
      }
    }
    return Optional.empty();
  }

  /** The greatest share of some residuals that a single spoilt image would explain. */
  private static double explainedByOneImage(DMatrixRMaj basis, double[] unexplained) {
    double most = 0;
    for (int member = 0; member < unexplained.length; member++) {
      double[] alone = new double[unexplained.length];
      alone[member] = 1;
      double redundancy = DirectionBasis.residuals(basis, alone)[member];
      most = Math.max(most, unexplained[member] * unexplained[member] / Math.max(redundancy, 1e-3));
    }
    return most / Arrays.stream(unexplained).map(value -> value * value).sum();
  }

  /** The middle of the widest gap that has a group on each side; infinite if none is wide. */
  private static double widestGap(double[] values) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    int least = Math.max(LEAST_GROUP, values.length / 10);
    double widest = LEAST_STEP * 2 / 3;
    double cut = Double.POSITIVE_INFINITY;
    for (int below = least; below <= sorted.length - least; below++) {
      if (sorted[below] - sorted[below - 1] > widest) {
        widest = sorted[below] - sorted[below - 1];
        cut = (sorted[below] + sorted[below - 1]) / 2;
      }
    }
    return cut;
  }

  /**
   * The regression of levels on membership of a group, both without what the directions explain.
   */
  private static double step(double[] membership, double[] unexplained, double byOneImage) {
    double product = 0;
    double squares = 0;
    double total = 0;
    for (int i = 0; i < membership.length; i++) {
      product += membership[i] * unexplained[i];
      squares += membership[i] * membership[i];
      total += unexplained[i] * unexplained[i];
    }
    // The less the directions leave the groups apart, the more of the rest the groups must explain.
    double explained = product * product / (squares * total);
    return explained > byOneImage
            && ((squares > 1 && explained > 0.45) || (squares > 0.3 && explained > 0.95))
        ? product / squares
        : 0;
  }

  /** Runs of different gain show in their b = 0 images, or else in fibres of equal contrast. */
  private boolean isGain(double step, int[] bright, int[] dark) {
    if (gainRange() > step / 2) {
      return true;
    }
    if (!(isRun(bright, dark) || isRun(dark, bright))
        || (hasBaseline(bright) && hasBaseline(dark))) {
      return false;
    }
    boolean comparable =
        Math.min(bright.length, dark.length) > TensorField.COMPONENTS
            && anisotropy(bright) > LEAST_CONTRAST;
    return comparable
        ? Math.abs(Math.log(anisotropy(dark) / anisotropy(bright))) < MORE_CONTRAST
        : step < UNANNOUNCED_GAIN;
  }

  /** Whether an unweighted image lies among some images. */
  private boolean hasBaseline(int[] images) {
    return IntStream.range(images[0], images[images.length - 1]).anyMatch(table::isUnweighted);
  }

  /** Whether none of the others lies among some images. */
  private static boolean isRun(int[] images, int[] others) {
    return Arrays.stream(others)
        .noneMatch(other -> other > images[0] && other < images[images.length - 1]);
  }

  private double anisotropy(int[] images) {
    ShellVariation variation = new ShellVariation(logs, images);
    return variation.anisotropy(variation.misfit(DirectionBasis.of(table, images)));
  }

  private Optional<String> notDarker(int[] shell, int[] lowest) {
    long b = Shells.bValue(table, shell);
    long lower = Shells.bValue(table, lowest);
    double first = attenuation(lowest);
    boolean fault =
        b > 1.4 * lower
            && Math.min(shell.length, lowest.length) >= TensorField.COMPONENTS
            && first > LEAST_STEP
            && (first < NEAR_NOISE
                ? attenuation(shell) + gainRange() < 1.05 * first
                : attenuation(shell) + gainRange() < first - LEAST_STEP);
    return fault
        ? Optional.of("the images listed at b = " + b + " are no darker than those at b = " + lower)
        : Optional.empty();
  }

  private Optional<String> unattenuated(int[] shell) {
    return Math.abs(attenuation(shell)) + gainRange() < LEAST_ATTENUATION
        ? Optional.of(
            "the images listed at b = "
                + Shells.bValue(table, shell)
                + " are no darker than those at b = 0")
        : Optional.empty();
  }

  private Optional<String> tooFast(int[] shell) {
    double diffusivity = (attenuation(shell) - gainRange()) / Shells.bValue(table, shell);
    return diffusivity > FASTEST
        ? Optional.of(
            String.format(
                Locale.ROOT,
                "they make the tissue diffuse at %.1f µm²/ms, faster than free water",
                1e3 * diffusivity))
        : Optional.empty();
  }

  /** NaN if there is no unweighted image. */
  private double attenuation(int[] shell) {
    return baselines.length == 0
        ? Double.NaN
        : baselines[baselines.length / 2]
            - Arrays.stream(Shells.pick(levels, shell)).average().orElse(0);
  }

  private double gainRange() {
    return baselines.length == 0 ? 0 : baselines[baselines.length - 1] - baselines[0];
  }
}
