package org.ellipsa.measure.internal.regions;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.scalar.ScalarFile;
import org.ellipsa.io.internal.streamlines.RoiFile;
import org.ellipsa.notice.Notice;
import org.ellipsa.space.Affine;
import org.ellipsa.space.ScalarImage;
import org.ellipsa.space.VoxelSpace;
import org.ellipsa.volume.Grid;
import org.ellipsa.volume.Mask;
import org.ellipsa.volume.Progress;

/**
 * An image whose voxels hold the numbers of regions, on its own grid. Zero and NaN are no region.
 */
public final class LabelImage {
  /** Scaled integers miss a whole number by less, and interpolated labels by more. */
  private static final double TOLERANCE = 1e-3;

  /** From here on, neighbouring whole numbers are read as the same float. */
  private static final int TOO_LARGE = 1 << 24;

  /**
   * Below this overlap with the tissue, labels are unlikely to be in the scan's space. An atlas of
   * white matter over a slab of half the brain still has more.
   */
  private static final double LEAST_OVERLAP = 1 / 3.0;

  private static final String REGISTER =
      "Ellipsa places images by their headers, so register the labels to the scan first";

  private final ScalarFile file;

  /** The file's image, perhaps moved. */
  private final ScalarImage image;

  /** The voxels of each label. */
  private final SortedMap<Integer, Integer> counts;

  private LabelImage(ScalarFile file, ScalarImage image, SortedMap<Integer, Integer> counts) {
    this.file = file;
    this.image = image;
    this.counts = counts;
  }

  /** Refuses an image that has no label, or a value that is not a whole number. */
  public static LabelImage read(Path path, Progress progress) throws FileException {
    ScalarFile file = ScalarFile.read(path, "a label image", progress);
    ScalarImage image = file.image();
    SortedMap<Integer, Integer> found = new TreeMap<>();
    int voxels = image.grid().voxelCount();
    // By runs of one value, since an atlas has many millions of voxels.
    for (int first = 0, end = 1; first < voxels; first = end++) {
      float value = image.value(first);
      while (end < voxels && image.value(end) == value) {
        end++;
      }
      if (!Float.isNaN(value)) {
        found.merge(whole(path, value), end - first, Integer::sum);
      }
    }
    found.remove(0);
    if (found.isEmpty()) {
      throw new FileException(path, "is zero everywhere; give an image with at least one label.");
    }
    return new LabelImage(file, image, found);
  }

  public Path path() {
    return file.path();
  }

  /** Where the labels lie: by their header, and by any transform since. */
  public Grid grid() {
    return image.grid();
  }

  /** The same labels, placed by a transform from the scan's positions to theirs. */
  public LabelImage moved(Affine scanToLabels) {
    return new LabelImage(file, image.moved(scanToLabels), counts);
  }

  /**
   * Gives each voxel of a scan's tissue the label at its centre.
   *
   * @throws FileException if none of them gets one
   */
  public Parcellation on(Mask tissue) throws FileException {
    int[] labelOf = new int[tissue.grid().voxelCount()];
    VoxelSpace space = VoxelSpace.of(tissue.grid());
    for (int voxel : tissue.voxels()) {
      // NaN rounds to 0.
      labelOf[voxel] = Math.round(image.nearest(space.centreOf(voxel)));
    }
    double overlap = image.overlap(tissue, value -> Math.round(value) != 0);
    if (overlap == 0) {
      throw new FileException(
          path(), "has no label on any voxel of the scan's tissue; " + REGISTER + ".");
    }
    List<Notice> notices = new ArrayList<>(RoiFile.doubts(file));
    if (overlap < LEAST_OVERLAP) {
      int percent = (int) Math.ceil(100 * overlap);
      notices.add(
          MeasureNotice.LABELS_MISPLACED.of(
              "The labels barely overlap the scan's tissue (" + percent + " %)", REGISTER));
    }
    double voxel = image.space().voxelVolume();
    int[] labels = counts.keySet().stream().mapToInt(label -> label).toArray();
    double[] volumes = counts.values().stream().mapToDouble(count -> count * voxel).toArray();
    return new Parcellation(tissue.grid(), labels, volumes, labelOf, notices);
  }

  private static int whole(Path path, float value) throws FileException {
    if (!(Math.abs(value - Math.rint(value)) <= TOLERANCE)) {
      throw new FileException(
          path,
          "holds values that are not whole numbers, such as "
              + value
              + "; give a label image, and resample it only by nearest neighbour.");
    }
    if (Math.abs(value) >= TOO_LARGE) {
      throw new FileException(
          path, "has labels of " + TOO_LARGE + " or more; give them smaller numbers.");
    }
    return Math.round(value);
  }
}
