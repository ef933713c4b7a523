package org.ellipsa.correct.internal.susceptibility;

import java.util.Arrays;
import org.ellipsa.register.internal.Matrix;

/**
 * The Gauss-Newton equations for a step of the displacement and of the {@link GlobalParameters}.
 * The images give a tridiagonal matrix along each line, and the penalty α|∇u|² + β|∇²u|² ties the
 * lines together. They are solved by conjugate gradients, preconditioned with the band of each
 * line.
 */
final class NormalSystem {
  /** The iteration ends when the preconditioned residual has fallen to this share. */
  private static final double TOLERANCE = 0.05;

  /** On the faces: the images' part of the matrix, and of the right-hand side. */
  private final float[] diagonal;

  private final float[] upper;
  private final float[] right;

  /** For each global parameter, its row of the matrix on the faces. */
  private final float[][] coupling;

  private final Lines lines;
  private final float alpha;
  private final float beta;
  private final float[] across = new float[3];

  /** The band's factors L D Lᵀ: 1/D and the two subdiagonals of L. */
  private final float[] pivots;

  private final float[] near;
  private final float[] far;

  private final float[] step;
  private final float[] direction;
  private final float[] product;
  private final float[] laplacian;

  /** Lengths are in cells of a line, for u as for β, which is a squared length. */
  NormalSystem(Lines lines, int parameters, double alpha, double beta) {
    this.lines = lines;
    this.alpha = (float) alpha;
    this.beta = (float) beta;
    for (int axis = 1; axis < 3; axis++) {
      double ratio = lines.grid.spacing(0) / lines.grid.spacing(axis);
      across[axis] = (float) (ratio * ratio);
    }
    diagonal = lines.onFaces();
    upper = lines.onFaces();
    right = lines.onFaces();
    pivots = lines.onFaces();
    near = lines.onFaces();
    far = lines.onFaces();
    step = lines.onFaces();
    direction = lines.onFaces();
    product = lines.onFaces();
    laplacian = lines.onFaces();
    coupling = new float[parameters][diagonal.length];
  }

  void clear(int line) {
    int from = line * lines.faces;
    Arrays.fill(diagonal, from, from + lines.faces, 0);
    Arrays.fill(upper, from, from + lines.faces, 0);
    Arrays.fill(right, from, from + lines.faces, 0);
    for (float[] row : coupling) {
      Arrays.fill(row, from, from + lines.faces, 0);
    }
  }

  /**
   * Adds a line of one channel.
   *
   * @param slopes on the faces, the derivative by u of the residual behind
   */
  void addImages(int line, float[] slopes, float[] residuals, float[] weights) {
    for (int i = 0, at = line * lines.faces; i < lines.cells; i++, at++) {
      float behind = -slopes[at];
      float ahead = slopes[at + 1];
      float weight = weights[i];
      diagonal[at] += weight * behind * behind;
      diagonal[at + 1] += weight * ahead * ahead;
      upper[at] += weight * behind * ahead;
      right[at] -= weight * behind * residuals[i];
      right[at + 1] -= weight * ahead * residuals[i];
    }
  }

  /** Adds the products of the same derivatives with those by each global parameter. */
  void addCoupling(int line, float[] slopes, float[][] byGlobals, float[] weights) {
    for (int k = 0; k < coupling.length; k++) {
      float[] row = coupling[k];
      for (int i = 0, at = line * lines.faces; i < lines.cells; i++, at++) {
        float weighted = weights[i] * byGlobals[k][i];
        row[at] -= weighted * slopes[at];
        row[at + 1] += weighted * slopes[at + 1];
      }
    }
  }

  /** The step of the displacement, after {@link #solve}. */
  float[] step() {
    return step;
  }

  /**
   * Solves the equations at a displacement. The global parameters are eliminated by their Schur
   * complement.
   *
   * @param inverse of their own block of the matrix
   * @param globalRight their part of the right-hand side, as a column
   * @return their step, as a column
   */
  Matrix solve(float[] u, Matrix inverse, Matrix globalRight, int mostIterations) {
    Arrays.fill(step, 0);
    lines.forEach(line -> applyLaplacian(line, u, laplacian));
    Matrix alone = inverse.times(globalRight);
    double size = lines.sum(line -> start(line, alone));
    double enough = TOLERANCE * TOLERANCE * size;
    float keep = 0;
    for (int iteration = 0; iteration < mostIterations && size > enough; iteration++) {
      float kept = keep;
      lines.forEach(line -> turn(line, kept));
      lines.forEach(line -> applyLaplacian(line, direction, laplacian));
      Matrix globals = inverse.times(coupled(direction));
      double curvature = lines.sum(line -> multiply(line, globals));
      if (!(curvature > 0)) {
        break;
      }
      float length = (float) (size / curvature);
      double next = lines.sum(line -> advance(line, length));
      keep = (float) (next / size);
      size = next;
    }
    return alone.minus(inverse.times(coupled(step)));
  }

