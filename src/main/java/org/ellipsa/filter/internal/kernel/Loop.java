package org.ellipsa.filter.internal.kernel;

import static org.ellipsa.filter.internal.kernel.Kernel.TILE;

import org.ellipsa.filter.internal.formula.Expr;

/**
 * The loops of {@link LoopEngine}, longest first. All arrays in a loop share one index, which is
 * what lets the JIT compiler of JDK 17 turn it into SIMD instructions.
 */
enum Loop {
  DOT3("++*..*..*..") {
    @Override
    void run(float[][] arrays, int[] at) {
      float[] out = arrays[at[0]];
      float[] a = arrays[at[1]];
      float[] b = arrays[at[2]];
      float[] c = arrays[at[3]];
      float[] d = arrays[at[4]];
      float[] e = arrays[at[5]];
      float[] f = arrays[at[6]];
      for (int i = 0; i < TILE; i++) {
        out[i] = a[i] * b[i] + c[i] * d[i] + e[i] * f[i];
      }
    }
  },
  DOT2_ADD("++.*..*..") {
    @Override
    void run(float[][] arrays, int[] at) {
      float[] out = arrays[at[0]];
      float[] a = arrays[at[1]];
      float[] b = arrays[at[2]];
      float[] c = arrays[at[3]];
      float[] d = arrays[at[4]];
      float[] e = arrays[at[5]];
      for (int i = 0; i < TILE; i++) {
        out[i] = a[i] + b[i] * c[i] + d[i] * e[i];
      }
    }
  },
  DOT2("+*..*..") {
    @Override
    void run(float[][] arrays, int[] at) {
      float[] out = arrays[at[0]];
      float[] a = arrays[at[1]];
      float[] b = arrays[at[2]];
      float[] c = arrays[at[3]];
      float[] d = arrays[at[4]];
      for (int i = 0; i < TILE; i++) {
        out[i] = a[i] * b[i] + c[i] * d[i];
      }
    }
  },
  CROSS("-*..*..") {
    @Override
    void run(float[][] arrays, int[] at) {
      float[] out = arrays[at[0]];
      float[] a = arrays[at[1]];
      float[] b = arrays[at[2]];
      float[] c = arrays[at[3]];
      float[] d = arrays[at[4]];
      for (int i = 0; i < TILE; i++) {
        out[i] = a[i] * b[i] - c[i] * d[i];
      }
    }
  },
  MULTIPLY_ADD("+*...") {
    @Override
    void run(float[][] arrays, int[] at) {
      float[] out = arrays[at[0]];
      float[] a = arrays[at[1]];
      float[] b = arrays[at[2]];
      float[] c = arrays[at[3]];
      for (int i = 0; i < TILE; i++) {
        out[i] = a[i] * b[i] + c[i];
      }
    }
  },
  MULTIPLY_SUBTRACT("-.*..") {
    @Override
    void run(float[][] arrays, int[] at) {
      float[] out = arrays[at[0]];
      float[] a = arrays[at[1]];
      float[] b = arrays[at[2]];
      float[] c = arrays[at[3]];
      for (int i = 0; i < TILE; i++) {
        out[i] = a[i] - b[i] * c[i];
      }
    }
  },
  PRODUCT("**...") {
    @Override
    void run(float[][] arrays, int[] at) {
      float[] out = arrays[at[0]];
      float[] a = arrays[at[1]];
      float[] b = arrays[at[2]];
      float[] c = arrays[at[3]];
      for (int i = 0; i < TILE; i++) {
        out[i] = a[i] * b[i] * c[i];
      }
    }
  },
  SUM("++...") {
    @Override
    void run(float[][] arrays, int[] at) {
      float[] out = arrays[at[0]];
      float[] a = arrays[at[1]];
      float[] b = arrays[at[2]];
      float[] c = arrays[at[3]];
      for (int i = 0; i < TILE; i++) {
        out[i] = a[i] + b[i] + c[i];
      }
    }
  },
  ADD("+..") {
    @Override
    void run(float[][] arrays, int[] at) {
      float[] out = arrays[at[0]];
      float[] a = arrays[at[1]];
      float[] b = arrays[at[2]];
      for (int i = 0; i < TILE; i++) {
        out[i] = a[i] + b[i];
      }
    }
  },
  SUBTRACT("-..") {
    @Override
    void run(float[][] arrays, int[] at) {
      float[] out = arrays[at[0]];
      float[] a = arrays[at[1]];
      float[] b = arrays[at[2]];
      for (int i = 0; i < TILE; i++) {
        out[i] = a[i] - b[i];
      }
    }
  },
  MULTIPLY("*..") {
    @Override
    void run(float[][] arrays, int[] at) {
      float[] out = arrays[at[0]];
      float[] a = arrays[at[1]];
      float[] b = arrays[at[2]];
      for (int i = 0; i < TILE; i++) {
        out[i] = a[i] * b[i];
      }
    }
  },
  DIVIDE("/..") {
    @Override
    void run(float[][] arrays, int[] at) {
      float[] out = arrays[at[0]];
      float[] a = arrays[at[1]];
      float[] b = arrays[at[2]];
      for (int i = 0; i < TILE; i++) {
        out[i] = a[i] / b[i];
      }
    }
  },
  MIN("<..") {
    @Override
    void run(float[][] arrays, int[] at) {
      float[] out = arrays[at[0]];
      float[] a = arrays[at[1]];
      float[] b = arrays[at[2]];
      for (int i = 0; i < TILE; i++) {
        out[i] = Math.min(a[i], b[i]);
      }
    }
  },
  MAX(">..") {
    @Override
    void run(float[][] arrays, int[] at) {
      float[] out = arrays[at[0]];
      float[] a = arrays[at[1]];
      float[] b = arrays[at[2]];
      for (int i = 0; i < TILE; i++) {
        out[i] = Math.max(a[i], b[i]);
      }
    }
  },
  SQRT("r.") {
    @Override
    void run(float[][] arrays, int[] at) {
      float[] out = arrays[at[0]];
      float[] a = arrays[at[1]];
      for (int i = 0; i < TILE; i++) {
        out[i] = (float) Math.sqrt(a[i]);
      }
    }
  },
  ABS("a.") {
    @Override
    void run(float[][] arrays, int[] at) {
      float[] out = arrays[at[0]];
      float[] a = arrays[at[1]];
      for (int i = 0; i < TILE; i++) {
        out[i] = Math.abs(a[i]);
      }
    }
  },
  // A comparison would keep the loop scalar; this overflows any negative number past −2.
  SIGN("s.") {
    @Override
    void run(float[][] arrays, int[] at) {
      float[] out = arrays[at[0]];
      float[] a = arrays[at[1]];
      for (int i = 0; i < TILE; i++) {
        out[i] = Math.max(-1, Math.min(1, a[i] * 0x1p100f * 0x1p100f + 1));
      }
    }
  };

  /** What the loop computes, in prefix notation with the signs of {@link Expr.Operation}. */
  final String pattern;

  Loop(String pattern) {
    this.pattern = pattern;
  }

  /** Fills array number {@code at[0]} from the arrays that the rest of {@code at} names. */
  abstract void run(float[][] arrays, int[] at);
}
