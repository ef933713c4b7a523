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

  /** The total variation is summed over the three steps that start 1 to 3 voxels away. */
  private static final int PAD = 5;

  private final int length;
  private final int acquired;
  private final FloatFFT_1D whole;
  private final FloatFFT_1D sampled;

  /** Each holds two phase ramps, so that one inverse transform gives two real lines. */
  private final float[][] ramps = new float[SHIFTS / 2][];

  private final float[] buffer;
  private final float[] spectrum;
  private final float[] pair;
  private final float[] steps;

  /** By shift, the line sampled at i + shift/SHIFTS, with its ends wrapped round. */
  private final float[][] shifted;

  /** By acquired voxel: the least total variation so far, and the shift that gave it. */
  private final float[] least;

  private final int[] best;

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
    shifted = new float[SHIFTS][acquired + 2 * PAD];
    steps = new float[acquired + 2 * PAD];
    least = new float[acquired];
    best = new int[acquired];
  }

  /** Adds to a line of {@code into} what removes the ringing from the same line of an image. */
  void addCorrection(float[] image, int start, int stride, float[] into) {
    for (int i = 0; i < length; i++) {
      buffer[2 * i] = image[start + i * stride];
      buffer[2 * i + 1] = 0;
    }
    whole.complexForward(buffer);
    crop();
    Arrays.fill(least, Float.POSITIVE_INFINITY);
    for (int ramp = 0; ramp < ramps.length; ramp++) {
      multiply(ramps[ramp]);
      sampled.complexInverse(pair, false);
      consider(2 * ramp);
      consider(2 * ramp + 1);
    }
    for (int i = 0; i < length; i++) {
      into[start + i * stride] += unrung((float) i * acquired / length) - image[start + i * stride];
    }
  }

  /** Linear interpolation in the best copy, at a place in acquired voxels. A sinc would ring. */
  private float unrung(float place) {
    int shift = best[(int) (place + 0.5f) % acquired];
    float there = PAD + place - (float) shift / SHIFTS;
    int before = (int) there;
    float[] line = shifted[shift];
    return line[before] + (there - before) * (line[before + 1] - line[before]);
  }

  /** Keeps the frequencies that were acquired. */
  private void crop() {
    int negative = 2 * (acquired / 2);
    System.arraycopy(buffer, 0, spectrum, 0, spectrum.length - negative);
    System.arraycopy(
        buffer, buffer.length - negative, spectrum, spectrum.length - negative, negative);
    if (acquired % 2 == 0 && acquired < length) {
      // The highest frequency of a real line is real.
      spectrum[acquired] = 2 * buffer[acquired];
      spectrum[acquired + 1] = 0;
    }
  }

  private void multiply(float[] ramp) {
    for (int i = 0; i < pair.length; i += 2) {
      pair[i] = spectrum[i] * ramp[i] - spectrum[i + 1] * ramp[i + 1];
      pair[i + 1] = spectrum[i] * ramp[i + 1] + spectrum[i + 1] * ramp[i];
    }
  }

  /** Tries a shift, whose line is the real or the imaginary part of the pair. */
  private void consider(int shift) {
    float[] line = shifted[shift];
    for (int i = 0; i < acquired; i++) {
      line[PAD + i] = pair[2 * i + shift % 2];
    }
    System.arraycopy(line, acquired, line, 0, PAD);
    System.arraycopy(line, PAD, line, PAD + acquired, PAD);
    for (int i = 0; i + 1 < line.length; i++) {
      steps[i] = Math.abs(line[i + 1] - line[i]);
    }
    // Beyond half a voxel, the sample before is the nearer one.
    if (2 * shift <= SHIFTS) {
      keepSmoothest(PAD, shift);
    }
    if (2 * shift >= SHIFTS) {
      keepSmoothest(PAD - 1, shift);
    }
  }

  private void keepSmoothest(int nearest, int shift) {
    for (int i = 0, at = nearest; i < acquired; i++, at++) {
      float behind = steps[at - 2] + steps[at - 3] + steps[at - 4];
      float ahead = steps[at + 1] + steps[at + 2] + steps[at + 3];
      float variation = behind < ahead ? behind : ahead;
      if (variation < least[i]) {
        least[i] = variation;
        best[i] = shift;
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
