package org.ellipsa.correct.internal.susceptibility;

import static org.ellipsa.correct.internal.susceptibility.GlobalParameters.ALONG_LINES;

import java.util.List;
import org.ellipsa.register.internal.Matrix;
import org.jspecify.annotations.Nullable;

/**
 * Iteratively reweighted steps of the displacement and the global parameters, on one level of the
 * pyramid.
 */
final class GaussNewton {
  /** A slope of 1 would fold one of the images. */
  private static final double STEEPEST = 0.95;

  /** In cells. The linearisation holds no further. */
  private static final float LONGEST_STEP = 1;

  private static final double DAMPING = 1e-4;

  /** On the diagonal of the equations, this keeps a parameter where it is. */
  private static final double HELD = 1e15;

  private final Lines lines;
  private final List<Channel> channels;
  private final FieldSettings settings;
  private final boolean fitsGlobals;

  /** Of the global parameters' block. One that is held stands in for none. */
  private final int size;

  private final GlobalParameters globals;

  /** Null if the field is not estimated. */
  private final @Nullable NormalSystem system;

  GaussNewton(
      ImagePair pair,
      Lines lines,
      GlobalParameters globals,
      List<Channel> channels,
      boolean fitsField) {
    this.lines = lines;
    this.channels = channels;
    fitsGlobals = globals.count > 0;
    size = Math.max(1, globals.count);
    settings = pair.settings();
    this.globals = globals;
    double length = pair.radius() / 20 / lines.grid.spacing(0);
    double bending = settings.bending() * length * length;
    system =
        fitsField ? new NormalSystem(lines, globals.count, settings.membrane(), bending) : null;
  }

  /**
   * Takes one step from channels that have just been unwarped.
   *
   * @param u on the faces, in cells; it is changed in place
   * @param scale the second series' share of u
   * @return the step of the global parameters, as a column
   */
  Matrix step(float[] u, double scale, int iterations) {
    double[][][] blocks = new double[lines.tasks()][size][size + 1];
    lines.forRanges((from, to) -> assemble(from, to, blocks[lines.task(from)]));
    Matrix inverse =
        Matrix.of(size, size, (i, j) -> i == j && isHeld(i) ? HELD : sum(blocks, i, j))
            .dampedInverse(DAMPING);
    Matrix right = Matrix.of(size, 1, (i, j) -> sum(blocks, i, size));
    if (system == null) {
      return inverse.times(right);
    }
    Matrix change = system.solve(u, inverse, right, iterations);
    float[] step = system.step();
    float steepest = (float) (STEEPEST / Math.max(1, Math.abs(scale)));
    lines.forEach(line -> advance(line, u, step, steepest));
    return change;
  }

  private boolean isHeld(int parameter) {
    return !fitsGlobals || (parameter == ALONG_LINES && system != null);
  }

  /** Only the lower triangle and the right-hand side, in the last column, are filled. */
  private double sum(double[][][] blocks, int row, int column) {
    double sum = 0;
    for (double[][] block : blocks) {
      sum += column < size && column > row ? block[column][row] : block[row][column];
    }
    return sum;
  }

  private void assemble(int from, int to, double[][] block) {
    float[] residuals = new float[lines.cells];
    float[] weights = new float[lines.cells];
    float[][] derivatives = new float[size][lines.cells];
    for (int line = from; line < to; line++) {
      if (system != null) {
        system.clear(line);
      }
      for (int index = 0; index < channels.size(); index++) {
        Channel channel = channels.get(index);
        weigh(channel, line, share(index), residuals, weights);
        if (system != null) {
          system.addImages(line, channel.derivatives, residuals, weights);
        }
        if (fitsGlobals) {
          globals.derivatives(channel, line, derivatives);
          addGlobals(derivatives, residuals, weights, block);
        }
        if (fitsGlobals && system != null) {
          system.addCoupling(line, channel.derivatives, derivatives, weights);
        }
      }
    }
  }

  /** The shares add up to 2, so that one channel meets the same penalty as two. */
  private float share(int channel) {
    double weighted = settings.weightedShare();
    return (float) (2 * (channels.size() == 1 ? 1 : channel == 0 ? 1 - weighted : weighted));
  }

  private void weigh(Channel channel, int line, float share, float[] residuals, float[] weights) {
    float floor = (float) (settings.floor() + settings.noise() * channel.noise * channel.noise);
    float unit = (float) (1 + settings.floor());
    float outlier = (float) (settings.outlier() * settings.outlier());
    for (int i = 0, at = line * lines.cells; i < lines.cells; i++, at++) {
      float residual = channel.residual(at);
      float mean = channel.mean(at);
      float precision = unit / (floor + mean * mean);
      float loss = (float) Math.sqrt(1 + residual * residual * precision / outlier);
      boolean seen = !Float.isNaN(residual);
      residuals[i] = seen ? residual : 0;
      weights[i] = seen ? share * precision / loss : 0;
    }
  }

  private void addGlobals(
      float[][] derivatives, float[] residuals, float[] weights, double[][] block) {
    for (int row = 0; row < size; row++) {
      for (int column = 0; column <= row; column++) {
        block[row][column] += product(derivatives[row], derivatives[column], weights);
      }
      block[row][size] -= product(derivatives[row], residuals, weights);
    }
  }

  private static float product(float[] one, float[] other, float[] weights) {
    float sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum += weights[i] * one[i] * other[i];
    }
    return sum;
  }

  /**
   * Adds a step, and then limits the slope by the mean of a forward and a backward pass, so that
   * neither end of the line leads. The step's array is used up.
   */
  private void advance(int line, float[] u, float[] step, float steepest) {
    int first = line * lines.faces;
    int last = first + lines.cells;
    for (int at = first; at <= last; at++) {
      u[at] += within(step[at], 0, LONGEST_STEP);
      step[at] = at == first ? u[at] : within(u[at], step[at - 1], steepest);
    }
    float backward = u[last];
    for (int at = last; at >= first; at--) {
      backward = within(u[at], backward, steepest);
      u[at] = (step[at] + backward) / 2;
    }
  }

  private static float within(float value, float of, float reach) {
    return value > of + reach ? of + reach : value < of - reach ? of - reach : value;
  }
}