  private Matrix coupled(float[] field) {
    return Matrix.of(
        Math.max(1, coupling.length),
        1,
        (k, j) -> k < coupling.length ? lines.sum(line -> dot(line, coupling[k], field)) : 0);
  }

  /** Turns the right-hand side into the first residual. */
  private double start(int line, Matrix globals) {
    int from = line * lines.faces;
    applyLaplacian(line, laplacian, product);
    for (int at = from; at < from + lines.faces; at++) {
      right[at] -= alpha * laplacian[at] + beta * product[at];
    }
    subtractCoupling(line, globals, right);
    factorise(line);
    return precondition(line);
  }

  private void turn(int line, float keep) {
    for (int at = line * lines.faces, end = at + lines.faces; at < end; at++) {
      direction[at] = product[at] + keep * direction[at];
    }
  }

  private double multiply(int line, Matrix globals) {
    applyLaplacian(line, laplacian, product);
    float fromBehind = 0;
    int last = (line + 1) * lines.faces - 1;
    for (int at = line * lines.faces; at <= last; at++) {
      float images = fromBehind + diagonal[at] * direction[at];
      images += upper[at] * direction[Math.min(at + 1, last)];
      fromBehind = upper[at] * direction[at];
      product[at] = images + alpha * laplacian[at] + beta * product[at];
    }
    subtractCoupling(line, globals, product);
    return dot(line, direction, product);
  }

  private double advance(int line, float length) {
    for (int at = line * lines.faces, end = at + lines.faces; at < end; at++) {
      step[at] += length * direction[at];
      right[at] -= length * product[at];
    }
    return precondition(line);
  }

  private void subtractCoupling(int line, Matrix globals, float[] from) {
    for (int k = 0; k < coupling.length; k++) {
      float[] row = coupling[k];
      float factor = (float) globals.get(k, 0);
      for (int at = line * lines.faces, end = at + lines.faces; at < end; at++) {
        from[at] -= factor * row[at];
      }
    }
  }

  private double dot(int line, float[] one, float[] other) {
    float sum = 0;
    for (int at = line * lines.faces, end = at + lines.faces; at < end; at++) {
      sum += one[at] * other[at];
    }
    return sum;
  }

  /** −∇² in one line, with no flux across the edges of the grid. */
  private void applyLaplacian(int line, float[] field, float[] into) {
    int back = lines.faces * lines.neighbour(line, 1, -1);
    int front = lines.faces * lines.neighbour(line, 1, 1);
    int below = lines.faces * lines.neighbour(line, 2, -1);
    int above = lines.faces * lines.neighbour(line, 2, 1);
    float rows = across[1];
    float slices = across[2];
    int last = (line + 1) * lines.faces - 1;
    float behind = field[line * lines.faces];
    for (int at = line * lines.faces; at <= last; at++) {
      float here = field[at];
      float twice = here + here;
      into[at] =
          (twice - behind - field[Math.min(at + 1, last)])
              + rows * (twice - field[at + back] - field[at + front])
              + slices * (twice - field[at + below] - field[at + above]);
      behind = here;
    }
  }

  private void factorise(int line) {
    float sides = 2 * (across[1] + across[2]);
    float squares = 2 * (across[1] * across[1] + across[2] * across[2]);
    float centre = 2 + sides;
    float onDiagonal = alpha * centre + beta * (centre * centre + 2 + squares);
    float beside = -alpha - 2 * beta * centre;
    float pivot = 0;
    float pivotBefore = 0;
    float nearBefore = 0;
    float farBefore = 0;
    float farTwoBefore = 0;
    for (int at = line * lines.faces, end = at + lines.faces; at < end; at++) {
      float next =
          diagonal[at]
              + onDiagonal
              - nearBefore * nearBefore * pivot
              - farTwoBefore * farTwoBefore * pivotBefore;
      pivots[at] = 1 / next;
      near[at] = (upper[at] + beside - nearBefore * farBefore * pivot) / next;
      far[at] = beta / next;
      pivotBefore = pivot;
      pivot = next;
      nearBefore = near[at];
      farTwoBefore = farBefore;
      farBefore = far[at];
    }
  }

  /** Solves the band for the residual, into {@link #product}, and gives their dot product. */
  private double precondition(int line) {
    int from = line * lines.faces;
    float owed = 0;
    float owedNext = 0;
    float size = 0;
    for (int at = from; at < from + lines.faces; at++) {
      float value = right[at] - owed;
      owed = owedNext + near[at] * value;
      owedNext = far[at] * value;
      product[at] = value * pivots[at];
      size += value * product[at];
    }
    float ahead = 0;
    float farAhead = 0;
    for (int at = from + lines.faces - 1; at >= from; at--) {
      float value = product[at] - far[at] * farAhead - near[at] * ahead;
      product[at] = value;
      farAhead = ahead;
      ahead = value;
    }
    return size;
  }
}
