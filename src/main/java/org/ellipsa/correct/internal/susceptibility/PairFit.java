package org.ellipsa.correct.internal.susceptibility;

import static org.ellipsa.correct.internal.susceptibility.GlobalParameters.ALL;
import static org.ellipsa.correct.internal.susceptibility.GlobalParameters.RIGID;

import java.util.List;
import java.util.stream.IntStream;
import org.ellipsa.register.internal.Matrix;
import org.ellipsa.space.Affine;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Progress;
import org.jspecify.annotations.Nullable;

/**
 * A rigid motion between two series, with or without a displacement along one axis, fitted from
 * coarse to fine. It is made on the coarse levels, which is quick, and can then be refined.
 */
public final class PairFit {
  /**
   * In radii. A head that moved this much in other ways was as likely shifted along the lines as
   * the field has a mean; the images cannot tell the two apart.
   */
  private static final double REPOSITIONED = 0.08;

  /** Series of one session seem to have up to 0.05, which the field then pays for. */
  private static final double LEAST_BIAS = 0.08;

  private final ImagePair pair;
  private final int axis;
  private final double scale;
  private final boolean fitsField;
  private final List<ScalarImage> first;
  private Affine motion;
  private BiasField bias;
  private @Nullable Resolution entered;
  private @Nullable Agreement agreement;
  private Lines lines;
  private List<Channel> channels = List.of();

  /** On the faces of the lines, in cells. */
  private float[] u;

  private PairFit(ImagePair pair, int axis, double scale, boolean fitsField, Affine start) {
    this.pair = pair;
    this.axis = axis;
    this.scale = scale;
    this.fitsField = fitsField;
    first = pair.firstAlong(axis);
    motion = start;
    bias = BiasField.flat(pair.frame().centre(), pair.radius());
    lines = new Lines(new Grid(1, 1, 1, pair.grid().affine()), pair.workers());
    u = lines.onFaces();
  }

  /** Fits the motion alone. It goes from the first series' scanner coordinates to the second's. */
  public static PairFit rigid(ImagePair pair, Affine start) {
    PairFit fit = new PairFit(pair, 0, 0, false, start);
    fit.run(Resolution.COARSEST, RIGID);
    fit.fitCoarsely(true);
    return fit;
  }

  /**
   * Fits a displacement too, starting from this fit's motion.
   *
   * @param along the first series' voxel axis of phase encoding
   * @param share the second series' displacement over the first's, which is negative
   */
  public PairFit withField(int along, double share) {
    PairFit fit = withField(along, share, true);
    if (fit.bias.size() == 0) {
      return fit;
    }
    // A bias field can also stand in for a Jacobian, and only the finer detail tells.
    PairFit unbiased = withField(along, share, false);
    return fit.agreement().detail() > unbiased.agreement().detail() ? fit : unbiased;
  }

  private PairFit withField(int along, double share, boolean mayBeBiased) {
    double[] direction = ImagePair.unit(pair.grid(), along);
    double[] centre = pair.frame().centre();
    double[] moved = motion.apply(centre);
    double shift = Affine.dot(direction, moved) - Affine.dot(direction, centre);
    double other = pair.displacement(shifted(direction, -shift)) / (REPOSITIONED * pair.radius());
    double ofField = shift / (1 + other * other * other * other);
    PairFit fit = new PairFit(pair, along, share, true, shifted(direction, -ofField));
    fit.u[0] = (float) (ofField / (share - 1) / fit.lines.grid.spacing(0));
    fit.u[1] = fit.u[0];
    fit.run(Resolution.COARSEST, 0);
    fit.fitCoarsely(mayBeBiased);
    return fit;
  }

  /** Goes on to the full resolution. */
  public void refine(Progress progress) {
    progress.report(0);
    run(Resolution.FINE, fitsField ? 0 : RIGID);
    progress.report(0.4);
    if (fitsField) {
      run(Resolution.FINEST, 0);
    }
  }

  public ImagePair pair() {
    return pair;
  }

  public Affine motion() {
    return motion;
  }

  /** The first series' voxel axis along which the field displaces. */
  public int axis() {
    return axis;
  }

  /** The second series' displacement over the first's. */
  public double share() {
    return scale;
  }

  /** On the first series' grid, in mm: its tissue at x appears at x + u. */
  public float[] displacement() {
    return carried(pair.grid(), lines.grid.spacing(0));
  }

  /**
   * How well the two series agree before {@link #refine}. It is judged on finer detail than was
   * fitted, so a field that only bent one image towards the other gains little.
   */
  public Agreement agreement() {
    if (agreement == null) {
      enter(Resolution.FINE);
      for (Channel channel : channels) {
        channel.move(motion, bias, u);
        channel.unwarp(u);
      }
      agreement = Agreement.of(lines, channels, u, pair.radius());
    }
    return agreement;
  }

  private Affine shifted(double[] direction, double by) {
    return motion.after(
        Affine.shift(new double[] {by * direction[0], by * direction[1], by * direction[2]}));
  }

  private void fitCoarsely(boolean mayBeBiased) {
    BiasField flat = bias;
    run(Resolution.COARSE, mayBeBiased ? ALL : RIGID);
    boolean biased = bias.size() > LEAST_BIAS;
    bias = biased ? bias : flat;
    run(Resolution.MIDDLE, biased ? ALL : RIGID);
  }

  private void enter(Resolution resolution) {
    if (resolution == entered) {
      return;
    }
    entered = resolution;
    List<ScalarImage> ones = pair.reduced(first, resolution);
    List<ScalarImage> others = pair.second(resolution);
    Lines finer = new Lines(ones.get(0).grid(), pair.workers());
    u = carried(finer.faceGrid(), lines.grid.spacing(0) / finer.grid.spacing(0));
    lines = finer;
    channels =
        IntStream.range(0, ones.size())
            .mapToObj(i -> new Channel(finer, ones.get(i), others.get(i), scale, pair.masked()))
            .toList();
  }

  private void run(Resolution resolution, int parameters) {
    enter(resolution);
    GlobalParameters globals = new GlobalParameters(parameters, lines, pair.frame().centre(), bias);
    GaussNewton solver = new GaussNewton(pair, lines, globals, channels, fitsField);
    for (int step = 0; step < resolution.steps; step++) {
      for (Channel channel : channels) {
        if (!channel.isMoved() || parameters > 0) {
          channel.move(motion, bias, u);
        }
        channel.unwarp(u);
      }
      Matrix change = solver.step(u, scale, resolution.iterations);
      if (parameters > 0 && Double.isFinite(change.dot(change))) {
        motion = motion.after(globals.motion(change));
        bias = parameters == ALL ? bias.plus(change, RIGID) : bias;
      }
    }
  }

  private float[] carried(Grid target, double factor) {
    ScalarImage field = new ScalarImage(lines.faceGrid(), u);
    float[] result = LevelGrids.sampled(field, target, Affine.IDENTITY, pair.workers());
    for (int voxel = 0; voxel < result.length; voxel++) {
      result[voxel] *= (float) factor;
    }
    return result;
  }
}
