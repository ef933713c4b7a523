package org.ellipsa.measure.internal.regions;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ellipsa.io.FileException;
import org.ellipsa.io.internal.scalar.LabelFile;
import org.ellipsa.io.internal.scalar.LookUpTable;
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
  /**
   * Below this overlap with the tissue, labels are unlikely to be in the scan's space. An atlas of
   * white matter over a slab of half the brain still has more.
   */
  private static final double LEAST_OVERLAP = 1 / 3.0;

  private static final String REGISTER =
      "register the labels to the scan first, or give --drawn-on with the image that they were drawn on";

  private final LabelFile file;

  /** The file's images, perhaps moved. */
  private final List<ScalarImage> layers;

  private LabelImage(LabelFile file, List<ScalarImage> layers) {
    this.file = file;
    this.layers = layers;
  }

  /** Refuses an image that has no label, or a value that is not a whole number. */
  public static LabelImage read(Path path, Progress progress) throws FileException {
    LabelFile file = LabelFile.read(path, progress);
    return new LabelImage(file, file.layers());
  }

  public Path path() {
    return file.path();
  }

  /** Where the labels lie: by their header, and by any transform since. */
  public Grid grid() {
    return image().grid();
  }

  /** An image in that place, whose values are not the labels. */
  public ScalarImage image() {
    return layers.get(0);
  }

  /** The names and colours that the file itself holds, as Slicer's do. */
  public LookUpTable names() {
    return file.names();
  }

  /** The same labels, placed by a transform from the scan's positions to theirs. */
  public LabelImage moved(Affine scanToLabels) {
    return new LabelImage(file, layers.stream().map(layer -> layer.moved(scanToLabels)).toList());
  }

  /**
   * Gives each voxel of a scan's tissue the label at its centre.
   *
   * @throws FileException if none of them gets one
   */
  public Parcellation on(Mask tissue) throws FileException {
    VoxelSpace space = VoxelSpace.of(tissue.grid());
    List<int[]> ranks = new ArrayList<>();
    double overlap = 0;
    for (ScalarImage layer : layers) {
      int[] rankOf = new int[tissue.grid().voxelCount()];
      for (int voxel : tissue.voxels()) {
        // NaN rounds to 0.
        rankOf[voxel] = Math.round(layer.nearest(space.centreOf(voxel)));
      }
      ranks.add(rankOf);
      double own = layer.overlap(tissue, value -> Math.round(value) != 0);
      overlap = own > overlap ? own : overlap;
    }
    if (overlap == 0) {
      throw new FileException(
          path(),
          MeasureNotice.LABELS_MISPLACED.of(
              "has no label on any voxel of the scan's tissue", REGISTER));
    }
    List<Notice> notices = new ArrayList<>(file.notices());
    if (overlap < LEAST_OVERLAP) {
      int percent = (int) Math.ceil(100 * overlap);
      notices.add(
          MeasureNotice.LABELS_MISPLACED.of(
              "The labels barely overlap the scan's tissue (" + percent + " %)", REGISTER));
    }
    double scale = image().space().voxelVolume() / file.layers().get(0).space().voxelVolume();
    double[] volumes = DoubleStream.of(file.volumes()).map(volume -> scale * volume).toArray();
    return new Parcellation(tissue.grid(), file.labels(), volumes, ranks, file.names(), notices);
  }
}
