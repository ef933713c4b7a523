package org.ellipsa.correct.internal.gibbs;

import java.util.Arrays;
import org.jtransforms.fft.FloatFFT_1D;

/**
 * Unrings one periodic line. Ringing is a sinc, which vanishes when it is sampled at its zeros, so
 * each voxel is interpolated from the shifted copy of the line that has the least total variation
 * on one side of it. One for each thread.
 */
final class SubvoxelShifts {
  /** Shifts in a voxel. The worst miss, of half a step, leaves sin(π/32) of the ringing. */
  private static final int SHIFTS = 16;

  /** The total variation is summed over the steps that start 1 to this many voxels away. */
  private static final int WINDOW = 3;

  private static final int PAD = WINDOW + 2;

  private final int length;
  private final int acquired;
  private final FloatFFT_1D whole;
  private final FloatFFT_1D sampled;

  /** Each holds two phase ramps, so that one inverse transform gives two real lines. */
  private final float[][] ramps = new float[SHIFTS / 2][];

  private final float[] buffer;
  private final float[] spectrum;
  private final float[] pair;
  private final float[] shifted;
  private final float[] steps;
  private final float[] least;
  private final float[] best;
  private final float[] unshifted;

  /** Takes the voxels of a line, and the samples of k-space, which are fewer after zero-filling. */
  SubvoxelShifts(int length, int acquired) {
    this.length = length;
    this.acquired = acquired;
    whole = new FloatFFT_1D(length);
    sampled = acquired == length ? whole : new FloatFFT_1D(acquired);
    Arrays.setAll(ramps, this::ramp);
    buffer = new float[2 * length];
    spectrum = new float[2 * acquired];
    pair = new float[2 * acquired];
    shifted = new float[acquired + 2 * PAD];
    steps = new float[shifted.length];
    least = new float[acquired];
    best = new float[acquired];
    unshifted = new float[acquired];
  }

  /** Adds to a line of {@code into} what removes the ringing from the same line of an image. */
  void addCorrection(float[] image, int start, int stride, float[] into) {
    for (int i = 0; i < length; i++) {
      buffer[2 * i] = image[start + i * stride];
      buffer[2 * i + 1] = 0;
    }
    whole.complexForward(buffer);
    resize(buffer, spectrum);
    Arrays.fill(least, Float.POSITIVE_INFINITY);
    for (int ramp = 0; ramp < ramps.length; ramp++) {
      multiply(ramps[ramp]);
      sampled.complexInverse(pair, false);
      consider(2 * ramp);
      consider(2 * ramp + 1);
    }
    for (int i = 0; i < acquired; i++) {
      pair[2 * i] = best[i] - unshifted[i];
      pair[2 * i + 1] = 0;
    }
    float[] correction = acquired == length ? pair : zeroFilled();
    for (int i = 0; i < length; i++) {
      into[start + i * stride] += correction[2 * i];
    }
  }

  /** The correction at the acquired resolution, interpolated as the scanner did the image. */
  private float[] zeroFilled() {
    sampled.complexForward(pair);
    resize(pair, buffer);
    whole.complexInverse(buffer, false);
    for (int i = 0; i < buffer.length; i++) {
      buffer[i] /= acquired;
    }
    return buffer;
  }

  /** Crops a spectrum, or pads it with zeros, about its lowest frequencies. */
  private static void resize(float[] from, float[] to) {
    int kept = Math.min(from.length, to.length) / 2;
    int negative = 2 * (kept / 2);
    Arrays.fill(to, 0);
    System.arraycopy(from, 0, to, 0, 2 * kept - negative);
    System.arraycopy(from, from.length - negative, to, to.length - negative, negative);
    if (kept % 2 == 0 && from.length > to.length) {
      // The highest frequency of a real line is real.
      to[kept] = 2 * from[kept];
      to[kept + 1] = 0;
    }
  }

  private void multiply(float[] ramp) {
    for (int i = 0; i < pair.length; i += 2) {
      pair[i] = spectrum[i] * ramp[i] - spectrum[i + 1] * ramp[i + 1];
      pair[i + 1] = spectrum[i] * ramp[i + 1] + spectrum[i + 1] * ramp[i];
    }
  }

  /** Tries the line sampled at i + shift/SHIFTS, which is the real or imaginary part of a pair. */
  private void consider(int shift) {
    for (int i = 0; i < acquired; i++) {
      shifted[PAD + i] = pair[2 * i + shift % 2];
    }
    System.arraycopy(shifted, acquired, shifted, 0, PAD);
    System.arraycopy(shifted, PAD, shifted, PAD + acquired, PAD);
    for (int i = 0; i + 1 < shifted.length; i++) {
      steps[i] = Math.abs(shifted[i + 1] - shifted[i]);
    }
    if (shift == 0) {
      System.arraycopy(shifted, PAD, unshifted, 0, acquired);
    }
    float share = (float) shift / SHIFTS;
    // Beyond half a voxel, the sample before is the nearer one.
    if (2 * shift <= SHIFTS) {
      keepSmoothest(PAD, share);
    }
    if (2 * shift >= SHIFTS) {
      keepSmoothest(PAD - 1, share);
    }
  }

  private void keepSmoothest(int nearest, float share) {
    for (int i = 0, at = nearest; i < acquired; i++, at++) {
      float behind = steps[at - 2] + steps[at - 3] + steps[at - 4];
      float ahead = steps[at + 1] + steps[at + 2] + steps[at + 3];
      float variation = Math.min(behind, ahead);
      if (variation < least[i]) {
        least[i] = variation;
        best[i] = (1 - share) * shifted[PAD + i] + share * shifted[PAD + i - 1];
      }
    }
  }

  /** (exp(iθa) + i exp(iθb)) / length for the shifts a and b, where θ = 2πk / acquired. */
  private float[] ramp(int index) {
    float[] ramp = new float[2 * acquired];
    for (int k = 0; k < acquired; k++) {
      double angle = 2 * Math.PI * (2 * k <= acquired ? k : k - acquired) / acquired / SHIFTS;
      double a = angle * 2 * index;
      double b = angle * (2 * index + 1);
      double sine = 2 * k == acquired ? 0 : 1;
      ramp[2 * k] = (float) ((StrictMath.cos(a) - sine * StrictMath.sin(b)) / length);
      ramp[2 * k + 1] = (float) ((sine * StrictMath.sin(a) + StrictMath.cos(b)) / length);
    }
    return ramp;
  }
}
