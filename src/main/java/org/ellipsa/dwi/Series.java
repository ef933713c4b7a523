package org.ellipsa.dwi;

/**
 * One run of the scanner: its images with their table, and how they were read out. It may hold b =
 * 0 images alone.
 *
 * @param name for notices; it names no patient
 */
public record Series(String name, DiffusionImages images, Protocol protocol) {
  /** The same series with other images, as after a correction. */
  public Series with(DiffusionImages others) {
    return new Series(name, others, protocol);
  }
}
