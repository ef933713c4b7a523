package org.ellipsa.io.internal.nrrd;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.image.TextHeader;
import org.ellipsa.io.internal.text.NumberTable;
import org.ellipsa.volume.Eigensystem;

/**
 * The NA-MIC keys of a diffusion scan: one b-value, and for each image a gradient or a B-matrix.
 * The b-value is that of the strongest, and the others are weighted in proportion.
 */
final class NrrdGradients {
  private static final String B_VALUE = "DWMRI_b-value";
  private static final String GRADIENT = "DWMRI_gradient";
  private static final String MATRIX = "DWMRI_B-matrix";

  /** A B-matrix has a direction if its largest eigenvalue is over this share of its trace. */
  private static final double DIRECTED = 0.6;

  private final TextHeader text;
  private final Map<String, String> pairs = new HashMap<>();

  private NrrdGradients(TextHeader text) {
    this.text = text;
    for (String line : text.lines()) {
      if (NrrdReader.isPair(line)) {
        int at = line.indexOf(":=");
        pairs.put(line.substring(0, at).strip(), line.substring(at + 2).strip());
      }
    }
  }

  /** The x, y, z and b of each image as text; none if the file is no diffusion scan. */
  static List<String> rows(TextHeader text, int volumes) throws FileException {
    return new NrrdGradients(text).rows(volumes);
  }

  private List<String> rows(int volumes) throws FileException {
    if (!pairs.getOrDefault("modality", "").equals("DWMRI")
        || text.text("kinds").contains("matrix")
        || !isListed("_0000")) {
      return List.of();
    }
    double b = text.numbers(B_VALUE, words(B_VALUE), 1)[0];
    double[][] entries = new double[volumes][];
    double strongest = 0;
    for (int image = 0, repeats = 0; image < volumes; image++) {
      String number = String.format(Locale.ROOT, "_%04d", image);
      if (repeats > 1 && !isListed(number)) {
        repeats--;
        entries[image] = entries[image - 1];
        continue;
      }
      entries[image] =
          pairs.containsKey(MATRIX + number)
              ? matrix(MATRIX + number)
              : gradient(GRADIENT + number);
      repeats = (int) NumberTable.parse(pairs.getOrDefault("DWMRI_NEX" + number, "1")).orElse(1);
      strongest = Math.max(strongest, entries[image][3]);
    }
    List<String> rows = new ArrayList<>();
    for (double[] entry : entries) {
      rows.add(
          entry[0]
              + " "
              + entry[1]
              + " "
              + entry[2]
              + " "
              + (strongest > 0 ? b * entry[3] / strongest : 0));
    }
    return List.copyOf(rows);
  }

  /** A unit direction, and the weighting in the header's own scale. */
  private double[] gradient(String key) throws FileException {
    double[] g = text.numbers(key, words(key), 3);
    double squares = g[0] * g[0] + g[1] * g[1] + g[2] * g[2];
    double length = Math.max(Math.sqrt(squares), Double.MIN_NORMAL);
    return new double[] {g[0] / length, g[1] / length, g[2] / length, squares};
  }

  /**
   * The same from xx xy xz yy yz zz, or from all nine. The small terms across the direction are
   * lost.
   */
  private double[] matrix(String key) throws FileException {
    boolean full = words(key).size() == 9;
    double[] m = text.numbers(key, words(key), full ? 9 : 6);
    Eigensystem matrix =
        full
            ? new Eigensystem().of(m[0], m[1], m[2], m[4], m[5], m[8])
            : new Eigensystem().of(m[0], m[1], m[2], m[3], m[4], m[5]);
    double trace = matrix.value(0) + matrix.value(1) + matrix.value(2);
    if (!(trace >= 0)) {
      throw text.invalid(key);
    }
    return matrix.value(0) > DIRECTED * trace
        ? new double[] {matrix.vector(0, 0), matrix.vector(0, 1), matrix.vector(0, 2), trace}
        : new double[] {0, 0, 0, trace};
  }

  private boolean isListed(String number) {
    return pairs.containsKey(GRADIENT + number) || pairs.containsKey(MATRIX + number);
  }

  private List<String> words(String key) {
    return TextHeader.words(pairs.getOrDefault(key, ""));
  }
}
