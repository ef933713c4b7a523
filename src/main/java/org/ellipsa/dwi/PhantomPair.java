package org.ellipsa.dwi;

/**
 * Two scans of the synthetic brain with opposite phase encoding, and their true distortion. Each
 * has its own noise, in the air too, and lies on the grid of the phantom's tensors.
 */
public final class PhantomPair {
  private final Phantom phantom;
  private final Series first;
  private final Series second;
  private final float[] displacement;

  PhantomPair(Phantom phantom, Series first, Series second, float[] displacement) {
    this.phantom = phantom;
    this.first = first;
    this.second = second;
    this.displacement = displacement;
  }

  /** The same brain without distortion. */
  public Phantom phantom() {
    return phantom;
  }

  /** Encoded from back to front: PA, or "j". */
  public Series first() {
    return first;
  }

  /** Encoded from front to back: AP, or "j-". */
  public Series second() {
    return second;
  }

  /**
   * By voxel, u in mm: tissue at x appears at x + u in the first and at x − u in the second, along
   * voxel axis 1. Read it; never write to it.
   */
  public float[] displacement() {
    return displacement;
  }
}
