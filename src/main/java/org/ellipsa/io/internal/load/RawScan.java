package org.ellipsa.io.internal.load;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.dwi.TensorFit;
import org.ellipsa.io.FileException;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.convention.TensorEncoder;
import org.ellipsa.io.internal.image.RawImage;
import org.ellipsa.io.internal.text.FileErrors;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;
import org.ellipsa.volume.Workers;

/**
 * Diffusion-weighted images with their table. The fit is made in the table's own axes, which are
 * then checked like those of any stored tensors.
 */
record RawScan(RawImage image, GradientTable table, Mask mask, LoadedFile.Fit summary) {
  /** Directions that were rounded to two decimals are still unit vectors. */
  private static final double LENGTH_TOLERANCE = 0.03;

  static RawScan of(Path file, RawImage image, ReadOptions options) throws FileException {
    int count = image.samples().count();
    GradientFiles source = GradientFiles.find(file, image.header(), options);
    if (source == null) {
      throw new FileException(
          file,
          "has "
              + count
              + " volumes that are not tensors, and no gradient table was found beside it; name one with --bval and --bvec, or with --grad.");
    }
    List<String> warnings = new ArrayList<>();
    double[][] rows = source.rows(file, image.header(), count);
    GradientTable table;
    try {
      table = table(rows, warnings);
    } catch (IllegalArgumentException e) {
      throw unfit(file, source, String.valueOf(e.getMessage()));
    }
    Optional<String> reason = table.whyNoTensor();
    if (reason.isPresent()) {
      throw unfit(file, source, reason.get());
    }
    checkSignals(image.samples().volumes(), table, warnings);
    Path maskFile = options.mask();
    return new RawScan(
        image,
        table,
        maskFile == null
            ? Mask.where(image.grid(), voxel -> true)
            : MaskFile.read(maskFile, image.grid()),
        new LoadedFile.Fit(
            source.frame(image.header()),
            source.checksums(),
            "Tensors were fitted to " + count + " images with " + source + ".",
            List.copyOf(warnings)));
  }

  /** Six planes in the upper order. */
  float[][] fit(Workers workers, Progress progress) {
    return TensorEncoder.planes(
        TensorFit.fit(mask, image.samples().volumes(), table, workers, progress));
  }

  private static FileException unfit(Path file, GradientFiles source, String reason) {
    String remedy = reason.replaceFirst("\\.$", "; check the table and the scan.");
    return FileErrors.because(file, "cannot be fitted with " + source, remedy);
  }

  private static GradientTable table(double[][] rows, List<String> warnings) {
    double[] b = Arrays.stream(rows).mapToDouble(row -> row[3]).toArray();
    double largest = Arrays.stream(b).max().orElse(0);
    double unit = largest > 1e6 ? 1e-6 : largest > 0 && largest < 20 ? 1e3 : 1;
    if (unit != 1) {
      warnings.add("The b-values were taken to be in " + (unit > 1 ? "ms/µm²." : "s/m²."));
    }
    double[][] directions = new double[rows.length][];
    Arrays.setAll(b, i -> unit * rows[i][3]);
    Arrays.setAll(directions, i -> Arrays.copyOf(rows[i], 3));
    GradientTable table = new GradientTable(b, directions);
    double[] lengths = new double[rows.length];
    Arrays.setAll(lengths, i -> table.isUnweighted(i) ? 0 : length(directions[i]));
    var spread = Arrays.stream(lengths).filter(length -> length > 1e-6).summaryStatistics();
    if (spread.getCount() == 0
        || (spread.getMin() > 1 - LENGTH_TOLERANCE && spread.getMax() < 1 + LENGTH_TOLERANCE)) {
      return table;
    }
    // Scanners encode lower shells as shorter directions under a single b-value.
    boolean oneB = true;
    for (int i = 0; i < b.length; i++) {
      oneB &= table.isUnweighted(i) || b[i] > 0.98 * unit * largest;
    }
    if (!oneB || Math.abs(spread.getMax() - 1) > LENGTH_TOLERANCE) {
      warnings.add("The directions are not unit vectors; their lengths were ignored, as FSL does.");
      return table;
    }
    warnings.add(
        "Some directions are shorter than 1; their b-values were scaled by the squared length, as MRtrix does.");
    Arrays.setAll(b, i -> table.bValue(i) * (lengths[i] > 1e-6 ? lengths[i] * lengths[i] : 1));
    return new GradientTable(b, directions);
  }

  private static double length(double[] g) {
    return Math.sqrt(g[0] * g[0] + g[1] * g[1] + g[2] * g[2]);
  }

  /** A table of the right length in the wrong sequence shows in b = 0 images that are dark. */
  private static void checkSignals(float[][] images, GradientTable table, List<String> warnings) {
    double[] sums = new double[images.length];
    double brightest = 0;
    for (int i = 0; i < images.length; i++) {
      for (int voxel = 0; voxel < images[i].length; voxel++) {
        sums[i] += Float.isFinite(images[i][voxel]) ? images[i][voxel] : 0;
      }
      brightest = table.isUnweighted(i) ? brightest : Math.max(brightest, sums[i]);
    }
    for (int i = 0; i < images.length; i++) {
      if (table.isUnweighted(i) && 1.1 * sums[i] < brightest) {
        warnings.add(
            "Image "
                + (i + 1)
                + " is listed as unweighted but is darker than a weighted one; check that the table belongs to this scan.");
        return;
      }
    }
  }
}
