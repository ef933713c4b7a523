package org.ellipsa.io.internal.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.ellipsa.dwi.DiffusionImages;
import org.ellipsa.dwi.GradientTable;
import org.ellipsa.io.FileException;
import org.ellipsa.io.Frame;
import org.ellipsa.io.ReadOptions;
import org.ellipsa.io.internal.gradients.ListedTable;
import org.ellipsa.io.internal.gradients.ScanJson;
import org.ellipsa.io.internal.image.RawImage;

/**
 * Diffusion-weighted images that are ready to be fitted, with what was learnt about them.
 *
 * @param images with their table in its own axes, which are checked after the fit like those of any
 *     stored tensors
 * @param frame the frame that the table's form implies
 * @param checksums of the gradient files, by their roles
 */
public record RawScan(
    DiffusionImages images,
    Frame frame,
    OptionalInt phaseEncodingAxis,
    Map<String, String> checksums,
    List<String> notices,
    List<String> warnings) {

  public static RawScan of(RawImage image, ListedTable listed, ReadOptions options)
      throws FileException {
    GradientTable table = listed.table();
    float[][] volumes = image.samples().volumes();
    if (volumes.length != table.size()) {
      throw listed.tooShortFor(volumes.length);
    }
    List<String> warnings = new ArrayList<>(listed.warnings());
    checkSignals(volumes, table, warnings);
    Double maxB = options.maxB();
    DiffusionImages images =
        new DiffusionImages(image.grid(), volumes, table)
            .only(
                IntStream.range(0, table.size())
                    .filter(i -> maxB == null || table.bValue(i) <= 1.02 * maxB)
                    .toArray());
    Optional<String> reason = images.table().whyNoTensor();
    if (reason.isPresent()) {
      throw listed.unfit(reason.get());
    }
    List<String> notices = new ArrayList<>();
    notices.add(
        "Tensors were fitted to " + images.count() + " images with " + listed.source() + ".");
    notices.addAll(listed.notices());
    OptionalInt axis = image.header().phaseEncodingAxis();
    return new RawScan(
        images,
        listed.source().frame(image.header()),
        axis.isPresent() ? axis : ScanJson.phaseEncodingAxis(listed.image(), warnings::add),
        listed.source().checksums(),
        notices,
        warnings);
  }

  /** The same scan after a correction. */
  public RawScan with(DiffusionImages others) {
    return new RawScan(others, frame, phaseEncodingAxis, checksums, notices, warnings);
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
