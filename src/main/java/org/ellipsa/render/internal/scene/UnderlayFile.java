package org.ellipsa.render.internal.scene;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.scalar.ScalarFile;
import org.ellipsa.notice.Notice;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;

/**
 * An image of the anatomy that has been read for a scan.
 *
 * @param automatic the image in its automatic window
 * @param warnings doubts about its place, as sentences
 */
public record UnderlayFile(Path path, Underlay automatic, List<String> warnings) {
  /** Below this overlap with the tissue, two images are unlikely to be in one space. */
  private static final double LEAST_OVERLAP = 0.5;

  /** Air is darker than this share of the automatic window, and brain is brighter. */
  private static final double AIR = 0.1;

  /** Reads any scalar image, and warns if what is not air in it lies mostly beside the tissue. */
  public static UnderlayFile read(Path path, Mask tissue, Progress progress) throws FileException {
    return of(ScalarFile.read(path, "an underlay", progress), tissue);
  }

  /** The same for an image that has been read already. */
  public static UnderlayFile of(ScalarFile file, Mask tissue) {
    Underlay underlay = Underlay.of(file.image());
    double air = underlay.low() + AIR * underlay.width();
    double overlap = file.image().overlap(tissue, value -> value > air);
    List<String> warnings = new ArrayList<>(Notice.warnings(file.notices()));
    if (overlap < LEAST_OVERLAP) {
      warnings.add(
          "The underlay "
              + (overlap == 0 ? "does not overlap" : "barely overlaps")
              + (" the scan's tissue (" + (int) Math.ceil(100 * overlap) + " %)")
              + "; Ellipsa places images by their headers, so align it with the scan first.");
    }
    return new UnderlayFile(file.path(), underlay, List.copyOf(warnings));
  }
}
