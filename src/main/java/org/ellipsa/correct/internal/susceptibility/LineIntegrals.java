package org.ellipsa.correct.internal.susceptibility;

/**
 * An image as its running sum along each line. The signal between two displaced faces is the
 * difference of two such sums, so it is conserved exactly and needs no separate Jacobian.
 */
final class LineIntegrals {
  private final Lines lines;

  /** On the faces: the sum so far, and its derivative, which is the image there. */
  private final float[] sums;

  private final float[] slopes;

  /** For each line, the range of faces that lies in the field of view. */
  private final float[] firstSeen;

  private final float[] lastSeen;

  LineIntegrals(Lines lines) {
    this.lines = lines;
    sums = lines.onFaces();
    slopes = lines.onFaces();
    firstSeen = new float[lines.count];
    lastSeen = new float[lines.count];
  }

  /** Takes a line's cells from an array, of which those from one face to another were in view. */
  void load(int line, float[] image, int start, float first, float last) {
    firstSeen[line] = first;
    lastSeen[line] = last;
    int at = line * lines.faces;
    int end = lines.cells - 1;
    float sum = 0;
    float farBehind = image[start];
    float behind = farBehind;
    float ahead = behind;
    for (int face = 0; face < lines.faces; face++) {
      float farAhead = image[start + Math.min(face + 1, end)];
      sums[at + face] = sum;
      // Exact for a cubic (Colella and Woodward 1984).
      float slope = (7 * (behind + ahead) - (farBehind + farAhead)) / 12;
      slopes[at + face] = slope > 0 ? slope : 0;
      sum += ahead;
      farBehind = behind;
      behind = ahead;
      ahead = farAhead;
    }
  }

  /**
   * Undoes a displacement of scale × u in one line, by cubic Hermite interpolation of the sums.
   *
   * @param cells receives the signal of each cell, or NaN if it was out of view
   * @param derivatives of a cell's signal by u at its far face, times a weight, are added to this
   */
  void unwarp(int line, float[] u, float scale, float[] cells, float weight, float[] derivatives) {
    int at = line * lines.faces;
    int cell = line * lines.cells - 1;
    int end = lines.cells;
    float first = firstSeen[line] - 0.5f;
    float last = lastSeen[line] + 0.5f;
    float before = 0;
    for (int face = 0; face <= end; face++) {
      float place = face + scale * u[at + face];
      float inside = place < 0 ? 0 : place > end ? end : place;
      int i = Math.min((int) inside, end - 1);
      float t = inside - i;
      float mean = sums[at + i + 1] - sums[at + i];
      float left = slopes[at + i];
      float cubic = left + slopes[at + i + 1] - 2 * mean;
      float square = mean - left - cubic;
      float value = left + t * (2 * square + 3 * t * cubic);
      float sum = sums[at + i] + t * (left + t * (square + t * cubic)) + (place - inside) * value;
      sum = place < first || place > last ? Float.NaN : sum;
      derivatives[at + face] += weight * scale * value;
      if (face > 0) {
        cells[cell + face] = sum - before;
      }
      before = sum;
    }
  }
}
